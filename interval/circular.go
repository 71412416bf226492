package interval

import "github.com/tricover/tricover/internal/trusted/mp"

// Sin returns the sine of x.
func (x Interval) Sin() Interval {
	sin, _ := x.SinCos()
	return sin
}

// Cos returns the cosine of x.
func (x Interval) Cos() Interval {
	_, cos := x.SinCos()
	return cos
}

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

	// Both are monotone within a quadrant. At the start of each, one of them has an extreme.
	first := quadrant(sinLo, cosLo)
	crossed := crossings(first, quadrant(sinHi, cosHi), x.Width())
	for entered := first + 1; entered <= first+crossed; entered++ {
		switch entered % 4 {
		case 0:
			cos = cos.Hull(Point(1))
		case 1:
			sin = sin.Hull(Point(1))
		case 2:
			cos = cos.Hull(Point(-1))
		case 3:
			sin = sin.Hull(Point(-1))
		}
	}
	return sin, cos
}

// crossings counts the multiples of π/2 in an interval of width at most 7, from the quadrants of its ends.
func crossings(first, last int, width float64) int {
	n := (last - first + 4) % 4
	// It is n, or a full turn more. But n crossings span less than (n+1)·π/2, and n+4 more than (n+3)·π/2.
	if width > 1.6*float64(n+2) {
		return n + 4
	}
	return n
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
