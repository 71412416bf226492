package mp

// guardBits absorbs the rounding errors of a series, which grow with its length.
const guardBits = 24

// series encloses Σ c_k·y^k, where c_0 = 1 and c_k/c_(k−1) = num/den ≤ 1.
//
// It works in fixed point and needs |y| ≤ 3/4. A term inherits at most 3/4 of
// the error of the one before and adds two truncations, so no term is off by
// more than 8 units. The loop stops at a term below 8, truly below 16, after
// which the rest sum to at most 48. The sum's derivative is at most
// Σ k·(3/4)^(k−1) = 16, which bounds what the radius of y can change.
func (c *context) series(y ball, ratio func(k int) (num, den int)) ball {
	bits := c.precision + guardBits
	if !y.isBelow(2) {
		return ball{}
	}
	y = c.rescale(y, -bits)
	size := c.int().Abs(y.mid)
	size.Add(size, y.rad)
	threeQuarters := c.int().Lsh(c.small(3), uint(bits-2))
	if size.CmpAbs(threeQuarters) > 0 {
		return ball{}
	}
	term, sum := c.powerOfTwo(bits), c.powerOfTwo(bits) // 1 in fixed point
	factor := c.int()
	k := 1
	for ; term.BitLen() > 3; k++ {
		if c.stopped() {
			return ball{}
		}
		num, den := ratio(k)
		term.Mul(term, y.mid)
		term.Rsh(term, uint(bits))
		if num != 1 {
			term.Mul(term, factor.SetInt64(int64(num)))
		}
		term.Quo(term, factor.SetInt64(int64(den)))
		sum.Add(sum, term)
	}
	rad := c.int().Mul(y.rad, c.small(16))
	rad.Add(rad, c.small(8*k+48))
	return ball{sum, rad, -bits}
}

func (c *context) powerOfTwo(n int) *integer { return c.int().Lsh(c.small(1), uint(n)) }

// These are the ratios for e^y, for sin(r)/r and cos r with y = −r², and for atan(t)/t with y = −t².
// With y = t², the last gives atanh(t)/t.

func expRatio(k int) (num, den int)  { return 1, k }
func sinRatio(k int) (num, den int)  { return 1, 2 * k * (2*k + 1) }
func cosRatio(k int) (num, den int)  { return 1, 2 * k * (2*k - 1) }
func atanRatio(k int) (num, den int) { return 2*k - 1, 2*k + 1 }
