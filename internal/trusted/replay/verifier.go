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

	// coefficients are those of the step that is being checked.
	coefficients certificate.Coefficients
	// whole evaluates on the step's box, and centre at a point of it. plain is
	// whole without what [verifier.anchor] adds.
	whole, centre, plain evaluator
	offsets              []span // the box less that point
	batch                batch

	models    *modeller // of the step's order
	modelLane int

	anchors     map[*expr.Node][]*expr.Node
	derivatives map[*expr.Node]*derivatives
	identities  map[target]bool // those that are shown, and fix no variable or coefficient
}

func newVerifier(r *Replayer) *verifier {
	variables, shared := len(r.goal.Variables), new(angles)
	newEvaluator := func() evaluator {
		return evaluator{constants: &r.constants, angles: shared, inputs: make([]span, variables)}
	}
	v := &verifier{
		Replayer:    r,
		anyRoutine:  goal.Formula{Kind: goal.Any},
		known:       newKnowledge(len(r.goal.Gaps)),
		whole:       newEvaluator(),
		centre:      newEvaluator(),
		plain:       newEvaluator(),
		offsets:     make([]span, variables),
		anchors:     map[*expr.Node][]*expr.Node{},
		derivatives: map[*expr.Node]*derivatives{},
		identities:  map[target]bool{},
	}
	v.batch.scalar = &v.plain
	for _, routine := range r.goal.Routines {
		v.anyRoutine.Parts = append(v.anyRoutine.Parts, routine.Formula)
	}
	return v
}

// verify checks one step. Its box is in the given lanes of the batch and of the models.
// It tries the cheap enclosures of the batch first, and then the tightest.
func (v *verifier) verify(j *job, batchLane, modelLane int) error {
	if j.step.Method == certificate.Series {
		return bySeries(v.ctx, v.goal, &j.obligation, j.step.Text)
	}
	if j.step.Method == certificate.Algebra {
		return byAlgebra(v.ctx, v.goal, j.box, j.step.Text)
	}
	v.coefficients, v.modelLane = j.coefficients, modelLane
	v.whole.batch, v.whole.lane = &v.batch, batchLane
	if v.argument(j) == nil {
		return nil
	}
	v.whole.batch = nil
	v.whole.moveTo(j.box, j.coefficients)
	return v.argument(j)
}

// argument verifies what a step owes besides its subtrees.
func (v *verifier) argument(j *job) (err error) {
	defer expr.Recover(&err)
	if j.step.Kind == certificate.By {
		return v.leaf(j)
	}
	isPlain := j.step.Kind == certificate.Holds && j.step.Method == certificate.Value
	if isPlain && v.shows(j.box, j.target, j.step.Argument) {
		return nil // without the work of anchoring
	}
	v.anchor(j.box, j.target.node)
	if !v.onTarget(j.box, j.target, j.step) {
		return errors.New("the argument of this step fails")
	}
	return nil
}

func (v *verifier) onTarget(b box, t target, step *certificate.Step) bool {
	switch step.Kind {
	case certificate.Holds:
		return v.shows(b, t, step.Argument)
	case certificate.Face:
		return v.monotone(b, t, step.Pattern)
	case certificate.Derive: // the sign of the derivative is a subtree
		return v.isBound(t)
	case certificate.Ends:
		// A concave function is least at an end, and a convex one greatest.
		bend := t.signs.Flip() | goal.Zero
		return v.isBound(t) && v.whole.value(v.second(t.node, step.Var, step.Var)).has(bend)
	}
	return false
}

// isBound reports whether the test bounds, from one side, a function that is
// defined on the whole box. Along a variable with a slope there, it is then continuous.
func (v *verifier) isBound(t target) bool {
	return t.signs.Direction() != 0 && v.whole.value(t.node).defined()
}

// derivatives holds those of a function that have been asked for, since the graph's own memory needs a lock.
type derivatives struct {
	first  []*expr.Node // by variable
	second []*expr.Node // by two, in rows
}

func (v *verifier) derivativesOf(f *expr.Node) *derivatives {
	d := v.derivatives[f]
	if d == nil {
		n := len(v.goal.Variables)
		d = &derivatives{make([]*expr.Node, n), make([]*expr.Node, n*n)}
		v.derivatives[f] = d
	}
	return d
}

// first returns the slope of f along variable i.
func (v *verifier) first(f *expr.Node, i int) *expr.Node {
	slope := &v.derivativesOf(f).first[i]
	if *slope == nil {
		*slope = v.goal.Graph.Slope(f, i)
	}
	return *slope
}

// second returns the second derivative of f: by the later of two variables, and then by the earlier.
func (v *verifier) second(f *expr.Node, i, j int) *expr.Node {
	later, earlier := max(i, j), min(i, j)
	curvature := &v.derivativesOf(f).second[later*len(v.goal.Variables)+earlier]
	if *curvature == nil {
		*curvature = v.goal.Graph.Smooth(v.first(f, later), earlier)
	}
	return *curvature
}

// moveCentre takes the middle of a box as the centre, in the free variables.
// The others keep their whole enclosure. It fails on an unbounded box.
func (v *verifier) moveCentre(b box, free expr.VarSet) bool {
	v.centre.moveTo(b, v.coefficients)
	for i := range free.All {
		hull := b[i].hull()
		middle := hull.middle()
		if !isFinite(middle) || middle < hull.lo || middle > hull.hi { // halving the least doubles can round
			return false
		}
		v.centre.inputs[i], v.offsets[i] = point(middle), hull.sub(point(middle))
	}
	return true
}
