package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// expansion is a function's Taylor series at 0. For each odd n ≥ 3,
//
//	f(w) = c₀ + c₁·w + … + cₙ₋₁·wⁿ⁻¹ + ρ·wⁿ, with ρ in the remainder.
type expansion struct {
	coefficient func(k int64) *big.Rat
	// remainder encloses ρ for all w in a span that holds 0.
	remainder func(p mp.Precision, n int64, w mp.Span) mp.Span
	// radius bounds the w for which the remainder is valid and the series of use.
	radius float64
}

var (
	expSeries  = expansion{coefficient: inverseFactorial, remainder: expRemainder, radius: 3}
	sinSeries  = expansion{coefficient: sinCoefficient, remainder: waveRemainder, radius: 3}
	cosSeries  = expansion{coefficient: cosCoefficient, remainder: waveRemainder, radius: 3}
	atanSeries = expansion{coefficient: atanCoefficient, remainder: atanRemainder, radius: 0.9}

	// logSeries is that of log(1 + w), whose derivatives are those of a power with q = 0.
	logSeries = powerLike(ratZero, logCoefficient)

	// atancSqrtSeries is that of ∫ ds/(1 + w·s²) from 0 to 1. Its rest is ∫ (−w·s²)ⁿ/(1 + w·s²) ds,
	// which is cₙ·wⁿ times a number between 1 and 1/(1 + w), as for the logarithm.
	atancSqrtSeries = powerLike(ratZero, atancSqrtCoefficient)
)

func inverseFactorial(k int64) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).MulRange(1, k))
}

// alternating returns (−1)ʲ·r.
func alternating(j int64, r *big.Rat) *big.Rat {
	if j%2 == 0 {
		return r
	}
	return new(big.Rat).Neg(r)
}

// sin w = Σ (−1)ʲ·w²ʲ⁺¹/(2j + 1)!
func sinCoefficient(k int64) *big.Rat {
	if k%2 == 0 {
		return ratZero
	}
	return alternating(k/2, inverseFactorial(k))
}

// cos w = Σ (−1)ʲ·w²ʲ/(2j)!
func cosCoefficient(k int64) *big.Rat {
	if k%2 == 1 {
		return ratZero
	}
	return alternating(k/2, inverseFactorial(k))
}

// atan w = Σ (−1)ʲ·w²ʲ⁺¹/(2j + 1)
func atanCoefficient(k int64) *big.Rat {
	if k%2 == 0 {
		return ratZero
	}
	return alternating(k/2, big.NewRat(1, k))
}

// log(1 + w) = Σ (−1)ᵏ⁻¹·wᵏ/k, from k = 1
func logCoefficient(k int64) *big.Rat {
	if k == 0 {
		return ratZero
	}
	return alternating(k-1, big.NewRat(1, k))
}

// atan(√w)/√w = Σ (−1)ᵏ·wᵏ/(2k + 1)
func atancSqrtCoefficient(k int64) *big.Rat { return alternating(k, big.NewRat(1, 2*k+1)) }

// expRemainder is Lagrange's: the n-th derivative somewhere between 0 and w, over n!.
func expRemainder(p mp.Precision, n int64, w mp.Span) mp.Span {
	return p.Mul(p.Rat(inverseFactorial(n)), p.Exp(w))
}

// waveRemainder is Lagrange's too. No derivative of the sine or cosine exceeds 1 in size.
func waveRemainder(p mp.Precision, n int64, _ mp.Span) mp.Span {
	return p.Mul(p.Rat(inverseFactorial(n)), mp.MinusOneToOne)
}

// atanRemainder uses that the rest is ±∫ sⁿ⁻¹/(1 + s²) ds from 0 to w. That is cₙ·wⁿ/(1 + s²) for some s between them.
func atanRemainder(p mp.Precision, n int64, w mp.Span) mp.Span {
	return p.Mul(p.Rat(atanCoefficient(n)), p.Reciprocal(p.Add(mp.One, p.Pow(w, 2))))
}

// binomialSeries is that of (1 + w)^q, for 0 < q ≤ 1.
func binomialSeries(q *big.Rat) expansion {
	known := []*big.Rat{ratOne}
	return powerLike(q, func(k int64) *big.Rat {
		for j := int64(len(known)); j <= k; j++ {
			// cⱼ = cⱼ₋₁·(q − (j − 1))/j
			ratio := new(big.Rat).Sub(q, big.NewRat(j-1, 1))
			ratio.Quo(ratio, big.NewRat(j, 1))
			known = append(known, new(big.Rat).Mul(known[j-1], ratio))
		}
		return known[k]
	})
}

// powerLike serves where the n-th derivative is n!·cₙ·(1 + w)^(q−n). The
// remainder in integral form is cₙ·θ, with θ = n·∫ (1 − s)ⁿ⁻¹·(1 + sw)^(q−n) ds
// from 0 to 1. By Bernoulli's inequality, 1 + sw lies between 1 and (1 − s)^−w.
// These two give θ = 1 and θ = 1/(1 + w·(1 − q/n)). The span of w holds 0, so the second encloses both.
func powerLike(q *big.Rat, coefficient func(k int64) *big.Rat) expansion {
	remainder := func(p mp.Precision, n int64, w mp.Span) mp.Span {
		slope := new(big.Rat).Sub(ratOne, new(big.Rat).Quo(q, big.NewRat(n, 1)))
		theta := p.Reciprocal(p.Add(mp.One, p.Mul(w, p.Rat(slope))))
		return p.Mul(p.Rat(coefficient(n)), theta)
	}
	return expansion{coefficient: coefficient, remainder: remainder, radius: 0.8}
}
