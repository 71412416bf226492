package replay

import (
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// In this file B is the box, c its centre, and d = B − c.

// shows reports whether the argument proves the target on the box.
func (v *verifier) shows(b box, t target, a certificate.Argument) bool {
	switch a.Method {
	case certificate.Value:
		return v.whole.value(t.node).has(t.signs)
	case certificate.Slope:
		return v.monotone(b, t, a.Pattern) && v.meanValue(b.face(a.Pattern), t.node).has(t.signs)
	case certificate.Taylor:
		return v.taylor(b, t.node).has(t.signs)
	case certificate.Model:
		return t.gap != noGap && v.models.shows(v.modelOf(t.gap), v.modelLane, t.signs)
	case certificate.Exact:
		return v.exactly(b, t)
	}
	return false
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
		want := trend(t, p, i)
		if !v.whole.value(v.first(t.node, i)).has(want) && !v.centredSlope(b, t.node, i).has(want) {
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

// centredSlope is the mean-value form of a slope: f_i(c) + Σ f_ij(B)·d_j.
func (v *verifier) centredSlope(b box, f *expr.Node, i int) span {
	free := b.free(f)
	if !free.Has(i) || !v.smooth(f, free) {
		return undefined
	}
	if centred := v.moveCentre(b, free); !centred {
		return undefined
	}
	sum := v.centre.value(v.first(f, i))
	for j := range free.All {
		sum = sum.add(v.whole.value(v.second(f, i, j)).mul(v.offsets[j]))
	}
	return sum
}

// meanValue is f(c) + Σ f_i(B)·d_i, on a face of the box. It goes from the centre
// to any point one variable at a time, and each slope holds the difference quotients.
func (v *verifier) meanValue(face box, f *expr.Node) span {
	free := face.free(f)
	centred := v.moveCentre(face, free)
	if !centred || !v.whole.value(f).defined() {
		return undefined
	}
	sum := v.centre.value(f)
	for i := range free.All {
		sum = sum.add(v.whole.value(v.first(f, i)).mul(v.offsets[i]))
	}
	return sum
}

// taylor is Taylor's formula at the centre, with Lagrange's remainder:
//
//	f(c) + Σ_i (f_i(c)·d_i + f_ii(B)·d_i²/2) + Σ_{j<i} f_ij(B)·d_i·d_j.
func (v *verifier) taylor(b box, f *expr.Node) span {
	free := b.free(f)
	centred := v.moveCentre(b, free)
	if !centred || !v.whole.value(f).defined() || !v.smooth(f, free) {
		return undefined
	}
	sum := v.centre.value(f)
	for i := range free.All {
		slope, curvature := v.centre.value(v.first(f, i)), v.whole.value(v.second(f, i, i))
		sum = sum.add(parabola(slope, curvature, v.offsets[i]))
		for j := range free.All {
			if j < i {
				sum = sum.add(v.whole.value(v.second(f, i, j)).mul(v.offsets[i]).mul(v.offsets[j]))
			}
		}
	}
	return sum
}

// parabola encloses slope·d + curvature·d²/2 for d in the offset. The curvature must be defined.
func parabola(slope, curvature, offset span) span {
	if !slope.defined() {
		return undefined
	}
	steepest, reach := slope.magnitude(), offset.magnitude()
	return span{-peak(steepest, curvature.lo, reach), peak(steepest, -curvature.hi, reach)}
}

// peak bounds the greatest value of g·d − h·d²/2 for 0 ≤ d ≤ r.
func peak(g, h, r float64) float64 {
	if h > 0 && g < productUp(h, r) {
		// The vertex d = g/h may come before r. Its value, g²/(2h), is the greatest of all.
		return productUp(quotientUp(g, h), productUp(g, 0.5))
	}
	// Otherwise it rises up to r, where it is (g − h·r/2)·r.
	return productUp(sumUp(g, productUp(productUp(-h, r), 0.5)), r)
}

// exactly finds the sign at a corner, or that the function is 0 on a whole face.
func (v *verifier) exactly(face box, t target) bool {
	free := face.free(t.node)
	corner := make([]*expr.Node, len(face))
	for i := range (variablesOf(t.node) &^ free).All {
		corner[i] = face[i].low.exact()
	}
	f := expr.WithCoefficients(v.coefficients.Rat)(t.node)
	e := exact.At(v.ctx, corner)
	defer e.Close()
	if free == 0 {
		sign, found := e.Sign(f)
		return found && goal.Sign(sign).Within(t.signs)
	}
	// An identity holds only where the function is defined.
	if !goal.Zero.Within(t.signs) || !v.whole.value(t.node).defined() {
		return false
	}
	if free != t.node.Vars {
		return e.Vanishes(f, t.radicands)
	}
	// With nothing fixed, it is the same identity on every box.
	if !v.identities[t] {
		v.identities[t] = e.Vanishes(f, t.radicands)
	}
	return v.identities[t]
}
