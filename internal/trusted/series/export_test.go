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
	if a == nil || c.exhausted() {
		return nil, nil
	}
	p := pointOfCell{c, map[*atom]mp.Span{}}
	for v, x := range c.variables {
		// The variable is constant ± atom, so the atom is ±(coordinate − constant).
		constant, rest := x.split(func(t term) bool { return t.m == c.unit })
		for _, t := range rest.terms {
			offset := c.spans.Add(c.spans.Rat(coordinates[v]), c.enclose(constant).Neg())
			p.ofVariables[t.m.factors[0].atom] = c.spans.Mul(c.spanOf(t.coefficient), offset)
		}
	}
	value := p.formAt(a)
	return value.Lo, value.Hi
}

type pointOfCell struct {
	*Calculus
	ofVariables map[*atom]mp.Span
}

func (p pointOfCell) atomAt(a *atom) mp.Span {
	switch value, isVariable := p.ofVariables[a]; {
	case isVariable:
		return value
	case a.isExponential():
		return p.spans.Exp(p.monomialAt(a.exponent))
	case a.isLogarithm():
		return p.spans.Log(p.monomialAt(a.antilog)).Meet(a.values)
	case a.equals != nil:
		return p.formAt(a.equals).Meet(a.values)
	}
	return a.values
}

func (p pointOfCell) monomialAt(m *monomial) mp.Span {
	product := mp.One
	for _, f := range m.factors {
		product = p.spans.Mul(product, p.spans.RatPow(p.atomAt(f.atom), f.power))
	}
	return product
}

func (p pointOfCell) formAt(a *form) mp.Span {
	sum := mp.Zero
	for _, t := range a.terms {
		sum = p.spans.Add(sum, p.spans.Mul(p.spanOf(t.coefficient), p.monomialAt(t.m)))
	}
	return sum
}
