package findseries

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// border is where a gap in several variables is 0, solved for one of them.
type border struct {
	variable int
	value    *expr.Node
}

// maxBorders bounds those that a cell tries.
const maxBorders = 4

// borders solves the gaps that are linear in a variable which no change involves.
// The solution is in the cell's variables, and is defined on all of it.
func (f *finder) borders(v *view) (borders []border) {
	// What each of the obligation's variables is in those of the cell.
	original := make([]*expr.Node, len(v.Sides))
	for i := range original {
		original[i] = series.Var(i)
	}
	untouched := v.live
	for _, change := range slices.Backward(v.Changes) {
		value := spellable(change.Value)
		if value == nil {
			return nil
		}
		untouched &^= only(change.Var) | value.Vars
		original[change.Var] = substitute(value, original)
	}
	for _, gap := range v.Gaps {
		if gap == nil || gap.Vars.Len() < 2 || len(borders) == maxBorders {
			continue
		}
		if b, found := f.borderOf(v, gap, untouched, original); found {
			borders = append(borders, b)
		}
	}
	return borders
}

// borderOf solves a gap for the last of some variables for which it can.
func (f *finder) borderOf(v *view, gap *expr.Node, among expr.VarSet, original []*expr.Node) (_ border, found bool) {
	spelled := spellable(gap)
	if spelled == nil {
		return border{}, false
	}
	for _, i := range slices.Backward(slices.Collect((gap.Vars & among).All)) {
		l, isLinear := asLine(spelled, i)
		if !isLinear {
			continue
		}
		if value := substitute(l.root(), original); f.isDefined(v, value) {
			return border{i, value}, true
		}
	}
	return border{}, false
}

// isDefined reports whether a function of a cell's variables is so on all of it.
func (f *finder) isDefined(v *view, n *expr.Node) bool {
	c := series.New(f.ctx, v.Sides, series.Symbolic(series.MinBits), leastLimit)
	defer f.charge(c)
	return c.Signs(n) != 0
}

// isInside reports whether the coordinates of a place lie within their sides.
func (f *finder) isInside(v *view, at place) bool {
	for i := range at {
		x := f.near(v.coordinate(at, i))
		if x == nil || v.lo[i] != nil && x.Cmp(v.lo[i]) < 0 || v.hi[i] != nil && x.Cmp(v.hi[i]) > 0 {
			return false
		}
	}
	return true
}

// liesOn reports whether a place is on a border.
func (f *finder) liesOn(v *view, at place, b border) bool {
	on := at.with(b.variable, b.value)
	distance := f.near(series.Binary(expr.Sub, v.coordinate(at, b.variable), v.coordinate(on, b.variable)))
	return distance != nil && distance.Sign() == 0
}
