package replay

import (
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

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
	if a.Method == certificate.Model {
		return t.gap != noGap && v.models.shows(v.models.of(v.scheme().Gaps[t.gap]), v.modelLane, t.signs)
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
	e := exact.At(v.whole.constants.ctx, corner)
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
