package series

import (
	"slices"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// polynomial is that of SeriesPolynomial.v, in a small number t. It never changes once made.
type polynomial []coefficient

func (p polynomial) after(first coefficient) polynomial { return append(polynomial{first}, p...) }

// parts returns a and q such that p = a + t·q.
func (p polynomial) parts() (a coefficient, q polynomial) {
	if len(p) == 0 {
		return nought, nil
	}
	return p[0], p[1:]
}

func (p polynomial) each(f func(coefficient) coefficient) polynomial {
	images := make(polynomial, len(p))
	for i, c := range p {
		images[i] = f(c)
	}
	return images
}

func (p polynomial) plus(q polynomial) polynomial {
	if len(p) < len(q) {
		p, q = q, p
	}
	sum := slices.Clone(p)
	for i, c := range q {
		sum[i] = sum[i].add(c)
	}
	return sum
}

// times adds in Coq's order, on which it depends whether a sum stays exact.
func (p polynomial) times(q polynomial) polynomial {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	product := slices.Repeat(polynomial{nought}, len(p)+len(q)-1)
	for i, a := range slices.Backward(p) {
		for k, b := range q {
			product[i+k] = a.mul(b).add(product[i+k])
		}
	}
	return product
}

// values encloses a polynomial for all t.
func (c *calculus) values(p polynomial) mp.Span {
	values := mp.Zero
	for _, a := range slices.Backward(p) {
		values = wide.Binary(term.Add, a.enclosure, wide.Binary(term.Mul, c.span, values))
	}
	return values
}

func (c *calculus) signsOf(p polynomial) goal.Signs { return wide.Signs(c.values(p)) }

func (c *calculus) truncate(degree int, p polynomial) polynomial {
	if len(p) <= degree+1 {
		return p
	}
	return append(slices.Clone(p[:degree]), rough(c.values(p[degree:])))
}

// inverse is long division. It needs a polynomial that is nowhere 0.
func (c *calculus) inverse(p polynomial) (quotient polynomial) {
	for rest := (polynomial{unit}); len(rest) > 0; {
		if len(quotient) == c.degree {
			return append(quotient, rough(c.values(rest)).mul(rough(c.values(p)).inv()))
		}
		q := rest[0].mul(p[0].inv())
		quotient, rest = append(quotient, q), rest[1:].plus(p[1:].each(q.neg().mul))
	}
	return quotient
}

// compose returns the polynomial outer at t·p.
func (c *calculus) compose(outer, p polynomial) (value polynomial) {
	for i, a := range slices.Backward(outer) {
		value = c.truncate(max(c.degree-i, 0), p.times(value).after(a))
	}
	return value
}
