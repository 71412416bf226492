package mp

import (
	"math"
	"math/big"
)

// Bounds are the greatest double not above a real number and the least not below it.
type Bounds struct{ Down, Up float64 }

func exactly(x float64) Bounds { return Bounds{x, x} }

// Neg returns the bounds of the negated number.
func (b Bounds) Neg() Bounds { return Bounds{-b.Up, -b.Down} }

// around returns the bounds of a number, given a double next to it and whether
// that is below (−1), at (0) or above (+1) the number.
func around(nearest float64, side int) Bounds {
	nearest += 0 // turns −0 into 0
	switch {
	case side < 0:
		return Bounds{nearest, nextUp(nearest)}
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
		// Step toward the number, until the next double lies on its other side.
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

func nextUp(x float64) float64 { return math.Nextafter(x, math.Inf(1)) }

// settle rounds f(x): from the estimate if that decides it, else from balls.
func settle(estimate wide, x float64, f func(*context, ball) ball) Bounds {
	if b, ok := estimate.round(); ok {
		return b
	}
	return refine(x, f)
}

// refine doubles the precision until f(x) is a double or lies between two
// adjacent ones (Ziv). The loop ends unless f(x) is a double that f's ball
// only comes close to, so callers deal with those arguments first. For the
// exponential and its relatives there is just one (Lindemann).
func refine(x float64, f func(*context, ball) ball) Bounds {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		panic("mp: argument is not finite")
	}
	for precision := basePrecision; ; precision *= 2 {
		c := newContext(precision)
		b := c.bounds(f(c, c.float(x)))
		c.free()
		if b.Down == b.Up || nextUp(b.Down) == b.Up {
			return b
		}
	}
}
