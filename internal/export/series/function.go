package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// derivatives returns those of exp, sin, cos, ln or the root at a, from order 0 to the degree.
func (c *calculus) derivatives(op term.Op, a coefficient) []coefficient {
	all := []coefficient{a.apply(op)}
	for k := range c.degree {
		var next coefficient
		switch {
		case op == term.Exp:
			next = all[0]
		case op == term.Sqrt:
			next = fraction(big.NewRat(int64(1-2*k), 2)).mul(a.inv().mul(all[k]))
		case op == term.Ln && k == 0:
			next = a.inv()
		case op == term.Ln:
			next = fraction(big.NewRat(int64(-k), 1)).mul(a.inv().mul(all[k]))
		case k > 0:
			next = all[k-1].neg()
		case op == term.Sin:
			next = a.apply(term.Cos)
		default:
			next = a.apply(term.Sin).neg()
		}
		all = append(all, next)
	}
	return all
}

// taylor is taylor_series of SeriesFunction.v.
func (c *calculus) taylor(op term.Op, p polynomial) polynomial {
	first, later := p.parts()
	if len(later) == 0 {
		return polynomial{first.apply(op)}
	}
	whole := rough(c.values(p))
	if needsPositive := op == term.Ln || op == term.Sqrt; needsPositive && c.signsOf(p) != goal.Positive {
		return polynomial{whole.apply(op)}
	}
	terms := c.derivatives(op, first)
	terms[c.degree] = c.derivatives(op, whole)[c.degree]
	for k := range terms {
		factorial := new(big.Int).MulRange(1, int64(k))
		terms[k] = terms[k].mul(fraction(new(big.Rat).SetFrac(big.NewInt(1), factorial)))
	}
	return c.compose(terms, later)
}

// smallAtan returns the arctangent of t·p, over t.
func (c *calculus) smallAtan(p polynomial) polynomial {
	var terms polynomial
	for k, sign := 0, int64(1); k <= c.degree/2; k, sign = k+1, -sign {
		terms = append(terms, fraction(big.NewRat(sign, int64(2*k+1))))
	}
	square := c.truncate(c.degree, p.times(p)).after(nought)
	return c.truncate(c.degree, c.compose(append(terms, rough(mp.MinusOneToOne)), square).times(p))
}

// atan is atan_series.
func (c *calculus) atan(p polynomial) polynomial {
	first, later := p.parts()
	divisor := p.each(first.mul).plus(polynomial{unit})
	if c.signsOf(divisor) != goal.Positive {
		return polynomial{rough(c.values(p)).apply(term.Atan)}
	}
	return c.smallAtan(c.truncate(c.degree, later.times(c.inverse(divisor)))).after(first.apply(term.Atan))
}
