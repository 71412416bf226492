package series

import "github.com/tricover/tricover/internal/trusted/goal"

// exp uses exp(large + small) = exp(large)·exp(small). The small terms are those that move and
// are bounded, and get a series. A large term k·m with an exact k gives the k-th power of the atom exp(m).
func (c *Calculus) exp(a *form) *form {
	if a == nil {
		return nil
	}
	large, small := a.split(func(t term) bool { return t.isFixed() || !c.valuesOf(t.m).Bounded() })
	result := c.seriesOf(expSeries)(small)
	if result == nil {
		large, result = a, c.one()
	}
	exactPart, inexactPart := large.split(term.isExact)
	expOfExactPart := c.unit
	for _, t := range exactPart.terms {
		expOfExactPart = c.mulMonomials(expOfExactPart, c.powMonomial(c.expOfMonomial(t.m), t.exact))
	}
	if !inexactPart.isZero() {
		result = c.mul(result, c.opaque("exp", inexactPart, c.spans.Exp, goal.Positive))
	}
	return c.timesMonomial(result, expOfExactPart)
}

// expOfMonomial returns exp(m), which is positive.
func (c *Calculus) expOfMonomial(m *monomial) *monomial {
	if len(m.factors) == 1 && m.factors[0].isLogarithm() && m.factors[0].isFirstPower() {
		return m.factors[0].antilog // exp(log u) = u
	}
	if c.exponentials[m] == nil {
		a := c.newPositiveAtom(c.encloseExp(c.ofMonomial(m)))
		a.exponent, a.moving = m, m.moving
		c.exponentials[m] = c.single(a)
	}
	return c.exponentials[m]
}

// log uses log(k·Π uᵢ^qᵢ·(1 + w)) = log(1 + w) + log k + Σ qᵢ·log uᵢ. It returns nil unless a is positive.
func (c *Calculus) log(a *form) *form {
	if !c.has(a, goal.Positive) {
		return nil
	}
	lead, sum := c.factorize(a, c.seriesOf(logSeries))
	m := lead.m
	if lead.isExact() {
		m = c.mulMonomials(m, c.asMonomial(lead.exact))
	} else {
		c.chargeEnclosure()
		sum = c.add(sum, c.ofSpan(c.spans.Log(lead.values)))
	}
	for _, f := range m.factors {
		sum = c.add(sum, c.multiple(f.power, c.logOfAtom(f.atom)))
	}
	return sum
}

// logOfAtom needs a positive atom.
func (c *Calculus) logOfAtom(a *atom) *form {
	if a.log == nil {
		a.log = c.newLogOfAtom(a)
	}
	return a.log
}

func (c *Calculus) newLogOfAtom(a *atom) *form {
	if a.isExponential() {
		return c.ofMonomial(a.exponent) // log(exp m) = m
	}
	c.chargeEnclosure()
	values, sign := c.spans.Log(a.values), ratOne
	if values.Hi.Sign() <= 0 {
		// log a = −log(1/a), and the new atom is the latter, so that it may serve as a scale.
		values, sign = values.Neg(), ratMinusOne
	}
	log := c.newAtom(values)
	log.moving = a.moving
	log.antilog = c.powMonomial(c.single(a), sign)
	return c.ofTerm(c.rational(sign), c.single(log))
}
