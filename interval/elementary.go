package interval

import "github.com/tricover/tricover/internal/trusted/mp"

// rising applies an increasing function to the part of x inside [lo, hi].
func (x Interval) rising(f func(float64) mp.Bounds, lo, hi float64) Interval {
	if x = x.Intersect(New(lo, hi)); x.IsEmpty() {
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

// Sin returns the sine of x.
func (x Interval) Sin() Interval { sin, _ := x.SinCos(); return sin }

// Cos returns the cosine of x.
func (x Interval) Cos() Interval { _, cos := x.SinCos(); return cos }

// SinCos returns the sine and cosine of x, for the price of one.
func (x Interval) SinCos() (sin, cos Interval) {
	if x.IsEmpty() {
		return x, x
	}
	if x.Width() > 7 { // more than a full turn
		return New(-1, 1), New(-1, 1)
	}
	sinLo, cosLo := mp.SinCos(x.Lo())
	sin, cos = between(sinLo, sinLo), between(cosLo, cosLo)
	if x.Lo() == x.Hi() {
		return sin, cos
	}
	sinHi, cosHi := mp.SinCos(x.Hi())
	sin, cos = sin.Hull(between(sinHi, sinHi)), cos.Hull(between(cosHi, cosHi))
	first := quadrant(sinLo, cosLo)
	crossings := (quadrant(sinHi, cosHi) - first) & 3
	// n crossings span less than (n+1)·π/2, and n+4 more than (n+3)·π/2.
	if x.Width() > 1.6*float64(crossings+2) {
		crossings += 4
	}
	for entered := first + 1; entered <= first+crossings; entered++ {
		extreme := Point(float64(1 - entered&2))
		if entered%2 == 0 {
			cos = cos.Hull(extreme)
		} else {
			sin = sin.Hull(extreme)
		}
	}
	return sin, cos
}

// quadrant returns ⌊θ/(π/2)⌋ mod 4. A correctly rounded lower bound is
// negative exactly when the number is.
func quadrant(sin, cos mp.Bounds) int {
	switch {
	case sin.Down >= 0 && cos.Down >= 0:
		return 0
	case sin.Down >= 0:
		return 1
	case cos.Down < 0:
		return 2
	}
	return 3
}

// Tan returns the tangent of x: the whole line if x holds a pole.
func (x Interval) Tan() Interval {
	if !Tan.DefinedOn(x) {
		return Entire()
	}
	return x.rising(mp.Tan, -inf, inf)
}
