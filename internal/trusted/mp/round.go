package mp

import (
	"math"
	"math/big"
)

// around returns the bounds of a number, given a double next to it and whether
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

// bracket returns the bounds of a finite number, given an exact way to compare
// a finite double with it. The guess only says where to start: a library's
// rounding is never believed, nor its word that a result is exact.
func bracket(guess float64, side func(float64) int) Bounds {
	x := max(-math.MaxFloat64, min(guess, math.MaxFloat64))
	here := side(x)
	for here != 0 {
		next := math.Nextafter(x, math.Inf(-here))
		if math.IsInf(next, 0) {
			break
		}
		there := side(next)
		if there == -here {
			break
		}
		x, here = next, there
	}
	return around(x, here)
}

// FloatBounds returns the bounds of a finite x.
func FloatBounds(x *big.Float) Bounds {
	guess, _ := x.Float64()
	return bracket(guess, func(d float64) int { return big.NewFloat(d).Cmp(x) })
}

// RatBounds returns the bounds of r.
func RatBounds(r *big.Rat) Bounds {
	guess, _ := r.Float64()
	return bracket(guess, func(d float64) int { return new(big.Rat).SetFloat64(d).Cmp(r) })
}
