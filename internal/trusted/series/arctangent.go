package series

import "github.com/tricover/tricover/internal/trusted/goal"

// An arctangent has the signs of its argument. The functions here hand them on, since they may be sharper than what
// an enclosure shows.

func (c *Calculus) atan(a *form) *form {
	if a == nil {
		return nil
	}
	signs := c.signs(a)
	if signs == goal.Negative {
		return c.neg(c.atanOfAnySize(c.neg(a), goal.Positive))
	}
	return c.atanOfAnySize(a, signs)
}

// atanOfAnySize uses atan a = π/2 − atan(1/a), which holds for a > 0, if a is unbounded.
func (c *Calculus) atanOfAnySize(a *form, signs goal.Signs) *form {
	if values := c.enclose(a); values.Hi.IsInf() && values.Lo.Sign() > 0 {
		return c.sub(c.piTimes(ratHalf), c.atanBySeries(c.inverse(a), signs))
	}
	return c.atanBySeries(a, signs)
}

// atanBySeries uses atan a = atan b + atan((a − b)/(1 + ab)), which holds where 1 + ab > 0, with the fixed part as b.
func (c *Calculus) atanBySeries(a *form, signs goal.Signs) *form {
	if a == nil {
		return nil
	}
	fixed, moving := a.split(term.isFixed)
	if moving.isZero() {
		return c.atanWithoutSeries(a, signs)
	}
	divisor := c.add(c.one(), c.mul(a, fixed))
	if !c.has(divisor, goal.Positive) {
		return c.atanWithoutSeries(a, signs)
	}
	series := c.seriesOf(atanSeries)(c.div(moving, divisor))
	if series == nil {
		return c.atanWithoutSeries(a, signs)
	}
	return c.add(c.atanWithoutSeries(fixed, c.signs(fixed)), series)
}

// atanWithoutSeries returns 0, a known angle, or an atom.
func (c *Calculus) atanWithoutSeries(a *form, signs goal.Signs) *form {
	if a.isZero() {
		return a
	}
	if len(a.terms) == 1 && signs == goal.Positive {
		square := c.asRational(c.mul(a, a))
		for _, angle := range knownAngles {
			if square != nil && square.Cmp(angle.tanSquared) == 0 {
				return c.piTimes(angle.overPi)
			}
		}
	}
	return c.opaque("atan", a, c.spans.Atan, signs)
}
