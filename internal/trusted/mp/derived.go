package mp

import "math/big"

// The functions here are written in terms of those in real_functions.go. One that chooses
// its formula by a sign returns nil if that sign cannot be found.

// Pow returns a^n, for a ≠ 0 if n < 0.
func (c *Calculator) Pow(a *Real, n int) *Real {
	switch {
	case n < 0:
		return c.Div(c.Int(1), c.Pow(a, -n))
	case n == 0:
		return c.Int(1)
	case n == 1:
		return a
	case n%2 == 1:
		return c.Mul(c.Pow(a, n-1), a)
	}
	return c.Pow(c.Mul(a, a), n/2)
}

// Exponents up to these keep a power algebraic, so that it can be shown to be 0.
const (
	maxRootDegree  = 64
	maxRootedPower = 1 << 14
)

func keepsAlgebraic(exponent *big.Rat) bool {
	smallRoot := exponent.Denom().Cmp(big.NewInt(maxRootDegree)) <= 0
	return smallRoot && exponent.Num().CmpAbs(big.NewInt(maxRootedPower)) <= 0
}

// RealPow returns a^b, for a > 0.
func (c *Calculator) RealPow(a, b *Real) *Real {
	r := b.Rat()
	if r == nil || !keepsAlgebraic(r) {
		return c.Exp(c.Mul(b, c.Log(a)))
	}
	switch degree := int(r.Denom().Int64()); {
	case degree == 2:
		a = c.Sqrt(a)
	case degree > 2 && !a.is(1):
		a = c.intern(Real{op: OpRoot, a: a, degree: degree})
	}
	return c.Pow(a, int(r.Num().Int64()))
}

// odd returns f(a) for an odd function that is given for positive arguments.
func (c *Calculator) odd(a *Real, f func(*Real) *Real) *Real {
	switch sign, ok := c.Sign(a); {
	case !ok:
		return nil
	case sign < 0:
		return c.Neg(f(c.Neg(a)))
	case sign == 0:
		return c.Int(0)
	}
	return f(a)
}

// Cbrt returns the cube root of a, or nil.
func (c *Calculator) Cbrt(a *Real) *Real {
	return c.odd(a, func(a *Real) *Real { return c.RealPow(a, c.Rat(big.NewRat(1, 3))) })
}

func (c *Calculator) half(a *Real) *Real { return c.Div(a, c.Int(2)) }

// Acos returns the arccosine of a in [−1, 1].
func (c *Calculator) Acos(a *Real) *Real { return c.Sub(c.Pi(1, 2), c.Asin(a)) }

// Sinh returns the hyperbolic sine of a.
func (c *Calculator) Sinh(a *Real) *Real { return c.half(c.Sub(c.Exp(a), c.Exp(c.Neg(a)))) }

// Cosh returns the hyperbolic cosine of a.
func (c *Calculator) Cosh(a *Real) *Real { return c.half(c.Add(c.Exp(a), c.Exp(c.Neg(a)))) }

// Tanh returns the hyperbolic tangent of a, or nil. Its exponential cannot overflow.
func (c *Calculator) Tanh(a *Real) *Real {
	return c.odd(a, func(a *Real) *Real {
		small := c.Exp(c.Mul(c.Int(-2), a))
		return c.Div(c.Sub(c.Int(1), small), c.Add(c.Int(1), small))
	})
}

// Asinh returns the inverse hyperbolic sine of a, or nil. Its sum cannot cancel.
func (c *Calculator) Asinh(a *Real) *Real {
	return c.odd(a, func(a *Real) *Real { return c.Log(c.Add(a, c.Sqrt(c.Add(c.Mul(a, a), c.Int(1))))) })
}

// Acosh returns the inverse hyperbolic cosine of a ≥ 1.
func (c *Calculator) Acosh(a *Real) *Real {
	return c.Log(c.Add(a, c.Sqrt(c.Sub(c.Mul(a, a), c.Int(1)))))
}

// Atanh returns the inverse hyperbolic tangent of a in (−1, 1).
func (c *Calculator) Atanh(a *Real) *Real {
	return c.half(c.Log(c.Div(c.Add(c.Int(1), a), c.Sub(c.Int(1), a))))
}

// AtancSqrt is [AtancSqrt] of a > −1, or nil.
func (c *Calculator) AtancSqrt(order int, a *Real) *Real {
	var value *Real
	switch sign, ok := c.Sign(a); {
	case !ok:
		return nil
	case sign == 0:
		// By the series it is (−1)^k·k!/(2k + 1), for the order k.
		atZero := [...]*big.Rat{big.NewRat(1, 1), big.NewRat(-1, 3), big.NewRat(2, 5)}
		return c.Rat(atZero[order])
	case sign > 0:
		value = c.Div(c.Atan(c.Sqrt(a)), c.Sqrt(a))
	default:
		value = c.Div(c.Atanh(c.Sqrt(c.Neg(a))), c.Sqrt(c.Neg(a)))
	}
	// The recurrence in atanc.go, where pole is (−1)^k/(1 + a)^(k+1).
	pole := c.Int(-1)
	for k := range order {
		pole = c.Neg(c.Div(pole, c.Add(c.Int(1), a)))
		value = c.half(c.Div(c.Sub(pole, c.Mul(c.Int(int64(2*k+1)), value)), a))
	}
	return value
}
