package schedule

import (
	"context"
	"slices"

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
	// seriesFail says that it has tried one in vain.
	seriesFail bool
}

func newWorker(p *problem.Problem) *worker {
	return &worker{Pool: problem.Pool{Problem: p}, decider: decide.New(p), refuter: refute.New(p)}
}

// record is a node of the subtrees that a task is growing, in a list in their order.
type record struct {
	start, end int32        // of its line in the task's text
	next       int32        // or endOfSubtree
	box        *problem.Box // while it is open
}

const endOfSubtree = -1

// task grows the subtrees of some boxes for a while. The first records are those of these roots.
type task struct {
	text            []byte
	records         []record
	open            []int32 // the records of open boxes; the leftmost is last
	fresh           []int32 // those that the current batch leaves, in order
	batch, children []*problem.Box

	findings
}

// findings is what a task has come to, beside its lines.
type findings struct {
	tally            certificate.Tally
	wasted           int64
	stuck            *problem.Box
	point            problem.Point
	meetsAssumptions bool
}

func (f *findings) spent() budget { return budget{f.tally.Boxes, f.wasted} }

func (f *findings) proofHasFailed() bool { return f.stuck != nil || f.point != nil }

// begin empties a task, but keeps its memory, and gives it the boxes of some pieces.
func (t *task) begin(roots []*piece) {
	t.text, t.records, t.open, t.findings = t.text[:0], t.records[:0], t.open[:0], findings{}
	for i, root := range roots {
		t.records = append(t.records, record{next: endOfSubtree, box: root.box})
		t.open = append(t.open, int32(i))
	}
	slices.Reverse(t.open)
}

// taskBatches bounds those of a task, so that slow boxes do not hold up the progress report.
const taskBatches = 256

// explore takes steps on the leftmost open boxes, a batch at a time: depth
// first, so that little stays open, and yet with full lanes. It stops at the
// budget, or if fewer than least boxes are open, or when the proof has failed.
func (w *worker) explore(ctx context.Context, t *task, granted budget, least int) error {
	for range taskBatches {
		left := granted.minus(t.spent())
		if left.isSpent() || len(t.open) < least || t.proofHasFailed() {
			break
		}
		if err := w.takeBatch(ctx, t, min(len(t.open), left.lanes(w.seriesFail))); err != nil {
			return err
		}
	}
	return nil
}

// takeBatch decides so many of the leftmost open boxes, and puts what they leave open in their place.
func (w *worker) takeBatch(ctx context.Context, t *task, count int) error {
	rest := len(t.open) - count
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
	return nil
}

// enter records the decision on a record's box, and puts what it leaves open in t.fresh.
func (w *worker) enter(ctx context.Context, t *task, at int32, d *decide.Decision) {
	t.meetsAssumptions = t.meetsAssumptions || w.Problem.MeetsAssumptions(d.Box)
	if d.Wasted > 0 {
		t.wasted += int64(d.Wasted)
		w.seriesFail = true
	}
	if t.point == nil {
		t.point = w.refuter.Examine(ctx, d)
		if t.point != nil {
			// The box counts, but gets no line.
			t.tally.Boxes++
			t.fresh = append(t.fresh, at)
			return
		}
	}
	if d.Outcome == decide.Stepped {
		w.takeStep(t, at, d)
		return
	}
	t.fresh = append(t.fresh, at)
	if d.Outcome == decide.Stuck && t.stuck == nil {
		t.stuck = d.Box
	}
}

// takeStep gives a record its line, and puts those of its subtrees after it.
func (w *worker) takeStep(t *task, at int32, d *decide.Decision) {
	t.tally.Count(&d.Step, d.Depth)
	start, following := len(t.text), t.records[at].next
	t.text = w.Problem.Codec.Append(t.text, &d.Step)
	t.records[at] = record{start: int32(start), end: int32(len(t.text)), next: following}
	t.children = w.Subtrees(t.children[:0], d.Box, &d.Step)
	previous := at
	for _, child := range t.children {
		added := int32(len(t.records))
		t.records = append(t.records, record{next: following, box: child})
		t.records[previous].next = added
		t.fresh = append(t.fresh, added)
		previous = added
	}
	w.Release(d.Box)
}

// chains returns, for each of the task's roots, the pieces that take its place.
func (t *task) chains(roots int) []chain {
	chains := make([]chain, roots)
	text := make([]byte, 0, len(t.text)) // all lines, now in the tree's order
	for root := range chains {
		first, start := new(piece), len(text)
		last := first
		for at := int32(root); at != endOfSubtree; at = t.records[at].next {
			if last.box != nil {
				last.next, start = new(piece), len(text)
				last = last.next
			}
			r := &t.records[at]
			text = append(text, t.text[r.start:r.end]...)
			last.text = slices.Clip(text[start:])
			last.setBox(r.box)
		}
		chains[root] = chain{first, last}
	}
	return chains
}
