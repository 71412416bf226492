package series

import (
	"context"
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

// withSide returns the cell with another side for v.
func (cell *Cell) withSide(v int, side Side) *Cell {
	next := *cell
	next.Sides = slices.Clone(cell.Sides)
	next.Sides[v] = side
	return &next
}

// withChange returns the cell in which the old v is a function of a new v that has this side.
func (cell *Cell) withChange(v int, value *expr.Node, side Side) *Cell {
	next := cell.withSide(v, side)
	next.Changes = append(slices.Clip(cell.Changes), Change{v, value})
	return next
}

// without returns the cell in which v is a function of the other variables.
func (cell *Cell) without(v int, value *expr.Node) *Cell {
	next := cell.withChange(v, value, Side{})
	next.Gone |= only(v)
	return next
}

// Holds reports whether the calculus of a cell shows the formula on all of it, or that all of it is outside the box.
func (cell *Cell) Holds(c *Calculus) bool {
	return cell.follows(c, cell.Formula) || cell.isOutsideBox(c)
}

func (cell *Cell) follows(c *Calculus, f *goal.Formula) bool {
	switch f.Kind {
	case goal.Single:
		gap := cell.Gaps[f.Gap]
		return gap != nil && c.shows(gap, f.Signs)
	case goal.Any:
		return slices.ContainsFunc(f.Parts, func(part *goal.Formula) bool { return cell.follows(c, part) })
	case goal.All:
		return !slices.ContainsFunc(f.Parts, func(part *goal.Formula) bool { return !cell.follows(c, part) })
	}
	return false
}

func (cell *Cell) isOutsideBox(c *Calculus) bool {
	for v, side := range cell.Box {
		if side.Lo != nil && c.shows(Binary(expr.Sub, Var(v), side.Lo), goal.Negative) {
			return true
		}
		if side.Hi != nil && c.shows(Binary(expr.Sub, Var(v), side.Hi), goal.Positive) {
			return true
		}
	}
	return false
}
