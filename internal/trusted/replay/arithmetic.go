package replay

import (
	"math"
	"math/big"
)

// span is the interval [lo, hi]. Ends of NaN mean "perhaps undefined", which
// spreads to all that is computed from it and makes every comparison false.
//
// Each operation is as tight as doubles allow. It takes the nearest result and
// the exact sign of its error, and steps outward if need be. The float64
// conversions forbid the compiler to fuse a product with a sum.
type span struct{ lo, hi float64 }

var undefined = span{math.NaN(), math.NaN()}

func point(x float64) span { return span{x, x} }

func (a span) defined() bool { return a.lo <= a.hi }

func (a span) magnitude() float64 { return max(-a.lo, a.hi) }

// moderate holds where a product or quotient, and its error, neither overflow
// nor underflow.
func moderate(x float64) bool { return math.Float64bits(x)<<1>>53-(1023-450) < 900 } // 2^−450 ≤ |x| < 2^450

// raise returns the least double not below x + err, where x is non-zero or
// err is zero, and err is less than a unit in x's last place.
func raise(x, err float64) float64 {
	var step int64
	if err > 0 {
		step = 1
	}
	bits := int64(math.Float64bits(x))
	return math.Float64frombits(uint64(bits + step*(bits>>63|1)))
}

// slowly rounds up the exact result, for operands of extreme size. With an
// operand that is 0 or infinite, the nearest result is the exact one.
func slowly(op func(z, x, y *big.Rat) *big.Rat, a, b, nearest float64) float64 {
	if a == 0 || b == 0 || math.IsInf(a, 0) || math.IsInf(b, 0) {
		return nearest + 0
	}
	return encloseRational(op(new(big.Rat), new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))).hi
}

func sumUp(a, b float64) float64 {
	sum := a + b
	part := sum - a
	err := (a - (sum - part)) + (b - part) // exact (Knuth), or NaN after an overflow
	if err != err && sum == sum {
		return slowly((*big.Rat).Add, a, b, sum)
	}
	return raise(sum, err)
}

// productUp takes 0·∞ as 0, since an infinite end is no member.
func productUp(a, b float64) float64 {
	product := float64(a * b)
	switch {
	case moderate(a) && moderate(b):
		return raise(product, math.FMA(a, b, -product))
	case a == 0 || b == 0:
		return 0
	}
	return slowly((*big.Rat).Mul, a, b, product)
}

// quotientUp needs b > 0, and not both infinite.
func quotientUp(a, b float64) float64 {
	if moderate(a) && moderate(b) {
		quotient := a / b
		return raise(quotient, math.FMA(-quotient, b, a))
	}
	return slowly((*big.Rat).Quo, a, b, a/b)
}

// roots returns the square root of x ≥ 0, rounded down and up.
func roots(x float64) span {
	r := math.Sqrt(x)
	if x == 0 || math.IsInf(x, 1) {
		return point(r)
	}
	// x is a double, so r² is below or above x exactly if its rounding that way is.
	return span{-raise(-r, productUp(r, r)-x), raise(r, x+productUp(-r, r))}
}

func (a span) neg() span { return span{-a.hi, -a.lo} }

func (a span) add(b span) span { return span{-sumUp(-a.lo, -b.lo), sumUp(a.hi, b.hi)} }

func (a span) sub(b span) span { return a.add(b.neg()) }

func (a span) mul(b span) span {
	switch {
	case !a.defined() || !b.defined():
		return undefined
	case a.lo >= 0:
		// With a ≥ 0, each end of b takes the end of a that moves it outward.
		return span{-productUp(a.outward(-b.lo), -b.lo), productUp(a.outward(b.hi), b.hi)}
	case a.hi <= 0:
		return a.neg().mul(b.neg())
	case b.lo >= 0 || b.hi <= 0:
		return b.mul(a)
	}
	return span{-max(productUp(-a.lo, b.hi), productUp(a.hi, -b.lo)), max(productUp(a.lo, b.lo), productUp(a.hi, b.hi))}
}

// outward returns the end of a that makes its product with x largest.
func (a span) outward(x float64) float64 {
	if x > 0 {
		return a.hi
	}
	return a.lo
}

func (a span) div(b span) span {
	switch {
	case b.hi < 0:
		return a.neg().div(b.neg())
	case !(b.lo > 0) || !a.defined():
		return undefined
	}
	inverse := span{b.hi, b.lo} // the ends in the order of their reciprocals
	return span{-quotientUp(-a.lo, inverse.outward(-a.lo)), quotientUp(a.hi, inverse.outward(a.hi))}
}

// The built-in min and max return NaN if an operand is NaN.
func (a span) min(b span) span { return span{min(a.lo, b.lo), min(a.hi, b.hi)} }
func (a span) max(b span) span { return span{max(a.lo, b.lo), max(a.hi, b.hi)} }

func (a span) abs() span { return span{max(a.lo, -a.hi, 0), a.magnitude()} }

// pow needs n ≥ 1. An odd power is that of the positive part less that of the negative part.
func (a span) pow(n int) span {
	if n%2 == 0 {
		return a.abs().powerOfPositive(n)
	}
	return a.max(span{}).powerOfPositive(n).sub(a.neg().max(span{}).powerOfPositive(n))
}

func (a span) powerOfPositive(n int) span {
	if n == 1 {
		return a
	}
	even := a.mul(a).powerOfPositive(n / 2)
	if n%2 == 1 {
		return even.mul(a)
	}
	return even
}

// root is √max(a, 0).
func (a span) root() span {
	if !a.defined() {
		return undefined
	}
	return span{roots(max(a.lo, 0)).lo, roots(max(a.hi, 0)).hi}
}

// step holds the difference quotients of max(x, 0) on a.
func (a span) step() span {
	switch {
	case !a.defined():
		return undefined
	case a.lo >= 0 && a.hi > 0:
		return point(1)
	case a.hi <= 0 && a.lo < 0:
		return point(0)
	}
	return span{0, 1}
}

// rootSlope holds the difference quotients of root on a. Between x, y ≥ 0 that
// is 1/(√x + √y), and a negative x lowers it toward 0.
func (a span) rootSlope() span {
	r := a.root()
	if !(r.hi > 0) {
		return undefined
	}
	steepness := span{-quotientUp(-0.5, r.hi), math.Inf(1)}
	if r.lo > 0 {
		steepness.hi = quotientUp(0.5, r.lo)
	}
	return a.step().mul(steepness)
}
