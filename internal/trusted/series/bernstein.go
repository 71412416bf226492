package series

import (
	"math/big"
	"slices"
)

// maxDegree is the highest degree of a polynomial that is bounded as a whole.
const maxDegree = 80

// asWhole encloses a/pivot as a polynomial in one expanded variable, or a root
// of it, with interval coefficients. Each bound is refined until it is within
// 2^−bits of its own size. It is the whole line if a/pivot is no such polynomial.
func (c *Calculus) asWhole(a *form, pivot *monomial, bits int) span {
	x, root := c.chiefVariable(a, pivot)
	if x == nil {
		return wholeLine
	}
	// With x = reach·s^root for s in [0, 1], and likewise below 0.
	var coefficients []span
	for _, t := range c.gather(a) {
		m, degree := c.over(t.m, pivot), int64(0)
		if i := slices.IndexFunc(m.factors, func(f factor) bool { return f.atom == x }); i >= 0 && c.isPlain(m) {
			k := new(big.Rat).Mul(m.factors[i].power, big.NewRat(root, 1))
			if k.IsInt() && k.Sign() > 0 && k.Cmp(big.NewRat(maxDegree, 1)) <= 0 {
				m, degree = c.monomial(replaced(m, x, new(big.Rat))), k.Num().Int64()
			}
		}
		for int64(len(coefficients)) <= degree {
			coefficients = append(coefficients, point(zero))
		}
		coefficients[degree] = c.sum(coefficients[degree], c.product(c.spanOf(t.coefficient), c.valuesOf(m)))
	}
	if len(coefficients) < 3 || slices.ContainsFunc(coefficients, func(k span) bool { return !k.bounded() }) {
		return wholeLine
	}
	values := c.onUnitRange(coefficients, point(c.powerOf(point(x.values.hi), big.NewRat(1, root)).hi), bits)
	if !x.positive {
		values = values.hull(c.onUnitRange(coefficients, point(x.values.lo), bits))
	}
	return values
}

// isPlain reports whether all that moves in m is expanded variables.
func (c *Calculus) isPlain(m *monomial) bool {
	return !slices.ContainsFunc(m.factors, func(f factor) bool { return f.moving && !f.expanded })
}

// chiefVariable returns the expanded variable that a/pivot depends on most, and a common
// denominator of its powers as far as that is small. Unless the variable is positive, that is 1.
func (c *Calculus) chiefVariable(a *form, pivot *monomial) (x *atom, root int64) {
	weights, roots := map[*atom]*big.Float{nil: zero}, map[*atom]int64{nil: 1}
	for _, t := range c.gather(a) {
		m := c.over(t.m, pivot)
		for _, f := range m.factors {
			if !f.expanded {
				continue
			}
			if weights[f.atom] == nil {
				weights[f.atom], roots[f.atom] = zero, 1
			}
			if den := f.power.Denom(); den.BitLen() <= 2 && roots[f.atom]%den.Int64() != 0 {
				roots[f.atom] *= den.Int64()
			}
			weights[f.atom] = greatest(weights[f.atom], c.product(c.spanOf(t.coefficient), c.valuesOf(m)).abs().hi)
			if weights[f.atom].Cmp(weights[x]) > 0 {
				x = f.atom
			}
		}
	}
	return x, roots[x]
}

// onUnitRange encloses Σ kⱼ·(reach·s)ʲ for s in [0, 1]. Since no power of s is
// negative, the lower ends of the coefficients give a polynomial below it, and the upper ends one above.
func (c *Calculus) onUnitRange(coefficients []span, reach span, bits int) span {
	below, above := make([]*big.Float, len(coefficients)), make([]*big.Float, len(coefficients))
	power := point(one)
	for j, k := range coefficients {
		if k, power = c.product(k, power), c.product(power, reach); !k.bounded() {
			return wholeLine
		}
		below[j], above[j] = k.lo, negated(k.hi)
	}
	return outward(c.minimum(below, bits), negated(c.minimum(above, bits)))
}

// maxHalvings bounds the refinement of one bound.
const maxHalvings = 64

// minimum returns a lower bound of a polynomial on [0, 1]. In Bernstein's basis
// its values are means of its coefficients, and de Casteljau's scheme gives those
// of each half. All is done by sums with positive weights, so rounding down keeps a lower bound.
func (c *Calculus) minimum(polynomial []*big.Float, bits int) *big.Float {
	n := len(polynomial) - 1
	// bᵢ = Σⱼ C(i, j)·aⱼ/C(n, j), by Pascal's triangle.
	b, binomial := make([]*big.Float, n+1), big.NewInt(1)
	for j, a := range polynomial {
		b[j] = c.down().Quo(a, new(big.Float).SetInt(binomial))
		binomial.Quo(binomial.Mul(binomial, big.NewInt(int64(n-j))), big.NewInt(int64(j+1)))
	}
	for row := 1; row <= n; row++ {
		for i := n; i >= row; i-- {
			b[i] = c.down().Add(b[i], b[i-1])
		}
	}
	lowest := func(piece []*big.Float) *big.Float { return slices.MinFunc(piece, (*big.Float).Cmp) }
	pieces, reached := [][]*big.Float{b}, least(b[0], b[n])
	for {
		worst := 0
		for i := range pieces {
			if lowest(pieces[i]).Cmp(lowest(pieces[worst])) < 0 {
				worst = i
			}
		}
		bound := lowest(pieces[worst])
		slack := c.up().Add(reached, negated(bound))
		if !c.charge(n*n/4) || len(pieces) > maxHalvings || slack.SetMantExp(slack, bits).Cmp(new(big.Float).Abs(bound)) <= 0 {
			return bound
		}
		left, right := c.halves(pieces[worst])
		pieces[worst] = left
		pieces, reached = append(pieces, right), least(reached, right[0])
	}
}

func (c *Calculus) halves(b []*big.Float) (left, right []*big.Float) {
	right = slices.Clone(b)
	for last := len(b) - 1; last >= 0; last-- {
		left = append(left, right[0])
		for i := range last {
			mean := c.down().Add(right[i], right[i+1])
			right[i] = mean.SetMantExp(mean, -1)
		}
	}
	return left, right
}
