package replay

import (
	"context"
	"math"
	"math/big"
	"sync"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// constants encloses constant expressions, each once for all goroutines. Once
// its context has ended, a constant may come out as undefined or unbounded.
type constants struct {
	ctx   context.Context
	known sync.Map
}

func (c *constants) enclose(n *expr.Node) span {
	if s, ok := c.known.Load(n); ok {
		return s.(span)
	}
	s := encloseConstant(c.ctx, n)
	c.known.Store(n, s)
	return s
}

// encloseConstant shares no rounding with the prover. It rounds a rational
// itself. For any other number it takes the prover's bounds as a proposal, and
// keeps each only if an exact comparison confirms it.
func encloseConstant(ctx context.Context, n *expr.Node) span {
	if n.Op == expr.Const {
		return encloseRational(n.Rat)
	}
	// An infinite end of a range stands for all numbers beyond the doubles.
	switch n.Infinite() {
	case 1:
		return span{math.MaxFloat64, math.Inf(1)}
	case -1:
		return span{math.Inf(-1), -math.MaxFloat64}
	}
	e := exact.At(ctx, nil)
	defer e.Close()
	if e.Status(n) != exact.Defined {
		return undefined
	}
	if literal := e.Rational(n); literal != nil {
		return encloseRational(literal.Rat)
	}
	confirmed := func(bound float64, outward int) float64 {
		if math.Abs(bound) <= math.MaxFloat64 {
			if side, ok := e.Compare(expr.Double(bound), n); ok && side != -outward {
				return bound
			}
		}
		return math.Inf(outward)
	}
	proposal := e.Bounds(n)
	return span{confirmed(proposal.Down, -1), confirmed(proposal.Up, 1)}
}

// encloseRational returns the tightest span around r, by integer division alone.
func encloseRational(r *big.Rat) span {
	switch r.Sign() {
	case 0:
		return span{}
	case -1:
		positive := encloseRational(new(big.Rat).Neg(r))
		return span{0 - positive.hi, 0 - positive.lo}
	}
	// A double is count·2^unit, with a count of 53 bits, or of fewer at the least unit.
	const countBits, leastUnit, greatestUnit = 53, -1074, 971
	count, remainder := new(big.Int), new(big.Int)
	unit := max(r.Num().BitLen()-r.Denom().BitLen()-countBits, leastUnit) // the count has 53 or 54 bits
	for ; ; unit++ {
		num, den := new(big.Int).Lsh(r.Num(), uint(max(-unit, 0))), new(big.Int).Lsh(r.Denom(), uint(max(unit, 0)))
		if count.QuoRem(num, den, remainder); count.BitLen() <= countBits {
			break
		}
	}
	if unit > greatestUnit {
		return span{math.MaxFloat64, math.Inf(1)}
	}
	// The count's leading bit carries into the exponent field, and the pattern
	// after that of a double is the next double, or infinity.
	pattern := uint64(unit-leastUnit)<<(countBits-1) + count.Uint64()
	return span{math.Float64frombits(pattern), math.Float64frombits(pattern + uint64(remainder.Sign()))}
}
