package term

import (
	"cmp"
	"math/big"
	"slices"
)

// Factor is a positive power of an atom: a term that is no number, sum, product or power.
type Factor struct {
	Atom     *Term
	Exponent int
}

// Monomial has a coefficient that is not 0, and its factors in the order of their atoms.
type Monomial struct {
	Coefficient *big.Rat
	Factors     []Factor
}

// Polynomial is a sum of monomials in order. Two terms have the same one just when Coq finds them identical.
type Polynomial []Monomial

// These bound the work of one multiplication, and of one power of a sum.
const (
	maxProducts = 200_000
	maxExponent = 64
)

func compareMonomials(m, n Monomial) int {
	return slices.CompareFunc(m.Factors, n.Factors, func(f, g Factor) int {
		return cmp.Or(cmp.Compare(f.Atom.ID, g.Atom.ID), cmp.Compare(f.Exponent, g.Exponent))
	})
}

// collect sorts monomials, and adds those that are alike.
func collect(monomials []Monomial) (p Polynomial) {
	slices.SortFunc(monomials, compareMonomials)
	for _, m := range monomials {
		if last := len(p) - 1; last >= 0 && compareMonomials(p[last], m) == 0 {
			m.Coefficient, p = new(big.Rat).Add(p[last].Coefficient, m.Coefficient), p[:last]
		}
		if m.Coefficient.Sign() != 0 {
			p = append(p, m)
		}
	}
	return p
}

func (m Monomial) times(n Monomial) Monomial {
	all := slices.Concat(m.Factors, n.Factors)
	slices.SortFunc(all, func(f, g Factor) int { return cmp.Compare(f.Atom.ID, g.Atom.ID) })
	factors := all[:0]
	for _, f := range all {
		if last := len(factors) - 1; last >= 0 && factors[last].Atom == f.Atom {
			factors[last].Exponent += f.Exponent
		} else {
			factors = append(factors, f)
		}
	}
	product := new(big.Rat).Mul(m.Coefficient, n.Coefficient)
	limitBits(product.Num().BitLen() + product.Denom().BitLen())
	return Monomial{product, factors}
}

func (p Polynomial) times(q Polynomial) Polynomial {
	if len(p)*len(q) > maxProducts {
		panic(TooLarge{"a polynomial"})
	}
	products := make([]Monomial, 0, len(p)*len(q))
	for _, m := range p {
		for _, n := range q {
			products = append(products, m.times(n))
		}
	}
	return collect(products)
}

// Polynomial multiplies t out.
func (g *Graph) Polynomial(t *Term) Polynomial {
	p, known := g.polynomials[t]
	if known {
		return p
	}
	negated := func(t *Term) Polynomial { return g.Polynomial(t).times(Polynomial{{Coefficient: big.NewRat(-1, 1)}}) }
	switch t.Op {
	case Num:
		p = collect([]Monomial{{Coefficient: t.Q}})
	case Neg:
		p = negated(t.A)
	case Add:
		p = collect(slices.Concat(g.Polynomial(t.A), g.Polynomial(t.B)))
	case Sub:
		p = collect(slices.Concat(g.Polynomial(t.A), negated(t.B)))
	case Mul:
		p = g.Polynomial(t.A).times(g.Polynomial(t.B))
	case Pow:
		if p = g.Polynomial(t.A); len(p) > 1 && t.N > maxExponent {
			panic(TooLarge{"a polynomial"})
		}
		for range t.N - 1 {
			p = p.times(g.Polynomial(t.A))
		}
	default:
		p = Polynomial{{g.One.Q, []Factor{{t, 1}}}}
	}
	g.polynomials[t] = p
	return p
}

// Product returns the factors as a term.
func (g *Graph) Product(factors []Factor) *Term {
	product := g.One
	for _, f := range factors {
		product = g.Mul(product, g.IntegerPower(f.Atom, f.Exponent))
	}
	return product
}

// IntegerPower returns aⁿ for n ≥ 0, without a needless exponent.
func (g *Graph) IntegerPower(a *Term, n int) *Term {
	switch n {
	case 0:
		return g.One
	case 1:
		return a
	}
	return g.Raise(a, n)
}

// Sum returns p as a term of little depth.
func (g *Graph) Sum(p Polynomial) *Term {
	switch len(p) {
	case 0:
		return g.Zero
	case 1:
		return g.Mul(g.Rat(p[0].Coefficient), g.Product(p[0].Factors))
	}
	return g.Add(g.Sum(p[:len(p)/2]), g.Sum(p[len(p)/2:]))
}

// In returns the coefficients of p as a polynomial in one atom, from the power 0 up.
func (p Polynomial) In(atom *Term) (coefficients []Polynomial) {
	for _, m := range p {
		exponent := 0
		if i := slices.IndexFunc(m.Factors, func(f Factor) bool { return f.Atom == atom }); i >= 0 {
			exponent, m.Factors = m.Factors[i].Exponent, slices.Concat(m.Factors[:i], m.Factors[i+1:])
		}
		for len(coefficients) <= exponent {
			coefficients = append(coefficients, nil)
		}
		coefficients[exponent] = append(coefficients[exponent], m)
	}
	return coefficients
}

// maxRatioSize is the size above which terms are too dear to multiply out on the chance that they have a ratio.
const maxRatioSize = 400

// SmallPolynomial is [Graph.Polynomial] if that is little work, and otherwise nil.
func (g *Graph) SmallPolynomial(t *Term) (p Polynomial) {
	if t.Size > maxRatioSize || g.unwieldy[t] {
		return nil
	}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case TooLarge:
			g.unwieldy[t] = true
		default:
			panic(fault)
		}
	}()
	return g.Polynomial(t)
}

// Ratio returns the number q for which a is the same small polynomial as q·b, or nil.
func (g *Graph) Ratio(a, b *Term) *big.Rat {
	p, r := g.SmallPolynomial(a), g.SmallPolynomial(b)
	if len(p) == 0 || len(p) != len(r) {
		return nil
	}
	q := new(big.Rat).Quo(p[0].Coefficient, r[0].Coefficient)
	for i := range p {
		multiple := new(big.Rat).Mul(q, r[i].Coefficient)
		if !slices.Equal(p[i].Factors, r[i].Factors) || multiple.Cmp(p[i].Coefficient) != 0 {
			return nil
		}
	}
	return q
}
