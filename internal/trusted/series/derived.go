package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// The functions here are identities in the others. Each has no value where its formula has none.

func (c *Calculus) plusOne(a *form) *form { return c.add(a, c.fraction(1, 1)) }

func (c *Calculus) sinh(a *form) *form { return c.half(c.sub(c.exp(a), c.exp(c.neg(a)))) }
func (c *Calculus) cosh(a *form) *form { return c.half(c.add(c.exp(a), c.exp(c.neg(a)))) }

// tanh is 1 − 2/(e^(2a) + 1).
func (c *Calculus) tanh(a *form) *form {
	return c.plusOne(c.multiple(big.NewRat(-2, 1), c.inverse(c.plusOne(c.exp(c.add(a, a))))))
}

// asinh is log(a + √(a² + 1)), and odd: for a negative a that sum would cancel.
func (c *Calculus) asinh(a *form) *form {
	if c.signs(a) == goal.Negative {
		return c.neg(c.asinh(c.neg(a)))
	}
	return c.log(c.add(a, c.sqrt(c.plusOne(c.mul(a, a)))))
}

// acosh is log(a + √(a − 1)·√(a + 1)).
func (c *Calculus) acosh(a *form) *form {
	return c.log(c.add(a, c.mul(c.sqrt(c.add(a, c.fraction(-1, 1))), c.sqrt(c.plusOne(a)))))
}

// atanh is (log(1 + a) − log(1 − a))/2.
func (c *Calculus) atanh(a *form) *form {
	return c.half(c.sub(c.log(c.plusOne(a)), c.log(c.plusOne(c.neg(a)))))
}

// cbrt is the root of the positive part less that of the negative part.
func (c *Calculus) cbrt(a *form) *form {
	third := big.NewRat(1, 3)
	return c.sub(c.root(a, third), c.root(c.neg(a), third))
}

// realPower is exp(b·log a) for a > 0, and 0 for a = 0 < b.
func (c *Calculus) realPower(a, b *form) *form {
	q := c.asRational(b)
	switch {
	case c.has(a, goal.Positive):
		return c.exp(c.mul(b, c.log(a)))
	case !c.has(a, goal.Positive|goal.Zero) || !c.has(b, goal.Positive):
		return nil
	case c.has(a, goal.Zero):
		return &form{}
	case q != nil && q.Cmp(ratOne) <= 0:
		return c.root(a, q)
	}
	// For b > 0 the power grows with a, so it is at most that of a's upper bound.
	hi := c.enclose(a).hi
	if hi.IsInf() {
		return nil
	}
	return c.ofSpan(span{zero, c.expOf(c.mul(b, c.log(c.ofSpan(point(hi))))).hi})
}

// angle is that of the point (x, y), away from the non-positive x axis.
func (c *Calculus) angle(y, x *form) *form {
	switch {
	case c.has(x, goal.Positive):
		return c.atan(c.div(y, x))
	case c.has(y, goal.Positive):
		return c.sub(c.turns(big.NewRat(1, 2)), c.atan(c.div(x, y)))
	case c.has(y, goal.Negative):
		return c.sub(c.turns(big.NewRat(-1, 2)), c.atan(c.div(x, y)))
	}
	return nil
}

// atancSqrtSeries is that of ∫ ds/(1 + w·s²) from 0 to 1. Its rest is ∫ (−w·s²)ⁿ/(1 + w·s²) ds,
// which is cₙ·wⁿ times a number between 1 and 1/(1 + w), as for the logarithm.
var atancSqrtSeries = powerLike(new(big.Rat), func(k int64) *big.Rat { return big.NewRat(1-k%2*2, 2*k+1) })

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
	return c.series(atancSqrtSeries)(a)
}
