// Package schedule shares the open boxes of a search among cores, keeps to its
// limits, and writes the lines of the tree in order. It knows no mathematics.
package schedule

import (
	"context"
	"errors"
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
	ErrStuck    = errors.New("a box became too small to split")
	// ErrOtherTree is for a path with a step that makes no sense on its box, or
	// that was not given at the start and is not the one this search takes.
	ErrOtherTree = errors.New("a step in it does not fit its box")
)

// Options adjust a search.
type Options struct {
	Jobs     int
	MaxBoxes int64
	// Paths lead to the subtrees to grow, in order. Nil means the whole tree.
	Paths [][]certificate.Turn
	// Progress is called now and then, from one goroutine at a time.
	Progress func(boxes int64, openShare float64)
	// Quick leaves out the guesses and the best-first searches for a counterexample away from the tree's edge.
	Quick bool
	// LookAround begins with the look over the whole domain that a long search takes once, even if Quick is set.
	LookAround bool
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
	working, stop := context.WithCancel(ctx)
	defer stop()
	f := &frontier{Options: options, out: out, stop: stop, lookout: newLookout(options, time.Now())}
	f.changed = sync.NewCond(&f.mutex)
	first := newWorker(p)
	roots, err := first.follow(ctx, options.Paths, stepsOn(options.Paths))
	if err != nil {
		return Outcome{Err: err}
	}
	for i := len(roots) - 1; i >= 0; i-- {
		f.head = &piece{next: f.head}
		f.head.setBox(roots[i])
	}
	f.work(working, first)
	f.helpers.Wait()

	var left []*problem.Box
	for piece := f.head; piece != nil; piece = piece.next {
		if piece.box != nil {
			left = append(left, piece.box)
		}
	}
	o := f.outcome
	if o.Point == nil && f.stuck != nil && !options.Quick {
		if o.Point = first.refuter.Guess(ctx, f.stuck); o.Point == nil {
			scout := refute.NewScout(p, left, options.MaxBoxes-o.Boxes)
			o.Point = scout.Finish(ctx, first.refuter, first.decider)
			left = scout.Left()
		}
	}
	switch {
	case o.Point != nil:
		o.Point, o.Err = first.refuter.Simplify(ctx, o.Point), nil
	case len(left) == 0 && (errors.Is(o.Err, context.Canceled) || errors.Is(o.Err, context.DeadlineExceeded)):
		o.Err = nil
	default:
		o.Open = survey.RegionsOf(p, left)
	}
	return o
}
