package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// at encloses f(x), or the limit of f where x is at the end of its domain.
func (p precision) at(f mp.Function, x *big.Float) span {
	switch {
	case x.Sign() == 0 && (f == mp.Exponential || f == mp.Cosine):
		return point(one)
	case f == mp.Logarithm && x.Sign() == 0:
		return point(wholeLine.lo)
	case x.Sign() == 0, f == mp.Logarithm && x.Cmp(one) == 0:
		return point(zero)
	case f == mp.Exponential && x.Cmp(big.NewFloat(maxExponent)) > 0:
		return span{p.at(f, big.NewFloat(maxExponent)).lo, infinity}
	case f == mp.Exponential && x.Cmp(big.NewFloat(-maxExponent)) < 0:
		return span{zero, p.at(f, big.NewFloat(-maxExponent)).hi}
	case f == mp.Arctangent && x.IsInf():
		return p.at(mp.HalfTurns, big.NewFloat(float64(x.Sign())/2))
	case x.IsInf():
		return point(x)
	}
	lo, hi := mp.Enclose(f, x, int(p))
	return outward(p.down().Set(lo), p.up().Set(hi))
}

// rising encloses an increasing function on a, which lies in the closure of its domain.
func (p precision) rising(f mp.Function, a span) span {
	first := p.at(f, a.lo)
	if a.lo.Cmp(a.hi) == 0 {
		return first
	}
	return span{first.lo, p.at(f, a.hi).hi}
}

// wave encloses the sine or the cosine. Between its extremes it is monotone.
// They are at the multiples kπ/2: sin is 1 for k = 1 modulo 4, and cos for k = 0.
func (p precision) wave(f mp.Function, a span) span {
	if !a.within(0x1p50) {
		return unitBall
	}
	quarters := p.product(a, p.reciprocal(p.at(mp.HalfTurns, big.NewFloat(0.5))))
	first, _ := quarters.lo.Int64()
	last, _ := quarters.hi.Int64()
	if last-first > 4 {
		return unitBall
	}
	result, peak := p.at(f, a.lo).hull(p.at(f, a.hi)), int64(0)
	if f == mp.Sine {
		peak = 1
	}
	for k := first; k <= last; k++ {
		if at := new(big.Float).SetInt64(k); quarters.lo.Cmp(at) > 0 || quarters.hi.Cmp(at) < 0 {
			continue
		}
		switch (k - peak) & 3 {
		case 0:
			result.hi = one
		case 2:
			result.lo = unitBall.lo
		}
	}
	return result.meet(unitBall)
}

// maxPower is the greatest exponent that is taken by repeated multiplication.
const maxPower = 1 << 14

// powerOf encloses x^q, for q ≠ 0. Unless q is a natural number, it speaks of
// the positive members of a alone, and a has no negative one.
func (p precision) powerOf(a span, q *big.Rat) span {
	n := q.Num().Int64()
	switch small := q.Num().BitLen() < 32 && max(n, -n) <= maxPower; {
	case q.Sign() < 0:
		return p.powerOf(p.reciprocal(a), new(big.Rat).Neg(q))
	case small && q.IsInt():
		return p.raised(a, n)
	case a.lo.Sign() < 0:
		return wholeLine
	case small && q.Denom().Cmp(big.NewInt(2)) == 0:
		return p.raised(p.rising(mp.SquareRoot, a).meet(span{zero, infinity}), n)
	case a.hi.Sign() == 0:
		return a
	}
	return p.rising(mp.Exponential, p.product(p.rational(q), p.rising(mp.Logarithm, a)))
}
