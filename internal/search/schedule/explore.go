package schedule

import (
	"context"
	"slices"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/refute"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// worker is what one goroutine needs to grow a tree.
type worker struct {
	problem.Pool
	decider *decide.Decider
	refuter *refute.Refuter
}

func newWorker(p *problem.Problem) *worker {
	return &worker{problem.Pool{Problem: p}, decide.New(p), refute.New(p)}
}

// record is a node of the subtrees that a task is growing, in a list in their order.
type record struct {
	start, end int32        // of its line in the task's text
	next       int32        // or −1 at the end of a subtree
	box        *problem.Box // while it is open
}

// task grows the subtrees of some boxes for a while.
type task struct {
	text            []byte
	records         []record
	open            []int32 // the records of open boxes; the leftmost is last
	fresh           []int32 // those that the current batch leaves, in order
	batch, children []*problem.Box

	tally            certificate.Tally
	stuck            *problem.Box
	point            problem.Point
	meetsAssumptions bool
}

// taskSteps bounds the batches of a task, so that slow boxes do not hold up the progress report.
const taskSteps = 256

// explore takes steps on the leftmost open boxes, a batch at a time: depth
// first, so that little stays open, and yet with full lanes. It stops at the
// budget, or if fewer than least boxes are open, or when the proof has failed.
func (w *worker) explore(ctx context.Context, t *task, roots []*problem.Box, budget int64, least int) error {
	*t = task{text: t.text[:0], records: t.records[:0], open: t.open[:0], fresh: t.fresh, batch: t.batch, children: t.children}
	for i, b := range roots {
		t.records, t.open = append(t.records, record{next: -1, box: b}), append(t.open, int32(len(roots)-1-i))
	}
	for steps := 0; len(t.open) >= max(least, 1) && steps < taskSteps && t.tally.Boxes < budget && t.stuck == nil && t.point == nil; steps++ {
		rest := len(t.open) - int(min(int64(len(t.open)), asm.Lanes, budget-t.tally.Boxes))
		t.batch, t.fresh = t.batch[:0], t.fresh[:0]
		for _, at := range slices.Backward(t.open[rest:]) {
			t.batch = append(t.batch, t.records[at].box)
		}
		decisions, err := w.decider.Decide(ctx, t.batch)
		if err != nil {
			return err
		}
		for i, decision := range decisions {
			w.enter(ctx, t, t.open[len(t.open)-1-i], decision)
		}
		slices.Reverse(t.fresh)
		t.open = append(t.open[:rest], t.fresh...)
	}
	return nil
}

// enter records the decision on a record's box, and puts what it leaves open in t.fresh.
func (w *worker) enter(ctx context.Context, t *task, at int32, d *decide.Decision) {
	if t.point == nil {
		if t.point = w.refuter.Examine(ctx, d); t.point != nil {
			d.Outcome = decide.Deferred
			t.tally.Boxes++
		}
	}
	t.meetsAssumptions = t.meetsAssumptions || w.Problem.MeetsAssumptions(d.Box)
	if d.Outcome != decide.Stepped {
		if t.fresh = append(t.fresh, at); d.Outcome == decide.Stuck && t.stuck == nil {
			t.stuck = d.Box
		}
		return
	}
	t.tally.Count(&d.Step, d.Depth)
	start := len(t.text)
	t.text = w.Problem.Codec.Append(t.text, &d.Step)
	t.records[at] = record{int32(start), int32(len(t.text)), t.records[at].next, nil}
	t.children = w.Subtrees(t.children[:0], d.Box, &d.Step)
	for _, child := range t.children {
		next := int32(len(t.records))
		t.records, t.fresh = append(t.records, record{next: t.records[at].next, box: child}), append(t.fresh, next)
		t.records[at].next, at = next, next
	}
	w.Release(d.Box)
}

// pieces returns, for each root of the task, the first and last of the pieces
// that take its place.
func (t *task) pieces(roots int) [][2]*piece {
	lists := make([][2]*piece, roots)
	text := make([]byte, 0, len(t.text))
	for root := range lists {
		last, start := new(piece), len(text)
		lists[root][0] = last
		for at := int32(root); at >= 0; at = t.records[at].next {
			if last.box != nil {
				last.next, start = new(piece), len(text)
				last = last.next
			}
			r := &t.records[at]
			text = append(text, t.text[r.start:r.end]...)
			last.text = text[start:len(text):len(text)]
			last.setBox(r.box)
		}
		lists[root][1] = last
	}
	return lists
}
