package replay

import (
	"math"
	"math/big"
)

// The operations here round upward, and are as tight as doubles allow. Each takes the
// nearest result and the exact sign of its error, and steps up if need be. The float64
// conversions forbid the compiler to fuse a product with a sum.

// moderate holds for operands whose product or quotient, and its error, neither overflow nor underflow.
func moderate(x float64) bool {
	size := math.Abs(x)
	return 0x1p-450 <= size && size < 0x1p450
}

// raise returns the least double not below x + err, where x is non-zero or
// err is zero, and err is less than a unit in x's last place.
func raise(x, err float64) float64 {
	// As integers, the bits of the doubles of one sign are in the order of their magnitudes.
	// Both choices are written as numbers, since a branch on a rounding error cannot be predicted.
	var step int64
	if err > 0 {
		step = 1
	}
	bits := int64(math.Float64bits(x))
	if bits < 0 { // x is negative, so up is toward 0
		step = -step
	}
	return math.Float64frombits(uint64(bits + step))
}

// slowly rounds up the exact result, for operands of extreme size. With an
// operand that is 0 or infinite, the nearest result is the exact one.
func slowly(op func(z, x, y *big.Rat) *big.Rat, a, b, nearest float64) float64 {
	if a == 0 || b == 0 || math.IsInf(a, 0) || math.IsInf(b, 0) {
		return nearest + 0 // which is never −0
	}
	exact := op(new(big.Rat), new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
	return encloseRational(exact).hi
}

func sumUp(a, b float64) float64 {
	sum := a + b
	part := sum - a
	err := (a - (sum - part)) + (b - part) // exact, by Knuth's two-sum, or NaN after an overflow
	if math.IsNaN(err) && !math.IsNaN(sum) {
		return slowly((*big.Rat).Add, a, b, sum)
	}
	return raise(sum, err)
}

// productUp takes 0·∞ as 0, since an infinite end is no member.
func productUp(a, b float64) float64 {
	product := float64(a * b)
	switch {
	case moderate(a) && moderate(b):
		return raise(product, math.FMA(a, b, -product)) // the error of a product is a double
	case a == 0 || b == 0:
		return 0
	}
	return slowly((*big.Rat).Mul, a, b, product)
}

// quotientUp needs b > 0, and not both infinite.
func quotientUp(a, b float64) float64 {
	quotient := a / b
	if moderate(a) && moderate(b) {
		return raise(quotient, math.FMA(-quotient, b, a)) // the remainder is a double, and has the error's sign
	}
	return slowly((*big.Rat).Quo, a, b, quotient)
}

// Rounding x down is rounding −x up.
func sumDown(a, b float64) float64      { return -sumUp(-a, -b) }
func productDown(a, b float64) float64  { return -productUp(-a, b) }
func quotientDown(a, b float64) float64 { return -quotientUp(-a, b) }

// roots returns the square root of x ≥ 0, rounded down and up.
func roots(x float64) span {
	r := math.Sqrt(x)
	if x == 0 || math.IsInf(x, 1) {
		return point(r)
	}
	// x is a double, so r² is above or below x exactly if its rounding that way is.
	excess, lack := productUp(r, r)-x, x-productDown(r, r)
	return span{-raise(-r, excess), raise(r, lack)}
}

// encloseRational returns the tightest span around r, by integer division alone.
func encloseRational(r *big.Rat) span {
	switch r.Sign() {
	case 0:
		return span{}
	case -1:
		positive := encloseRational(new(big.Rat).Neg(r))
		return span{0 - positive.hi, 0 - positive.lo} // which are never −0
	}
	// A double is count·2^unit, with a count of 53 bits, or of fewer at the least unit.
	const countBits, leastUnit, greatestUnit = 53, -1074, 971
	unit := max(r.Num().BitLen()-r.Denom().BitLen()-countBits, leastUnit)
	count, isExact := unitsIn(r, unit)
	if count.BitLen() > countBits { // the lengths of numerator and denominator leave one bit open
		unit++
		count, isExact = unitsIn(r, unit)
	}
	if unit > greatestUnit {
		return span{math.MaxFloat64, math.Inf(1)}
	}
	// The exponent field lies above the 52 lower bits of the count, whose leading bit adds the last 1 to it.
	below := uint64(unit-leastUnit)<<(countBits-1) + count.Uint64()
	if isExact {
		return point(math.Float64frombits(below))
	}
	// The pattern after that of a double is the next double, or infinity.
	return span{math.Float64frombits(below), math.Float64frombits(below + 1)}
}

// unitsIn returns r/2^unit rounded down, for a positive r.
func unitsIn(r *big.Rat, unit int) (count *big.Int, isExact bool) {
	numerator := new(big.Int).Lsh(r.Num(), uint(max(-unit, 0)))
	denominator := new(big.Int).Lsh(r.Denom(), uint(max(unit, 0)))
	count, remainder := new(big.Int).QuoRem(numerator, denominator, new(big.Int))
	return count, remainder.Sign() == 0
}
