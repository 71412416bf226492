package interval

import "github.com/tricover/tricover/internal/trusted/mp"

// Pow returns x^y over the members of x above 0, and at x = 0 over the members of y above 0.
func (x Interval) Pow(y Interval) Interval {
	x = x.Intersect(New(0, inf))
	switch {
	case x.IsEmpty() || y.IsEmpty() || x.Hi() == 0 && y.Hi() <= 0:
		return Empty()
	case x.Hi() == 0:
		return x
	}
	// x^y is monotone in each argument when the other is held.
	return overCorners(x, y, mp.RealPow)
}

// Atan2 returns the angles in (−π, π] of the points (x, y) other than the origin.
func (y Interval) Atan2(x Interval) Interval {
	result := y.Intersect(New(0, inf)).anglesAbove(x)
	if y.Lo() < 0 {
		result = result.Hull(y.Neg().Intersect(New(0, inf)).anglesAbove(x).Neg())
	}
	return result
}

// anglesAbove needs y ≥ 0. In that half-plane the angle is continuous but at the
// origin, so its extremes on a rectangle are at the other corners.
func (y Interval) anglesAbove(x Interval) Interval {
	if x.IsEmpty() || y.IsEmpty() {
		return Empty()
	}
	return overCorners(y, x, func(y, x float64) mp.Bounds {
		if y == 0 && x == 0 {
			return mp.Bounds{Down: inf, Up: -inf} // which adds nothing to a hull
		}
		return mp.Atan2(y, x)
	})
}

// overCorners returns the hull of f at the corners of a rectangle. A corner
// where f is infinite adds an unbounded end.
func overCorners(a, b Interval, f func(a, b float64) mp.Bounds) Interval {
	lo, hi := inf, -inf
	for _, first := range [2]float64{a.Lo(), a.Hi()} {
		for _, second := range [2]float64{b.Lo(), b.Hi()} {
			value := f(first, second)
			lo, hi = min(lo, value.Down), max(hi, value.Up)
		}
	}
	return New(lo, hi)
}
