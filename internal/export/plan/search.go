package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
)

// MaxSplits bounds a tree, so that Coq can read it in some minutes.
const MaxSplits = 200_000

type searcher struct {
	*term.Graph
	ctx   context.Context
	names []string
	root  *box // once the ranges are in
	// splits is how many the present search may still make.
	splits int
	// depth counts the tests that are being shown by way of others.
	depth int
	// obstacle says what stopped the search, for the message.
	obstacle string
	// hopeless holds the terms for which algebra gave up.
	hopeless map[*term.Term]bool
	// zeros holds the trees that show constants to be 0, and nil where none was found.
	zeros map[*term.Term]Tree
	inner map[*term.Term][]*term.Term // what polynomialParts has found
}

// Planner finds trees on parts of one claim's box.
type Planner struct{ searcher }

// New returns a planner for the box of a claim, whose variables have these names.
func New(ctx context.Context, g *term.Graph, names []string, whole term.Box) *Planner {
	p := &Planner{searcher{
		Graph: g, ctx: ctx, names: names,
		hopeless: map[*term.Term]bool{}, zeros: map[*term.Term]Tree{}, inner: map[*term.Term][]*term.Term{},
	}}
	p.root = p.newBox(sidesOf(whole), nil)
	return p
}

func sidesOf(b term.Box) (sides []side) {
	for _, s := range b {
		sides = append(sides, side{s.Lo, s.Hi})
	}
	return sides
}

// Find returns a tree for f on a box, and the number of its splits, which may be at most maxSplits.
func (p *Planner) Find(f *term.Formula, b term.Box, maxSplits int) (tree Tree, splits int, err error) {
	sides := sidesOf(b)
	for v, side := range sides {
		if !side.hull().IsDefined() {
			return nil, 0, fmt.Errorf("the doubles of Coq cannot hold the range of %s", p.names[v])
		}
	}
	p.splits = maxSplits
	tree = p.solve(f, p.newBox(sides, nil))
	if tree == nil {
		return nil, 0, cmp.Or(p.ctx.Err(), errors.New(p.obstacle))
	}
	return tree, maxSplits - p.splits, nil
}

// solve shows f on b, and splits b as often as it must.
func (s *searcher) solve(f *term.Formula, b *box) Tree {
	if s.ctx.Err() != nil {
		return nil
	}
	if tree := s.byRefuting(b); tree != nil {
		return tree
	}
	switch f.Kind {
	case term.And:
		if first := s.solve(f.A, b); first != nil {
			return both(first, s.solve(f.B, b))
		}
		return nil
	case term.Or:
		if s.isFalse(f.A, b) {
			return right(s.solve(f.B, b))
		}
		if s.isFalse(f.B, b) {
			return left(s.solve(f.A, b))
		}
	}
	var result outcome
	for effort := cheap; effort <= thorough; effort++ {
		result = s.attempt(f, b, effort, f.Term != nil)
		if result.tree != nil || result.final {
			return result.tree
		}
	}
	if t := s.border(f, b); t != nil {
		return s.cases(t, b, func(b *box) Tree { return s.solve(f, b) }, func(b *box) Tree { return s.solve(f, b) })
	}
	return s.split(f, b, result)
}

// within is solve with a limit on splits of its own, for a goal that may be false.
func (s *searcher) within(splits int, f *term.Formula, b *box) Tree {
	saved := s.splits
	splits = min(splits, saved)
	s.splits = splits
	defer func() { s.splits = saved }() // algebra may give up by a panic
	tree := s.solve(f, b)
	if used := splits - s.splits; tree != nil {
		saved -= used
	}
	return tree
}

func (s *searcher) split(f *term.Formula, b *box, advice outcome) Tree {
	v, at := s.chooseCut(f, b, advice)
	switch {
	case at == nil || advice.broken && f.Term != nil && len(b.known) == 0:
		s.obstacle = "it needs a step that Coq's checker lacks: " +
			"for a tight place, the edge of a domain, or a margin finer than its floats" + s.place(b)
		return nil
	case s.splits == 0:
		s.obstacle = fmt.Sprintf("subdivision with Coq's forms takes more than %d splits%s", MaxSplits, s.place(b))
		return nil
	}
	s.splits--
	first := s.solve(f, s.withEnd(b, v, upper, at))
	if first == nil {
		return nil
	}
	return fork(data.Make("Split", data.Variable(v), at), first, s.solve(f, s.withEnd(b, v, lower, at)))
}

// maxSkew is how much shorter than the longest side a side may be and still be cut on advice.
const maxSkew = 8

// chooseCut follows the advice, unless that has left another side uncut for too long.
func (s *searcher) chooseCut(f *term.Formula, b *box, advice outcome) (v int, at *term.Term) {
	share := func(v int) float64 {
		lo, hi := finitePart(b.whole.Sides[v])
		if whole := s.root.whole.Sides[v].Width(); !math.IsInf(whole, 0) {
			return (hi - lo) / whole
		}
		return (hi - lo) / (1 + max(-lo, hi))
	}
	longest := -1
	for v, side := range b.sides {
		occurs := !f.Tests(func(test *term.Formula) bool { return !test.Term.Has(v) })
		occurs = occurs || slices.ContainsFunc(b.known, func(fact *term.Formula) bool { return fact.Term.Has(v) })
		if occurs && !side.isFixed() && (longest < 0 || share(v) > share(longest)) {
			longest = v
		}
	}
	if longest < 0 {
		return 0, nil
	}
	v = advice.variable
	if v >= 0 && (f.Term != nil && len(b.known) == 0 || maxSkew*share(v) > share(longest)) {
		return v, s.cut(b.sides[v])
	}
	return longest, s.cut(b.sides[longest])
}

func (s *searcher) place(b *box) string {
	var words []string
	for v, x := range b.whole.Sides {
		lo, hi := finitePart(x)
		words = append(words, fmt.Sprintf("%s = %.6g", s.names[v], lo/2+hi/2))
	}
	if len(words) == 0 {
		return ""
	}
	return ", near " + strings.Join(words, ", ")
}
