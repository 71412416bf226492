package series

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// maxDegree is the highest degree of a polynomial that is bounded as a whole.
const maxDegree = 80

// encloseAsPolynomial encloses a/scale as a polynomial with interval coefficients, in one expanded variable or a root
// of it. Each bound is refined until it is within 2^−bits of its own size. It is the whole line if that is of no use.
func (c *Calculus) encloseAsPolynomial(a *form, scale *monomial, bits int) mp.Span {
	x, root := c.chiefVariable(a, scale)
	if x == nil {
		return mp.WholeLine
	}
	coefficients := c.coefficientsIn(x, root, a, scale)
	isLinear := len(coefficients) < 3 // then enclosing it term by term was as good
	if isLinear || slices.ContainsFunc(coefficients, func(k mp.Span) bool { return !k.Bounded() }) {
		return mp.WholeLine
	}
	// The polynomial's variable is x^(1/root). Unless x is positive, that is x itself, which goes below 0 too.
	highest := c.spans.RatPow(mp.Point(x.values.Hi), big.NewRat(1, root)).Hi
	values := c.fromZeroTo(highest, coefficients, bits)
	if !x.positive {
		values = values.Hull(c.fromZeroTo(x.values.Lo, coefficients, bits))
	}
	return values
}

// chiefVariable returns the expanded variable in the largest term of a/scale that has one, or nil. The root is a common
// denominator of its powers, as far as they are halves and thirds. Unless the variable is positive, that is 1.
func (c *Calculus) chiefVariable(a *form, scale *monomial) (chief *atom, root int64) {
	largest, roots := mp.Zero.Hi, map[*atom]int64{}
	for _, t := range c.gather(a) {
		m := c.divMonomials(t.m, scale)
		for _, f := range m.factors {
			if !f.expanded {
				continue
			}
			roots[f.atom] = rootThatClears(f.power, max(roots[f.atom], 1))
			size := c.spans.Mul(c.spanOf(t.coefficient), c.valuesOf(m)).Abs().Hi
			if size.Cmp(largest) > 0 {
				chief, largest = f.atom, size
			}
		}
	}
	return chief, roots[chief]
}

// rootThatClears returns a multiple of root that the denominator of a power divides, if that is 2 or 3.
func rootThatClears(power *big.Rat, root int64) int64 {
	denominator := power.Denom()
	if denominator.Cmp(big.NewInt(3)) > 0 || root%denominator.Int64() == 0 {
		return root
	}
	return root * denominator.Int64()
}

// coefficientsIn writes a/scale as Σ kⱼ·x^(j/root), and encloses each kⱼ. A term that does not fit goes into k₀ whole.
func (c *Calculus) coefficientsIn(x *atom, root int64, a *form, scale *monomial) (coefficients []mp.Span) {
	for _, t := range c.gather(a) {
		m := c.divMonomials(t.m, scale)
		degree := m.degreeIn(x, root)
		if degree > 0 {
			m = c.withPower(m, x, ratZero)
		}
		for len(coefficients) <= degree {
			coefficients = append(coefficients, mp.Zero)
		}
		values := c.spans.Mul(c.spanOf(t.coefficient), c.valuesOf(m))
		coefficients[degree] = c.spans.Add(coefficients[degree], values)
	}
	return coefficients
}

// degreeIn returns the j for which m holds x^(j/root), or 0 if there is none up to maxDegree.
// It is 0 too if m holds a moving exponential or logarithm, which may be bounded only together with x.
func (m *monomial) degreeIn(x *atom, root int64) int {
	if slices.ContainsFunc(m.factors, func(f factor) bool { return f.moving && !f.expanded }) {
		return 0
	}
	j := new(big.Rat).Mul(m.powerOf(x), big.NewRat(root, 1))
	if !j.IsInt() || j.Sign() < 0 || j.Cmp(big.NewRat(maxDegree, 1)) > 0 {
		return 0
	}
	return int(j.Num().Int64())
}

// fromZeroTo encloses Σ kⱼ·xʲ for x between 0 and an end. That is Σ (kⱼ·endʲ)·sʲ for s in [0, 1]. Since no power of s
// is negative, the lower ends of those coefficients give a polynomial below it, and the upper ends one above.
func (c *Calculus) fromZeroTo(end *big.Float, coefficients []mp.Span, bits int) mp.Span {
	var below, minusAbove []*big.Float
	endToTheJ := mp.One
	for _, k := range coefficients {
		scaled := c.spans.Mul(k, endToTheJ)
		if !scaled.Bounded() {
			return mp.WholeLine
		}
		below = append(below, scaled.Lo)
		minusAbove = append(minusAbove, new(big.Float).Neg(scaled.Hi))
		endToTheJ = c.spans.Mul(endToTheJ, mp.Point(end))
	}
	lo := c.lowerBound(below, bits)
	hi := new(big.Float).Neg(c.lowerBound(minusAbove, bits))
	return mp.Outward(lo, hi)
}
