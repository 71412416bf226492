package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// The functions here are identities in the others. Each has no value where its formula has none.

// min is (a + b − |a − b|)/2.
func (c *Calculus) min(a, b *form) *form { return c.half(c.sub(c.add(a, b), c.abs(c.sub(a, b)))) }

// max is (a + b + |a − b|)/2.
func (c *Calculus) max(a, b *form) *form { return c.half(c.add(a, b, c.abs(c.sub(a, b)))) }

// cbrt is the root of the positive part less that of the negative part.
func (c *Calculus) cbrt(a *form) *form { return c.sub(c.root(a, ratThird), c.root(c.neg(a), ratThird)) }

// asin is atan(a/cos) with cos = √(1 − a)·√(1 + a). Where that may be 0, it is twice the half angle, atan(a/(1 + cos)).
func (c *Calculus) asin(a *form) *form {
	cos := c.mul(c.sqrt(c.sub(c.one(), a)), c.sqrt(c.add(c.one(), a)))
	if c.has(cos, goal.Positive) {
		return c.atan(c.div(a, cos))
	}
	halfAngle := c.atan(c.div(a, c.add(c.one(), cos)))
	return c.multiple(ratTwo, halfAngle)
}

// acos is π/2 − asin a.
func (c *Calculus) acos(a *form) *form { return c.sub(c.piTimes(ratHalf), c.asin(a)) }

// angle is that of the point (x, y), away from the non-positive x axis.
func (c *Calculus) angle(y, x *form) *form {
	switch {
	case c.has(x, goal.Positive):
		return c.atan(c.div(y, x))
	case c.has(y, goal.Positive):
		return c.sub(c.piTimes(ratHalf), c.atan(c.div(x, y)))
	case c.has(y, goal.Negative):
		return c.sub(c.piTimes(big.NewRat(-1, 2)), c.atan(c.div(x, y)))
	}
	return nil
}

// sinh is (eᵃ − e⁻ᵃ)/2.
func (c *Calculus) sinh(a *form) *form { return c.half(c.sub(c.exp(a), c.exp(c.neg(a)))) }

// cosh is (eᵃ + e⁻ᵃ)/2.
func (c *Calculus) cosh(a *form) *form { return c.half(c.add(c.exp(a), c.exp(c.neg(a)))) }

// tanh is 1 − 2/(e²ᵃ + 1).
func (c *Calculus) tanh(a *form) *form {
	divisor := c.plusOne(c.exp(c.add(a, a)))
	return c.plusOne(c.multiple(big.NewRat(-2, 1), c.inverse(divisor)))
}

// asinh is log(a + √(a² + 1)), and odd: for a negative a that sum would cancel.
func (c *Calculus) asinh(a *form) *form {
	if c.signs(a) == goal.Negative {
		return c.neg(c.asinh(c.neg(a)))
	}
	root := c.sqrt(c.plusOne(c.mul(a, a)))
	return c.log(c.add(a, root))
}

// acosh is log(a + √(a − 1)·√(a + 1)).
func (c *Calculus) acosh(a *form) *form {
	root := c.mul(c.sqrt(c.minusOne(a)), c.sqrt(c.plusOne(a)))
	return c.log(c.add(a, root))
}

// atanh is (log(1 + a) − log(1 − a))/2.
func (c *Calculus) atanh(a *form) *form {
	return c.half(c.sub(c.log(c.plusOne(a)), c.log(c.plusOne(c.neg(a)))))
}

// atancSqrt is atan(√a)/√a, continued through 0.
func (c *Calculus) atancSqrt(a *form) *form {
	switch c.signs(a) {
	case goal.Positive:
		root := c.sqrt(a)
		return c.div(c.atan(root), root)
	case goal.Negative:
		root := c.sqrt(c.neg(a))
		return c.div(c.atanh(root), root)
	}
	return c.seriesOf(atancSqrtSeries)(a)
}
