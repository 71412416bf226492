package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// span is the set of reals from lo to hi. An end may be infinite, and is then
// no member. The ends never change once made.
type span struct{ lo, hi *big.Float }

// maxExponent bounds the binary exponent of an end. That keeps math/big far
// from overflow and underflow, where it ignores the direction of rounding.
const maxExponent = 1 << 16

var (
	zero, one = new(big.Float), big.NewFloat(1)
	infinity  = new(big.Float).SetInf(false)

	wholeLine = span{negated(infinity), infinity}
	unitBall  = span{negated(one), one}
)

func point(x *big.Float) span { return span{x, x} }

func negated(x *big.Float) *big.Float { return new(big.Float).Neg(x) }

func least(x, y *big.Float) *big.Float {
	if x.Cmp(y) <= 0 {
		return x
	}
	return y
}

func greatest(x, y *big.Float) *big.Float {
	if x.Cmp(y) >= 0 {
		return x
	}
	return y
}

func (a span) neg() span { return span{negated(a.hi), negated(a.lo)} }

func (a span) abs() span {
	return span{greatest(greatest(a.lo, negated(a.hi)), zero), greatest(negated(a.lo), a.hi)}
}

func (a span) hull(b span) span { return span{least(a.lo, b.lo), greatest(a.hi, b.hi)} }

// meet intersects two enclosures of one thing.
func (a span) meet(b span) span { return span{greatest(a.lo, b.lo), least(a.hi, b.hi)} }

func (a span) bounded() bool { return !a.lo.IsInf() && !a.hi.IsInf() }

// within reports whether no member exceeds the radius in size.
func (a span) within(radius float64) bool { return a.abs().hi.Cmp(big.NewFloat(radius)) <= 0 }

func (a span) signs() (signs goal.Signs) {
	for sign := a.lo.Sign(); sign <= a.hi.Sign(); sign++ {
		signs |= goal.Sign(sign)
	}
	return signs
}

// precision is a number of bits. Its methods are interval arithmetic, rounded outward.
type precision uint

func (p precision) down() *big.Float {
	return new(big.Float).SetPrec(uint(p)).SetMode(big.ToNegativeInf)
}

func (p precision) up() *big.Float { return new(big.Float).SetPrec(uint(p)).SetMode(big.ToPositiveInf) }

// outward returns a span around [lo, hi] whose exponents are within the limit.
func outward(lo, hi *big.Float) span { return span{limited(lo, -1), limited(hi, 1)} }

// limited moves an end of extreme size in a direction, to one that is allowed.
func limited(x *big.Float, direction int) *big.Float {
	exp, away := x.MantExp(nil), x.Sign() == direction
	switch {
	case -maxExponent <= exp && exp <= maxExponent:
		return x
	case exp > 0 && away:
		return new(big.Float).SetInf(direction < 0)
	case exp < 0 && !away:
		return zero
	case exp > 0:
		exp = maxExponent - 1 // |x| ≥ 2^maxExponent
	default:
		exp = -maxExponent // |x| < 2^−maxExponent
	}
	return new(big.Float).SetMantExp(big.NewFloat(float64(x.Sign())), exp)
}

func (p precision) rational(r *big.Rat) span { return outward(p.down().SetRat(r), p.up().SetRat(r)) }

func (p precision) sum(a, b span) span {
	return outward(p.down().Add(a.lo, b.lo), p.up().Add(a.hi, b.hi))
}

// rounded sets z to x·y. It takes 0·∞ as 0, since an infinite end is no member.
func rounded(z, x, y *big.Float) *big.Float {
	if x.Sign() == 0 || y.Sign() == 0 {
		return zero
	}
	return z.Mul(x, y)
}

func (p precision) product(a, b span) span {
	ends := func(w, x, y, z *big.Float) span { return outward(rounded(p.down(), w, x), rounded(p.up(), y, z)) }
	switch {
	case a.lo.Sign() >= 0 && b.lo.Sign() >= 0:
		return ends(a.lo, b.lo, a.hi, b.hi)
	case a.hi.Sign() <= 0 && b.hi.Sign() <= 0:
		return ends(a.hi, b.hi, a.lo, b.lo)
	case a.lo.Sign() >= 0 && b.hi.Sign() <= 0:
		return ends(a.hi, b.lo, a.lo, b.hi)
	case a.lo.Sign() >= 0: // and b has both signs
		return ends(a.hi, b.lo, a.hi, b.hi)
	case b.lo.Sign() >= 0 || b.hi.Sign() <= 0:
		return p.product(b, a)
	case a.hi.Sign() <= 0: // and b has both signs
		return ends(a.lo, b.hi, a.lo, b.lo)
	}
	return ends(a.lo, b.hi, a.lo, b.lo).hull(ends(a.hi, b.lo, a.hi, b.hi))
}

// reciprocal encloses 1/x for the positive members x of a. There must be some.
func (p precision) reciprocal(a span) span {
	hi := infinity
	if a.lo.Sign() > 0 {
		hi = p.up().Quo(one, a.lo)
	}
	return outward(p.down().Quo(one, a.hi), hi)
}

// raised encloses x^n, for n ≥ 1.
func (p precision) raised(a span, n int64) span {
	switch {
	case n == 1:
		return a
	case n%2 == 0:
		return p.raised(p.product(a.abs(), a.abs()), n/2)
	}
	return p.product(a, p.raised(a, n-1))
}
