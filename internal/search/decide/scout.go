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

// scout looks ahead into a box, for signs that splits alone will not finish it.
type scout struct {
	*enclosures
	*trials
	plain *pipeline // intervals and cases, so that a jump is no sign of trouble
	ahead []lane
}

func newScout(p *problem.Problem, e *enclosures, examiner *examiner) *scout {
	plain := newPipeline(nil, []argument{byValue{e}, byMeanValue{e, examiner.exact}, &byCases{cases{enclosures: e}}})
	return &scout{enclosures: e, trials: examiner.trials, plain: plain, ahead: newLanes(p, asm.Lanes)}
}

// isTroubled reports whether a box is unbounded, or holds a simple point around which plain intervals show nothing.
func (s *scout) isTroubled(ctx context.Context, b *problem.Box, free expr.VarSet) (bool, error) {
	for v := range free.All {
		if b.Sides[v].IsUnbounded() {
			return true, nil
		}
	}
	for batch := range slices.Chunk(simplePoints(b, free), asm.Lanes) {
		statuses, err := s.around(ctx, b, free, batch)
		if err != nil {
			return false, err
		}
		if slices.ContainsFunc(statuses, func(status problem.Status) bool { return status != problem.Holds }) {
			return true, nil
		}
	}
	return false, nil
}

// simplePoints returns the points of a box whose free coordinates are ends, 0 or the cut.
func simplePoints(b *problem.Box, free expr.VarSet) [][]float64 {
	points := [][]float64{make([]float64, len(b.Sides))}
	for v := range free.All {
		side := b.Sides[v]
		inner := side.Cut()
		if side.Lo < 0 && side.Hi > 0 {
			inner = 0
		}
		var longer [][]float64
		for _, point := range points {
			for _, x := range []float64{side.Lo, inner, side.Hi} {
				point[v] = x
				longer = append(longer, slices.Clone(point))
			}
		}
		points = longer
	}
	return points
}

// probeRadius is the size of the box around a point, in parts of the side:
// far above rounding, and far below any margin that splits could use.
const probeRadius = 0x1p-36

// around says for each point what plain intervals show of a box's obligation around it.
func (s *scout) around(
	ctx context.Context, b *problem.Box, free expr.VarSet, points [][]float64,
) ([]problem.Status, error) {
	lanes := newLanes(s.pool.Problem, len(points))
	group := make([]*lane, len(points))
	for i, point := range points {
		tiny := s.pool.Child(b, b.Target, 0)
		defer s.pool.Release(tiny)
		for v := range free.All {
			radius := float64(probeRadius * min(b.Sides[v].Hi-b.Sides[v].Lo, 1+math.Abs(point[v])))
			tiny.Sides[v] = problem.Span{Lo: problem.Finite(point[v] - radius), Hi: problem.Finite(point[v] + radius)}
		}
		lanes[i].start(tiny)
		group[i] = &lanes[i]
	}
	var err error
	if b.HasTarget() {
		err = s.ofObligations(ctx, group, eval.Values)
	} else {
		err = s.plain.run(ctx, lanes)
	}
	if err != nil {
		return nil, err
	}
	statuses := make([]problem.Status, len(group))
	for i, l := range group {
		statuses[i] = s.statusOf(l)
	}
	return statuses, nil
}

// statusOf returns what has been found out about the box around a point.
func (s *scout) statusOf(l *lane) problem.Status {
	if l.isSettled() {
		return problem.Holds
	}
	if !l.HasTarget() {
		return l.Status[problem.WholeClaim]
	}
	switch value := s.Value(eval.Values, l.Target.Function, &l.Site); {
	case value.Satisfies(l.Target.Signs):
		return problem.Holds
	case value.Violates(l.Target.Signs):
		return problem.Fails
	}
	return problem.Open
}

// borderlineCost is what a borderline box counts for in a trial, beyond itself.
const borderlineCost = 3

// leftOpen returns how many boxes the cheap arguments leave open after a budget
// of boxes, or 0 if they come upon a point where the obligation is plainly false.
func (s *scout) leftOpen(ctx context.Context, b *problem.Box, budget int) (int, error) {
	s.begin(maxNestedBoxes)
	defer s.end()
	open := []*problem.Box{s.pool.Child(b, b.Target, 0)}
	var ahead []lane // the boxes are taken in order, but evaluated a batch ahead
	for ; len(open) > 0; budget-- {
		if len(open) > budget || s.boxesLeft < 0 {
			return len(open), nil
		}
		if len(ahead) == 0 {
			ahead = s.ahead[:min(len(open), asm.Lanes)]
			for i := range ahead {
				ahead[i].start(open[i])
			}
			if err := s.doubles.run(ctx, ahead); err != nil {
				return 0, err
			}
		}
		l := &ahead[0]
		ahead = ahead[1:]
		if l.isBorderline() {
			isFalse, err := s.isPlainlyFalse(ctx, l)
			if err != nil || isFalse {
				return 0, err
			}
			if err := s.examiner.examine(ctx, l); err != nil {
				return 0, err
			}
			budget -= borderlineCost
		}
		if l.Outcome != Stepped {
			return len(open), nil
		}
		open = s.pool.Subtrees(open[1:], l.Box, &l.Step)
		s.pool.Release(l.Box)
	}
	return 0, nil
}

// isPlainlyFalse reports whether the obligation of a borderline lane is seen to fail, around its centre or elsewhere.
func (s *scout) isPlainlyFalse(ctx context.Context, l *lane) (bool, error) {
	var middle []float64
	for v := range l.Sides {
		x, _ := l.Middle(v)
		middle = append(middle, x)
	}
	statuses, err := s.around(ctx, l.Box, l.claim.Variables(), [][]float64{middle})
	if err != nil {
		return false, err
	}
	return l.violated || statuses[0] == problem.Fails, nil
}
