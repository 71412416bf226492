package mp

import "math"

// hyperbolicOverflow is a size beyond which sinh and cosh exceed 2^1024.
const hyperbolicOverflow = 711

// Sinh returns the hyperbolic sine of x, or its limit at an infinity.
func Sinh(x float64) Bounds {
	switch {
	case math.Abs(x) < slight:
		return justOutside(x)
	case x < 0:
		return Sinh(-x).Neg()
	case x > hyperbolicOverflow:
		return overflowed()
	}
	sinh, _ := quickSinhCosh(x)
	return settle(sinh, x, (*context).sinh)
}

// Cosh returns the hyperbolic cosine of x, or its limit at an infinity.
func Cosh(x float64) Bounds {
	x = math.Abs(x)
	switch {
	case x < slight:
		return around(1, -sign(x))
	case x > hyperbolicOverflow:
		return overflowed()
	}
	_, cosh := quickSinhCosh(x)
	return settle(cosh, x, (*context).cosh)
}

// Tanh returns the hyperbolic tangent of x, or its limit at an infinity.
func Tanh(x float64) Bounds {
	switch {
	case math.Abs(x) < slight:
		return justInside(x)
	case x < 0:
		return Tanh(-x).Neg()
	case x > 20: // 1 − tanh x < 2·e^−40 < 2^−53
		return justInside(1)
	}
	sinh, cosh := quickSinhCosh(x)
	return settle(sinh.div(cosh), x, func(c *context, x ball) ball { return c.div(c.sinh(x), c.cosh(x)) })
}

// Asinh returns the inverse hyperbolic sine of x, or its limit at an infinity.
func Asinh(x float64) Bounds {
	switch {
	case math.Abs(x) < slight:
		return justInside(x)
	case x < 0:
		return Asinh(-x).Neg()
	case math.IsInf(x, 1):
		return exactly(x)
	}
	return logOfSumWithRoot(x, 1)
}

// Acosh returns the inverse hyperbolic cosine of x ≥ 1, or its limit at ∞.
func Acosh(x float64) Bounds {
	switch {
	case x == 1:
		return exactly(0)
	case math.IsInf(x, 1):
		return exactly(x)
	}
	return logOfSumWithRoot(x, -1)
}

// logOfSumWithRoot returns log(x + √(x² + k)), for x > 0.
func logOfSumWithRoot(x float64, k int) Bounds {
	estimate := noEstimate()
	if x < 0x1p400 { // the square cannot overflow
		root := exactProduct(x, x).add(wide{float64(k), 0}).sqrt()
		estimate = quickLogOfRounded(root.add(wide{x, 0}))
	}
	return settle(estimate, x, func(c *context, x ball) ball {
		return c.log(c.add(x, c.sqrt(c.add(c.mul(x, x), c.whole(k)))))
	})
}

// Atanh returns the inverse hyperbolic tangent of x in (−1, 1), or its limit at ±1.
func Atanh(x float64) Bounds {
	switch {
	case math.Abs(x) < slight:
		return justOutside(x)
	case math.Abs(x) == 1:
		return exactly(math.Inf(sign(x)))
	}
	return settle(quickAtanh(x), x, (*context).atanh)
}

func (c *context) sinh(x ball) ball { return c.sub(c.exp(x), c.exp(c.neg(x))).times2(-1) }
func (c *context) cosh(x ball) ball { return c.add(c.exp(x), c.exp(c.neg(x))).times2(-1) }

func (c *context) atanh(x ball) ball {
	return c.log(c.div(c.add(c.whole(1), x), c.sub(c.whole(1), x))).times2(-1)
}

// quickSinhCosh needs x ≥ 2^−28. Below 0.79 the series are those of sin and cos
// without the signs. From there on, the difference loses less than one bit.
func quickSinhCosh(x float64) (sinh, cosh wide) {
	if x < 0.79 {
		table, square := quickConstants(), exactProduct(x, x)
		return polynomial(table.sin, square).mul(wide{x, 0}), polynomial(table.cos, square)
	}
	large := quickExp(wide{x, 0})
	small := wide{1, 0}.div(large)
	return large.sub(small).scale(0.5), large.add(small).scale(0.5)
}

func quickAtanh(x float64) wide {
	return quickLogOfRounded(exactSum(1, x).div(exactSum(1, -x))).scale(0.5)
}

// quickLogOfRounded is for an argument with a relative error below 2^−97. That
// becomes an absolute error, which is too much if the logarithm is near 0.
func quickLogOfRounded(x wide) wide {
	if log := quickLog(x); math.Abs(log.hi) > 0x1p-22 {
		return log
	}
	return noEstimate()
}
