package series

import (
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/export/term"
)

// placeToCut returns a simple number inside a cell, since that is where a gap tends to vanish. It may return nil.
func (f *finder) placeToCut(c cell) *term.Term {
	g := f.Graph
	lo, hi := math.Inf(-1), math.Inf(1)
	if c.lo.place != nil {
		lo = f.estimate(c.lo.place)
	}
	if c.hi.place != nil {
		hi = f.estimate(c.hi.place)
	}
	// The margin keeps out an end that is itself a simple number.
	isInside := func(x float64) bool { return lo < x-math.Abs(x)*0x1p-40 && x+math.Abs(x)*0x1p-40 < hi }
	for _, n := range []int64{0, 1, -1} {
		if isInside(float64(n)) {
			return g.Fraction(n, 1)
		}
	}
	const narrow, growth = 1.0 / 4, 4
	switch width := hi - lo; {
	case math.IsInf(lo, -1):
		lo, hi = 2*growth*min(hi, -1), growth*min(hi, -1)
	case math.IsInf(hi, 1):
		lo, hi = growth*max(lo, 1), 2*growth*max(lo, 1)
	default:
		twelfths := math.Round((lo + hi) / 2 / math.Pi * 12)
		if width < narrow && math.Abs(twelfths) < 1e6 && isInside(twelfths*math.Pi/12) && f.uses(term.Sin, term.Cos) {
			return g.Binary(term.Mul, g.Fraction(int64(twelfths), 12), g.Pi)
		}
		lo, hi = lo+width/4, hi-width/4
	}
	if !(lo < hi && hi-lo < 1/leastReach && hi-lo > leastReach) {
		return nil
	}
	return g.Rat(simplestBetween(new(big.Rat).SetFloat64(lo), new(big.Rat).SetFloat64(hi)))
}

// simplestBetween returns a fraction from lo to hi with the least denominator, by their continued fractions.
func simplestBetween(lo, hi *big.Rat) *big.Rat {
	middle := new(big.Rat).Add(lo, hi)
	whole := new(big.Rat).SetInt(new(big.Int).Div(middle.Num(), new(big.Int).Lsh(middle.Denom(), 1)))
	if whole.Cmp(lo) >= 0 {
		return whole
	}
	if next := new(big.Rat).Add(whole, unit.q); next.Cmp(hi) <= 0 {
		return next
	}
	turned := func(x *big.Rat) *big.Rat { return new(big.Rat).Inv(new(big.Rat).Sub(x, whole)) }
	rest := simplestBetween(turned(hi), turned(lo))
	return rest.Add(rest.Inv(rest), whole)
}
