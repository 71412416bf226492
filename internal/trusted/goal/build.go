package goal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// MaxTests bounds the tests in a goal, each counted as often as it occurs.
const MaxTests = 100_000

// maxVisits bounds the work of taking If apart, which can double at each one.
const maxVisits = 4_000_000

type wanted struct {
	node  *expr.Node
	truth bool
}

type builder struct {
	*Goal
	ctx      context.Context
	formulas map[wanted]*Formula
	tests    map[Test]*Formula
	gaps     map[[2]*expr.Node]int
	unfolded map[*expr.Node]*expr.Node   // the comparisons of the statement
	keepIfs  func(*expr.Node) *expr.Node // nil if all are multiplied out
	origin   expr.Origin
	visits   int
}

// errTooManyCases is what a builder panics with beyond [MaxTests] or [maxVisits].
var errTooManyCases = errors.New("too many cases")

// New returns the normal form of s, or the context's error, or [expr.ErrTooLarge].
// Its Ifs are multiplied out if that is within the limits, and else stay in the gaps that have many.
func New(ctx context.Context, s *expr.Statement) (g *Goal, err error) {
	defer expr.Recover(&err)
	if misplaced := s.MisplacedExists(); misplaced != nil {
		return nil, misplaced
	}
	if s.HasExists() {
		return nil, errors.New("'exists' has no normal form yet")
	}
	unfolded := unfoldComparisons(s)
	if leastTests(unfolded) <= MaxTests {
		g = build(ctx, s, unfolded, nil)
	}
	if g == nil {
		g = build(ctx, s, unfolded, keepingIfs(s.Graph))
	}
	if g == nil || ctx.Err() != nil { // which may have made it give up on multiplying out
		return nil, cmp.Or(ctx.Err(), expr.ErrTooLarge)
	}
	return g, nil
}

// build returns nil if there are too many cases.
func build(ctx context.Context, s *expr.Statement, unfolded map[*expr.Node]*expr.Node, keepIfs func(*expr.Node) *expr.Node) *Goal {
	defer func() {
		if cause := recover(); cause != nil && cause != errTooManyCases {
			panic(cause)
		}
	}()
	b := &builder{
		Goal: &Goal{Statement: s}, ctx: ctx, unfolded: unfolded, keepIfs: keepIfs,
		formulas: map[wanted]*Formula{}, tests: map[Test]*Formula{}, gaps: map[[2]*expr.Node]int{},
	}
	for i, assumption := range s.Assumptions {
		b.Routines = append(b.Routines, Routine{fmt.Sprintf("assume.%d", i+1), b.formula(assumption, false), true, assumption})
	}
	b.addAlternatives()
	size := 0
	for _, routine := range b.Routines {
		size += routine.Formula.size
	}
	if size > MaxTests {
		return nil
	}
	return b.Goal
}

// formula says that n has the given truth value, and so is not undefined.
func (b *builder) formula(n *expr.Node, truth bool) *Formula {
	f := b.formulas[wanted{n, truth}]
	if f != nil {
		return f
	}
	switch n.Op {
	case expr.Not:
		f = b.formula(n.A, !truth)
	case expr.And, expr.Or:
		kind := Any
		if (n.Op == expr.And) == truth {
			kind = All
		}
		var parts []*Formula
		n.Walk(func(part *expr.Node) bool {
			b.visit()
			if part.Op != n.Op {
				parts = append(parts, b.formula(part, truth))
			}
			return part.Op == n.Op
		})
		f = join(kind, parts...)
	default:
		outer := b.origin
		if origin, ok := b.Origins[n]; ok {
			b.origin = origin
		}
		f = b.comparison(cmp.Or(b.unfolded[n], n), truth)
		b.origin = outer
	}
	b.formulas[wanted{n, truth}] = f
	return f
}

func (b *builder) visit() {
	if b.visits++; b.visits > maxVisits || b.ctx.Err() != nil {
		panic(errTooManyCases)
	}
}

// join flattens its parts and drops repeats.
func join(kind Kind, parts ...*Formula) *Formula {
	f, seen := &Formula{Kind: kind}, map[*Formula]bool{}
	for _, part := range parts {
		pieces := []*Formula{part}
		if part.Kind == kind {
			pieces = part.Parts
		}
		for _, piece := range pieces {
			if !seen[piece] {
				seen[piece] = true
				f.Parts, f.size = append(f.Parts, piece), f.size+piece.size
			}
		}
		if f.size > MaxTests {
			panic(errTooManyCases)
		}
	}
	if len(f.Parts) == 1 {
		return f.Parts[0]
	}
	return f
}

var comparisonSigns = map[expr.Op]Signs{expr.Less: Positive, expr.LessEq: Positive | Zero, expr.Equal: Zero}

// comparison takes the outermost If out of n, if there is one: only the branch
// that its condition chooses needs to be defined.
func (b *builder) comparison(n *expr.Node, truth bool) *Formula {
	signs := comparisonSigns[n.Op]
	if !truth {
		signs = AnySign &^ signs
	}
	if b.keepIfs != nil && hasManyIfs(n) {
		return b.test(b.keepIfs(n.B), b.keepIfs(n.A), signs, "", nil)
	}
	var condition *expr.Node
	n.Walk(func(part *expr.Node) bool {
		b.visit()
		if condition == nil && part.Op == expr.If && part.Vars != 0 {
			condition = part.A
		}
		return condition == nil && part.Vars != 0 && !(part.IsTruth() && part != n)
	})
	if condition == nil {
		return b.branchFree(n.B, n.A, signs)
	}
	branch := func(taken bool) *Formula {
		return join(All, b.formula(condition, taken), b.formula(b.choose(n, condition, taken), truth))
	}
	return join(Any, branch(true), branch(false))
}

func (b *builder) choose(n, condition *expr.Node, taken bool) *expr.Node {
	return b.Graph.Rewriter(func(part *expr.Node, rewrite func(*expr.Node) *expr.Node) *expr.Node {
		b.visit()
		switch {
		case part.Vars == 0:
			return part
		case part.Op == expr.Diff:
			return b.Graph.Binary(expr.Guard, rewrite(part.A), rewrite(part.B))
		case part.Op == expr.If && part.A == condition && taken:
			return rewrite(part.B)
		case part.Op == expr.If && part.A == condition:
			return rewrite(part.C)
		}
		return nil
	})(n)
}

// branchFree says that x − y has one of the signs. What roots and guards need
// in order to be defined becomes tests of its own, ahead of that one.
func (b *builder) branchFree(x, y *expr.Node, signs Signs) *Formula {
	var parts []*Formula
	var radicands []Test
	zero := b.Graph.Int(0)
	lower := b.Graph.Rewriter(func(n *expr.Node, lower func(*expr.Node) *expr.Node) *expr.Node {
		switch {
		case n.Vars == 0:
			return n
		case n.Op == expr.Sqrt:
			radicand := lower(n.A)
			test := b.test(radicand, zero, Positive|Zero, "a radicand in", radicands)
			parts, radicands = append(parts, test), append(radicands, test.Test)
			return b.Graph.Unary(expr.Root, radicand)
		case n.Op == expr.Guard || n.Op == expr.Diff:
			guard := lower(n.A)
			parts = append(parts, b.test(guard, zero, AnySign, "what must be defined in", radicands))
			return lower(n.B)
		}
		return nil
	})
	x, y = lower(x), lower(y)
	return join(All, append(parts, b.test(x, y, signs, "", radicands))...)
}

// test numbers the gap x − y, unless it or y − x has a number already.
func (b *builder) test(x, y *expr.Node, signs Signs, role string, radicands []Test) *Formula {
	if x.Is(0) {
		x, y, signs = y, x, signs.Flip()
	}
	if y.Is(0) && x.Op == expr.Sub {
		x, y = x.A, x.B
	}
	gap, known := b.gaps[[2]*expr.Node{x, y}]
	if !known {
		if gap, known = b.gaps[[2]*expr.Node{y, x}]; known {
			signs = signs.Flip()
		}
	}
	if !known {
		gap = len(b.Gaps)
		b.gaps[[2]*expr.Node{x, y}] = gap
		b.Gaps = append(b.Gaps, Gap{b.Graph.Binary(expr.Sub, x, y), slices.Clip(radicands), b.origin, role})
	}
	test := Test{gap, signs}
	if b.tests[test] == nil {
		b.tests[test] = &Formula{Test: test, size: 1}
	}
	return b.tests[test]
}
