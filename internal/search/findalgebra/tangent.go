package findalgebra

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/algebra"
)

// Raising a sum of three roots to powers multiplies its degree by eight or more. But for any guess t at a
// root y, a multiple of (y − t)² bounds y by a rational function, and that bound is sharp where y = t.

const (
	maxSquarings = 1         // how often y − t may be squared beyond the first time
	tangentWork  = 1_000_000 // of one try. Those that succeed take less, and the others delay the next means.
)

// byTangents bounds each root of the last fact, with its tangent at a point of equality for the guess.
func (f *finder) byTangents(p place, squarings int) bool {
	definitions, main := f.definitions(p), p.last()
	roots := slices.DeleteFunc(slices.Clone(definitions), func(d definition) bool {
		return d.k == 1 || len(variablesOf(d.rest)) == 0 || !p.isSigned(d.v)
	})
	if len(roots) < 2 || p.Facts[main].Sign != algebra.Positive {
		return false
	}
	zero := f.diagonalZero(p, definitions, main)
	if zero == nil {
		return false
	}
	t := tangents{finder: f, definitions: definitions, squarings: squarings}
	for _, d := range definitions {
		if d.k > 1 && len(variablesOf(d.rest)) == 0 {
			t.scales = append(t.scales, scale{algebra.Variable(d.v), f.Neg(d.rest), d.k})
		}
	}
	var shapes []shape
	for _, root := range roots {
		shapes = append(shapes, f.shapeOf(p, definitions, root, zero))
	}
	p = t.signInverses(p)
	for i, root := range slices.Backward(roots) {
		scales := t.scales
		if next, isBounded := t.bound(p, main, root, shapes[i]); isBounded {
			p, main = next, next.last()
		} else {
			t.scales = scales // those that it has named are gone with its moves
		}
	}
	if len(t.gone) == 0 {
		return false
	}
	p = f.keep(p, func(i int) bool {
		holds := func(v int) bool { return degreeIn(p.Facts[i].Polynomial, v) > 0 }
		return !slices.ContainsFunc(t.gone, holds)
	})
	return f.removeNamed(f.dropUnused(p), p.Variables-1)
}

// tangents is the state of one such try.
type tangents struct {
	*finder
	definitions []definition
	squarings   int   // of y − t, beyond the first. Each makes the bound sharper, and its degree higher.
	gone        []int // the variables that have been bounded
	scales      []scale
}

// scale is a root that the guesses share.
type scale struct {
	root, power algebra.Polynomial
	k           int
}

// signInverses adds r ≥ 0 for each r·b = 1 with b > 0, as r²·b − r·(r·b − 1).
func (t *tangents) signInverses(p place) place {
	for _, d := range t.definitions {
		if known, positive, isKnown := t.known(p, d.lead, algebra.Positive); d.k == 1 && isKnown {
			r := algebra.Variable(d.v)
			p = t.sum(known, algebra.Product{Weight: one, Base: r, Facts: []int{positive}}, times(t.Neg(r), d.equation))
		}
	}
	return p
}

// bound adds a fact like the main one, but without a root, if that is monotone in the root or in its inverse.
func (t *tangents) bound(p place, main int, root definition, s shape) (_ place, isBounded bool) {
	q, v := p.Facts[main].Polynomial, root.v
	users := slices.DeleteFunc(slices.Clone(t.definitions), func(d definition) bool {
		return d.v <= root.v || degreeIn(p.Facts[d.equation].Polynomial, root.v) == 0
	})
	isInverted := len(users) > 0
	if isInverted {
		divisor := t.Collect(users[0].lead, root.v)
		if len(users) > 1 || users[0].k > 1 || degreeIn(q, root.v) > 0 || len(divisor) != 2 || len(divisor[0]) > 0 {
			return p, false
		}
		v = users[0].v
	}
	if degreeIn(q, v) != 1 {
		return p, false
	}
	slope := t.Collect(q, v)[1]
	rises := isOfOneSign(slope, 1)
	if !rises {
		slope = t.Neg(slope)
	}
	p, isBounded = t.boundRoot(p, root, s, rises != isInverted)
	if isBounded && isInverted {
		p, isBounded = t.invertBound(p, root, users[0])
	}
	_, isPlain := p.PlainSign(t.Ring, slope)
	if !isPlain || !isBounded || degreeIn(p.Facts[p.last()].Polynomial, v) != 1 {
		return p, false
	}
	bound := p.last()
	multiplier := t.Collect(p.Facts[bound].Polynomial, v)[1]
	if rises {
		multiplier = t.Neg(multiplier)
	}
	p, positive, isKnown := t.known(p, multiplier, algebra.Positive)
	if !isKnown {
		var other place
		p, other = t.split(p, multiplier)
		positive = p.last()
		if !t.refuteQuickly(t.without(other, main, bound)) {
			return p, false
		}
	}
	t.gone = append(t.gone, root.v, v)
	return t.sum(p, times(one, main, positive), times(slope, bound)), true
}

// rootOfScale returns a polynomial whose k-th power is m. It names a root for that, unless a known one serves.
func (t *tangents) rootOfScale(p place, m algebra.Polynomial, k int) (_ place, _ algebra.Polynomial, ok bool) {
	for _, s := range append([]scale{{one, one, k}}, t.scales...) {
		c := ratio(m, s.power)
		if c == nil || s.k != k || c.Sign() < 0 {
			continue
		}
		if factor := constant(fraction(rootOf(double(c), k))); t.Pow(factor, k).Equal(constant(c)) {
			return p, t.Mul(factor, s.root), true
		}
	}
	p, fact, isKnown := t.known(p, m, algebra.NotNegative)
	if !isKnown {
		return p, nil, false
	}
	t.scales = append(t.scales, scale{algebra.Variable(p.Variables), m, k})
	return t.root(p, k, fact), algebra.Variable(p.Variables), true
}

// boundRoot adds a fact that is linear in a root y, and bounds it from above or below. It rests on
// x^k − k·x·z^(k−1) + (k−1)·z^k = (x − z)²·Σ (j + 1)·x^(k−2−j)·z^j, with y and its guess for x and z.
func (t *tangents) boundRoot(p place, root definition, s shape, fromAbove bool) (_ place, isValid bool) {
	p, scale, ok := t.rootOfScale(p, s.scale, root.k)
	if !ok {
		return p, false
	}
	x, z, weight := t.Mul(algebra.Variable(root.v), s.under), t.Mul(scale, s.over), one
	if !fromAbove {
		x, z, weight = z, x, algebra.Variable(root.v)
	}
	var cofactor algebra.Polynomial
	for j := range root.k - 1 {
		cofactor = t.MulAdd(constant(big.NewRat(int64(j+1), 1)), t.Mul(t.Pow(x, root.k-2-j), t.Pow(z, j)), cofactor)
	}
	base := t.Sub(x, z)
	if root.k == 2 {
		base = t.Pow(base, 1<<t.squarings)
	}
	p, isLed, _ := t.known(p, one, algebra.Positive)
	square := algebra.Product{Weight: t.Mul(weight, cofactor), Base: base}
	left, isValid := t.try(p, algebra.Move{Kind: algebra.Sum, Products: []algebra.Product{square}})
	if !isValid {
		return p, false
	}
	return t.reduce(left[0], left[0].last(), pivot{root.v, root.k, root.equation, isLed}), true
}

// invertBound takes the last fact g + h·y ≥ 0 to g·c·r + h ≥ 0, given that r·c·y = 1.
func (t *tangents) invertBound(p place, root, inverse definition) (_ place, isValid bool) {
	byPower := t.Collect(p.Facts[p.last()].Polynomial, root.v)
	if len(byPower) != 2 {
		return p, false
	}
	factor := t.Mul(t.Collect(inverse.lead, root.v)[1], algebra.Variable(inverse.v))
	products := []algebra.Product{times(factor, p.last()), times(t.Neg(byPower[1]), inverse.equation)}
	left, isValid := t.try(p, algebra.Move{Kind: algebra.Sum, Products: products})
	if !isValid {
		return p, false
	}
	return left[0], true
}
