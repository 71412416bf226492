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

// approximation encloses reals at one precision.
type approximation struct {
	*context
	balls map[*Real]ball
}

func newApproximation(precision int, done <-chan struct{}) *approximation {
	return &approximation{&context{new(arena), precision, done}, map[*Real]ball{}}
}

// free forgets the balls too, whose integers may now serve another computation.
func (c *approximation) free() {
	clear(c.balls)
	c.context.free()
}

var unaryBalls = map[Op]func(*context, ball) ball{
	OpSqrt: (*context).sqrt, OpCos: (*context).cos, OpSin: (*context).sin, OpAsin: (*context).asin,
	OpAtan: (*context).atan, OpExp: (*context).exp, OpLog: (*context).log,
}

func (c *approximation) of(x *Real) ball {
	b, known := c.balls[x]
	if known || c.stopped() {
		return b
	}
	switch x.op {
	case OpLinear, OpCosPi:
		b = c.rat(x.rational)
		if x.turns.Sign() != 0 {
			b = c.add(b, c.mul(c.rat(x.turns), c.pi()))
		}
		if x.op == OpCosPi {
			b = c.cos(b)
		}
	case OpAdd:
		b = c.add(c.of(x.a), c.of(x.b))
	case OpMul:
		b = c.mul(c.of(x.a), c.of(x.b))
	case OpDiv:
		b = c.div(c.of(x.a), c.of(x.b))
	case OpRoot:
		b = c.exp(c.div(c.log(c.of(x.a)), c.whole(x.degree)))
	default:
		b = unaryBalls[x.op](c.context, c.of(x.a))
	}
	c.balls[x] = b
	return b
}

// unknownSign marks in Calculator.signs a number that was tried in vain.
const unknownSign = 2

// Sign returns the sign of x, if it can be known within the limits.
func (c *Calculator) Sign(x *Real) (sign int, ok bool) {
	if r := x.Rat(); r != nil {
		return r.Sign(), true
	}
	sign, known := c.signs[x]
	if !known {
		sign = c.findSign(x)
		c.signs[x] = sign
	}
	if sign == unknownSign {
		return 0, false
	}
	return sign, true
}

// RoughSign returns the sign of x if its first digits show it, and 0 otherwise.
func (c *Calculator) RoughSign(x *Real) int { return c.base.of(x).sign() }

func (c *Calculator) findSign(x *Real) int {
	if sign := c.RoughSign(x); sign != 0 {
		return sign
	}
	if c.Stopped() {
		return unknownSign
	}
	switch x.op {
	case OpExp, OpRoot:
		return 1
	case OpMul, OpDiv, OpSqrt:
		// The factors are smaller problems than their product.
		a, aOK := c.Sign(x.a)
		b, bOK := 1, true
		if x.b != nil {
			b, bOK = c.Sign(x.b)
		}
		if aOK && a == 0 || bOK && b == 0 || aOK && bOK {
			return a * b
		}
		return unknownSign
	}
	gap, size, algebraic := separation(x)
	limit := blindPrecision
	if gap < maxPrecision {
		limit = min(max(limit, 4*int(gap)), maxPrecision)
	}
	for precision := basePrecision; precision <= min(limit, maxBits/size); precision *= 2 {
		approx := newApproximation(precision, c.base.done)
		b := approx.of(x)
		sign, zero := b.sign(), !b.unbounded() && (b.isZero() || float64(b.top()) < -gap)
		approx.free()
		if sign != 0 || zero || precision == 2*basePrecision && !algebraic && c.IsZero != nil && c.IsZero(c, x) {
			return sign
		}
	}
	return unknownSign
}

// Bounds encloses x in doubles. They are the tightest, unless x is so close to
// a double, or so ill-conditioned, that the limits on precision are reached.
func (c *Calculator) Bounds(x *Real) Bounds {
	if r := x.Rat(); r != nil {
		return RatBounds(r)
	}
	next := func(x float64) float64 { return math.Nextafter(x, math.Inf(1)) }
	b := c.base.bounds(c.base.of(x))
	for precision := 4 * basePrecision; next(next(b.Down)) < b.Up && precision <= blindPrecision; precision *= 4 {
		if sign, ok := c.Sign(x); ok && sign == 0 {
			return exactly(0)
		}
		approx := newApproximation(precision, c.base.done)
		b = approx.bounds(approx.of(x))
		approx.free()
	}
	if middle := next(b.Down); next(middle) == b.Up && !math.IsInf(middle, 0) {
		if side, ok := c.Sign(c.Sub(c.Rat(new(big.Rat).SetFloat64(middle)), x)); ok {
			return around(middle, side)
		}
	}
	return b
}
