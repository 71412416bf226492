package goal

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// MaxTests bounds the tests in a goal, each counted as often as it occurs.
const MaxTests = 100_000

// maxVisits bounds the work of taking If apart, which can double at each one.
const maxVisits = 4_000_000

// errTooManyCases is what a builder panics with beyond one of its limits.
var errTooManyCases = errors.New("too many cases")

// New returns the normal form of s, or the context's error, or [expr.ErrTooLarge], or an [*expr.Misplaced].
// Its Ifs are multiplied out if that is within the limits, and else stay in the gaps that have many.
func New(ctx context.Context, s *expr.Statement) (g *Goal, err error) {
	defer expr.Recover(&err)
	if misplaced := s.MisplacedExists(); misplaced != nil {
		return nil, misplaced
	}
	unfolded := newUnfolding(s.Graph)
	unfolded.add(s.Show)
	for _, assumption := range s.Assumptions {
		unfolded.add(assumption)
	}
	if leastTests(unfolded.comparisons) <= MaxTests {
		g = newBuilder(ctx, s, unfolded, nil).build()
	}
	if g == nil {
		g = newBuilder(ctx, s, unfolded, keepingIfs(s.Graph)).build()
	}
	// An ended context may have made it give up on multiplying out, and so number the gaps in another way.
	if g == nil || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), expr.ErrTooLarge)
	}
	return g, nil
}

// assertion says that a formula has a truth value, and so is not undefined.
type assertion struct {
	node  *expr.Node
	truth bool
}

// builder turns assertions into formulas on the signs of gaps. Where such a formula is true, so is its assertion.
type builder struct {
	*Goal
	ctx      context.Context
	unfolded *unfolding
	keepIfs  func(*expr.Node) *expr.Node // nil if all are multiplied out

	formulas map[assertion]*Formula
	tests    map[Test]*Formula
	gaps     map[difference]int
	visits   int

	origin    expr.Origin                // of the comparison that is being taken apart
	inherited map[*expr.Node]expr.Origin // of the comparisons that are made from those of the statement
}

func newBuilder(
	ctx context.Context, s *expr.Statement, unfolded *unfolding, keepIfs func(*expr.Node) *expr.Node,
) *builder {
	return &builder{
		Goal:      &Goal{Statement: s},
		ctx:       ctx,
		unfolded:  unfolded,
		keepIfs:   keepIfs,
		formulas:  map[assertion]*Formula{},
		tests:     map[Test]*Formula{},
		gaps:      map[difference]int{},
		inherited: map[*expr.Node]expr.Origin{},
	}
}

// build returns nil if there are too many cases.
func (b *builder) build() *Goal {
	defer func() {
		if cause := recover(); cause != nil && cause != errTooManyCases {
			panic(cause)
		}
	}()
	for i, assumption := range b.Assumptions {
		b.Routines = append(b.Routines, Routine{
			Name:       fmt.Sprintf("assume.%d", i+1),
			Formula:    b.formula(assumption, false),
			Assumption: true,
			Source:     assumption,
		})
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

// visit counts a unit of work.
func (b *builder) visit() {
	b.visits++
	if b.visits > maxVisits || b.ctx.Err() != nil {
		panic(errTooManyCases)
	}
}

// formula says that n has the given truth value.
func (b *builder) formula(n *expr.Node, truth bool) *Formula {
	f := b.formulas[assertion{n, truth}]
	if f != nil {
		return f
	}
	switch n.Op {
	case expr.Not:
		f = b.formula(n.A, !truth)
	case expr.And, expr.Or:
		f = b.chain(n, truth)
	case expr.Exists:
		f = b.exists(n, truth)
	default:
		outer := b.origin
		b.origin = cmp.Or(b.originOf(n), outer)
		f = b.comparison(cmp.Or(b.unfolded.comparisons[n], n), truth)
		b.origin = outer
	}
	b.formulas[assertion{n, truth}] = f
	return f
}

func (b *builder) originOf(n *expr.Node) expr.Origin { return cmp.Or(b.Origins[n], b.inherited[n]) }

// kindOf says whether an "and" or an "or" needs all or any of its parts to have the truth value.
func kindOf(connective expr.Op, truth bool) Kind {
	if connective == expr.And && truth || connective == expr.Or && !truth {
		return All
	}
	return Any
}

// chain takes an "and" or an "or", together with all of the same kind directly under it.
func (b *builder) chain(n *expr.Node, truth bool) *Formula {
	var parts []*Formula
	n.Walk(func(part *expr.Node) bool {
		b.visit()
		if part.Op == n.Op {
			return true
		}
		parts = append(parts, b.formula(part, truth))
		return false
	})
	return join(kindOf(n.Op, truth), parts...)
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
			if seen[piece] {
				continue
			}
			seen[piece] = true
			f.Parts = append(f.Parts, piece)
			f.size += piece.size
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
