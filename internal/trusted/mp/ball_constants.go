package mp

import (
	"math/big"
	"sync"
)

// pi is Machin's 16·atan(1/5) − 4·atan(1/239).
func (c *context) pi() ball { return c.sub(c.arc(5, -5*5).times2(4), c.arc(239, -239*239).times2(2)) }

// ln2 is 2·atanh(1/3).
func (c *context) ln2() ball { return c.mul(c.whole(2), c.arc(3, 3*3)) }

type arcKey struct{ n, square, bits int }

// arcSum is in units of 2^−bits.
type arcSum struct {
	sum   *big.Int
	terms int
}

var arcSums sync.Map // of arcKey to arcSum

// arcBitsStep is what the bits of an arc are rounded up to a multiple of, so that few sums need be remembered.
const arcBitsStep = 256

// arc encloses Σ 1/((2k+1)·n·square^k): atan(1/n) for square = −n², and
// atanh(1/n) for square = n². Dividing an integer twice truncates like
// dividing it once, so each term is off by less than a unit, and what follows
// the first vanishing power sums to less than two.
func (c *context) arc(n, square int) ball {
	steps := (c.precision + guardBits + arcBitsStep - 1) / arcBitsStep
	key := arcKey{n, square, steps * arcBitsStep}
	known, ok := arcSums.Load(key)
	if !ok {
		sum, finished := c.sumArc(key)
		if !finished {
			return ball{}
		}
		known = sum
		arcSums.Store(key, sum)
	}
	arc := known.(arcSum)
	return ball{c.fromBig(arc.sum), c.small(arc.terms + 2), -key.bits}
}

func (c *context) sumArc(key arcKey) (_ arcSum, finished bool) {
	power := c.powerOfTwo(key.bits)
	power.Quo(power, c.small(key.n))
	sum, term, odd, square := c.int(), c.int(), c.int(), c.small(key.square)
	k := 0
	for ; power.Sign() != 0; k++ {
		if c.stopped() {
			return arcSum{}, false
		}
		term.Quo(power, odd.SetInt64(int64(2*k+1)))
		sum.Add(sum, term)
		power.Quo(power, square)
	}
	return arcSum{toBig(sum), k}, true
}
