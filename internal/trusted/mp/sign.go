package mp

import (
	"math"
	"math/big"
)

const (
	// blindPrecision is the most spent on a number that cannot be proved zero.
	blindPrecision = 1 << 13
	// maxPrecision is the most spent on one that can.
	maxPrecision = 1 << 17
	// maxBits bounds precision times expression size, and so the memory.
	maxBits = 1 << 27
)

// foundSign is the result of a search for a sign. The zero value says that it failed.
type foundSign struct {
	sign int
	ok   bool
}

func found(sign int) foundSign { return foundSign{sign, true} }

// Sign returns the sign of x, if it can be known within the limits.
func (c *Calculator) Sign(x *Real) (sign int, ok bool) {
	if r := x.Rat(); r != nil {
		return r.Sign(), true
	}
	result, tried := c.signs[x]
	if !tried {
		result = c.findSign(x)
		c.signs[x] = result
	}
	return result.sign, result.ok
}

// RoughSign returns the sign of x if its first digits show it, and 0 otherwise.
func (c *Calculator) RoughSign(x *Real) int { return c.base.of(x).sign() }

func (c *Calculator) findSign(x *Real) foundSign {
	if sign := c.RoughSign(x); sign != 0 {
		return found(sign)
	}
	if c.Stopped() {
		return foundSign{}
	}
	switch x.op {
	case OpExp, OpRoot:
		return found(1)
	case OpSqrt:
		sign, ok := c.Sign(x.a)
		return foundSign{sign, ok}
	case OpMul, OpDiv:
		return c.signByFactors(x.a, x.b) // they are smaller problems than their product
	}
	return c.signByDigits(x)
}

func (c *Calculator) signByFactors(a, b *Real) foundSign {
	signOfA, aKnown := c.Sign(a)
	signOfB, bKnown := c.Sign(b)
	switch {
	case aKnown && bKnown:
		return found(signOfA * signOfB)
	case aKnown && signOfA == 0, bKnown && signOfB == 0:
		return found(0)
	}
	return foundSign{}
}

// lawsPrecision is that at which IsZero is asked, once.
const lawsPrecision = 2 * basePrecision

// signByDigits doubles the precision until a ball around x has a sign, or is so small that x is 0.
func (c *Calculator) signByDigits(x *Real) foundSign {
	gap, size, algebraic := separation(x)
	limit := blindPrecision
	if gap < maxPrecision {
		limit = min(max(limit, 4*int(gap)), maxPrecision)
	}
	limit = min(limit, maxBits/size)
	for precision := basePrecision; precision <= limit; precision *= 2 {
		if result := c.signAt(precision, x, gap); result.ok {
			return result
		}
		askTheLaws := precision == lawsPrecision && !algebraic && c.IsZero != nil
		if askTheLaws && c.IsZero(c, x) {
			return found(0)
		}
	}
	return foundSign{}
}

// signAt tries one precision, for an x that is 0 or at least 2^−gap in size.
func (c *Calculator) signAt(precision int, x *Real, gap float64) foundSign {
	approx := newApproximation(precision, c.base.done)
	defer approx.free()
	b := approx.of(x)
	switch {
	case b.unbounded():
		return foundSign{}
	case b.sign() != 0:
		return found(b.sign())
	case b.isZero() || float64(b.top()) < -gap:
		return found(0)
	}
	return foundSign{}
}

// Bounds encloses x in doubles. They are the tightest, unless x is so close to
// a double, or so ill-conditioned, that the limits on precision are reached.
func (c *Calculator) Bounds(x *Real) Bounds {
	if r := x.Rat(); r != nil {
		return RatBounds(r)
	}
	// Digits narrow the bounds until at most one double lies between them.
	b := c.base.bounds(c.base.of(x))
	for precision := 4 * basePrecision; precision <= blindPrecision && nextUp(nextUp(b.Down)) < b.Up; precision *= 4 {
		if sign, ok := c.Sign(x); ok && sign == 0 { // the doubles are too dense there
			return exactly(0)
		}
		approx := newApproximation(precision, c.base.done)
		b = approx.bounds(approx.of(x))
		approx.free()
	}
	// That double may be x itself, which no digits can show.
	if middle := nextUp(b.Down); nextUp(middle) == b.Up && !math.IsInf(middle, 0) {
		if side, ok := c.Sign(c.Sub(c.Rat(new(big.Rat).SetFloat64(middle)), x)); ok {
			return around(middle, side)
		}
	}
	return b
}
