package series

import (
	"math/big"
	"slices"
	"strconv"
)

// atom is a real function on the cell that the calculus does not take apart:
// a variable, π, a root of a prime, exp(1/t), log t, sin(y), and so on.
type atom struct {
	id       int
	values   span
	positive bool // everywhere, even if values reaches down to 0

	// expanded marks a variable in which series are taken, and moving an atom
	// that is one, or the exponential or logarithm of what moves.
	expanded, moving bool

	// What else is known. All of it is exact.
	equals   *form     // the atom is this number or sum
	square   *form     // the atom's square is this
	exponent *monomial // the atom is exp(exponent)
	antilog  *monomial // the atom is log(antilog)
	cases    []*form   // at each point, the atom is one of these
	log      *form     // the atom's logarithm, once it has been asked for
}

// isScale reports whether a is positive and comes near 0 or ∞, so that its powers order terms by size.
func (a *atom) isScale() bool { return a.positive && (a.values.lo.Sign() == 0 || a.values.hi.IsInf()) }

// factor is a power of an atom. Unless the atom is positive, the power is a natural number.
type factor struct {
	*atom
	power *big.Rat
}

// monomial is a product of powers of distinct atoms, in the order of their ids.
// Equal monomials are one.
type monomial struct {
	id               int
	factors          []factor
	positive, moving bool

	// degree is that in the expanded variables. It only steers truncation.
	degree float64
	// scale is the product of the factors that are scales, and growth of those that are moving exponentials.
	scale, growth *monomial

	products map[*monomial]*monomial
	folds    map[int]term
	inverse  *monomial
	values   *span
	reduced  *form // the same function, without a whole power of a sum; nil if there is none
}

func (c *Calculus) newAtom(values span, positive bool) *atom {
	c.atoms++
	if positive {
		values.lo = greatest(values.lo, zero)
	}
	return &atom{id: c.atoms, values: values, positive: positive || values.lo.Sign() > 0}
}

var ratOne = big.NewRat(1, 1)

func (c *Calculus) single(a *atom) *monomial { return c.monomial([]factor{{a, ratOne}}) }

func (c *Calculus) monomial(factors []factor) *monomial {
	var key []byte
	for _, f := range factors {
		key = f.power.Num().Append(append(strconv.AppendInt(key, int64(f.id), 10), '^'), 10)
		if !f.power.IsInt() {
			key = f.power.Denom().Append(append(key, '/'), 10)
		}
		key = append(key, ' ')
	}
	c.charge(2 + len(key)/4)
	m := c.monomials[string(key)]
	if m != nil {
		return m
	}
	m = &monomial{id: len(c.monomials), factors: factors, positive: true}
	c.monomials[string(key)] = m
	for _, f := range factors {
		m.positive, m.moving = m.positive && f.positive, m.moving || f.moving
		if f.expanded {
			power, _ := f.power.Float64()
			m.degree += power
		}
	}
	m.scale = c.part(m, func(f factor) bool { return f.isScale() })
	m.growth = c.part(m, func(f factor) bool { return f.moving && f.exponent != nil })
	m.reduced = c.reduce(m)
	return m
}

// part returns the product of some of the factors of m.
func (c *Calculus) part(m *monomial, keep func(factor) bool) *monomial {
	kept := slices.DeleteFunc(slices.Clone(m.factors), func(f factor) bool { return !keep(f) })
	switch len(kept) {
	case len(m.factors):
		return m
	case 0:
		return c.unit
	}
	return c.monomial(kept)
}

func (c *Calculus) times(m, n *monomial) *monomial {
	if m == c.unit {
		return n
	}
	if n == c.unit {
		return m
	}
	if product := m.products[n]; product != nil {
		return product
	}
	factors := slices.Clone(m.factors)
	for _, f := range n.factors {
		i, found := slices.BinarySearchFunc(factors, f.id, func(g factor, id int) int { return g.id - id })
		if found {
			factors[i].power = new(big.Rat).Add(factors[i].power, f.power)
		} else {
			factors = slices.Insert(factors, i, f)
		}
	}
	product := c.monomial(slices.DeleteFunc(factors, func(f factor) bool { return f.power.Sign() == 0 }))
	if m.products == nil {
		m.products = map[*monomial]*monomial{}
	}
	m.products[n] = product
	return product
}

// toThe returns m^q, for a positive m.
func (c *Calculus) toThe(m *monomial, q *big.Rat) *monomial {
	if q.Sign() == 0 {
		return c.unit
	}
	factors := slices.Clone(m.factors)
	for i, f := range factors {
		factors[i].power = new(big.Rat).Mul(f.power, q)
	}
	return c.monomial(factors)
}

// over returns m/n, for a positive n.
func (c *Calculus) over(m, n *monomial) *monomial {
	if n.inverse == nil {
		n.inverse = c.toThe(n, big.NewRat(-1, 1))
	}
	return c.times(m, n.inverse)
}

func floor(q *big.Rat) *big.Int { return new(big.Int).Div(q.Num(), q.Denom()) }

// maxReduction is the greatest power of a number or sum that is multiplied out.
const maxReduction = 64

// reduce multiplies out the whole part of a power of a number, or of a positive
// power of a sum, and a known square. So √2·√2 and 2 become the same, and cancel.
func (c *Calculus) reduce(m *monomial) *form {
	for _, f := range m.factors {
		if two := big.NewRat(2, 1); f.square != nil && f.power.Cmp(two) >= 0 && f.power.Cmp(big.NewRat(maxReduction, 1)) <= 0 {
			return c.mul(f.square, c.ofMonomial(c.monomial(replaced(m, f.atom, two.Sub(f.power, two)))))
		}
		if f.equals == nil {
			continue
		}
		whole, base := floor(f.power), f.equals
		if r := c.asRational(base); r != nil && whole.Sign() < 0 {
			base = c.number(new(big.Rat).Inv(r))
		} else if whole.Sign() <= 0 {
			continue
		}
		if whole.CmpAbs(big.NewInt(maxReduction)) > 0 {
			continue
		}
		rest := c.monomial(replaced(m, f.atom, new(big.Rat).Sub(f.power, new(big.Rat).SetInt(whole))))
		return c.mul(c.pow(base, int(new(big.Int).Abs(whole).Int64())), c.ofMonomial(rest))
	}
	return nil
}

// replaced returns the factors of m with another power of a.
func replaced(m *monomial, a *atom, power *big.Rat) (factors []factor) {
	for _, f := range m.factors {
		if f.atom == a {
			f.power = power
		}
		if f.power.Sign() != 0 {
			factors = append(factors, f)
		}
	}
	return factors
}
