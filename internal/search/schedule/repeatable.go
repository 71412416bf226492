package schedule

import (
	"context"
	"errors"
	"io"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/refute"
)

// Repeatably is a [Runner] in this process whose outcome depends on neither the clock nor the number of jobs,
// unless its context ends. A complete tree never does. But which counterexample [Locally] finds first, and whether
// it finds one before a limit, depends on how its workers and its lookout share the time.
func Repeatably(ctx context.Context, p *problem.Problem, out io.Writer, options Options) Outcome {
	options.withoutLookout = true
	o := Locally(ctx, p, out, options)
	dependsOnJobs := o.Point != nil || errors.Is(o.Err, ErrBoxLimit) || errors.Is(o.Err, ErrStuck)
	if options.Jobs > 1 && dependsOnJobs {
		options.Jobs, options.Progress = 1, nil
		// Its lines are not kept, so a complete tree would be of no use.
		if alone := Locally(ctx, p, io.Discard, options); alone.Point != nil || alone.Err != nil {
			o = alone
		}
	}
	if errors.Is(o.Err, ErrBoxLimit) {
		if point := newWorker(p).lookEverywhere(ctx, min(lookoutBoxes, options.MaxBoxes)); point != nil {
			o.Point, o.Err, o.Open = point, nil, nil
		}
	}
	return o
}

// lookEverywhere does all the work of a lookout at once.
func (w *worker) lookEverywhere(ctx context.Context, maxBoxes int64) problem.Point {
	for corner := range w.refuter.Corners() {
		if point := w.refuter.AtCorner(ctx, corner); point != nil {
			return point
		}
	}
	return refute.NewScout(w.Problem, []*problem.Box{w.Problem.Root()}, maxBoxes).Finish(ctx, w.refuter, w.decider)
}
