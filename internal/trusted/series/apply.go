package series

import (
	"context"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// plainBits is the precision in which the data of a step are compared.
const plainBits = 256

// maxChanges bounds how often the variables change on the way to a cell.
const maxChanges = 4 * expr.MaxVariables

// Apply returns the cells that a step leaves, or false if the step is not valid here.
func (cell *Cell) Apply(ctx context.Context, step Step) (parts []*Cell, ok bool) {
	if step.Kind == Holds {
		return nil, cell.Holds(cell.Calculus(ctx, step.Method, MaxWork))
	}
	if cell.Gone.Has(step.Var) || len(cell.Changes) > maxChanges {
		return nil, false
	}
	// The data of a step speak of the cell's own variables, so this calculus makes no changes.
	c := New(ctx, cell.Sides, Symbolic(plainBits), MaxWork)
	switch step.Kind {
	case Cut:
		return cell.cut(c, step.Var, cell.placeOf(step))
	case At:
		return cell.at(c, step.Var, cell.placeOf(step))
	case Sort:
		return cell.sort(c, step.Var, step.Other)
	case Invert:
		return cell.invert(c, step.Var)
	case Ratio:
		return cell.ratio(step.Var, step.Other)
	case Period:
		return cell.period(c, step.Var, cell.placeOf(step))
	}
	return nil, false
}

// placeOf returns the expression in a step, or nil if it names an infinite end.
func (cell *Cell) placeOf(step Step) *expr.Node {
	switch step.At {
	case Low:
		return cell.Sides[step.Var].Lo
	case High:
		return cell.Sides[step.Var].Hi
	}
	return step.At
}

func isConstant(n *expr.Node) bool { return n != nil && n.Vars == 0 }

// cut leaves v ≤ place and v ≥ place. The two cover the side wherever the place is.
func (cell *Cell) cut(c *Calculus, v int, place *expr.Node) (parts []*Cell, ok bool) {
	if !isConstant(place) || !c.shows(place, goal.AnySign) {
		return nil, false
	}
	side := cell.Sides[v]
	lower := cell.withSide(v, Side{Lo: side.Lo, Hi: place, Open: side.Open})
	upper := cell.withSide(v, Side{Lo: place, Hi: side.Hi})
	return []*Cell{lower, upper}, true
}

// at leaves v below, at and above a place, which is defined on the cell and does not depend on v.
func (cell *Cell) at(c *Calculus, v int, place *expr.Node) (parts []*Cell, ok bool) {
	if place == nil || place.Vars.Has(v) || !c.shows(place, goal.AnySign) {
		return nil, false
	}
	return slices.Concat(cell.around(c, v, place)), true
}

// sort leaves v > w, v = w and w > v. In each, the smaller variable stays.
func (cell *Cell) sort(c *Calculus, v, w int) (parts []*Cell, ok bool) {
	if v == w || cell.Gone.Has(w) {
		return nil, false
	}
	_, equal, vAbove := cell.around(c, v, Var(w))
	_, _, wAbove := cell.around(c, w, Var(v))
	return slices.Concat(vAbove, equal, wAbove), true
}

// invert uses that each v ≥ lo > 0 is 1/t for a t in (0, 1/lo].
func (cell *Cell) invert(c *Calculus, v int) (parts []*Cell, ok bool) {
	lo := cell.Sides[v].Lo
	if lo == nil || !c.shows(lo, goal.Positive) {
		return nil, false
	}
	reciprocal := func(n *expr.Node) *expr.Node { return Binary(expr.Div, oneNode, n) }
	return []*Cell{cell.withChange(v, reciprocal(Var(v)), openUpTo(reciprocal(lo)))}, true
}

// ratio uses that of two positive numbers, one is a share in (0, 1] of the other.
func (cell *Cell) ratio(v, w int) (parts []*Cell, ok bool) {
	if v == w || !cell.Sides[v].Open || !cell.Sides[w].Open {
		return nil, false
	}
	product, share := Binary(expr.Mul, Var(v), Var(w)), openUpTo(oneNode)
	return []*Cell{cell.withChange(v, product, share), cell.withChange(w, product, share)}, true
}

// around returns the parts of a cell where v = place − t, v = place and v = place + t, with t > 0.
// Each is a list of one cell, or of none if the side of v evidently excludes it.
func (cell *Cell) around(c *Calculus, v int, place *expr.Node) (below, equal, above []*Cell) {
	least, most := place, place
	if !isConstant(place) {
		lo, hi, _ := c.Bounds(place)
		least, most = finite(lo), finite(hi)
	}
	// v − place lies between these two. As for a side, nil is infinite.
	side := cell.Sides[v]
	from, to := difference(side.Lo, most), difference(side.Hi, least)

	if mayEqual(c, from, to, side.Open) {
		equal = []*Cell{cell.without(v, place)}
	}
	if t, some := positivePart(c, difference(zeroNode, to), difference(zeroNode, from)); some {
		below = []*Cell{cell.withChange(v, Binary(expr.Sub, place, Var(v)), t)}
	}
	if t, some := positivePart(c, from, to); some {
		above = []*Cell{cell.withChange(v, Binary(expr.Add, place, Var(v)), t)}
	}
	return below, equal, above
}

// mayEqual reports whether 0 may lie between two ends, of which the first may be left out.
func mayEqual(c *Calculus, from, to *expr.Node, withoutFrom bool) bool {
	switch {
	case endHas(c, from, goal.Positive), endHas(c, to, goal.Negative):
		return false
	case withoutFrom && endHas(c, from, goal.Zero):
		return false
	}
	return true
}

// positivePart returns a side that holds the positive numbers between two ends, or false if there are evidently none.
func positivePart(c *Calculus, from, to *expr.Node) (_ Side, some bool) {
	switch {
	case endHas(c, to, goal.Negative|goal.Zero):
		return Side{}, false
	case endHas(c, from, goal.Positive):
		return Side{Lo: from, Hi: to}, true
	}
	return openUpTo(to), true
}

// endHas reports whether an end is finite, and surely has one of the signs.
func endHas(c *Calculus, end *expr.Node, signs goal.Signs) bool {
	return end != nil && c.shows(end, signs)
}

// difference returns a − b, or nil if one of them is infinite.
func difference(a, b *expr.Node) *expr.Node {
	if a == nil || b == nil {
		return nil
	}
	return Binary(expr.Sub, a, b)
}

// finite returns x as a constant, or nil if it is infinite.
func finite(x *big.Float) *expr.Node {
	if x.IsInf() {
		return nil
	}
	r, _ := x.Rat(nil)
	return expr.Literal(r)
}
