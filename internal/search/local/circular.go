package local

import (
	"math"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// apply is [double.Apply] with a quicker sine and cosine. To round those correctly takes
// long beside their extremes and zeros, which is where a descent tends to end.
func apply(op expr.Op, a, b float64) float64 {
	const mostReduced = 1e9
	switch isModerate := math.Abs(a) < mostReduced; {
	case op == expr.Sin && isModerate:
		return turnedSine(a, 0)
	case op == expr.Cos && isModerate:
		return turnedSine(a, 1)
	}
	return double.Apply(op, a, b)
}

// halfPiRest is what π/2 exceeds its nearest double by.
const halfPiRest = 6.123233995736766e-17

// turnedSine is the sine of x plus some quarter turns, good to a few doubles.
func turnedSine(x float64, quarters int) float64 {
	turns := math.Round(x / (math.Pi / 2))
	rest := math.FMA(-turns, halfPiRest, math.FMA(-turns, math.Pi/2, x))
	switch quadrant := ((int(turns)+quarters)%4 + 4) % 4; quadrant {
	case 0:
		return rest * alternatingSeries(rest, 1)
	case 1:
		return alternatingSeries(rest, 0)
	case 2:
		return -rest * alternatingSeries(rest, 1)
	}
	return -alternatingSeries(rest, 0)
}

// alternatingSeries is cos x for the offset 0, and sin x / x for the offset 1, up to |x| = π/4.
func alternatingSeries(x float64, offset int) float64 {
	const lastDegree = 18
	sum := 1.0
	for k := lastDegree + offset; k > 1; k -= 2 {
		sum = 1 - x*x*sum/float64(k*(k-1))
	}
	return sum
}
