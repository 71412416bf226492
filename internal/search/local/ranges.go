package local

import (
	"math"
	"math/rand/v2"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Huge is a size beyond which no point is sought.
const Huge = 1e300

// Ranges holds the least and the greatest double that are searched for each variable.
// If its range has no double within [Huge], both are one beside the range.
type Ranges struct{ Low, High []float64 }

// RangesOf returns those of some variables.
func RangesOf(variables []expr.Variable) (r Ranges) {
	for _, v := range variables {
		low, high := max(v.Low.Up, -Huge), min(v.High.Down, Huge)
		if v.LoOpen {
			low = math.Nextafter(low, math.Inf(1))
		}
		if v.HiOpen {
			high = math.Nextafter(high, math.Inf(-1))
		}
		high = max(high, -Huge)
		r.Low, r.High = append(r.Low, min(low, high)), append(r.High, high)
	}
	return r
}

// Clamp returns the nearest value that variable v can take.
func (r Ranges) Clamp(v int, x float64) float64 { return max(r.Low[v], min(x, r.High[v])) }

// Units returns the length that counts as 1 at a point, for each variable.
func (r Ranges) Units(x []float64) []float64 {
	units := make([]float64, len(x))
	for v := range x {
		units[v] = min(max(math.Abs(x[v]), 1), r.High[v]-r.Low[v])
	}
	return units
}

// Draw returns a random point. It often takes an end, and in a long range any order of magnitude.
func (r Ranges) Draw(rng *rand.Rand) []float64 {
	x := make([]float64, len(r.Low))
	for v := range x {
		low, high := r.Low[v], r.High[v]
		isLong, isEndless := high-low > 1e3, high-low >= Huge/2
		switch tenth := rng.IntN(10); {
		case tenth == 0 && low > -Huge:
			x[v] = low
		case tenth == 1 && high < Huge:
			x[v] = high
		case isEndless, isLong && tenth < 6:
			x[v] = r.nearZero(v, anyMagnitude(rng))
		default:
			x[v] = r.Clamp(v, low+float64((high-low)*rng.Float64()))
		}
	}
	return x
}

// nearZero returns a value of variable v at some offset from its least in size, on a side where there is room.
func (r Ranges) nearZero(v int, offset float64) float64 {
	least := r.Clamp(v, 0)
	if x := r.Clamp(v, least+offset); x != least {
		return x
	}
	return r.Clamp(v, least-offset)
}

// anyMagnitude is of either sign. Most of its values are near 1 in size, and a few are 10⁴ times more or less.
func anyMagnitude(rng *rand.Rand) float64 {
	signed := func() float64 { return float64(2*rng.Float64()) - 1 }
	return float64(signed() * mp.Exp(10*signed()*signed()).Down)
}
