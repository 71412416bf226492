package schedule

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/problem"
)

// frontier hands the leftmost open boxes to workers, and takes in what they grow.
// Its methods are called with the mutex held.
type frontier struct {
	Options
	out  io.Writer // nil once it has failed
	stop context.CancelFunc

	mutex   sync.Mutex
	changed *sync.Cond
	tree    unwritten
	lookout lookout

	helpers sync.WaitGroup
	started int // helpers, which work beside the first worker
	busy    int
	// left is what has not been spent, less the boxes that busy workers may still take.
	left budget

	outcome Outcome
	stuck   *problem.Box
}

const (
	// A task fills its lanes from the start, and takes some tens of milliseconds.
	taskRoots = 2 * asm.Lanes
	taskBoxes = 8192
	// firstTaskBoxes is small, so that every worker soon has a task.
	firstTaskBoxes = 4 * asm.Lanes
	// taskWaste lets a task with a full batch of failing series end after that batch.
	taskWaste = asm.Lanes * usualWaste
	// aloneUntil is the boxes that take about as long as another worker takes to compile its tapes.
	aloneUntil = 1024
	// backlogPerJob bounds the bytes of text that may wait before a box that is taken,
	// or a worker far ahead would pile up more.
	backlogPerJob = 1 << 20
)

// work takes, grows and merges boxes until the search ends. It takes the mutex itself.
func (f *frontier) work(ctx context.Context, w *worker) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	defer f.changed.Broadcast()
	var t task
	for f.goesOn() {
		f.startHelpers(ctx, w.Problem)
		if allowance := f.lookout.allowance(time.Now(), f.outcome.Boxes); allowance > 0 && !f.left.isSpent() {
			f.lookAround(ctx, allowance)
			continue
		}
		roots, more := f.take()
		switch {
		case len(roots) > 0:
			f.grow(ctx, w, &t, roots, more)
			f.changed.Broadcast()
		case f.busy > 0:
			f.changed.Wait()
		case f.left.boxes > 0:
			f.fail(ErrSeriesLimit)
		default:
			f.fail(ErrBoxLimit)
		}
	}
}

func (f *frontier) goesOn() bool {
	return !f.tree.isEmpty() && f.outcome.Err == nil && f.outcome.Point == nil
}

func (f *frontier) fail(err error) {
	if f.outcome.Err == nil {
		f.outcome.Err = err
	}
	f.stop()
}

func (f *frontier) refuted(point problem.Point) {
	f.outcome.Point = point
	f.stop()
}

// unlocked does some work without the mutex.
func (f *frontier) unlocked(work func()) {
	f.mutex.Unlock()
	defer f.mutex.Lock()
	work()
}

func (f *frontier) startHelpers(ctx context.Context, p *problem.Problem) {
	for f.started < f.Jobs-1 && f.outcome.Boxes >= aloneUntil {
		f.started++
		f.helpers.Go(func() { f.work(ctx, newWorker(p)) })
	}
}

// lookAround gives the lookout a turn.
func (f *frontier) lookAround(ctx context.Context, allowance time.Duration) {
	var point problem.Point
	start := time.Now()
	f.lookout.busy = true
	f.unlocked(func() { point = f.lookout.turn(ctx, allowance) })
	f.lookout.busy = false
	f.lookout.used += time.Since(start)
	if point != nil {
		f.refuted(point)
	}
}

// take claims the leftmost open boxes, leaving a share for the other idle workers.
// It reports whether there are more than all of them will take.
func (f *frontier) take() (roots []*piece, more bool) {
	if f.left.isSpent() {
		return nil, false
	}
	idle := max(f.started+1-f.busy, 1)
	free := f.tree.appendFree(nil, taskRoots*idle+1, max(f.Jobs, 1)*backlogPerJob)
	share := (len(free) + idle - 1) / idle
	roots = free[:min(share, taskRoots)]
	for _, root := range roots {
		root.taken = true
	}
	return roots, len(free) > taskRoots*idle
}

// grow runs a task on the boxes of some pieces, and puts what it has grown in their place.
func (f *frontier) grow(ctx context.Context, w *worker, t *task, roots []*piece, more bool) {
	boxes := min(max(f.outcome.Boxes, firstTaskBoxes), taskBoxes)
	granted := budget{min(boxes, f.left.boxes), min(taskWaste, f.left.waste)}
	least := 1
	if more {
		least = len(roots) * 3 / 8 // rather come back for more than run with empty lanes
	}
	t.begin(roots)

	var chains []chain
	var err error
	// The limit on boxes is exact. That on waste is not worth keeping other workers idle for.
	f.busy++
	f.left.boxes -= granted.boxes
	f.unlocked(func() {
		err = w.explore(ctx, t, granted, least)
		chains = t.chains(len(roots))
	})
	f.busy--
	f.left.boxes += granted.boxes
	f.left = f.left.minus(t.spent())

	for i, root := range roots {
		root.replaceBox(chains[i])
	}
	f.takeIn(&t.findings, err)
	f.write()
	if f.tree.isEmpty() {
		f.stop() // the lookout may be taking a turn
	}
	open := f.tree.compact()
	if f.Progress != nil {
		f.Progress(f.outcome.Boxes, open)
	}
}

// takeIn adds a task's findings, and its error, to the outcome.
func (f *frontier) takeIn(found *findings, err error) {
	f.outcome.Add(found.tally)
	f.outcome.MeetsAssumptions = f.outcome.MeetsAssumptions || found.meetsAssumptions
	switch {
	case found.point != nil:
		f.refuted(found.point)
	case found.stuck != nil:
		f.stuck = found.stuck
		f.fail(ErrStuck)
	case err != nil:
		f.fail(err)
	}
}

// write ends the search if the text cannot be written. That error outranks any other.
func (f *frontier) write() {
	if f.out == nil {
		return
	}
	if err := f.tree.write(f.out); err != nil {
		f.out, f.outcome.Err = nil, err
		f.stop()
	}
}
