package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// AtPoint encloses the form of f at one point of the cell, where Bounds takes
// the whole cell: a wrong remainder would hide in that. It gives nil if f has no form.
func (c *Calculus) AtPoint(f *expr.Node, coordinates []*big.Rat) (lo, hi *big.Float) {
	a := c.evaluate(f)
	if a == nil || !c.charge(0) {
		return nil, nil
	}
	// Each variable is a constant and ±1 times an atom.
	known := map[*atom]span{}
	for v, x := range c.variables {
		constant, rest := x.split(func(t term) bool { return t.m == c.unit })
		for _, t := range rest.terms {
			known[t.m.factors[0].atom] = c.product(c.spanOf(t.coefficient), c.sum(c.rational(coordinates[v]), c.enclose(constant).neg()))
		}
	}
	var ofForm func(*form) span
	var ofMonomial func(*monomial) span
	ofAtom := func(a *atom) span {
		switch value, ok := known[a]; {
		case ok:
			return value
		case a.exponent != nil:
			return c.rising(mp.Exponential, ofMonomial(a.exponent))
		case a.antilog != nil:
			return c.rising(mp.Logarithm, ofMonomial(a.antilog)).meet(a.values)
		case a.equals != nil:
			return ofForm(a.equals).meet(a.values)
		}
		return a.values
	}
	ofMonomial = func(m *monomial) span {
		value := point(one)
		for _, f := range m.factors {
			value = c.product(value, c.powerOf(ofAtom(f.atom), f.power))
		}
		return value
	}
	ofForm = func(a *form) span {
		value := point(zero)
		for _, t := range a.terms {
			value = c.sum(value, c.product(c.spanOf(t.coefficient), ofMonomial(t.m)))
		}
		return value
	}
	value := ofForm(a)
	return value.lo, value.hi
}
