package mp

import (
	"math"
	"math/big"
)

// around returns the bounds of a number, given the nearest double and whether
// that is below (−1), at (0) or above (+1) the number.
func around(nearest float64, side int) Bounds {
	nearest += 0
	switch {
	case side < 0:
		return Bounds{nearest, math.Nextafter(nearest, math.Inf(1))}
	case side > 0:
		return Bounds{math.Nextafter(nearest, math.Inf(-1)), nearest}
	}
	return exactly(nearest)
}

// FloatBounds returns the bounds of x.
func FloatBounds(x *big.Float) Bounds {
	nearest, _ := x.Float64()
	return around(nearest, big.NewFloat(nearest).Cmp(x))
}

// RatBounds returns the bounds of r.
func RatBounds(r *big.Rat) Bounds {
	nearest, exact := r.Float64()
	switch {
	case exact:
		return exactly(nearest)
	case math.IsInf(nearest, 0):
		return around(nearest, r.Sign())
	}
	return around(nearest, new(big.Rat).SetFloat64(nearest).Cmp(r))
}

// Pow returns x^n for x ≥ 0, or its limit at 0 and ∞. Any x^0 is 1.
func Pow(x float64, n int) Bounds {
	switch {
	case n == 0 || x == 1:
		return exactly(1)
	case x == 0 || math.IsInf(x, 1):
		if (x == 0) == (n > 0) {
			return exactly(0)
		}
		return exactly(math.Inf(1))
	}
	// Both products are exact in the end if x^n is a double, so the loop ends.
	for precision := uint(basePrecision); ; precision *= 2 {
		lo, hi := directedPow(x, n, precision, big.ToNegativeInf), directedPow(x, n, precision, big.ToPositiveInf)
		if lo == hi {
			return lo
		}
	}
}

// directedPow rounds every step one way; with positive factors the result
// then errs that way too.
func directedPow(x float64, n int, precision uint, mode big.RoundingMode) Bounds {
	power := new(big.Float).SetPrec(precision).SetMode(mode).SetInt64(1)
	square := new(big.Float).SetPrec(precision).SetMode(mode).SetFloat64(x)
	count := uint(n)
	if n < 0 {
		square.Quo(power, square)
		count = -count
	}
	for ; count > 0; count >>= 1 {
		// All factors lie on one side of 1: once far out of range, the power is too.
		if exp := square.MantExp(nil); exp > 2000 || exp < -2000 {
			return FloatBounds(square)
		}
		if count&1 == 1 {
			power.Mul(power, square)
		}
		square.Mul(square, square)
	}
	return FloatBounds(power)
}
