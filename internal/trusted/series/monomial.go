package series

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// factor is a power of an atom. Unless the atom is positive, the power is a natural number.
type factor struct {
	*atom
	power *big.Rat
}

func (f factor) isFirstPower() bool { return f.power.Cmp(ratOne) == 0 }

// monomial is a product of powers of distinct atoms, in the order of their ids.
// Equal monomials are one, so they are compared as pointers.
type monomial struct {
	id       int
	factors  []factor
	positive bool // all its atoms are
	moving   bool // one of its atoms is

	// degree is that in the expanded variables. It only steers truncation.
	degree float64
	// scale is the product of the factors that are scales.
	scale *monomial
	// growth is the product of the moving exponentials. No power of t can match exp(1/t),
	// so degrees are compared only among monomials of one growth.
	growth *monomial
	// reduced is the same function in the form that sums hold, or nil if m is in that form. See reduce.
	reduced *form

	// These are filled in on demand.
	products map[*monomial]*monomial // by the other factor
	folds    map[int]term            // by the number of degrees
	inverse  *monomial
	values   *mp.Span
}

// single returns the monomial that is just a.
func (c *Calculus) single(a *atom) *monomial { return c.monomial([]factor{{a, ratOne}}) }

// monomial returns the product of factors that are in order, and have no power 0.
func (c *Calculus) monomial(factors []factor) *monomial {
	key := monomialKey(factors)
	c.charge(2 + len(key)/4)
	if known := c.monomials[string(key)]; known != nil {
		return known
	}
	m := &monomial{id: len(c.monomials), factors: factors, positive: true}
	c.monomials[string(key)] = m
	for _, f := range factors {
		m.positive = m.positive && f.positive
		m.moving = m.moving || f.moving
		if f.expanded {
			power, _ := f.power.Float64()
			m.degree += power
		}
	}
	m.scale = c.part(m, factor.isScale)
	m.growth = c.part(m, func(f factor) bool { return f.moving && f.isExponential() })
	m.reduced = c.reduce(m)
	return m
}

// monomialKey writes the atoms by their ids, as in "3^2 5^-1/2 ".
func monomialKey(factors []factor) (key []byte) {
	for _, f := range factors {
		key = strconv.AppendInt(key, int64(f.id), 10)
		key = f.power.Num().Append(append(key, '^'), 10)
		if !f.power.IsInt() {
			key = f.power.Denom().Append(append(key, '/'), 10)
		}
		key = append(key, ' ')
	}
	return key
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

// powerOf returns the power of a in m, which is 0 if it is no factor.
func (m *monomial) powerOf(a *atom) *big.Rat {
	for _, f := range m.factors {
		if f.atom == a {
			return f.power
		}
	}
	return ratZero
}

// withPower returns m with another power of a, which is one of its atoms.
func (c *Calculus) withPower(m *monomial, a *atom, power *big.Rat) *monomial {
	var factors []factor
	for _, f := range m.factors {
		if f.atom == a {
			f.power = power
		}
		if f.power.Sign() != 0 {
			factors = append(factors, f)
		}
	}
	return c.monomial(factors)
}

// lowered returns m with the power of its factor f lowered by some amount.
func (c *Calculus) lowered(m *monomial, f factor, amount *big.Rat) *monomial {
	return c.withPower(m, f.atom, new(big.Rat).Sub(f.power, amount))
}

func (c *Calculus) mulMonomials(m, n *monomial) *monomial {
	if m == c.unit {
		return n
	}
	if n == c.unit {
		return m
	}
	if known := m.products[n]; known != nil {
		return known
	}
	product := c.monomial(mergeFactors(m.factors, n.factors))
	if m.products == nil {
		m.products = map[*monomial]*monomial{}
	}
	m.products[n] = product
	return product
}

// mergeFactors returns the factors of a product. The powers of one atom add up.
func mergeFactors(first, second []factor) []factor {
	merged := slices.Clone(first)
	for _, f := range second {
		i, found := slices.BinarySearchFunc(merged, f.id, func(g factor, id int) int { return g.id - id })
		if found {
			merged[i].power = new(big.Rat).Add(merged[i].power, f.power)
		} else {
			merged = slices.Insert(merged, i, f)
		}
	}
	return slices.DeleteFunc(merged, func(f factor) bool { return f.power.Sign() == 0 })
}

// powMonomial returns m^q, for a positive m.
func (c *Calculus) powMonomial(m *monomial, q *big.Rat) *monomial {
	if q.Sign() == 0 {
		return c.unit
	}
	factors := slices.Clone(m.factors)
	for i, f := range factors {
		factors[i].power = new(big.Rat).Mul(f.power, q)
	}
	return c.monomial(factors)
}

// invertMonomial returns 1/m, for a positive m.
func (c *Calculus) invertMonomial(m *monomial) *monomial {
	if m.inverse == nil {
		m.inverse = c.powMonomial(m, ratMinusOne)
	}
	return m.inverse
}

// divMonomials returns m/n, for a positive n.
func (c *Calculus) divMonomials(m, n *monomial) *monomial {
	return c.mulMonomials(m, c.invertMonomial(n))
}
