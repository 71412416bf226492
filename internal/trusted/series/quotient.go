package series

import "github.com/tricover/tricover/internal/trusted/goal"

func (c *Calculus) div(a, b *form) *form { return c.mul(a, c.inverse(b)) }

func (c *Calculus) inverse(a *form) *form {
	switch c.signs(a) {
	case goal.Positive:
		return c.inverseOfPositive(a)
	case goal.Negative:
		return c.neg(c.inverseOfPositive(c.neg(a)))
	}
	return nil
}

func (c *Calculus) inverseOfPositive(a *form) *form {
	lead, series := c.factorize(a, c.longDivision)
	return c.scaled(c.inverseOf(lead.coefficient), c.over(c.unit, lead.m), series)
}

// longDivision returns 1/(1 + w), or nil if that has no series of any use.
// Throughout, 1/(1 + w) = quotient + rest/(1 + w): any part h of the rest may go
// into the quotient, and leaves −h·w behind.
func (c *Calculus) longDivision(w *form) *form {
	values := c.enclose(w)
	if !values.within(0.5) {
		values = values.meet(c.asWhole(w, c.unit, 2))
	}
	divisor := c.sum(point(one), values)
	if divisor.lo.Sign() <= 0 || !values.within(maxDivisor) {
		return nil
	}
	minusW, quotient, rest := c.neg(w), &form{}, c.fraction(1, 1)
	// Roots of a variable take more rounds than the order. Powers of an exponential are kept few.
	for round := 0; rest != nil && round <= 3*c.order; round++ {
		lowest := rest.lowest()
		head, tail := rest.split(func(t term) bool {
			for _, m := range lowest {
				if m.growth == t.m.growth && m.degree < t.m.degree {
					return false
				}
			}
			return t.m.degree < float64(max(c.order, 1)) && (round <= c.exact || t.m.growth == c.unit && t.m.degree > 0)
		})
		if len(head.terms) == 0 {
			break
		}
		quotient, rest = c.add(quotient, head), c.add(tail, c.mulFrom(head, minusW, 0))
	}
	if rest = c.mulFrom(rest, c.ofSpan(c.reciprocal(divisor)), 0); !c.enclose(c.scaled(&coefficient{values: divisor}, c.unit, rest)).within(maxRest) {
		return nil
	}
	return c.add(quotient, rest)
}

// A quotient is a series only for |w| up to maxDivisor, and if that leaves a relative error of at most maxRest.
const maxDivisor, maxRest = 8, 1
