// Package schedule shares the open boxes of a search among cores, keeps to its
// limits, and writes the lines of the tree in order. It knows no mathematics.
package schedule

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/refute"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// Why a search can end without a proof or a counterexample, apart from its
// context, its writer, and [expr.ErrTooLarge].
var (
	ErrBoxLimit = errors.New("the limit on boxes was reached")
	// ErrSeriesLimit is a kind of ErrBoxLimit.
	ErrSeriesLimit = fmt.Errorf("%w by series that failed", ErrBoxLimit)
	ErrStuck       = errors.New("a box became too small to split")
	// ErrOtherTree is for a path with a step that makes no sense on its box, or
	// that was not given at the start and is not the one this search takes.
	ErrOtherTree = errors.New("a step in it does not fit its box")
)

// Options adjust a search.
type Options struct {
	Jobs int
	// MaxBoxes also limits the work on series that fail.
	MaxBoxes int64
	// Paths lead to the subtrees to grow, in order. Nil means the whole tree.
	Paths [][]certificate.Turn
	// Progress is called now and then, from one goroutine at a time.
	Progress func(boxes int64, openShare float64)
	// Quick seeks a counterexample only in the boxes that the tree comes to.
	Quick bool
	// LookAround begins with the look over the whole domain that a long search takes once, even if Quick is set.
	LookAround bool

	withoutLookout bool
}

// Outcome is how a search ended. With no Point and no Err, the tree is complete.
type Outcome struct {
	certificate.Tally
	Point problem.Point
	Err   error
	Open  []survey.Region
	// MeetsAssumptions says that some box was seen to, so that the claim is not vacuous.
	MeetsAssumptions bool
}

// Runner grows the subtrees, and writes to out as many of their first lines as it can.
type Runner func(ctx context.Context, p *problem.Problem, out io.Writer, options Options) Outcome

// Scheduler says where a search runs. The zero value is this process.
type Scheduler struct{ elsewhere Runner }

// On returns the scheduler that hands the work to a runner, such as a cluster.
func On(runner Runner) Scheduler { return Scheduler{runner} }

// Run is the scheduler's [Runner].
func (s Scheduler) Run(ctx context.Context, p *problem.Problem, out io.Writer, options Options) Outcome {
	if s.elsewhere != nil {
		return s.elsewhere(ctx, p, out, options)
	}
	return Locally(ctx, p, out, options)
}

// Locally is the [Runner] that works in this process.
func Locally(ctx context.Context, p *problem.Problem, out io.Writer, options Options) Outcome {
	return within(ctx, budgetFor(options.MaxBoxes), p, out, options)
}

func within(ctx context.Context, b budget, p *problem.Problem, out io.Writer, options Options) Outcome {
	first := newWorker(p)
	roots, err := first.follow(ctx, options.Paths, stepsOn(options.Paths))
	if err != nil {
		return Outcome{Err: err}
	}
	working, stop := context.WithCancel(ctx)
	defer stop()
	f := &frontier{
		Options: options, out: out, stop: stop,
		tree: unwrittenOf(roots), lookout: newLookout(p, options, time.Now()), left: b,
	}
	f.changed = sync.NewCond(&f.mutex)
	f.work(working, first)
	f.helpers.Wait()

	o, open := f.outcome, f.tree.openBoxes()
	if o.Point == nil && f.stuck != nil && !options.Quick {
		o.Point, open = first.lastLook(ctx, f.stuck, open, f.left.boxes)
	}
	wasStopped := errors.Is(o.Err, context.Canceled) || errors.Is(o.Err, context.DeadlineExceeded)
	switch {
	case o.Point != nil:
		o.Point, o.Err = first.refuter.Simplify(ctx, o.Point), nil
	case wasStopped && len(open) == 0:
		o.Err = nil // too late to matter
	default:
		o.Open = survey.RegionsOf(p, open)
	}
	return o
}

// lastLook seeks a counterexample once a stuck box has made a proof impossible: in that box,
// and then in all that are open. Failing that, it returns those that are open after its look.
func (w *worker) lastLook(
	ctx context.Context, stuck *problem.Box, open []*problem.Box, maxBoxes int64,
) (problem.Point, []*problem.Box) {
	if point := w.refuter.Guess(ctx, stuck); point != nil {
		return point, nil
	}
	scout := refute.NewScout(w.Problem, open, maxBoxes)
	if point := scout.Finish(ctx, w.refuter, w.decider); point != nil {
		return point, nil
	}
	return nil, scout.Left()
}
