package findseries

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// probe is a tiny cell around a place.
type probe struct {
	at place
	// reach makes its sides 2^−reach of the size of its coordinates.
	// With 0, they are as narrow as the precision allows.
	reach int
	// The faces, if any, are cut down to 2^−depth of their size instead, and get a series of an order.
	faces        expr.VarSet
	depth, order int
}

const (
	// coarseReach is the greatest for which doubles are precise enough.
	coarseReach = 36
	// guardBits keeps the narrowest probe well above the rounding errors.
	guardBits = 32
)

// sound reports whether the obligation is shown on a probe. Where it is, cuts will settle it in the end.
func (f *finder) sound(v *view, p *path, pr probe) bool {
	reach, bits := pr.reach, p.bits
	switch {
	case reach == 0:
		reach = p.bits - guardBits
	case reach <= coarseReach:
		bits = series.MinBits
	}
	cell := v.copyOfCell()
	for i := range v.live.All {
		if pr.faces.Has(i) {
			cell.Sides[i].Hi = expr.Literal(powerOfTwo(exponent(v.hi[i]) - pr.depth))
			continue
		}
		middle := f.near(v.coordinate(pr.at, i))
		if middle == nil {
			return true // there is no such place
		}
		cell.Sides[i] = v.sideAround(i, middle, reach)
	}
	switch {
	case p.level:
		return f.holds(cell, series.Symbolic(bits))
	case pr.faces == 0:
		return f.holds(cell, series.Method{Expand: v.live, Bits: bits})
	}
	return f.holds(cell, series.Method{Expand: pr.faces, Exact: pr.order, Order: pr.order, Bits: bits})
}

// copyOfCell returns one whose sides may be changed.
func (v *view) copyOfCell() *series.Cell {
	cell := *v.Cell
	cell.Sides = slices.Clone(cell.Sides)
	return &cell
}

// sideAround returns one for variable i whose radius is about 2^−reach of its middle, or of an ordinary value at 0.
func (v *view) sideAround(i int, middle *big.Rat, reach int) series.Side {
	size := middle
	if size.Sign() == 0 {
		size = v.inside(i)
	}
	radius := powerOfTwo(exponent(size) - reach)
	return closedSide(new(big.Rat).Sub(middle, radius), new(big.Rat).Add(middle, radius))
}

func closedSide(lo, hi *big.Rat) series.Side {
	return series.Side{Lo: expr.Literal(lo), Hi: expr.Literal(hi)}
}

// surelySound is sound on the smallest probe. A larger one mostly shows that for less work.
func (f *finder) surelySound(v *view, p *path, pr probe) bool {
	coarse := pr
	coarse.reach = coarseReach
	if p.margin < coarseReach && f.sound(v, p, coarse) {
		return true
	}
	return f.sound(v, p, pr)
}

var marginReaches = []int{6, 12, 20, 32, 48, 68}

// measureMargin reports whether the obligation is shown around an ordinary point. It notes in the
// path how narrow a probe that takes, and whether it takes an identity or more precision.
func (f *finder) measureMargin(v *view, p *path) bool {
	p.level = false
	for _, reach := range marginReaches {
		p.margin = reach
		if f.sound(v, p, probe{reach: reach}) {
			return true
		}
	}
	for p.bits <= series.MaxBits {
		for _, level := range []bool{false, true} {
			p.level = level
			if f.sound(v, p, probe{}) {
				return true
			}
		}
		p.bits *= 4
	}
	return false
}

// A face is first probed at 2^−nearDepth of its size, and then at 2^−farDepth.
const nearDepth, farDepth = 32, 4096

// suspectDepths are where a face that no order shows may fail: well inside, and on both sides of the least double.
var suspectDepths = []int{8, nearDepth, 1100, farDepth}

var contactOrders = []int{2, 4, 6, 9, 13, 20, 32}

// maxOrderTimesVariables keeps the terms of a probe's series to an affordable number.
const maxOrderTimesVariables = 32

// contact returns the least order that shows the obligation next to some faces, or 0.
func (f *finder) contact(v *view, p *path, faces expr.VarSet, depth int) int {
	pr := probe{faces: faces, depth: depth}
	if p.margin < coarseReach && depth == nearDepth {
		pr.reach = coarseReach
	}
	for _, order := range contactOrders {
		if order*v.live.Len() > maxOrderTimesVariables || f.spent() {
			break
		}
		pr.order = order
		if f.sound(v, p, pr) {
			return order
		}
		if f.overran || p.level {
			break // a higher order is more work still, and of no use to an identity
		}
	}
	return 0
}

// measureContact notes in the path what order the faces need, and reports whether each has one.
func (f *finder) measureContact(v *view, p *path) bool {
	if p.contact > 0 && !p.isDueForContact(v) {
		return true
	}
	for i := range v.faces.All {
		order := f.contact(v, p, only(i), nearDepth)
		if order == 0 {
			order = f.contact(v, p, only(i), farDepth)
		}
		if order == 0 {
			for _, depth := range suspectDepths {
				f.suspect(v, place{i: v.sliver(i, depth)})
			}
			return false
		}
		p.contact = max(p.contact, order)
	}
	return true
}

// ratioAtCorner returns a step that takes the ratio of two faces, if no order shows the obligation where they meet.
func (f *finder) ratioAtCorner(v *view, p *path) (_ series.Step, found bool) {
	if !p.isDueForContact(v) {
		return series.Step{}, false
	}
	for i := range v.faces.All {
		for j := range (v.faces & before(i)).All {
			order := f.contact(v, p, only(i)|only(j), nearDepth)
			if order == 0 {
				return series.Step{Kind: series.Ratio, Var: j, Other: i}, true
			}
			p.contact = max(p.contact, order)
		}
	}
	return series.Step{}, false
}
