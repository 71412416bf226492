package series

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

func (c *Calculus) div(a, b *form) *form { return c.mul(a, c.inverse(b)) }

// inverse returns 1/a, or nil unless a has one strict sign.
func (c *Calculus) inverse(a *form) *form {
	switch c.signs(a) {
	case goal.Positive:
		return c.inverseOfPositive(a)
	case goal.Negative:
		return c.neg(c.inverseOfPositive(c.neg(a)))
	}
	return nil
}

// inverseOfPositive uses 1/(lead·(1 + w)) = (1/(1 + w))/lead.
func (c *Calculus) inverseOfPositive(a *form) *form {
	lead, series := c.factorize(a, c.longDivision)
	return c.overTerm(series, lead)
}

// A quotient is a series only for |w| up to maxDivisor, and if that leaves a relative error of at most maxRest.
const (
	maxDivisor = 8
	maxRest    = 1
)

// longDivision returns 1/(1 + w), or nil if that has no series of any use.
func (c *Calculus) longDivision(w *form) *form {
	values := c.enclose(w)
	if !values.Within(0.5) {
		const sharpBits = 2
		values = values.Meet(c.encloseAsPolynomial(w, c.unit, sharpBits))
	}
	divisor := c.spans.Add(mp.One, values)
	if divisor.Lo.Sign() <= 0 || !values.Within(maxDivisor) {
		return nil
	}

	// Throughout, 1/(1 + w) = quotient + rest/(1 + w). Any part of the rest, its head, may go into
	// the quotient, since head/(1 + w) = head − head·w/(1 + w).
	minusW := c.neg(w)
	quotient, rest := zeroForm(), c.one()
	lastRound := 3 * c.order // roots of a variable take more rounds than the order
	for round := 0; rest != nil && round <= lastRound; round++ {
		head, tail := c.splitOffHead(rest, round)
		if head.isZero() {
			break
		}
		quotient = c.add(quotient, head)
		rest = c.add(tail, c.mulFrom(head, minusW, 0))
	}

	// What is left is divided by the enclosure of 1 + w.
	remainder := c.mulFrom(rest, c.ofSpan(c.spans.Reciprocal(divisor)), 0)
	relativeError := c.enclose(c.scaled(inexact(divisor), c.unit, remainder))
	if !relativeError.Within(maxRest) {
		return nil
	}
	return c.add(quotient, remainder)
}

// splitOffHead chooses the terms of the rest that a round of long division moves into the quotient.
func (c *Calculus) splitOffHead(rest *form, round int) (head, tail *form) {
	lowest := rest.lowest()
	return rest.split(func(t term) bool {
		isLower := func(m *monomial) bool { return m.growth == t.m.growth && m.degree < t.m.degree }
		if slices.ContainsFunc(lowest, isLower) || t.m.degree >= float64(max(c.order, 1)) {
			return false
		}
		// Powers of an exponential do not rise in degree, so only the first rounds take them.
		risesInDegree := t.m.growth == c.unit && t.m.degree > 0
		return risesInDegree || round <= c.exactDegrees
	})
}
