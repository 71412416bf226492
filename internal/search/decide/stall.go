package decide

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// troubled reports whether a box is unbounded, or holds a simple point around
// which plain intervals show nothing: one whose coordinates are ends, 0 or the cut.
func (d *Decider) troubled(ctx context.Context, b *problem.Box, free expr.VarSet) (bool, error) {
	points := [][]float64{make([]float64, len(b.Sides))}
	for v := range free.All {
		s := b.Sides[v]
		if unbounded(s) {
			return true, nil
		}
		inner := s.Cut()
		if s.Lo < 0 && s.Hi > 0 {
			inner = 0
		}
		var longer [][]float64
		for _, point := range points {
			for _, x := range []float64{s.Lo, inner, s.Hi} {
				point[v] = x
				longer = append(longer, slices.Clone(point))
			}
		}
		points = longer
	}
	for batch := range slices.Chunk(points, asm.Lanes) {
		if holding, _, err := d.around(ctx, b, free, batch); holding < len(batch) {
			return err == nil, err
		}
	}
	return false, nil
}

// probeRadius is the size of the box around a point, in parts of the side: far above rounding, far below any margin that splits could use.
const probeRadius = 0x1p-36

// around counts the points around which plain intervals show a box's obligation to hold, and to fail.
func (d *Decider) around(ctx context.Context, b *problem.Box, free expr.VarSet, points [][]float64) (holding, failing int, err error) {
	lanes, group := make([]lane, len(points)), []*lane(nil)
	for i, point := range points {
		tiny := d.pool.Child(b, b.Target, 0)
		defer d.pool.Release(tiny)
		for v := range free.All {
			radius := float64(probeRadius * min(b.Sides[v].Hi-b.Sides[v].Lo, 1+math.Abs(point[v])))
			tiny.Sides[v] = problem.Span{Lo: problem.Finite(point[v] - radius), Hi: problem.Finite(point[v] + radius)}
		}
		lanes[i].start(tiny)
		group = append(group, &lanes[i])
	}
	if b.Target.Function == nil {
		err = d.byValue(ctx, group)
	} else {
		d.eval.Want(b.Target.Function)
		err = d.evaluate(ctx, eval.Values, group)
	}
	if err != nil {
		return 0, 0, err
	}
	for _, l := range group {
		var holds, fails bool
		if b.Target.Function == nil {
			holds, fails = l.Status[0] == problem.Holds, l.Status[0] == problem.Fails
		} else {
			value := d.eval.Value(eval.Values, b.Target.Function, &l.Site)
			holds, fails = value.Satisfies(b.Target.Signs), value.Violates(b.Target.Signs)
		}
		if holds {
			holding++
		} else if fails {
			failing++
		}
	}
	return holding, failing, nil
}

// leftOpen returns how many boxes the cheap arguments leave open after a budget
// of boxes, or 0 if they come upon a point where the obligation is plainly false.
func (d *Decider) leftOpen(ctx context.Context, b *problem.Box, budget int) (int, error) {
	open := []*problem.Box{d.pool.Child(b, b.Target, 0)}
	d.trials, d.trialBoxes = 1, maxNestedBoxes
	defer func() { d.trials = 0 }()
	// The boxes are taken in order, but evaluated a batch ahead.
	for ahead := d.trialLanes[:0]; len(open) > 0; budget-- {
		if len(open) > budget || d.trialBoxes < 0 {
			return len(open), nil
		}
		if len(ahead) == 0 {
			ahead = d.trialLanes[:min(len(open), asm.Lanes)]
			for i := range ahead {
				ahead[i].start(open[i])
			}
			if err := d.inDoubles(ctx, ahead, forClaims); err != nil {
				return 0, err
			}
		}
		l := &ahead[0]
		if ahead = ahead[1:]; l.isBorderline() {
			_, failing, err := d.around(ctx, l.Box, 1<<len(l.Sides)-1, [][]float64{middle(l.Box)})
			if err != nil || failing > 0 || l.violated {
				return 0, err
			}
			if err := d.examine(ctx, l); err != nil {
				return 0, err
			}
			budget -= borderlineCost
		}
		if l.Outcome != Stepped {
			return len(open), nil
		}
		open = d.pool.Subtrees(open[1:], l.Box, &l.Step)
		d.pool.Release(l.Box)
	}
	return 0, nil
}

// borderlineCost is what a borderline box counts for in a trial, beyond itself.
const borderlineCost = 3

func middle(b *problem.Box) (point []float64) {
	for v := range b.Sides {
		x, _ := b.Middle(v)
		point = append(point, x)
	}
	return point
}
