package schedule

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/problem"
)

// piece is a stretch of the tree's text, in a list in the tree's order: some
// finished lines, and then perhaps a box whose subtree is still to come.
type piece struct {
	text  []byte
	box   *problem.Box
	taken bool    // a worker has the box, and may reuse its memory
	share float64 // of that box, to be read while it is taken
	next  *piece
}

func (p *piece) setBox(b *problem.Box) {
	if p.box, p.share = b, 0; b != nil {
		p.share = b.Share
	}
}

// frontier hands the leftmost open boxes to workers, and writes the text as
// soon as nothing before it is open. So memory does not grow with the tree.
type frontier struct {
	Options
	out io.Writer

	mutex   sync.Mutex
	changed *sync.Cond
	head    *piece
	helpers sync.WaitGroup
	workers int // that have been started, beside the first
	busy    int
	granted int64 // boxes that busy workers may still take
	lookout lookout
	stuck   *problem.Box
	outcome Outcome
	stop    context.CancelFunc
}

const (
	// A task fills its lanes from the start, and takes some tens of milliseconds.
	taskRoots = 2 * asm.Lanes
	taskBoxes = 8192
	// aloneUntil is the boxes that take about as long as another worker takes to compile its tapes.
	aloneUntil = 1024
	// backlogPerJob bounds the bytes of text that may wait before a box that is taken.
	backlogPerJob = 1 << 20
)

func (f *frontier) fail(err error) {
	if f.outcome.Err == nil {
		f.outcome.Err = err
	}
	f.stop()
}

// work takes, grows and merges boxes until the search ends. It holds the lock
// except while it grows them.
func (f *frontier) work(ctx context.Context, w *worker) {
	var t task
	var taken []*piece
	var roots []*problem.Box
	f.mutex.Lock()
	defer f.mutex.Unlock()
	defer f.changed.Broadcast()
	for f.lookAround(ctx, w); f.goesOn(); f.lookAround(ctx, w) {
		for ; f.workers < f.Jobs-1 && f.outcome.Boxes >= aloneUntil; f.workers++ {
			f.helpers.Go(func() { f.work(ctx, newWorker(w.Problem)) })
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
		err := w.explore(ctx, &t, roots, budget, least)
		lists := t.pieces(len(roots))
		f.mutex.Lock()
		f.busy, f.granted = f.busy-1, f.granted-budget
		f.merge(&t, taken, lists, err)
		f.changed.Broadcast()
	}
}

func (f *frontier) goesOn() bool {
	return f.head != nil && f.outcome.Err == nil && f.outcome.Point == nil
}

// lookAround gives the lookout a turn, if one is due. It holds the lock except during the turn.
func (f *frontier) lookAround(ctx context.Context, w *worker) {
	start := time.Now()
	allowance := f.lookout.allowance(start, f.outcome.Boxes)
	if allowance <= 0 || !f.goesOn() {
		return
	}
	f.lookout.busy = true
	f.mutex.Unlock()
	point := f.lookout.turn(ctx, w, start.Add(allowance))
	f.mutex.Lock()
	f.lookout.busy = false
	f.lookout.used += time.Since(start)
	if point != nil {
		f.outcome.Point = point
		f.stop()
	}
}

// take claims the leftmost open boxes, leaving a share for the other workers.
// It stops where much text is waiting, or a worker far ahead would pile up more.
// No text waits before the first box, so that one can always be taken.
func (f *frontier) take(taken []*piece, allowed bool) (_ []*piece, more bool) {
	idle, room := max(f.workers+1-f.busy, 1), max(f.Jobs, 1)*backlogPerJob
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
		piece.taken = true
	}
	return taken, more
}

// merge puts what a task has grown in the place of the boxes that it took.
func (f *frontier) merge(t *task, taken []*piece, lists [][2]*piece, err error) {
	for i, old := range taken {
		lists[i][1].next = old.next
		*old = piece{text: old.text, next: lists[i][0]}
	}
	f.outcome.Add(t.tally)
	f.outcome.MeetsAssumptions = f.outcome.MeetsAssumptions || t.meetsAssumptions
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
	f.write()
	open := f.compact()
	if f.Progress != nil {
		f.Progress(f.outcome.Boxes, open)
	}
}

// write takes off the list the text that no open box comes before.
func (f *frontier) write() {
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
}

// compact joins finished neighbours, or the list would grow with all that
// waits to be written. It returns the share of the domain that is open.
func (f *frontier) compact() (open float64) {
	for p := f.head; p != nil; p = p.next {
		for p.box == nil && p.next != nil && !p.next.taken {
			next := p.next
			next.text = join(p.text, next.text)
			*p, *next = *next, piece{}
		}
		open += p.share
	}
	return open
}

func join(a, b []byte) []byte {
	if len(a) == 0 {
		return b
	}
	return append(a, b...)
}
