package series

import (
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// expansion is a function's Taylor series at 0. For each odd n ≥ 3,
//
//	f(w) = c₀ + c₁·w + … + cₙ₋₁·wⁿ⁻¹ + ρ·wⁿ, with ρ in the remainder.
type expansion struct {
	coefficient func(k int64) *big.Rat
	// remainder encloses ρ for all w in a span that holds 0.
	remainder func(p precision, n int64, w span) span
	// radius bounds the w for which the remainder is valid and the series of use.
	radius float64
}

func inverseFactorial(k int64) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).MulRange(1, k))
}

// alternating returns r with the sign that the powers of i give the real part of i^k.
func alternating(k int64, r *big.Rat) *big.Rat {
	return r.Mul(r, big.NewRat([]int64{1, 0, -1, 0}[k&3], 1))
}

// Lagrange's remainder is the n-th derivative somewhere between 0 and w, over n!.
var (
	expSeries = expansion{inverseFactorial, func(p precision, n int64, w span) span {
		return p.product(p.rational(inverseFactorial(n)), p.rising(mp.Exponential, w))
	}, 3}
	sinSeries = expansion{func(k int64) *big.Rat { return alternating(k-1, inverseFactorial(k)) }, waveRemainder, 3}
	cosSeries = expansion{func(k int64) *big.Rat { return alternating(k, inverseFactorial(k)) }, waveRemainder, 3}
)

func waveRemainder(p precision, n int64, _ span) span {
	return p.product(p.rational(inverseFactorial(n)), unitBall)
}

func atanCoefficient(k int64) *big.Rat { return alternating(k-1, big.NewRat(1, max(k, 1))) }

// The rest of the series of atan is ±∫ sⁿ⁻¹/(1 + s²) ds from 0 to w.
var atanSeries = expansion{atanCoefficient, func(p precision, n int64, w span) span {
	return p.product(p.rational(atanCoefficient(n)), p.reciprocal(p.sum(point(one), p.raised(w, 2))))
}, 0.9}

// logSeries is that of log(1 + w), whose derivatives are those of a power with q = 0.
var logSeries = powerLike(new(big.Rat), func(k int64) *big.Rat {
	if k == 0 {
		return new(big.Rat)
	}
	return big.NewRat(k%2*2-1, k)
})

// binomialSeries is that of (1 + w)^q, for 0 < q ≤ 1.
func binomialSeries(q *big.Rat) expansion {
	known := []*big.Rat{ratOne}
	return powerLike(q, func(k int64) *big.Rat {
		for j := int64(len(known)); j <= k; j++ {
			next := new(big.Rat).Sub(q, big.NewRat(j-1, 1))
			known = append(known, next.Mul(next, big.NewRat(1, j)).Mul(next, known[j-1]))
		}
		return known[k]
	})
}

// powerLike serves where the n-th derivative is n!·cₙ·(1 + w)^(q−n). The
// remainder in integral form is cₙ·θ, with θ = n·∫ (1 − s)ⁿ⁻¹·(1 + sw)^(q−n) ds
// from 0 to 1. By Bernoulli's inequality, 1 + sw lies between 1 and (1 − s)^−w.
// These two give θ = 1 and θ = 1/(1 + w·(1 − q/n)).
func powerLike(q *big.Rat, coefficient func(int64) *big.Rat) expansion {
	return expansion{coefficient, func(p precision, n int64, w span) span {
		slope := new(big.Rat).Mul(q, big.NewRat(-1, n))
		theta := p.reciprocal(p.sum(point(one), p.product(w, p.rational(slope.Add(slope, ratOne)))))
		return p.product(p.rational(coefficient(n)), theta)
	}, 0.8}
}

// series returns a function that gives f(w), or nil if w is too large.
func (c *Calculus) series(f expansion) func(w *form) *form {
	return func(w *form) *form {
		if sums := c.compose(w, f); sums != nil {
			return sums[0]
		}
		return nil
	}
}

// compose returns f(w) for each expansion, or nil if w is too large for one.
func (c *Calculus) compose(w *form, functions ...expansion) []*form {
	values, sums := c.enclose(w).hull(point(zero)), make([]*form, len(functions))
	for i, f := range functions {
		if !values.within(f.radius) {
			return nil
		}
		sums[i] = c.number(f.coefficient(0))
	}
	if len(w.terms) == 0 {
		return sums
	}
	// Powers of w that start beyond the order would only be folded away. Those
	// of an exponential never are, and are kept few.
	lowest, order := math.Inf(1), c.order
	for _, m := range w.lowest() {
		if lowest = min(lowest, max(m.degree, 1)); m.growth != c.unit {
			lowest, order = 1, min(order, c.exact)
		}
	}
	n := max(3, int64(float64(order)/lowest)+1) | 1
	power := w
	for k := int64(1); k <= n; k++ {
		for i, f := range functions {
			factor := c.exactly(f.coefficient(k))
			if k == n {
				factor = &coefficient{values: f.remainder(c.precision, n, values)}
			}
			if !factor.isZero() {
				sums[i] = c.add(sums[i], c.scaled(factor, c.unit, power))
			}
		}
		if k < n {
			power = c.mulFrom(power, w, lowest)
		}
	}
	return sums
}
