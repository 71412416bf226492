package series

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Obligation says that a formula on the signs of some gaps is true throughout a box.
type Obligation struct {
	// Gaps holds nil for one that may not be used.
	Gaps    []*expr.Node
	Formula *goal.Formula
	Box     []Side
}

// ForClaim returns the obligation that some routine is true at each point of a box.
func ForClaim(g *goal.Goal, box []Side) *Obligation {
	o := &Obligation{Formula: &goal.Formula{Kind: goal.Any}, Box: box}
	for _, gap := range g.Gaps {
		o.Gaps = append(o.Gaps, gap.Node)
	}
	for _, routine := range g.Routines {
		o.Formula.Parts = append(o.Formula.Parts, routine.Formula)
	}
	return o
}

// ForTarget returns the obligation that f is defined on a box, and has one of the signs.
func ForTarget(f *expr.Node, signs goal.Signs, box []Side) *Obligation {
	return &Obligation{[]*expr.Node{f}, &goal.Formula{Test: goal.Test{Signs: signs}}, box}
}

// MaxWork bounds the work on one cell, to a few seconds.
const MaxWork = 3_000_000

// Check returns nil if the text proves the obligation. Each step's cells
// together cover its own, so when none is left the first is covered.
func Check(ctx context.Context, o *Obligation, text string) error {
	steps, err := Parse(text, len(o.Box))
	if err != nil {
		return err
	}
	open := []*Cell{o.Whole()} // the next is last
	for i, step := range steps {
		if len(open) == 0 {
			return errors.New("the series goes on after its last cell")
		}
		parts, ok := open[len(open)-1].Apply(ctx, step)
		if err := ctx.Err(); err != nil {
			return err
		}
		if !ok {
			return fmt.Errorf("part %d of the series (%v) fails", i+1, step)
		}
		slices.Reverse(parts)
		open = append(open[:len(open)-1], parts...)
	}
	if len(open) > 0 {
		return errors.New("the series ends before its last cell")
	}
	return nil
}

// Holds reports whether the calculus of a cell shows the formula on all of it,
// or that all of it is outside the box.
func (cell *Cell) Holds(c *Calculus) bool {
	if cell.follows(c, cell.Formula) {
		return true
	}
	for v, side := range cell.Box {
		if side.Lo != nil && c.Signs(Binary(expr.Sub, Var(v), side.Lo)) == goal.Negative ||
			side.Hi != nil && c.Signs(Binary(expr.Sub, Var(v), side.Hi)) == goal.Positive {
			return true
		}
	}
	return false
}

func (o *Obligation) follows(c *Calculus, f *goal.Formula) bool {
	if f.Kind == goal.Single {
		if o.Gaps[f.Gap] == nil {
			return false
		}
		signs := c.Signs(o.Gaps[f.Gap])
		return signs != 0 && signs.Within(f.Signs)
	}
	for _, part := range f.Parts {
		if holds := o.follows(c, part); holds == (f.Kind == goal.Any) {
			return holds
		}
	}
	return f.Kind == goal.All
}
