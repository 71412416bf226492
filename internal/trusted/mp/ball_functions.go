package mp

import "math/big"

// The functions here are identities evaluated in ball arithmetic, which
// accounts for every rounding. Arguments must be in the function's domain.

// maxAngleBits bounds the bits of π that one argument reduction may ask for.
const maxAngleBits = 1 << 16

// reduce returns k and x − k·step, for a k that makes the difference small.
// The subtraction cancels the leading bits of x, so it gets as many more.
func (c *context) reduce(x ball, step func(*context) ball) (*big.Int, ball) {
	w := c.wider(max(x.top(), 0) + guardBits)
	s := step(w)
	ratio := w.div(x, s)
	if ratio.unbounded() {
		return new(big.Int), ratio
	}
	k := w.nearestInteger(ratio)
	return toBig(k), w.sub(x, w.mul(ball{k, w.int(), 0}, s))
}

// turnedSin encloses sin(x + quarters·π/2).
func (c *context) turnedSin(x ball, quarters int64) ball {
	if x.unbounded() || x.top() > maxAngleBits {
		return ball{}
	}
	k, r := c.reduce(x, func(w *context) ball { return w.pi().times2(-1) })
	// With x = r + k·π/2, the result is sin r, cos r, −sin r or −cos r, as k + quarters goes round.
	k.Add(k, big.NewInt(quarters))
	quadrant := k.Mod(k, big.NewInt(4)).Int64()
	y := c.neg(c.mul(r, r))
	var value ball
	if quadrant%2 == 0 {
		value = c.mul(r, c.series(y, sinRatio))
	} else {
		value = c.series(y, cosRatio)
	}
	if quadrant >= 2 {
		return c.neg(value)
	}
	return value
}

func (c *context) sin(x ball) ball { return c.turnedSin(x, 0) }
func (c *context) cos(x ball) ball { return c.turnedSin(x, 1) }
func (c *context) tan(x ball) ball { return c.div(c.sin(x), c.cos(x)) }

// halfTangent returns tan(θ/2) = opposite / (hypotenuse + adjacent).
func (c *context) halfTangent(opposite, hypotenuse, adjacent ball) ball {
	return c.div(opposite, c.add(hypotenuse, adjacent))
}

// atan halves the angle three times, which brings any x below tan(π/16) < 0.2.
func (c *context) atan(x ball) ball {
	one := c.whole(1)
	for range 3 {
		x = c.halfTangent(x, c.sqrt(c.add(one, c.mul(x, x))), one)
	}
	return c.mul(x, c.series(c.neg(c.mul(x, x)), atanRatio)).times2(3)
}

// asin is twice the arctangent of the half angle, which has no pole at ±1.
func (c *context) asin(x ball) ball {
	one := c.whole(1)
	cos := c.sqrt(c.mul(c.sub(one, x), c.add(one, x)))
	return c.atan(c.halfTangent(x, one, cos)).times2(1)
}

func (c *context) acos(x ball) ball { return c.sub(c.pi().times2(-1), c.asin(x)) }

// exp writes x as r + k·log 2, so that e^x = e^r·2^k.
func (c *context) exp(x ball) ball {
	const limit = maxExponent / 4
	if x.unbounded() {
		return x
	}
	if c.add(x, c.whole(limit)).sign() < 0 {
		return ball{c.int(), c.small(1), -limit} // e^x < 2^x < 2^−limit
	}
	moderate := c.add(x, c.whole(2*limit)).sign() > 0 && c.sub(x, c.whole(limit)).sign() < 0
	if !moderate {
		return ball{}
	}
	k, r := c.reduce(x, (*context).ln2)
	return c.series(r, expRatio).times2(int(k.Int64()))
}

// log writes x as m·2^e with m in [3/4, 3/2), and log m = 2·atanh((m−1)/(m+1)).
func (c *context) log(x ball) ball {
	if x.sign() <= 0 {
		return ball{}
	}
	e := x.mid.BitLen() + x.exp // so that x/2^e is in [1/2, 1)
	if belowThreeQuarters := c.sub(x.times2(2-e), c.whole(3)).sign() < 0; belowThreeQuarters {
		e--
	}
	m, one := x.times2(-e), c.whole(1)
	t := c.div(c.sub(m, one), c.add(m, one))
	atanh := c.mul(t, c.series(c.mul(t, t), atanRatio))
	return c.add(c.mul(c.whole(e), c.ln2()), atanh.times2(1))
}
