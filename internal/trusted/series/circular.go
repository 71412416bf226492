package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
)

func (c *Calculus) sin(a *form) *form {
	sin, _ := c.sinCos(a)
	return sin
}

func (c *Calculus) cos(a *form) *form {
	_, cos := c.sinCos(a)
	return cos
}

func (c *Calculus) tan(a *form) *form { return c.div(c.sinCos(a)) }

// sinCos applies the addition formulas to the fixed part of an angle and a series in the moving part.
func (c *Calculus) sinCos(a *form) (sin, cos *form) {
	if a == nil {
		return nil, nil
	}
	fixed, moving := a.split(term.isFixed)
	series := c.compose(moving, sinSeries, cosSeries)
	if series == nil {
		return c.sinCosWithoutSeries(a)
	}
	sinMoving, cosMoving := series[0], series[1]
	sinFixed, cosFixed := c.sinCosWithoutSeries(fixed)
	sin = c.add(c.mul(sinFixed, cosMoving), c.mul(cosFixed, sinMoving))
	cos = c.sub(c.mul(cosFixed, cosMoving), c.mul(sinFixed, sinMoving))
	return sin, cos
}

// sinCosWithoutSeries brings an angle into a standard form, so that angles share their atoms
// if they differ by a sign or by quarter turns.
func (c *Calculus) sinCosWithoutSeries(a *form) (sin, cos *form) {
	if c.endsNegative(a) {
		sin, cos = c.sinCosWithoutSeries(c.neg(a))
		return c.neg(sin), cos
	}
	quarters := c.quarterTurnsIn(a)
	reduced := c.sub(a, c.piTimes(new(big.Rat).SetFrac(quarters, big.NewInt(2))))
	if reduced == nil {
		return nil, nil
	}
	sin, cos = c.knownSinCos(reduced)
	if sin == nil {
		sin, cos = c.opaqueSinCos(reduced)
	}
	// sin(x + π/2) = cos x, and cos(x + π/2) = −sin x.
	for range new(big.Int).Mod(quarters, big.NewInt(4)).Int64() {
		sin, cos = cos, c.neg(sin)
	}
	return sin, cos
}

// endsNegative reports whether the last term of a has an exact negative coefficient, and is no multiple of π.
func (c *Calculus) endsNegative(a *form) bool {
	if a.isZero() {
		return false
	}
	last := a.terms[len(a.terms)-1]
	return last.m != c.pi && last.isExact() && last.exact.Sign() < 0
}

// quarterTurnsIn returns ⌊2k⌋ if a has a term k·π with an exact k, and 0 otherwise.
func (c *Calculus) quarterTurnsIn(a *form) *big.Int {
	for _, t := range a.terms {
		if t.m == c.pi && t.isExact() {
			return floor(new(big.Rat).Mul(ratTwo, t.exact))
		}
	}
	return new(big.Int)
}

// opaqueSinCos makes atoms of the sine and cosine.
func (c *Calculus) opaqueSinCos(a *form) (sin, cos *form) {
	sin = c.opaque("sin", a, c.spans.Sin, goal.AnySign)
	cos = c.opaque("cos", a, c.spans.Cos, goal.AnySign)
	if cosine := c.atomOf(cos); cosine != nil && a.isExact() {
		// The atom is ±cos a, so its square is 1 − sin² a.
		cosine.square = c.sub(c.one(), c.mul(sin, sin))
	}
	return sin, cos
}

// knownAngles lists the angles between 0 and π/2 whose sines and cosines are taken as roots.
var knownAngles = []struct{ overPi, sinSquared, cosSquared, tanSquared *big.Rat }{
	{big.NewRat(1, 6), big.NewRat(1, 4), big.NewRat(3, 4), big.NewRat(1, 3)},
	{big.NewRat(1, 4), big.NewRat(1, 2), big.NewRat(1, 2), big.NewRat(1, 1)},
	{big.NewRat(1, 3), big.NewRat(3, 4), big.NewRat(1, 4), big.NewRat(3, 1)},
}

// knownSinCos returns nil unless a is 0 or a known angle.
func (c *Calculus) knownSinCos(a *form) (sin, cos *form) {
	if a.isZero() {
		return a, c.one()
	}
	t := a.terms[0]
	if len(a.terms) > 1 || t.m != c.pi || !t.isExact() {
		return nil, nil
	}
	for _, angle := range knownAngles {
		if t.exact.Cmp(angle.overPi) == 0 {
			return c.sqrt(c.number(angle.sinSquared)), c.sqrt(c.number(angle.cosSquared))
		}
	}
	return nil, nil
}
