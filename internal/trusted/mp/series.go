package mp

import (
	"math/big"
	"sync"
)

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
	if y.unbounded() || !y.isZero() && y.top() > 2 {
		return ball{}
	}
	y = c.rescale(y, -bits)
	size := c.int().Abs(y.mid)
	if size.Add(size, y.rad).CmpAbs(c.int().Lsh(c.small(3), uint(bits-2))) > 0 {
		return ball{}
	}
	term, sum, factor := c.int().Lsh(c.small(1), uint(bits)), c.int().Lsh(c.small(1), uint(bits)), c.int()
	k := 1
	for ; term.BitLen() > 3; k++ {
		if c.stopped() {
			return ball{}
		}
		num, den := ratio(k)
		term.Rsh(term.Mul(term, y.mid), uint(bits))
		if num != 1 {
			term.Mul(term, factor.SetInt64(int64(num)))
		}
		sum.Add(sum, term.Quo(term, factor.SetInt64(int64(den))))
	}
	rad := c.int().Lsh(y.rad, 4)
	return ball{sum, rad.Add(rad, c.small(8*k+48)), -bits}
}

func expRatio(k int) (num, den int)  { return 1, k }
func sinRatio(k int) (num, den int)  { return 1, 2 * k * (2*k + 1) }
func cosRatio(k int) (num, den int)  { return 1, 2 * k * (2*k - 1) }
func atanRatio(k int) (num, den int) { return 2*k - 1, 2*k + 1 }

type arcKey struct{ n, square, bits int }

type arcValue struct {
	sum   *big.Int
	terms int
}

var arcs sync.Map // of arcKey to arcValue

// arc encloses Σ 1/((2k+1)·n·square^k): atan(1/n) for square = −n², and
// atanh(1/n) for square = n². Dividing an integer twice truncates like
// dividing it once, so each term is off by less than a unit, and what follows
// the first vanishing power sums to less than two.
func (c *context) arc(n, square int) ball {
	key := arcKey{n, square, (c.precision + guardBits + 255) &^ 255}
	cached, ok := arcs.Load(key)
	if !ok {
		power, sum, term, divisor := c.int().Lsh(c.small(1), uint(key.bits)), c.int(), c.int(), c.int()
		power.Quo(power, c.small(n))
		k := 0
		for step := c.small(square); power.Sign() != 0; k++ {
			if c.stopped() {
				return ball{}
			}
			sum.Add(sum, term.Quo(power, divisor.SetInt64(int64(2*k+1))))
			power.Quo(power, step)
		}
		cached = arcValue{toBig(sum), k}
		arcs.Store(key, cached)
	}
	value := cached.(arcValue)
	return ball{c.fromBig(value.sum), c.small(value.terms + 2), -key.bits}
}

// pi is Machin's 16·atan(1/5) − 4·atan(1/239).
func (c *context) pi() ball { return c.sub(c.arc(5, -5*5).times2(4), c.arc(239, -239*239).times2(2)) }

// ln2 is 2·atanh(1/3).
func (c *context) ln2() ball { return c.mul(c.whole(2), c.arc(3, 3*3)) }
