package replay

import (
	"errors"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// verifier checks the arguments of steps, in one goroutine.
type verifier struct {
	*Replayer
	block      block
	anyRoutine goal.Formula
	known      knowledge
	// whole evaluates on the step's box, and centre at a point of it. plain is
	// whole without what [verifier.anchor] adds.
	whole, centre, plain evaluator
	batch                batch
	anchors              map[*expr.Node][]*expr.Node
	offsets              []span          // the box less that point
	identities           map[target]bool // those that fix no variable
	derivatives          map[*expr.Node][]*expr.Node

	models    *modeller // of the step's order
	modelLane int
}

func newVerifier(r *Replayer) *verifier {
	g, c := r.goal, &r.constants
	n, shared := len(g.Variables), new(angles)
	v := &verifier{
		Replayer: r, anyRoutine: goal.Formula{Kind: goal.Any}, known: newKnowledge(len(g.Gaps)),
		whole:  evaluator{constants: c, angles: shared, inputs: make([]span, n)},
		centre: evaluator{constants: c, angles: shared, inputs: make([]span, n)},
		plain:  evaluator{constants: c, angles: shared}, anchors: map[*expr.Node][]*expr.Node{},
		identities: map[target]bool{}, offsets: make([]span, n), derivatives: map[*expr.Node][]*expr.Node{},
	}
	v.batch.scalar = &v.plain
	for _, routine := range g.Routines {
		v.anyRoutine.Parts = append(v.anyRoutine.Parts, routine.Formula)
	}
	return v
}

// verify checks one step. Its box is in the given lanes of the batch and of the models.
func (v *verifier) verify(j *job, batchLane, modelLane int) error {
	if j.step.Method == certificate.Series {
		return bySeries(v.ctx, v.goal, &j.obligation, j.step.Text)
	}
	v.whole.batch, v.whole.lane, v.modelLane = &v.batch, batchLane, modelLane
	if v.argument(j) == nil {
		return nil
	}
	v.whole.batch = nil
	v.whole.reset()
	for i, s := range j.box {
		v.whole.inputs[i] = s.hull()
	}
	return v.argument(j)
}

func (v *verifier) argument(j *job) (err error) {
	defer expr.Recover(&err)
	t, ok := j.target, false
	if j.step.Kind == certificate.By {
		return v.leaf(j)
	}
	if j.step.Kind == certificate.Holds && j.step.Method == certificate.Value && v.shows(j.box, t, j.step.Argument) {
		return nil // without the work of anchoring
	}
	v.anchor(j.box, t.node)
	switch j.step.Kind {
	case certificate.Holds:
		ok = v.shows(j.box, t, j.step.Argument)
	case certificate.Face:
		ok = v.monotone(j.box, t, j.step.Pattern)
	case certificate.Derive:
		ok = v.isBound(t)
	case certificate.Ends:
		// A concave function is least at an end, and a convex one greatest.
		ok = v.isBound(t) && v.whole.value(v.second(t.node, j.step.Var, j.step.Var)).has(t.signs.Flip()|goal.Zero)
	}
	if !ok {
		return errors.New("the argument of this step fails")
	}
	return nil
}

// isBound reports whether the test bounds, from one side, a function that is
// defined on the whole box. Along a variable with a slope there, it is then continuous.
func (v *verifier) isBound(t target) bool {
	return t.signs.Direction() != 0 && v.whole.value(t.node).defined()
}

// first returns the slope of f along variable i.
func (v *verifier) first(f *expr.Node, i int) *expr.Node { return v.derivative(f, i, 0) }

// second returns the second derivative of f by variables i ≥ j.
func (v *verifier) second(f *expr.Node, i, j int) *expr.Node { return v.derivative(f, i, j+1) }

func (v *verifier) derivative(f *expr.Node, i, column int) *expr.Node {
	n := len(v.goal.Variables)
	table := v.derivatives[f]
	if table == nil {
		table = make([]*expr.Node, n*(n+1))
		v.derivatives[f] = table
	}
	d := &table[i*(n+1)+column]
	if *d == nil {
		if *d = v.goal.Graph.Slope(f, i); column > 0 {
			*d = v.goal.Graph.Smooth(*d, column-1)
		}
	}
	return *d
}

// moveCentre takes the middle of a box as the centre. Fixed variables keep
// their whole enclosure. It fails on an unbounded box.
func (v *verifier) moveCentre(b box, free expr.VarSet) bool {
	v.centre.reset()
	for i, s := range b {
		hull := s.hull()
		v.centre.inputs[i] = hull
		if free.Has(i) {
			middle := float64(hull.lo/2) + float64(hull.hi/2)
			if !(hull.lo <= middle && middle <= hull.hi) || middle-middle != 0 {
				return false
			}
			v.centre.inputs[i], v.offsets[i] = point(middle), hull.sub(point(middle))
		}
	}
	return true
}
