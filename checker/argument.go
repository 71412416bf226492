package checker

import (
	"errors"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/exact"
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/goal"
)

// verifier checks the arguments of steps, in one goroutine.
type verifier struct {
	goal       *goal.Goal
	anyRoutine goal.Formula
	known      []goal.Signs // by gap; none where the leaf says nothing
	// whole evaluates on the step's box, and centre at a point of it. plain is
	// whole without what [verifier.anchor] adds.
	whole, centre, plain evaluator
	anchors              map[*expr.Node][]*expr.Node
	offsets              []span          // the box less that point
	identities           map[target]bool // those that fix no variable
	derivatives          map[*expr.Node][]*expr.Node
}

func newVerifier(g *goal.Goal, c *constants) *verifier {
	n, shared := len(g.Variables), new(angles)
	v := &verifier{
		goal: g, anyRoutine: goal.Formula{Kind: goal.Any}, known: make([]goal.Signs, len(g.Gaps)),
		whole:  evaluator{constants: c, angles: shared, inputs: make([]span, n)},
		centre: evaluator{constants: c, angles: shared, inputs: make([]span, n)},
		plain:  evaluator{constants: c, angles: shared}, anchors: map[*expr.Node][]*expr.Node{},
		identities: map[target]bool{}, offsets: make([]span, n), derivatives: map[*expr.Node][]*expr.Node{},
	}
	for _, routine := range g.Routines {
		v.anyRoutine.Parts = append(v.anyRoutine.Parts, routine.Formula)
	}
	return v
}

func (v *verifier) verify(j *job) (err error) {
	defer expr.Recover(&err)
	v.whole.reset()
	for i, s := range j.box {
		v.whole.inputs[i] = s.hull()
	}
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
// defined on the whole box, and so continuous there.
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

// trend returns the signs that the slope along a variable must have for the
// test to be hardest at the end that the pattern names.
func trend(t target, p certificate.Pattern, i int) goal.Signs {
	if p.Low.Has(i) {
		return t.signs | goal.Zero
	}
	return t.signs.Flip() | goal.Zero
}

// monotone reports whether the test on the pattern's face implies it on the box.
func (v *verifier) monotone(b box, t target, p certificate.Pattern) bool {
	if p.Moved() != 0 && !v.isBound(t) {
		return false
	}
	for i := range p.Moved().All {
		if want := trend(t, p, i); !v.whole.value(v.first(t.node, i)).has(want) && !v.centredSlope(b, t.node, i).has(want) {
			return false
		}
	}
	return true
}

// smooth reports whether all second derivatives by the free variables exist
// on the box. Then f is analytic there, and mixed derivatives commute.
func (v *verifier) smooth(f *expr.Node, free expr.VarSet) bool {
	for i := range free.All {
		for j := range free.All {
			if j <= i && !v.whole.value(v.second(f, i, j)).defined() {
				return false
			}
		}
	}
	return true
}

// centredSlope is the mean-value form of a slope.
func (v *verifier) centredSlope(b box, f *expr.Node, i int) span {
	free := b.free(f)
	if !free.Has(i) || !v.smooth(f, free) || !v.moveCentre(b, free) {
		return undefined
	}
	sum := v.centre.value(v.first(f, i))
	for j := range free.All {
		sum = sum.add(v.whole.value(v.second(f, max(i, j), min(i, j))).mul(v.offsets[j]))
	}
	return sum
}

// shows reports whether the argument proves the target on the box.
func (v *verifier) shows(b box, t target, a certificate.Argument) bool {
	if a.Method == certificate.Value {
		return v.whole.value(t.node).has(t.signs)
	}
	if !v.monotone(b, t, a.Pattern) {
		return false
	}
	face := b.face(a.Pattern)
	free := face.free(t.node)
	if a.Method == certificate.Exact {
		return v.exactly(face, t, free)
	}
	if !v.whole.value(t.node).defined() || !v.moveCentre(face, free) {
		return false
	}
	if a.Method == certificate.Taylor {
		return v.smooth(t.node, free) && v.taylor(t.node, free).has(t.signs)
	}
	// Go from the centre to any point of the face, one variable at a time.
	sum := v.centre.value(t.node)
	for i := range free.All {
		sum = sum.add(v.whole.value(v.first(t.node, i)).mul(v.offsets[i]))
	}
	return sum.has(t.signs)
}

// taylor is Taylor's formula at the centre, with Lagrange's remainder.
func (v *verifier) taylor(f *expr.Node, free expr.VarSet) span {
	sum := v.centre.value(f)
	for i := range free.All {
		slope, curvature := v.centre.value(v.first(f, i)), v.whole.value(v.second(f, i, i))
		if !slope.defined() {
			return undefined
		}
		size, reach := slope.magnitude(), v.offsets[i].magnitude()
		sum = sum.add(span{-dip(size, curvature.lo, reach), dip(size, -curvature.hi, reach)})
		for j := range free.All {
			if j < i {
				sum = sum.add(v.whole.value(v.second(f, i, j)).mul(v.offsets[i]).mul(v.offsets[j]))
			}
		}
	}
	return sum
}

// dip bounds the greatest value of g·d − h·d²/2 for 0 ≤ d ≤ r. It is at the
// vertex d = g/h if that comes before r, and otherwise at r.
func dip(g, h, r float64) float64 {
	if h > 0 && g < productUp(h, r) {
		return productUp(quotientUp(g, h), productUp(g, 0.5))
	}
	return productUp(sumUp(g, productUp(productUp(-h, r), 0.5)), r)
}

// exactly finds the sign at a corner, or that the gap is 0 on a whole face.
func (v *verifier) exactly(face box, t target, free expr.VarSet) bool {
	corner := make([]*expr.Node, len(face))
	for i := range (t.node.Vars &^ free).All {
		corner[i] = face[i].low.exact()
	}
	e := exact.At(corner)
	defer e.Close()
	if free == 0 {
		sign, ok := e.Sign(t.node)
		return ok && goal.Sign(sign).Within(t.signs)
	}
	if !goal.Zero.Within(t.signs) || !v.whole.value(t.node).defined() {
		return false
	}
	if free != t.node.Vars {
		return e.Vanishes(t.node, t.radicands)
	}
	v.identities[t] = v.identities[t] || e.Vanishes(t.node, t.radicands)
	return v.identities[t]
}
