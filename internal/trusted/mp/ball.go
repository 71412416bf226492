package mp

import (
	"math"
	"math/big"
)

// ball is the interval (mid ± rad)·2^exp. The zero value is the whole line:
// what an operation returns when it cannot bound its result.
//
// A ball serves to find many digits of one number. Its radius takes few bits, so an
// operation costs one long product where a [Span] needs two.
type ball struct {
	mid, rad *integer
	exp      int
}

const (
	basePrecision = 128
	// maxExponent keeps sums of exponents far from overflow, in 32 bits too.
	maxExponent = 1 << 28
)

// context is a working precision, and the owner of the balls made with it.
type context struct {
	*arena
	precision int
	done      <-chan struct{} // once it is closed, long loops give up and return the whole line
}

func newContext(precision int) *context { return &context{arena: new(arena), precision: precision} }

func (c *context) stopped() bool {
	select {
	case <-c.done:
		return true
	default:
		return false
	}
}

// wider returns a context with more bits and the same owner.
func (c *context) wider(bits int) *context { return &context{c.arena, c.precision + bits, c.done} }

// small returns n as an integer, and whole as a ball.
func (c *context) small(n int) *integer { return c.int().SetInt64(int64(n)) }

func (c *context) whole(n int) ball { return ball{c.small(n), c.int(), 0} }

// float returns a finite x, exactly.
func (c *context) float(x float64) ball {
	fraction, exp := math.Frexp(x)
	return ball{c.fromBig(big.NewInt(int64(fraction * 0x1p53))), c.int(), exp - 53}
}

// bigFloat returns a finite x, exactly.
func (c *context) bigFloat(x *big.Float) ball {
	// Shifted by its number of significant bits, the mantissa is an integer.
	mantissa, digits := new(big.Float), int(x.MinPrec())
	exp := x.MantExp(mantissa)
	whole, _ := mantissa.SetMantExp(mantissa, digits).Int(nil)
	return ball{c.fromBig(whole), c.int(), exp - digits}
}

func (c *context) rat(r *big.Rat) ball {
	num := ball{c.fromBig(r.Num()), c.int(), 0}
	zeros := int(r.Denom().TrailingZeroBits())
	if isPowerOfTwo := r.Denom().BitLen() == zeros+1; isPowerOfTwo { // as for every double
		return c.trim(num.times2(-zeros))
	}
	return c.div(num, ball{c.fromBig(r.Denom()), c.int(), 0})
}

func (b ball) unbounded() bool { return b.mid == nil }

func (b ball) isZero() bool { return b.mid.Sign() == 0 && b.rad.Sign() == 0 }

// top returns a t with |x| < 2^t for all x in b.
func (b ball) top() int { return max(b.mid.BitLen(), b.rad.BitLen()) + 1 + b.exp }

// sign returns the sign of all of b, or 0 if it has none.
func (b ball) sign() int {
	if b.unbounded() || b.mid.CmpAbs(b.rad) <= 0 {
		return 0
	}
	return b.mid.Sign()
}

// times2 multiplies by 2^n.
func (b ball) times2(n int) ball { return ball{b.mid, b.rad, b.exp + n} }

// isBelow reports whether all of b is surely less than 2^exp in size.
func (b ball) isBelow(exp int) bool { return !b.unbounded() && (b.isZero() || b.top() <= exp) }

// rescale returns a ball around b with the given exponent.
func (c *context) rescale(b ball, exp int) ball {
	switch shift := exp - b.exp; {
	case shift == 0 || b.isZero():
		return ball{b.mid, b.rad, exp}
	case shift < 0:
		return ball{c.int().Lsh(b.mid, uint(-shift)), c.int().Lsh(b.rad, uint(-shift)), exp}
	default:
		// Each of the two shifts drops less than one unit.
		rad := c.int().Rsh(b.rad, uint(shift))
		return ball{c.int().Rsh(b.mid, uint(shift)), rad.Add(rad, c.small(2)), exp}
	}
}

// trim cuts b down to the working precision.
func (c *context) trim(b ball) ball {
	top := b.top()
	switch {
	case top > maxExponent:
		return ball{}
	case top < -maxExponent:
		return ball{c.int(), c.small(1), -maxExponent}
	}
	return c.rescale(b, max(b.exp, top-c.precision))
}

func (c *context) neg(a ball) ball {
	if a.unbounded() {
		return a
	}
	return ball{c.int().Neg(a.mid), a.rad, a.exp}
}

func (c *context) add(a, b ball) ball {
	switch {
	case a.unbounded() || b.unbounded():
		return ball{}
	case a.isZero():
		return b
	case b.isZero():
		return a
	}
	// The finer of the two units keeps the sum exact, as far as the precision allows.
	finestAllowed := max(a.top(), b.top()) - c.precision
	exp := max(min(a.exp, b.exp), finestAllowed)
	a, b = c.rescale(a, exp), c.rescale(b, exp)
	return ball{c.int().Add(a.mid, b.mid), c.int().Add(a.rad, b.rad), exp}
}

func (c *context) sub(a, b ball) ball { return c.add(a, c.neg(b)) }

// crossError returns |a.mid|·b.rad + |b.mid|·a.rad.
func (c *context) crossError(a, b ball) *integer {
	x, y := c.int().Mul(a.mid, b.rad), c.int().Mul(b.mid, a.rad)
	return x.Add(x.Abs(x), y.Abs(y))
}

func (c *context) mul(a, b ball) ball {
	if a.unbounded() || b.unbounded() {
		return ball{}
	}
	// |(m+d)(n+e) − mn| ≤ |m||e| + |n||d| + |d||e|.
	rad := c.crossError(a, b)
	rad.Add(rad, c.int().Mul(a.rad, b.rad))
	return c.trim(ball{c.int().Mul(a.mid, b.mid), rad, a.exp + b.exp})
}

func (c *context) div(a, b ball) ball {
	if a.unbounded() || b.sign() == 0 {
		return ball{}
	}
	// The dividend is shifted so far that the quotient has the full precision.
	shift := uint(max(0, c.precision+b.mid.BitLen()-max(a.mid.BitLen(), a.rad.BitLen())))
	mid := c.int().Lsh(a.mid, shift)
	mid.Quo(mid, b.mid)
	// |(m+d)/(n+e) − m/n| ≤ (|m||e| + |n||d|) / (|n|·(|n| − |e|)), and each of
	// the two integer divisions drops less than one unit.
	size := c.int().Abs(b.mid)
	divisor := c.int().Sub(size, b.rad)
	divisor.Mul(divisor, size)
	rad := c.crossError(a, b)
	rad.Lsh(rad, shift)
	rad.Quo(rad, divisor)
	rad.Add(rad, c.small(2))
	return c.trim(ball{mid, rad, a.exp - b.exp - int(shift)})
}

// sqrt encloses the roots of the non-negative members of a.
func (c *context) sqrt(a ball) ball {
	if a.unbounded() || a.isZero() {
		return a
	}
	// A root has half the bits, and half the exponent, which must therefore be even.
	exp := a.top() - 2*c.precision
	if exp%2 != 0 {
		exp--
	}
	a = c.rescale(a, exp)
	lo, hi := c.int().Sub(a.mid, a.rad), c.int().Add(a.mid, a.rad)
	if hi.Sign() < 0 {
		return ball{}
	}
	if lo.Sign() < 0 {
		lo.SetInt64(0)
	}
	// Integer roots round down, so the upper one needs another unit.
	lo.Sqrt(lo)
	hi.Add(hi.Sqrt(hi), c.small(1))
	// In units half as large, the centre is hi + lo and the radius hi − lo.
	return ball{c.int().Add(hi, lo), c.int().Sub(hi, lo), exp/2 - 1}
}

// nearestInteger returns an integer near the centre of a bounded ball.
func (c *context) nearestInteger(a ball) *integer {
	// ⌊x + 1/2⌋ = ⌊(⌊2x⌋ + 1)/2⌋
	k := c.int().Add(c.rescale(a, -1).mid, c.small(1))
	return k.Rsh(k, 1)
}

// span returns the ends of b, exactly.
func (c *context) span(b ball) Span {
	if b.unbounded() {
		return WholeLine
	}
	lo, hi := c.int().Sub(b.mid, b.rad), c.int().Add(b.mid, b.rad)
	return Span{scaledFloat(lo, b.exp), scaledFloat(hi, b.exp)}
}

// scaledFloat returns n·2^exp, exactly.
func scaledFloat(n *integer, exp int) *big.Float {
	f := new(big.Float).SetInt(toBig(n))
	return f.SetMantExp(f, exp)
}

// bounds rounds the ends of b outward to doubles.
func (c *context) bounds(b ball) Bounds {
	if b.unbounded() {
		return Bounds{math.Inf(-1), math.Inf(1)}
	}
	ends := c.span(b)
	return Bounds{FloatBounds(ends.Lo).Down, FloatBounds(ends.Hi).Up}
}
