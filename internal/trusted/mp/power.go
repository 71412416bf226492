package mp

import (
	"math"
	"math/big"
	"math/bits"
)

// Pow returns x^n for x ≥ 0, or its limit at 0 and ∞. Any x^0 is 1.
func Pow(x float64, n int) Bounds {
	switch {
	case n == 0 || x == 1:
		return exactly(1)
	case x == 0 || math.IsInf(x, 1):
		return limitOfPower(x, float64(n))
	}
	// If x^n is a double, no product is rounded, and the ball is that one point.
	return refine(x, func(c *context, _ ball) ball { return c.power(x, n) })
}

// limitOfPower is for x ≠ 1 and y ≠ 0, where x is 0 or one of them is infinite.
func limitOfPower(x, y float64) Bounds {
	shrinks := x < 1 && y > 0 || x > 1 && y < 0
	if shrinks {
		return exactly(0)
	}
	return exactly(math.Inf(1))
}

// RealPow returns x^y for x ≥ 0, or its limit where an argument is 0 or
// infinite. Any x^0 and 1^y are 1.
func RealPow(x, y float64) Bounds {
	switch {
	case x == 1 || y == 0:
		return exactly(1)
	case x == 0 || math.IsInf(x, 1) || math.IsInf(y, 0):
		return limitOfPower(x, y)
	}
	// For y = odd/2^k, x^y is rational only if x has k exact square roots in turn.
	for y != math.Trunc(y) {
		root := math.Sqrt(x)
		if comparePower(root, 2, x) != 0 {
			break
		}
		x, y = root, 2*y
	}
	if y == math.Trunc(y) && math.Abs(y) <= math.MaxInt32 { // beyond that, no power is a double
		return Pow(x, int(y))
	}
	exponent := quickLog(wide{x, 0}).mul(wide{y, 0})
	switch size := Log(x).Down * y; { // the rounding of size is far inside the margins
	case size > 720:
		return overflowed()
	case size < -760:
		return underflowed()
	case math.Abs(size) > 64: // the error of the logarithm, 2^−80, grows by this factor
		exponent = noEstimate()
	}
	return settle(quickExp(exponent), x, func(c *context, x ball) ball { return c.exp(c.mul(c.float(y), c.log(x))) })
}

// comparePower compares d^n with x. The precision holds the whole product.
func comparePower(d float64, n uint, x float64) int {
	power := new(big.Float).SetPrec(53 * n).SetFloat64(d)
	for range n - 1 {
		power.Mul(power, big.NewFloat(d))
	}
	return power.Cmp(big.NewFloat(x))
}

// Cbrt returns the cube root of x, or its limit at an infinity.
func Cbrt(x float64) Bounds {
	if math.IsInf(x, 0) {
		return exactly(x)
	}
	return bracket(math.Cbrt(x), func(d float64) int { return comparePower(d, 3, x) })
}

// oddPart writes a finite x > 0 as odd·2^exp.
func oddPart(x float64) (odd uint64, exp int) {
	fraction, exp := math.Frexp(x)
	mantissa := uint64(fraction * 0x1p53)
	zeros := bits.TrailingZeros64(mantissa)
	return mantissa >> zeros, exp - 53 + zeros
}

// power encloses x^n, or else a number as far out of the doubles' range.
func (c *context) power(x float64, n int) ball {
	// The base has no trailing zeros, so a product is rounded only if it needs more bits than the precision.
	odd, exp := oddPart(x)
	square := ball{c.int().SetInt64(int64(odd)), c.int(), exp}
	count := uint(n)
	if n < 0 {
		count = -count // which is right for the least int too
		if odd == 1 {
			square.exp = -exp // a division would not be exact
		} else {
			square = c.div(c.whole(1), square)
		}
	}
	// Throughout, the result is power·square^count.
	power := c.whole(1)
	for ; count > 0; count /= 2 {
		// All factors lie on one side of 1: once far out of range, the power is too.
		if top := square.top(); top > 2000 || top < -2000 {
			return square
		}
		if count%2 == 1 {
			power = c.mul(power, square)
		}
		square = c.mul(square, square)
	}
	return power
}
