package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// sinCos applies the addition formulas to the fixed part of an angle and a series in the rest.
func (c *Calculus) sinCos(a *form) (sin, cos *form) {
	if a == nil {
		return nil, nil
	}
	fixed, moving := a.split(isFixed)
	series := c.compose(moving, sinSeries, cosSeries)
	if series == nil {
		return c.wholeSinCos(a)
	}
	sin, cos = c.wholeSinCos(fixed)
	return c.add(c.mul(sin, series[1]), c.mul(cos, series[0])), c.sub(c.mul(cos, series[1]), c.mul(sin, series[0]))
}

// wholeSinCos takes exact quarter turns out of an angle, and leaves the rest whole.
func (c *Calculus) wholeSinCos(a *form) (sin, cos *form) {
	// An angle and its negative share their atoms.
	if n := len(a.terms); n > 0 && a.terms[n-1].m != c.pi && a.terms[n-1].exact != nil && a.terms[n-1].exact.Sign() < 0 {
		sin, cos = c.wholeSinCos(c.neg(a))
		return c.neg(sin), cos
	}
	quarters := new(big.Int)
	for _, t := range a.terms {
		if t.m == c.pi && t.exact != nil {
			quarters = floor(new(big.Rat).Add(t.exact, t.exact))
		}
	}
	if a = c.sub(a, c.turns(new(big.Rat).SetFrac(quarters, big.NewInt(2)))); a == nil {
		return nil, nil
	}
	sin, cos = c.knownSinCos(a)
	if sin == nil {
		sin = c.opaque("sin", a, func(s span) span { return c.wave(mp.Sine, s) }, goal.AnySign)
		cos = c.opaque("cos", a, func(s span) span { return c.wave(mp.Cosine, s) }, goal.AnySign)
		if a.name() != "" && len(cos.terms) == 1 {
			// For an exact angle, cos is ±1 times an atom.
			cos.terms[0].m.factors[0].square = c.sub(c.fraction(1, 1), c.mul(sin, sin))
		}
	}
	for range quarters.Mod(quarters, big.NewInt(4)).Int64() {
		sin, cos = cos, c.neg(sin)
	}
	return sin, cos
}

// turns returns r·π.
func (c *Calculus) turns(r *big.Rat) *form {
	if c.exact == 0 {
		return c.ofSpan(c.product(c.rational(r), c.valuesOf(c.pi)))
	}
	return c.ofTerm(c.exactly(r), c.pi)
}

// knownAngles gives sin²(π/n), in quarters.
var knownAngles = []struct{ n, quarters int64 }{{6, 1}, {4, 2}, {3, 3}}

func (c *Calculus) knownSinCos(a *form) (sin, cos *form) {
	if len(a.terms) == 0 {
		return a, c.fraction(1, 1)
	}
	for _, angle := range knownAngles {
		if t := a.terms[0]; len(a.terms) == 1 && t.m == c.pi && t.exact != nil && t.exact.Cmp(big.NewRat(1, angle.n)) == 0 {
			return c.sqrt(c.fraction(angle.quarters, 4)), c.sqrt(c.fraction(4-angle.quarters, 4))
		}
	}
	return nil, nil
}

func (c *Calculus) atan(a *form) *form {
	if a == nil {
		return nil
	}
	signs := c.signs(a)
	if signs == goal.Negative {
		return c.neg(c.boundedOrLargeAtan(c.neg(a), goal.Positive))
	}
	return c.boundedOrLargeAtan(a, signs)
}

func (c *Calculus) boundedOrLargeAtan(a *form, signs goal.Signs) *form {
	if values := c.enclose(a); values.hi.IsInf() && values.lo.Sign() > 0 {
		// atan a + atan(1/a) = π/2 for a > 0.
		return c.sub(c.turns(big.NewRat(1, 2)), c.atanSeries(c.inverse(a), signs))
	}
	return c.atanSeries(a, signs)
}

// atanSeries uses atan a = atan b + atan((a − b)/(1 + ab)), which holds where 1 + ab > 0.
func (c *Calculus) atanSeries(a *form, signs goal.Signs) *form {
	if a == nil {
		return nil
	}
	fixed, moving := a.split(isFixed)
	if len(moving.terms) == 0 {
		return c.wholeAtan(a, signs)
	}
	if divisor := c.add(c.fraction(1, 1), c.mul(a, fixed)); c.has(divisor, goal.Positive) {
		if series := c.series(atanSeries)(c.div(moving, divisor)); series != nil {
			return c.add(c.wholeAtan(fixed, c.signs(fixed)), series)
		}
	}
	return c.wholeAtan(a, signs)
}

// wholeAtan takes no series. The signs are those of a, and so of its arctangent.
func (c *Calculus) wholeAtan(a *form, signs goal.Signs) *form {
	if len(a.terms) == 0 {
		return a
	}
	if len(a.terms) == 1 && signs == goal.Positive {
		square := c.asRational(c.mul(a, a))
		for _, angle := range knownAngles {
			if square != nil && square.Cmp(big.NewRat(angle.quarters, 4-angle.quarters)) == 0 {
				return c.turns(big.NewRat(1, angle.n))
			}
		}
	}
	return c.opaque("atan", a, func(s span) span { return c.rising(mp.Arctangent, s) }, signs)
}

// asin is atan(a/√(1 − a²)), or twice the arctangent of the half angle where that root may be 0.
func (c *Calculus) asin(a *form) *form {
	unit := c.fraction(1, 1)
	cos := c.mul(c.sqrt(c.sub(unit, a)), c.sqrt(c.add(unit, a)))
	if c.has(cos, goal.Positive) {
		return c.atan(c.div(a, cos))
	}
	return c.multiple(big.NewRat(2, 1), c.atan(c.div(a, c.add(unit, cos))))
}
