package series

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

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
	test := &goal.Formula{Kind: goal.Single, Test: goal.Test{Gap: 0, Signs: signs}}
	return &Obligation{Gaps: []*expr.Node{f}, Formula: test, Box: box}
}

// WithCoefficients puts numbers in the place of the coefficients of witnesses, and returns the obligation.
func (o *Obligation) WithCoefficients(value func(number int) *big.Rat) *Obligation {
	instance := expr.WithCoefficients(value)
	for i, gap := range o.Gaps {
		o.Gaps[i] = instance(gap)
	}
	return o
}

// Check returns nil if the text proves the obligation. Each step's cells
// together cover its own, so when none is left the first is covered.
func Check(ctx context.Context, o *Obligation, text string) error {
	steps, err := Parse(text, len(o.Box))
	if err != nil {
		return err
	}
	open := []*Cell{o.Whole()} // a stack, whose top is last
	for i, step := range steps {
		if len(open) == 0 {
			return errors.New("the series goes on after its last cell")
		}
		top := len(open) - 1
		parts, ok := open[top].Apply(ctx, step)
		if err := ctx.Err(); err != nil {
			return err
		}
		if !ok {
			return fmt.Errorf("part %d of the series (%s) fails", i+1, strings.TrimSpace(partsOf(text)[i]))
		}
		slices.Reverse(parts) // so that the first comes next
		open = append(open[:top], parts...)
	}
	if len(open) > 0 {
		return errors.New("the series ends before its last cell")
	}
	return nil
}
