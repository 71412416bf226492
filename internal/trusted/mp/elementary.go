package mp

import (
	"cmp"
	"math"
)

// slight is a size below which sin, tan, asin and atan of x differ from x by
// less than |x|³/2 < 2^−55·|x|, and cos x from 1 by less than 2^−55: that is
// less than the gap to the next double, and the series show on which side. The
// same holds for the hyperbolic functions.
const slight = 0x1p-28

// overflowed and underflowed are the bounds of a positive number beyond either end of the doubles.
func overflowed() Bounds  { return Bounds{math.MaxFloat64, math.Inf(1)} }
func underflowed() Bounds { return Bounds{0, math.SmallestNonzeroFloat64} }

func sign(x float64) int { return cmp.Compare(x, 0) }

// justInside returns the bounds of a number between x and the next double toward 0.
func justInside(x float64) Bounds { return around(x, sign(x)) }

// justOutside returns the bounds of a number between x and the next double away from 0.
func justOutside(x float64) Bounds { return around(x, -sign(x)) }

// Pi returns the bounds of π.
func Pi() Bounds {
	b, _ := quickConstants().pi().round()
	return b
}

// SinCos returns the sine and cosine of a finite x.
func SinCos(x float64) (sin, cos Bounds) {
	if x == 0 {
		return exactly(0), exactly(1)
	}
	if math.Abs(x) < slight {
		return justInside(x), justInside(1)
	}
	s, c := quickSinCos(x)
	return settle(s, x, (*context).sin), settle(c, x, (*context).cos)
}

// Sin returns the sine of a finite x.
func Sin(x float64) Bounds {
	sin, _ := SinCos(x)
	return sin
}

// Cos returns the cosine of a finite x.
func Cos(x float64) Bounds {
	_, cos := SinCos(x)
	return cos
}

// Tan returns the tangent of a finite x. No double is a pole.
func Tan(x float64) Bounds {
	if math.Abs(x) < slight {
		return justOutside(x)
	}
	s, c := quickSinCos(x)
	return settle(s.div(c), x, (*context).tan)
}

// Atan returns the arctangent of x, or its limit at an infinity.
func Atan(x float64) Bounds {
	switch {
	case math.Abs(x) < slight:
		return justInside(x)
	case math.IsInf(x, 0):
		return Asin(math.Copysign(1, x))
	}
	return settle(quickAtan(wide{x, 0}), x, (*context).atan)
}

// Atan2 returns the angle in (−π, π] of a point (x, y) other than the origin. An
// infinite coordinate gives the limit, and two of them the direction of x.
func Atan2(y, x float64) Bounds {
	switch {
	case y < 0:
		return Atan2(-y, x).Neg()
	case x > 0 && (y == 0 || math.IsInf(x, 1)):
		return exactly(0)
	case y == 0 || math.IsInf(x, -1):
		return Pi()
	case x == 0 || math.IsInf(y, 1):
		return Asin(1)
	}
	estimate := noEstimate()
	if within(y, 0x1p-400, 0x1p400) && within(x, 0x1p-400, 0x1p400) { // the quotient cannot underflow
		estimate = quickAtan(wide{y, 0}.div(wide{x, 0}))
		if x < 0 {
			estimate = estimate.add(quickConstants().pi())
		}
	}
	return settle(estimate, y, func(c *context, y ball) ball {
		angle := c.atan(c.div(y, c.float(x)))
		if x < 0 {
			return c.add(angle, c.pi())
		}
		return angle
	})
}

// Asin returns the arcsine of x in [−1, 1].
func Asin(x float64) Bounds {
	if math.Abs(x) < slight {
		return justOutside(x)
	}
	return settle(quickAsin(x), x, (*context).asin)
}

// Acos returns the arccosine of x in [−1, 1].
func Acos(x float64) Bounds {
	if x == 1 {
		return exactly(0)
	}
	return settle(quickAcos(x), x, (*context).acos)
}

// Exp returns e^x, or its limit at an infinity.
func Exp(x float64) Bounds {
	switch {
	case x == 0:
		return exactly(1)
	case math.Abs(x) < slight*slight: // e^x is within 2|x| < 2^−53 of 1
		return around(1, -sign(x))
	case math.IsInf(x, -1):
		return exactly(0)
	case x > 710: // e^710 > 2^1024
		return overflowed()
	case x < -746: // e^−746 < 2^−1074
		return underflowed()
	}
	return settle(quickExp(wide{x, 0}), x, (*context).exp)
}

// Log returns the natural logarithm of x ≥ 0, or its limit at 0 and ∞.
func Log(x float64) Bounds {
	switch {
	case x == 1:
		return exactly(0)
	case x == 0:
		return exactly(math.Inf(-1))
	case math.IsInf(x, 1):
		return exactly(x)
	}
	return settle(quickLog(wide{x, 0}), x, (*context).log)
}
