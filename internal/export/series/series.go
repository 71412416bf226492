// Package series finds proofs by series in one variable, for Series.v in coq/checker.
//
// It repeats Coq's calculus with the same exact coefficients and slightly wider intervals.
// So what it finds, Coq accepts. Nothing in it is believed.
package series

import (
	"context"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Problem is a goal over some gaps.
type Problem struct {
	Graph     *term.Graph
	Rehearsal *wide.Rehearsal
	Gaps      []*term.Term
	Goal      *goal.Formula
}

// Find returns a variable and a series in it that shows the goal on a box. The series is nil if it finds none.
func (p *Problem) Find(ctx context.Context, box term.Box) (variable int, series *data.Node) {
	for v, side := range box {
		f := &finder{Problem: p, ctx: ctx, variable: v, methods: map[anchor][]method{}}
		if series := f.prove(cell{end{place: side.Lo}, end{place: side.Hi}}); series != nil {
			return v, series
		}
	}
	return 0, nil
}

// finder looks for a series in one variable.
type finder struct {
	*Problem
	ctx      context.Context
	variable int
	methods  map[anchor][]method
	// work adds up the squares of the lengths of all expansions tried.
	work int
}

// maxWork allows about a thousand cells, which take Coq some minutes.
const maxWork = 1_000_000

// end is that of a cell. Its place is nil at infinity.
type end struct {
	place  *term.Term
	isOpen bool
}

type cell struct{ lo, hi end }

// degrees are tried in turn. The last is only for an end where the gap vanishes to a high order.
var degrees = []int{3, 7, 14, 24}

const maxPlainDegree = 14

// prove returns nil if it fails.
func (f *finder) prove(c cell) *data.Node {
	fromBelow, fromAbove := anchor{lower, c.lo.place}, anchor{upper, c.hi.place}
	if f.work > maxWork || f.ctx.Err() != nil || f.methodsAt(fromBelow) == nil || f.methodsAt(fromAbove) == nil {
		return nil
	}
	if series := f.expand(fromBelow, c.lo.isOpen, c.hi.place); series != nil {
		return series
	}
	if series := f.expand(fromAbove, c.hi.isOpen, c.lo.place); series != nil {
		return series
	}
	place := f.placeToCut(c)
	if place == nil {
		return nil
	}
	low := f.prove(cell{c.lo, end{place, false}})
	if low == nil {
		return nil
	}
	high := f.prove(cell{end{place, true}, c.hi})
	if high == nil {
		return nil
	}
	return data.Make(qualified("CutAt"), place, low, high)
}

// expand covers a cell by one chart, or returns nil.
func (f *finder) expand(a anchor, isOpen bool, far *term.Term) *data.Node {
	hasPoint := a.place != nil && !isOpen
	if far == nil || hasPoint && !f.holdsAt(a.place, method{degree: 1, exact: true}, unit.q) {
		return nil
	}
	for _, m := range f.methodsAt(a) {
		reach := f.reach(a, m, far)
		if reach == nil || !f.holdsFrom(a, m, reach) {
			continue
		}
		if hasPoint {
			return data.Make(qualified("EndApart"), string(a.direction), m.data(a.direction, reach))
		}
		return m.data(a.direction, reach)
	}
	return nil
}

// methodsAt returns those that work very near an end, the cheapest first.
func (f *finder) methodsAt(a anchor) []method {
	methods, isKnown := f.methods[a]
	if !isKnown {
		methods = f.findMethods(a)
		f.methods[a] = methods
	}
	return methods
}

func (f *finder) findMethods(a anchor) (methods []method) {
	near := new(big.Rat).SetFloat64(leastReach)
	for _, alternatives := range f.charts(a) {
		for _, m := range alternatives {
			methods = append(methods, f.workingDegrees(a, m, near)...)
		}
		if methods != nil {
			break
		}
	}
	return methods
}

// workingDegrees returns a method with the least degree that works, and with the higher ones that are worth a try.
func (f *finder) workingDegrees(a anchor, m method, reach *big.Rat) (methods []method) {
	for _, m.degree = range degrees {
		switch {
		case methods == nil && m.degree > degrees[0] && !m.exact:
			return nil // more terms help only if some cancel
		case methods == nil && f.holdsFrom(a, m, reach), methods != nil && (m.degree <= maxPlainDegree || m.exact):
			methods = append(methods, m)
		}
	}
	// A logarithm is an unbounded coefficient, which spoils the later ones of a product. Degree 0 has none.
	if m.degree = 0; methods == nil && f.holdsFrom(a, m, reach) {
		return []method{m}
	}
	return methods
}

// charts lists the methods for an end, but for their degrees. A group is tried only if those before it are of no use.
func (f *finder) charts(a anchor) (groups [][]method) {
	if a.place != nil {
		groups = append(groups, []method{{kind: finite, n: 1}})
	}
	// A power clears roots, and lets a power of t outweigh several logarithms.
	for _, n := range []int{1, 2, 3, 6, 12} {
		kinds := []chartKind{finite}
		if a.place == nil {
			kinds = []chartKind{pole, logarithmic}
		}
		for _, kind := range kinds {
			group := []method{{kind: kind, n: n, exact: true}}
			if kind == logarithmic || f.uses(term.Ln) {
				group = append(group, method{kind: kind, n: n, exact: true, smallLogarithm: true})
			}
			groups = append(groups, group)
		}
	}
	return groups
}

// uses reports whether some gap has one of the operations.
func (f *finder) uses(ops ...term.Op) bool {
	isOne := func(t *term.Term) bool { return slices.Contains(ops, t.Op) }
	hasOne := func(gap *term.Term) bool { return slices.ContainsFunc(gap.Subterms(), isOne) }
	return slices.ContainsFunc(f.Gaps, hasOne)
}
