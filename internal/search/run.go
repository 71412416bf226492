package search

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/tricover/tricover/internal/certificate"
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
	// Quick leaves out the hunts for a counterexample away from the tree's edge.
	Quick bool
}

// Region is a box that is left open.
type Region struct {
	Lo, Hi []float64
	Share  float64 // of the domain
	Margin float64 // of the test closest to holding, near its centre
}

// Outcome is how a search ended. With no Point and no Err, the tree is complete.
type Outcome struct {
	certificate.Tally
	Point Point
	Err   error
	Open  []Region
}

// Run grows the subtrees, and writes to out as many of their first lines as it can.
func (p *Problem) Run(ctx context.Context, out io.Writer, options Options) Outcome {
	working, stop := context.WithCancel(ctx)
	defer stop()
	f := &frontier{Options: options, out: out, stop: stop, hunted: options.Quick, started: time.Now()}
	f.changed = sync.NewCond(&f.mutex)
	first := p.newWorker(working)
	roots, err := first.follow(options.Paths, stepsOn(options.Paths))
	if err != nil {
		return Outcome{Err: err}
	}
	for i := len(roots) - 1; i >= 0; i-- {
		f.head = &piece{next: f.head}
		f.head.setBox(roots[i])
	}
	var helpers sync.WaitGroup
	for range options.Jobs - 1 {
		helpers.Go(func() { f.work(p.newWorker(working)) })
	}
	f.work(first)
	helpers.Wait()

	var left []*box
	for piece := f.head; piece != nil; piece = piece.next {
		if piece.box != nil {
			left = append(left, piece.box)
		}
	}
	o := f.outcome
	if first.ctx = ctx; o.Point == nil && f.stuck != nil {
		if o.Point = first.guess(ctx, f.stuck); o.Point == nil && !options.Quick {
			o.Point, left = first.hunt(left, options.MaxBoxes-o.Boxes)
		}
	}
	switch {
	case o.Point != nil:
		o.Point, o.Err = p.simplify(o.Point), nil
	case len(left) == 0 && (errors.Is(o.Err, context.Canceled) || errors.Is(o.Err, context.DeadlineExceeded)):
		o.Err = nil
	default:
		for _, b := range left {
			o.Open = append(o.Open, b.region())
		}
	}
	return o
}
