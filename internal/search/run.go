package search

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/tricover/tricover/internal/asm"
	"github.com/tricover/tricover/internal/certificate"
)

// Why a search can end without a proof or a counterexample, apart from its
// context, its writer, and [expr.ErrTooLarge].
var (
	ErrBoxLimit = errors.New("the limit on boxes was reached")
	ErrStuck    = errors.New("a box became too small to split")
	// ErrOtherTree is for a path that this search would not have taken.
	ErrOtherTree = errors.New("its steps are not those that this release takes")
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

// frontier hands the leftmost open boxes to workers, and writes the text as
// soon as nothing before it is open. So memory does not grow with the tree.
type frontier struct {
	Options
	out io.Writer

	mutex   sync.Mutex
	changed *sync.Cond
	head    *piece
	busy    int
	granted int64 // boxes that busy workers may still take
	hunted  bool
	started time.Time
	stuck   *box
	outcome Outcome
	stop    context.CancelFunc
}

const (
	taskRoots = 2 * asm.Lanes
	taskBoxes = 8192
	// backlogPerJob bounds the bytes of text that may wait before a box that is taken.
	backlogPerJob = 1 << 20
	// huntAfter is when a long search first looks around for a counterexample,
	// unless a second has passed before that.
	huntAfter = 400_000
)

// Run grows the subtrees, and writes to out as many of their first lines as it can.
func (p *Problem) Run(ctx context.Context, out io.Writer, options Options) Outcome {
	working, stop := context.WithCancel(ctx)
	defer stop()
	f := &frontier{Options: options, out: out, stop: stop, hunted: options.Quick, started: time.Now()}
	f.changed = sync.NewCond(&f.mutex)
	first := p.newWorker(working)
	roots, err := first.follow(options.Paths)
	if err != nil {
		return Outcome{Err: err}
	}
	for i := len(roots) - 1; i >= 0; i-- {
		f.head = &piece{box: roots[i], next: f.head}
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

func (f *frontier) fail(err error) {
	if f.outcome.Err == nil {
		f.outcome.Err = err
	}
	f.stop()
}

func (f *frontier) work(w *worker) {
	var t task
	var taken []*piece
	var roots []*box
	f.mutex.Lock()
	defer f.mutex.Unlock()
	defer f.changed.Broadcast()
	for f.head != nil && f.outcome.Err == nil && f.outcome.Point == nil {
		if !f.hunted && (f.outcome.Boxes > huntAfter || time.Since(f.started) > time.Second) {
			f.hunted = true
			f.mutex.Unlock()
			point, _ := w.hunt([]*box{w.root()}, huntAfter/8)
			if f.mutex.Lock(); point != nil {
				f.outcome.Point = point
				f.stop()
			}
			continue
		}
		// Small tasks at first, so that every worker soon has one.
		budget := min(max(f.outcome.Boxes, 4*asm.Lanes), taskBoxes, f.MaxBoxes-f.outcome.Boxes-f.granted)
		var more bool
		if taken, more = f.take(taken[:0], budget > 0); len(taken) == 0 {
			if f.busy == 0 {
				f.fail(ErrBoxLimit)
			} else {
				f.changed.Wait()
			}
			continue
		}
		roots = roots[:0]
		for _, piece := range taken {
			roots = append(roots, piece.box)
		}
		least := 0
		if more {
			least = len(roots) * 3 / 8 // rather come back for more than run with empty lanes
		}
		f.busy, f.granted = f.busy+1, f.granted+budget
		f.mutex.Unlock()
		err := w.explore(&t, roots, budget, least)
		lists := t.pieces(len(roots))
		f.mutex.Lock()
		f.busy, f.granted = f.busy-1, f.granted-budget
		f.merge(&t, taken, lists, err)
		f.changed.Broadcast()
	}
}

// take claims the leftmost open boxes, leaving a share for the other workers.
// It stops where much text is waiting, or a worker far ahead would pile up more.
// No text waits before the first box, so that one can always be taken.
func (f *frontier) take(taken []*piece, allowed bool) (_ []*piece, more bool) {
	idle, room := max(f.Jobs-f.busy, 1), max(f.Jobs, 1)*backlogPerJob
	for piece := f.head; allowed && piece != nil && len(taken) <= taskRoots*idle; piece = piece.next {
		if room -= len(piece.text); room < 0 {
			break
		}
		if piece.box != nil && !piece.taken {
			taken = append(taken, piece)
		}
	}
	more = len(taken) > taskRoots*idle
	taken = taken[:min(taskRoots, (len(taken)+idle-1)/idle)]
	for _, piece := range taken {
		piece.taken, piece.share = true, piece.box.share
	}
	return taken, more
}

func (f *frontier) merge(t *task, taken []*piece, lists [][2]*piece, err error) {
	for i, old := range taken {
		lists[i][1].next = old.next
		old.box, old.taken, old.next = nil, false, lists[i][0]
	}
	f.outcome.Add(t.tally)
	switch {
	case t.point != nil:
		f.outcome.Point = t.point
		f.stop()
	case t.stuck != nil:
		f.stuck = t.stuck
		f.fail(ErrStuck)
	case err != nil:
		f.fail(err)
	}
	for f.head != nil && f.out != nil {
		if _, err := f.out.Write(f.head.text); err != nil {
			f.out, f.outcome.Err = nil, err
			f.stop()
		}
		if f.head.text = nil; f.head.box != nil {
			break
		}
		// A worker may still point at a piece that leaves the list, so it must not lead to the others.
		written := f.head
		f.head, written.next = written.next, nil
	}
	// Join finished neighbours, or the list would grow with all that waits to be written.
	share := 0.0
	for piece := f.head; piece != nil; piece = piece.next {
		for piece.box == nil && piece.next != nil && !piece.next.taken {
			next := piece.next
			piece.text, piece.box, piece.taken, piece.next = join(piece.text, next.text), next.box, false, next.next
			next.text, next.next = nil, nil
		}
		if piece.taken {
			share += piece.share
		} else if piece.box != nil {
			share += piece.box.share
		}
	}
	if f.Progress != nil {
		f.Progress(f.outcome.Boxes, share)
	}
}

func join(a, b []byte) []byte {
	if len(a) == 0 {
		return b
	}
	return append(a, b...)
}
