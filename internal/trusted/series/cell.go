package series

import (
	"context"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Change says that a variable stood for Value, a function of the new variables.
// The new variable takes the number of the old.
type Change struct {
	Var   int
	Value *expr.Node
}

// Cell is a box in new variables. The formula is to be shown at each point that
// the changes lead back to, unless that is outside the obligation's box. A cell
// never changes once made.
type Cell struct {
	*Obligation
	Sides   []Side
	Changes []Change
	// Gone holds the variables that have been replaced by a function of the others.
	Gone expr.VarSet
}

// Whole returns the cell that is the whole box.
func (o *Obligation) Whole() *Cell {
	cell := &Cell{Obligation: o, Sides: o.Box}
	for v, side := range o.Box {
		if side.IsPoint() {
			cell = cell.without(v, side.Lo)
		}
	}
	return cell
}

// Calculus returns one in which the variables are those of the obligation.
func (cell *Cell) Calculus(ctx context.Context, method Method, limit int) *Calculus {
	c := New(ctx, cell.Sides, method, limit)
	for _, change := range slices.Backward(cell.Changes) {
		c.Substitute(change.Var, change.Value)
	}
	return c
}

// with returns the cell with another side and, if a value is given, a change of that variable.
func (cell *Cell) with(v int, side Side, value *expr.Node) *Cell {
	next := *cell
	next.Sides = slices.Clone(cell.Sides)
	next.Sides[v] = side
	if value != nil {
		next.Changes = append(slices.Clip(cell.Changes), Change{v, value})
	}
	return &next
}

func (cell *Cell) without(v int, value *expr.Node) *Cell {
	next := cell.with(v, Side{}, value)
	next.Gone |= 1 << v
	return next
}

// plainBits is the precision in which the data of a step are compared.
const plainBits = 256

// maxChanges bounds how often the variables change on the way to a cell.
const maxChanges = 4 * expr.MaxVariables

// Apply returns the cells that a step leaves, or false if the step is not valid here.
func (cell *Cell) Apply(ctx context.Context, step Step) (parts []*Cell, ok bool) {
	if step.Kind == Holds {
		return nil, cell.Holds(cell.Calculus(ctx, step.Method, MaxWork))
	}
	v, side, at := step.Var, cell.Sides[step.Var], step.At
	switch at {
	case Low:
		at = side.Lo
	case High:
		at = side.Hi
	}
	c := New(ctx, cell.Sides, Symbolic(plainBits), MaxWork)
	switch {
	case cell.Gone.Has(v) || len(cell.Changes) > maxChanges:
	case step.Kind == Invert && side.Lo != nil && c.Signs(side.Lo) == goal.Positive:
		return []*Cell{cell.with(v, Side{Lo: zeroNode, Hi: Binary(expr.Div, oneNode, side.Lo), Open: true}, Binary(expr.Div, oneNode, Var(v)))}, true
	case step.Kind == Ratio && v != step.Other && side.Open && cell.Sides[step.Other].Open:
		// Of two positive numbers, one is a share in (0, 1] of the other.
		share, product := Side{Lo: zeroNode, Hi: oneNode, Open: true}, Binary(expr.Mul, Var(v), Var(step.Other))
		return []*Cell{cell.with(v, share, product), cell.with(step.Other, share, product)}, true
	case step.Kind == Sort && v != step.Other && !cell.Gone.Has(step.Other):
		_, equal, above := cell.around(c, v, Var(step.Other))
		_, _, below := cell.around(c, step.Other, Var(v))
		return slices.Concat(above, equal, below), true
	case at == nil || at.Vars.Has(v) || c.Signs(at) == 0:
	case step.Kind == At:
		return slices.Concat(cell.around(c, v, at)), true
	case at.Vars != 0:
	case step.Kind == Cut:
		// The two cover the side wherever the cut is.
		return []*Cell{
			cell.with(v, Side{Lo: side.Lo, Hi: at, Open: side.Open}, nil),
			cell.with(v, Side{Lo: at, Hi: side.Hi}, nil),
		}, true
	case step.Kind == Period && c.Signs(at) == goal.Positive && !slices.ContainsFunc(cell.Changes, func(ch Change) bool { return ch.Var == v || ch.Value.Vars.Has(v) }):
		return []*Cell{cell.onePeriod(c, v, at)}, true
	}
	return nil, false
}

// around returns the parts of a cell where v = at − t, v = at and v = at + t,
// with t > 0. It leaves out those that the side of v evidently excludes.
func (cell *Cell) around(c *Calculus, v int, at *expr.Node) (below, equal, above []*Cell) {
	least, most := at, at
	if at.Vars != 0 {
		lo, hi, _ := c.Bounds(at)
		least, most = Finite(lo), Finite(hi)
	}
	// v − at lies between these two. A difference with an infinite part is infinite.
	side := cell.Sides[v]
	from, to := difference(side.Lo, most), difference(side.Hi, least)
	surely := func(n *expr.Node, signs goal.Signs) bool {
		return n != nil && c.Signs(n) != 0 && c.Signs(n).Within(signs)
	}
	beyond := func(op expr.Op, near, far *expr.Node) []*Cell {
		if surely(far, goal.Negative|goal.Zero) {
			return nil
		}
		distance := Side{Lo: near, Hi: far}
		if !surely(near, goal.Positive) {
			distance.Lo, distance.Open = zeroNode, true
		}
		return []*Cell{cell.with(v, distance, Binary(op, at, Var(v)))}
	}
	if !surely(from, goal.Positive) && !surely(to, goal.Negative) && !(side.Open && surely(from, goal.Zero)) {
		equal = []*Cell{cell.without(v, at)}
	}
	return beyond(expr.Sub, difference(zeroNode, to), difference(zeroNode, from)), equal, beyond(expr.Add, from, to)
}

func difference(a, b *expr.Node) *expr.Node {
	if a == nil || b == nil {
		return nil
	}
	return Binary(expr.Sub, a, b)
}

// Finite returns x as a constant, or nil if it is infinite.
func Finite(x *big.Float) *expr.Node {
	if x.IsInf() {
		return nil
	}
	r, _ := x.Rat(nil)
	return expr.Literal(r)
}
