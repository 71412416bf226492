package mp

import (
	"math"
	"sync"
)

// The function here is A(x) = Σ (−x)^k/(2k + 1) = ∫₀¹ dt/(1 + x·t²), for x > −1.
// That is atan(√x)/√x above 0, and atanh(√−x)/√−x below it. The integral shows
// that A and its derivatives are monotone, falling and rising in turn.
// Differentiating 2x·A′ + A = 1/(1 + x) gives each derivative from the one before:
//
//	2x·A⁽ᵏ⁺¹⁾ = (−1)^k·k!/(1 + x)^(k+1) − (2k + 1)·A⁽ᵏ⁾.

// maxAtancOrder is the highest derivative that is rounded. Up to it, the k! above is 1.
const maxAtancOrder = 2

// AtancSqrt returns the derivative of A of order 0, 1 or 2 at x > −1, or its
// limit at −1 and ∞.
func AtancSqrt(order int, x float64) Bounds {
	switch {
	case math.IsInf(x, 1):
		return exactly(0)
	case x == -1:
		return exactly(math.Inf(minusOneToThe(order)))
	case order == 0 && math.Abs(x) < slight*slight: // A(x) is within |x|/2 of 1
		return around(1, sign(x))
	}
	// At x = 0 the estimates of −1/3 and 2/5 settle it, so no ball divides by 0.
	return settle(quickAtanc(order, x), x, func(c *context, x ball) ball { return c.atanc(order, x) })
}

func minusOneToThe(k int) int {
	if k%2 == 0 {
		return 1
	}
	return -1
}

func (c *context) atanc(order int, x ball) ball {
	var value ball
	if x.sign() > 0 {
		root := c.sqrt(x)
		value = c.div(c.atan(root), root)
	} else {
		root := c.sqrt(c.neg(x))
		value = c.div(c.atanh(root), root)
	}
	// The recurrence above, where pole is (−1)^k/(1 + x)^(k+1).
	pole := c.whole(-1)
	for k := range order {
		pole = c.neg(c.div(pole, c.add(c.whole(1), x)))
		value = c.div(c.sub(pole, c.mul(c.whole(2*k+1), value)), x).times2(-1)
	}
	return value
}

// atancSeries holds the Taylor coefficients of each order. For |x| ≤ 1/8, the
// terms left out sum to less than 16·2^−84, and the values exceed 1/4 in size.
var atancSeries = sync.OnceValue(func() (series [maxAtancOrder + 1][]wide) {
	const terms = 28
	for k := range terms + maxAtancOrder {
		coefficient := wide{float64(minusOneToThe(k)), 0}.div(wide{float64(2*k + 1), 0})
		// Each derivative multiplies the coefficient of x^k by the power that is left.
		for order := range min(k, maxAtancOrder) + 1 {
			series[order] = append(series[order], coefficient)
			coefficient = coefficient.mul(wide{float64(k - order), 0})
		}
	}
	return series
})

// quickAtanc leaves the series at |x| = 1/8. The arctangent or logarithm is then
// within 2^−80, and the two steps of the recurrence magnify that less than 2^8 times.
func quickAtanc(order int, x float64) wide {
	if math.Abs(x) <= 0.125 {
		return polynomial(atancSeries()[order], wide{x, 0})
	}
	one, root := wide{1, 0}, wide{math.Abs(x), 0}.sqrt()
	var value wide
	if x > 0 {
		value = quickAtan(root).div(root)
	} else {
		// atanh r = log((1 + r)/√(1 − r²)), and 1 − r² = 1 + x.
		value = quickLogOfRounded(one.add(root).div(exactSum(1, x).sqrt())).div(root)
	}
	pole := wide{-1, 0}
	for k := range order {
		pole = pole.div(exactSum(1, x)).scale(-1)
		value = pole.sub(value.mul(wide{float64(2*k + 1), 0})).div(wide{x, 0}).scale(0.5)
	}
	return value
}
