package interval

import "github.com/tricover/tricover/internal/trusted/mp"

// rising applies an increasing function to the part of x inside [lo, hi].
func (x Interval) rising(f func(float64) mp.Bounds, lo, hi float64) Interval {
	x = x.Intersect(New(lo, hi))
	if x.IsEmpty() {
		return x
	}
	low := f(x.Lo())
	if x.Lo() == x.Hi() {
		return between(low, low)
	}
	return between(low, f(x.Hi()))
}

// Cbrt returns the cube root of x.
func (x Interval) Cbrt() Interval { return x.rising(mp.Cbrt, -inf, inf) }

// Exp returns e^x.
func (x Interval) Exp() Interval { return x.rising(mp.Exp, -inf, inf) }

// Log returns the natural logarithms of the positive members of x.
func (x Interval) Log() Interval { return x.rising(mp.Log, 0, inf) }

// Atan returns the arctangent of x.
func (x Interval) Atan() Interval { return x.rising(mp.Atan, -inf, inf) }

// Asin returns the arcsines of the members of x in [−1, 1].
func (x Interval) Asin() Interval { return x.rising(mp.Asin, -1, 1) }

// Acos returns the arccosines of the members of x in [−1, 1].
func (x Interval) Acos() Interval {
	return x.Neg().rising(func(v float64) mp.Bounds { return mp.Acos(-v) }, -1, 1)
}
