package findseries

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

const (
	// One method may take one part in methodsPerBudget of the budget, and leastLimit on any budget.
	methodsPerBudget = 6
	leastLimit       = 30_000
)

// holds reports whether a method shows the obligation on a cell.
func (f *finder) holds(cell *series.Cell, method series.Method) bool {
	limit := min(max(f.budget/methodsPerBudget, leastLimit), series.MaxWork)
	c := cell.Calculus(f.ctx, method, limit)
	holds := cell.Holds(c)
	f.charge(c)
	f.overran = c.Work() > limit
	return holds
}

// leaf returns a step with the first of some methods that holds on a cell.
func (f *finder) leaf(v *view, p *path, methods []series.Method) (_ series.Step, found bool) {
	for _, method := range methods {
		if f.holds(v.Cell, method) {
			return series.Step{Kind: series.Holds, Method: method}, true
		}
		if f.overran {
			p.maxOrder = method.Order * 2 / 3
		}
	}
	return series.Step{}, false
}

// plainMethods returns those that take no series.
func (v *view) plainMethods(p *path) (methods []series.Method) {
	if v.live == 0 {
		for _, bits := range []int{series.MinBits, p.bits, series.MaxBits} {
			methods = append(methods, series.Symbolic(bits))
		}
		return methods
	}
	isCompact := v.unbounded == 0 && v.faces == 0
	if isCompact {
		intervals := series.Method{Expand: v.live, Bits: series.MinBits}
		methods = append(methods, intervals)
	}
	// Terms that did not cancel on a cell will not on its parts, unless it is their sizes that matter.
	if p.sinceChange == 0 || p.level || !isCompact || v.isWide() {
		methods = append(methods, series.Symbolic(p.leafBits()))
	}
	return methods
}

// seriesMethods returns those that do: a series in the faces, and one in all variables.
func (v *view) seriesMethods(p *path) (methods []series.Method) {
	if p.level {
		return []series.Method{series.Symbolic(p.bits)}
	}
	add := func(expand expr.VarSet, exact, order int) {
		order = max(exact, min(order, p.maxOrder))
		methods = append(methods, series.Method{Expand: expand, Exact: exact, Order: order, Bits: p.leafBits()})
	}
	exact, order := max(p.contact, contactOrders[0]), v.order(p)
	if v.faces != 0 {
		add(v.faces, exact, exact+order)
	}
	switch {
	case v.live == v.faces || v.unbounded != 0:
	case v.faces == 0:
		add(v.live, 0, order)
	default:
		add(v.live, exact, order+1)
	}
	return methods
}

// order returns how many degrees of a series are likely to show the margin on a cell.
func (v *view) order(p *path) int {
	const (
		baseDegrees      = 3
		bitsPerDegree    = 2 // about what each gains
		fewestBitsToGain = 4
		mostForCuts      = 4
	)
	// A cell that is narrow already has gained that many of the bits that intervals lose.
	forMargin := max(p.margin-v.narrowness(), fewestBitsToGain) / bitsPerDegree
	// Each round of cuts shows that the order before it was too low.
	forCuts := min(p.rounds(v), mostForCuts)
	// The terms multiply with the variables, so these share the degrees.
	return 1 + (baseDegrees+forMargin+forCuts)/v.live.Len()
}
