package series

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// valuesOf encloses a monomial on the cell.
func (c *Calculus) valuesOf(m *monomial) span {
	if m.values != nil {
		return *m.values
	}
	values, exponent := point(one), c.newTally()
	for _, f := range m.factors {
		if f.exponent != nil {
			exponent.put(c.exactly(f.power), f.exponent)
		} else {
			c.charge(2 + c.functionCost()*min(f.power.Denom().BitLen()-1, 2))
			values = c.product(values, c.powerOf(f.values, f.power))
		}
	}
	// What follows may ask for m again, and then gets this first answer.
	m.values = &wholeLine
	if len(exponent.terms) > 0 {
		values = c.product(values, c.expOf(exponent.form()))
	}
	m.values = &values
	if values.hi.IsInf() && slices.ContainsFunc(m.scale.factors, func(f factor) bool { return f.exponent != nil || f.antilog != nil }) {
		values = values.meet(c.competing(m))
	}
	return values
}

func (c *Calculus) expOf(a *form) span {
	c.charge(2 * c.functionCost())
	return c.rising(mp.Exponential, c.enclose(a))
}

// competing bounds a product in which one factor tends to 0 and another to ∞,
// as in t·log t or exp(−1/t)/t. Its logarithm is a sum, where the greater one prevails.
func (c *Calculus) competing(m *monomial) span {
	if c.nesting >= maxNesting {
		return wholeLine
	}
	c.nesting++
	defer func() { c.nesting-- }()
	rest, logarithm := point(one), &form{}
	for _, f := range m.factors {
		switch lo := f.values.lo; {
		case f.antilog != nil && f.positive && f.power.Sign() > 0 && lo.Sign() > 0:
			// z ≤ lo·exp(z/lo − 1), since the logarithm lies below its tangent at lo.
			tangent := c.add(c.ofTerm(&coefficient{values: c.reciprocal(point(lo))}, c.single(f.atom)), c.fraction(-1, 1))
			rest, logarithm = c.product(rest, c.powerOf(point(lo), f.power)), c.add(logarithm, c.multiple(f.power, tangent))
		case f.antilog == nil && f.isScale():
			logarithm = c.add(logarithm, c.multiple(f.power, c.logOfAtom(f.atom)))
		default:
			rest = c.product(rest, c.powerOf(f.values, f.power))
		}
	}
	// The tangents give an upper bound of a positive product, so all below it is allowed.
	return c.product(rest, c.expOf(logarithm)).hull(point(zero))
}

// maxNesting bounds how deep logarithms of logarithms, and cases within cases, are tried.
const maxNesting = 4

// gather adds up the terms that differ only in such factors as π, so that k·t − π·t is enclosed as (k − π)·t.
func (c *Calculus) gather(a *form) []term {
	if a.gathered == nil {
		sum := c.newTally()
		for _, t := range a.terms {
			if folded := c.fold(t.m, 0); folded.m != t.m {
				t = term{c.by(t.coefficient, folded.coefficient), folded.m}
			}
			sum.put(t.coefficient, t.m)
		}
		a.gathered = sum.terms
	}
	return a.gathered
}

// termwise encloses a/pivot term by term, and gives its signs.
func (c *Calculus) termwise(a *form, pivot *monomial) (span, goal.Signs) {
	total, signs, strict := point(zero), goal.Zero, false
	c.charge(2 * len(a.terms))
	for _, t := range c.gather(a) {
		m, k := c.over(t.m, pivot), c.spanOf(t.coefficient)
		values := c.product(k, c.valuesOf(m))
		total, signs = c.sum(total, values), signs|values.signs()
		strict = strict || m.positive && k.signs()&goal.Zero == 0
	}
	// Terms of one sign, of which one is never 0, have a sum that is never 0.
	if strict && signs != goal.AnySign {
		signs &^= goal.Zero
	}
	return total, signs & total.signs()
}

// maxLeaders bounds the scales that are tried as the greatest of a sum.
const maxLeaders = 6

// leaders returns the scales in a that no other exceeds.
func (c *Calculus) leaders(a *form) (leaders []*monomial) {
	exceeds := func(m, n *monomial) bool { return m == n || c.valuesOf(c.over(n, m)).bounded() }
	for _, t := range a.terms {
		if !slices.ContainsFunc(leaders, func(m *monomial) bool { return exceeds(m, t.m.scale) }) {
			leaders = slices.DeleteFunc(leaders, func(m *monomial) bool { return exceeds(t.m.scale, m) })
			if len(leaders) < maxLeaders {
				leaders = append(leaders, t.m.scale)
			}
		}
	}
	return leaders
}

// enclose bounds a on the cell.
func (c *Calculus) enclose(a *form) span {
	if a == nil {
		return wholeLine
	}
	values, _ := c.termwise(a, c.unit)
	if !values.bounded() && len(a.terms) > 1 {
		for _, pivot := range c.leaders(a) {
			bracket, _ := c.termwise(a, pivot)
			values = values.meet(c.product(c.valuesOf(pivot), bracket))
		}
	}
	return values
}
