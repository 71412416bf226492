package series

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// enclose bounds a on the cell.
func (c *Calculus) enclose(a *form) mp.Span {
	if a == nil {
		return mp.WholeLine
	}
	values, _ := c.termwise(a, c.unit)
	if values.Bounded() || len(a.terms) <= 1 {
		return values
	}
	// Term by term, 1/t − log(1/t) is ∞ − ∞. As scale·(a/scale), it has a lower bound.
	for _, scale := range c.leaders(a) {
		quotient, _ := c.termwise(a, scale)
		values = values.Meet(c.spans.Mul(c.valuesOf(scale), quotient))
	}
	return values
}

// termwise encloses a/scale term by term, and gives its signs.
func (c *Calculus) termwise(a *form, scale *monomial) (mp.Span, goal.Signs) {
	c.charge(2 * len(a.terms))
	total := mp.Zero
	signsOfTerms, oneIsNeverZero := goal.Zero, false
	for _, t := range c.gather(a) {
		m, k := c.divMonomials(t.m, scale), c.spanOf(t.coefficient)
		values := c.spans.Mul(k, c.valuesOf(m))
		total = c.spans.Add(total, values)
		signsOfTerms |= signsOfSpan(values)
		if m.positive && isStrict(signsOfSpan(k)) {
			oneIsNeverZero = true
		}
	}
	// Terms on one side of 0, of which one is never 0, have a sum that is never 0.
	if oneIsNeverZero && !mayBeOnBothSides(signsOfTerms) {
		signsOfTerms &^= goal.Zero
	}
	return total, signsOfTerms & signsOfSpan(total)
}

// gather adds up the terms that differ only in such factors as π, so that k·t − π·t is enclosed as (k − π)·t.
func (c *Calculus) gather(a *form) []term {
	if a.gathered == nil {
		sum := c.newTally()
		for _, t := range a.terms {
			folded := c.foldTerm(t, 0)
			sum.put(folded.coefficient, folded.m)
		}
		a.gathered = sum.terms
	}
	return a.gathered
}

// maxLeaders bounds the scales that are tried as the greatest of a sum.
const maxLeaders = 6

// leaders returns the scales in a that no other dominates. Unless a is 0, there is at least one.
func (c *Calculus) leaders(a *form) (leaders []*monomial) {
	for _, t := range a.terms {
		scale := t.m.scale
		if slices.ContainsFunc(leaders, func(leader *monomial) bool { return c.dominates(leader, scale) }) {
			continue
		}
		leaders = slices.DeleteFunc(leaders, func(leader *monomial) bool { return c.dominates(scale, leader) })
		if len(leaders) < maxLeaders {
			leaders = append(leaders, scale)
		}
	}
	return leaders
}

// dominates reports whether n/m is evidently bounded.
func (c *Calculus) dominates(m, n *monomial) bool {
	return m == n || c.valuesOf(c.divMonomials(n, m)).Bounded()
}

// valuesOf encloses a monomial on the cell.
func (c *Calculus) valuesOf(m *monomial) mp.Span {
	if m.values != nil {
		return *m.values
	}
	// The exponentials are taken together, as exp(u)^p·exp(v)^q = exp(p·u + q·v), so that they can offset each other.
	values, exponent := mp.One, c.newTally()
	for _, f := range m.factors {
		if f.isExponential() {
			exponent.put(c.rational(f.power), f.exponent)
		} else {
			c.charge(c.powerCost(f))
			values = c.spans.Mul(values, c.spans.RatPow(f.values, f.power))
		}
	}
	// What follows may ask for m again, and then gets what is known so far.
	m.values = &mp.WholeLine
	if len(exponent.terms) > 0 {
		values = c.spans.Mul(values, c.encloseExp(exponent.form()))
	}
	m.values = &values

	if values.Hi.IsInf() && slices.ContainsFunc(m.scale.factors, factor.isExpOrLog) {
		*m.values = values.Meet(c.competing(m))
	}
	return *m.values
}

// powerCost is the work of enclosing f. A whole power takes no function, and a higher root takes two.
func (c *Calculus) powerCost(f factor) int {
	functions := min(f.power.Denom().BitLen()-1, 2)
	return 2 + functions*c.functionCost()
}

// encloseExp bounds exp(a) on the cell.
func (c *Calculus) encloseExp(a *form) mp.Span {
	c.chargeEnclosure()
	return c.spans.Exp(c.enclose(a))
}

// competing bounds a product in which one factor tends to 0 and another to ∞, as in t·log t or exp(−1/t)/t.
// Its logarithm is a sum, where the greater one prevails.
//
// It writes m as θ·rest·exp(logarithm), for some θ in [0, 1].
func (c *Calculus) competing(m *monomial) mp.Span {
	if c.nesting >= maxNesting {
		return mp.WholeLine
	}
	c.nesting++
	defer func() { c.nesting-- }()

	rest, logarithm := mp.One, zeroForm()
	for _, f := range m.factors {
		switch {
		case f.isLogarithm() && f.values.Lo.Sign() > 0 && f.power.Sign() > 0:
			// The logarithm lies below its tangent at lo, so the atom z has 0 < z ≤ lo·exp(z/lo − 1).
			lo := mp.Point(f.values.Lo)
			tangent := c.minusOne(c.ofTerm(inexact(c.spans.Reciprocal(lo)), c.single(f.atom)))
			rest = c.spans.Mul(rest, c.spans.RatPow(lo, f.power))
			logarithm = c.add(logarithm, c.multiple(f.power, tangent))
		case !f.isLogarithm() && f.isScale():
			logarithm = c.add(logarithm, c.multiple(f.power, c.logOfAtom(f.atom)))
		default:
			rest = c.spans.Mul(rest, c.spans.RatPow(f.values, f.power))
		}
	}
	return c.spans.Mul(rest, c.encloseExp(logarithm)).Hull(mp.Zero)
}
