package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// rootOfPositive returns a^q for a positive a, and 0 < q ≤ 1. That is lead^q·(1 + w)^q.
func (c *Calculus) rootOfPositive(a *form, q *big.Rat) *form {
	lead, series := c.factorize(a, c.seriesOf(binomialSeries(q)))
	if lead.isExact() {
		wholeLead := c.mulMonomials(lead.m, c.asMonomial(lead.exact))
		return c.timesMonomial(series, c.powMonomial(wholeLead, q))
	}
	c.charge(4 * c.functionCost()) // a logarithm and an exponential at each end
	return c.scaled(inexact(c.spans.RatPow(lead.values, q)), c.powMonomial(lead.m, q), series)
}

// root returns max(a, 0)^q, for 0 < q ≤ 1.
func (c *Calculus) root(a *form, q *big.Rat) *form {
	switch signs := c.signs(a); {
	case signs == noSigns:
		return nil
	case signs == goal.Positive:
		return c.rootOfPositive(a, q)
	case !mayBe(signs, goal.Positive):
		return zeroForm()
	}
	// Where a may be 0 there is no series, but max(a, 0)^q = max(a/scale, 0)^q·scale^q.
	scale := c.leaders(a)[0]
	onSpan := func(s mp.Span) mp.Span { return c.spans.RatPow(s.PositivePart(), q) }
	rootOfBracket := c.opaque("root "+q.String(), c.overMonomial(a, scale), onSpan, goal.AnySign)
	return c.timesMonomial(rootOfBracket, c.powMonomial(scale, q))
}

// rootOfPositivePart returns √max(a, 0).
func (c *Calculus) rootOfPositivePart(a *form) *form { return c.root(a, ratHalf) }

// sqrt returns √a, or nil if a may be negative.
func (c *Calculus) sqrt(a *form) *form {
	if !c.has(a, goal.Zero|goal.Positive) {
		return nil
	}
	return c.rootOfPositivePart(a)
}

func (c *Calculus) abs(a *form) *form {
	switch signs := c.signs(a); {
	case !mayBe(signs, goal.Negative):
		return a
	case !mayBe(signs, goal.Positive):
		return c.neg(a)
	}
	// |a| = |a/scale|·scale
	scale := c.leaders(a)[0]
	bracket := c.overMonomial(a, scale)
	size := c.opaque("abs", bracket, mp.Span.Abs, goal.AnySign)
	if absolute := c.atomOf(size); absolute != nil {
		// The size is not negative, so it is the atom itself, and not its negative.
		absolute.cases = []*form{bracket, c.neg(bracket)}
	}
	return c.timesMonomial(size, scale)
}

// realPower is exp(b·log a) for a > 0, and 0 for a = 0 < b.
func (c *Calculus) realPower(a, b *form) *form {
	if c.has(a, goal.Positive) {
		return c.exp(c.mul(b, c.log(a)))
	}
	if !c.has(a, goal.Positive|goal.Zero) || !c.has(b, goal.Positive) {
		return nil
	}
	if c.has(a, goal.Zero) {
		return zeroForm()
	}
	if q := c.asRational(b); q != nil && q.Cmp(ratOne) <= 0 {
		return c.root(a, q)
	}
	// For b > 0 the power grows with a, so it is at most that of a's upper bound.
	highest := c.enclose(a).Hi
	if highest.IsInf() {
		return nil
	}
	powerOfHighest := c.encloseExp(c.mul(b, c.log(c.ofSpan(mp.Point(highest)))))
	return c.ofSpan(mp.Span{Lo: mp.Zero.Lo, Hi: powerOfHighest.Hi})
}
