package series

import (
	"math"
	"math/big"
	"slices"
)

// A product is truncated by degree. Each term is kept, if only inside an interval, so no choice here loses anything
// but sharpness.

// mul returns a·b, with the order counted from its lowest degree.
func (c *Calculus) mul(a, b *form) *form { return c.mulFrom(a, b, math.Inf(1)) }

// mulFrom returns a·b. Among the terms of one growth, degrees are counted from the lowest. Among those
// without growth, they are counted from the base if that is lower. The first exactDegrees keep exact coefficients,
// and those beyond the order are folded down to it.
func (c *Calculus) mulFrom(a, b *form, base float64) *form {
	if a == nil || b == nil {
		return nil
	}
	c.charge(len(a.terms) * len(b.terms) / 2)
	if c.exhausted() {
		return nil
	}
	start := c.startingDegrees(a, b, base)
	degreesAboveStart := func(m *monomial) float64 { return m.degree - start[m.growth] }

	product, higher := c.newTally(), c.newTally()
	for _, x := range a.terms {
		roundedX := inexact(c.spanOf(x.coefficient))
		for _, y := range b.terms {
			m := c.mulMonomials(x.m, y.m)
			if degreesAboveStart(m) < float64(c.exactDegrees) {
				product.put(c.mulCoefficients(x.coefficient, y.coefficient), m)
			} else {
				higher.put(c.mulCoefficients(roundedX, y.coefficient), m)
			}
		}
		if c.exhausted() {
			return nil
		}
	}
	for _, t := range higher.terms {
		excess := degreesAboveStart(t.m) - float64(c.order)
		folded := c.foldTerm(t, int(max(0, min(excess, maxFold))))
		product.put(folded.coefficient, folded.m)
	}
	return product.form()
}

// startingDegrees returns, for each growth in a·b, the degree from which the order is counted.
func (c *Calculus) startingDegrees(a, b *form, base float64) map[*monomial]float64 {
	start := map[*monomial]float64{c.unit: base}
	for _, x := range a.lowest() {
		for _, y := range b.lowest() {
			m := c.mulMonomials(x, y)
			if degree, seen := start[m.growth]; !seen || m.degree < degree {
				start[m.growth] = m.degree
			}
		}
	}
	return start
}

// lowest returns, for each growth in a, a monomial of the lowest degree.
func (a *form) lowest() (lowest []*monomial) {
	for _, t := range a.terms {
		i := slices.IndexFunc(lowest, func(m *monomial) bool { return m.growth == t.m.growth })
		if i < 0 {
			lowest = append(lowest, t.m)
		} else if t.m.degree < lowest[i].degree {
			lowest[i] = t.m
		}
	}
	return lowest
}

// maxFold bounds the degrees by which one term is lowered.
const maxFold = 1 << 14

// foldTerm lowers the degree of t, and moves what it takes from the monomial into the coefficient.
// On (0, 1/2], for example, 3·π·t⁵ folded by two degrees is [0, 3π/4]·t³.
func (c *Calculus) foldTerm(t term, degrees int) term {
	folded := c.foldMonomial(t.m, degrees)
	if folded.m == t.m {
		return t
	}
	return term{c.mulCoefficients(t.coefficient, folded.coefficient), folded.m}
}

// foldMonomial writes m as dropped·kept, and returns kept with the enclosure of dropped for its coefficient.
func (c *Calculus) foldMonomial(m *monomial, degrees int) term {
	if folded, known := m.folds[degrees]; known {
		return folded
	}
	kept := c.part(m, func(f factor) bool { return !f.isMereNumber() })
	dropped := c.part(m, factor.isMereNumber)
	for range degrees {
		// Lowering the highest power keeps a factor that vanishes on each face.
		top, found := kept.highestExpanded()
		if !found {
			break
		}
		c.charge(1)
		if c.exhausted() {
			break
		}
		kept = c.lowered(kept, top, ratOne)
		dropped = c.mulMonomials(dropped, c.single(top.atom))
	}
	folded := term{inexact(c.valuesOf(dropped)), kept}
	if m.folds == nil {
		m.folds = map[int]term{}
	}
	m.folds[degrees] = folded
	return folded
}

// isMereNumber reports whether the search for a sign has no use for f but its enclosure.
func (f factor) isMereNumber() bool { return !f.moving && !f.isScale() && f.cases == nil }

// highestExpanded returns the first of the expanded variables that have the highest power in m.
func (m *monomial) highestExpanded() (top factor, found bool) {
	var highest *big.Rat
	for _, f := range m.factors {
		if f.expanded && (highest == nil || f.power.Cmp(highest) > 0) {
			top, highest = f, f.power
		}
	}
	return top, highest != nil
}

// pow returns aⁿ, for n ≥ 1.
func (c *Calculus) pow(a *form, n int) *form {
	if n == 1 {
		return a
	}
	even := c.pow(c.mul(a, a), n/2)
	if n%2 == 1 {
		return c.mul(even, a)
	}
	return even
}
