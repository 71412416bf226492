package checker

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/goal"
)

// target is one test to be shown.
type target struct {
	node  *expr.Node
	signs goal.Signs
	// radicands holds if the leaf also shows that no Root in node has a negative argument.
	radicands bool
}

// obligation is a box on which the claim, or else the target, is still to be shown.
type obligation struct {
	box    box
	target target // with a nil node for the claim
	depth  int
}

// job is a step whose argument is to be verified.
type job struct {
	obligation
	step certificate.Step
	line int
}

// walk derives the obligations from the steps, in one goroutine, and hands the
// arguments to others. Each step's subtrees and argument together discharge its
// obligation, so when none is left the first one holds.
type walk struct {
	goal      *goal.Goal
	codec     *certificate.Codec
	reader    *certificate.Reader
	options   Options
	constants constants
	open      []obligation     // the next is last
	step      certificate.Step // to parse into
	boxes     int64
	depth     int
}

func newWalk(g *goal.Goal, reader *certificate.Reader, options Options) *walk {
	w := &walk{goal: g, codec: certificate.NewCodec(g), reader: reader, options: options}
	w.open = []obligation{{box: wholeBox(g, &w.constants)}}
	return w
}

// advance replaces the next obligation by those that the line leaves.
func (w *walk) advance(line []byte) (j job, err error) {
	defer expr.Recover(&err)
	j.obligation, w.open = w.open[len(w.open)-1], w.open[:len(w.open)-1]
	if err := w.codec.Parse(line, &w.step); err != nil {
		return j, err
	}
	j.step = w.step
	j.step.Facts = slices.Clone(w.step.Facts)
	step, first := &j.step, len(w.open)
	leave := func(b box, t target) { w.open = append(w.open, obligation{b, t, j.depth + 1}) }
	switch {
	case j.depth >= certificate.MaxDepth:
		return j, errors.New("the tree is deeper than the limit")
	case step.Kind == certificate.Split:
		lower, upper, ok := j.box.split(step.Var, step.At)
		if !ok {
			return j, errors.New("the cut is not inside the box")
		}
		leave(lower, j.target)
		leave(upper, j.target)
	case (step.Kind == certificate.By) != (j.target.node == nil):
		return j, errors.New("a step of this kind cannot stand here")
	case step.Kind == certificate.By:
		for _, fact := range step.Facts {
			if fact.Method == certificate.Below {
				leave(j.box, factTarget(w.goal, fact, step.Facts))
			}
		}
	case step.Kind == certificate.Derive:
		for v := range step.Moved().All {
			leave(j.box, target{w.goal.Graph.Smooth(j.target.node, v), trend(j.target, step.Pattern, v), j.target.radicands})
		}
		fallthrough
	case step.Kind == certificate.Face:
		leave(j.box.face(step.Pattern), j.target)
	case step.Kind == certificate.Ends:
		leave(j.box.face(certificate.Pattern{Low: 1 << step.Var}), j.target)
		leave(j.box.face(certificate.Pattern{High: 1 << step.Var}), j.target)
	}
	slices.Reverse(w.open[first:])
	w.boxes, w.depth = w.boxes+1, max(w.depth, j.depth)
	return j, nil
}

// descend keeps only the obligation at the end of a path.
func (w *walk) descend(path []certificate.Turn) error {
	for _, turn := range path {
		if _, err := w.advance([]byte(turn.Line)); err != nil {
			return err
		}
		if turn.Subtree < 0 || turn.Subtree >= len(w.open) {
			return errors.New("the path leaves the tree")
		}
		w.open = []obligation{w.open[len(w.open)-1-turn.Subtree]}
	}
	return nil
}

// verdict keeps the error of the earliest line, whichever goroutine finds it.
type verdict struct {
	mutex sync.Mutex
	line  int
	err   error
}

func (v *verdict) reject(line int, err error) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	if v.err == nil || line < v.line {
		v.line, v.err = line, err
	}
}

func (v *verdict) rejectedBefore(line int) bool {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	return v.err != nil && v.line < line
}

func (w *walk) rejection(j *job, err error) error {
	return &Rejection{j.line, err.Error(), j.box.describe(w.goal)}
}

const batchSize = 128

// run reads and verifies steps until no obligation is left. A partial tree may
// end before that, but must not go on after it.
func (w *walk) run(ctx context.Context, partial bool) error {
	var result verdict
	var workers sync.WaitGroup
	batches := make(chan []job, w.options.jobs())
	for range w.options.jobs() {
		workers.Go(func() {
			v := newVerifier(w.goal, &w.constants)
			for batch := range batches {
				for i := 0; i < len(batch) && ctx.Err() == nil && (i > 0 || !result.rejectedBefore(batch[0].line)); i++ {
					if err := v.verify(&batch[i]); err != nil {
						result.reject(batch[i].line, w.rejection(&batch[i], err))
						break
					}
				}
			}
		})
	}
	for more := true; more && ctx.Err() == nil && !result.rejectedBefore(w.reader.Line()); {
		batch, err := w.readBatch(partial)
		batches <- batch
		if more = err == nil; !more && err != io.EOF {
			result.reject(w.reader.Line(), err)
		}
	}
	close(batches)
	workers.Wait()
	// A cancelled context has cut the work short, so it must never pass for success.
	return errors.Join(result.err, ctx.Err())
}

// readBatch returns io.EOF with the last steps of the tree.
func (w *walk) readBatch(partial bool) ([]job, error) {
	batch := make([]job, 0, batchSize)
	for len(batch) < batchSize {
		if len(w.open) == 0 && !partial {
			return batch, io.EOF
		}
		line, err := w.reader.Scan()
		switch {
		case err == io.EOF && !partial:
			next := job{obligation: w.open[len(w.open)-1], line: w.reader.Line()}
			return batch, w.rejection(&next, errors.New("the certificate is cut short"))
		case err != nil:
			return batch, err
		case len(w.open) == 0:
			return batch, w.reader.Errorf("the subtree is complete, but the text goes on")
		}
		j, err := w.advance(line)
		if j.line = w.reader.Line(); err != nil {
			return batch, w.rejection(&j, err)
		}
		if j.step.Kind != certificate.Split {
			batch = append(batch, j)
		}
	}
	return batch, nil
}
