package asm

import "math"

// The functions here round upward without touching the rounding mode: each
// computes the nearest double, finds the sign of the error exactly, and steps
// up if the true result is above. The float64 conversions forbid the compiler
// to fuse a product into a later sum.

// tiny is a magnitude above which the error of a product cannot underflow: it
// is a multiple of 2^-106 times the product, or more.
const tiny = 0x1p-900

// stepUp returns the double after x if the error is positive, and x otherwise.
func stepUp(x, err float64) float64 {
	var step int64 // chosen without a branch, which would be mispredicted half the time
	if err > 0 {
		step = 1
	}
	// As integers, the bits of the doubles of one sign count up with their size. So the next double has the bits
	// plus 1 if x ≥ 0, and minus 1 if not. Adding 0 turns −0 into 0.
	bits := int64(math.Float64bits(x + 0))
	direction := bits>>63 | 1 // the shift spreads the sign bit, and gives −1 or 0
	return math.Float64frombits(uint64(bits+step*direction)) + 0
}

// overflowUp rounds upward a result that overflowed to the infinity x.
func overflowUp(x float64) float64 { return max(x, -math.MaxFloat64) }

func isInf(x float64) bool { return math.Abs(x) > math.MaxFloat64 }

func addUp(a, b float64) float64 {
	sum := a + b
	if isInf(sum) {
		if isInf(a) || isInf(b) {
			return sum
		}
		return overflowUp(sum)
	}
	if math.Abs(a) < math.Abs(b) {
		a, b = b, a
	}
	// With |a| ≥ |b| both subtractions are exact (Dekker).
	return stepUp(sum, b-(sum-a))
}

// mulUp takes 0·∞ as 0: an infinite end stands for large finite numbers.
func mulUp(a, b float64) float64 {
	product := float64(a * b)
	switch size := math.Abs(product); {
	case size >= tiny && size <= math.MaxFloat64:
		return stepUp(product, math.FMA(a, b, -product))
	case a == 0 || b == 0:
		return 0
	case isInf(a) || isInf(b):
		return product
	case isInf(product):
		return overflowUp(product)
	}
	// Scaled by powers of two, which is exact, nothing underflows.
	fractionA, expA := math.Frexp(a)
	fractionB, expB := math.Frexp(b)
	scaledProduct := math.Ldexp(product, -expA-expB)
	return stepUp(product, math.FMA(fractionA, fractionB, -scaledProduct))
}

// divUp needs b ≥ +0, and neither 0/0 nor ∞/∞.
func divUp(a, b float64) float64 {
	quotient := a / b
	switch {
	case a == 0 || b == 0 || isInf(a) || isInf(b):
		return quotient + 0
	case isInf(quotient):
		return overflowUp(quotient)
	case math.Abs(a) >= tiny && math.Abs(quotient) >= tiny:
		return stepUp(quotient, math.FMA(-quotient, b, a)) // a − quotient·b has the sign of the error
	}
	// The same, scaled so that nothing underflows.
	fractionA, expA := math.Frexp(a)
	fractionB, expB := math.Frexp(b)
	scaledQuotient := math.Ldexp(quotient, expB-expA)
	return stepUp(quotient, math.FMA(-scaledQuotient, fractionB, fractionA))
}

// sqrtAndError returns the nearest root of x ≥ 0 and a number with the sign of its error.
func sqrtAndError(x float64) (root, err float64) {
	root = math.Sqrt(x)
	if isInf(x) {
		return root, 0
	}
	if x < tiny { // x − root² could underflow
		scaled := float64(root * 0x1p500)
		return root, math.FMA(-scaled, scaled, float64(x*0x1p1000))
	}
	return root, math.FMA(-root, root, x)
}
