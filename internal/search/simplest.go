package search

import (
	"math"
	"math/big"
)

// simplest returns the number in [lo, hi] with the fewest binary digits.
// Cuts at such numbers are short to print, and find the points like 0 and 1/2
// at which claims tend to be tight.
func simplest(lo, hi float64) float64 {
	switch {
	case hi < 0:
		return -simplest(-hi, -lo)
	case lo <= 0:
		return 0
	}
	// Keep hi's bits down to the first in which it exceeds the double before lo.
	below, bits := math.Float64bits(lo)-1, math.Float64bits(hi)
	for rest := bits & (bits - 1); rest > below; rest &= rest - 1 {
		bits = rest
	}
	return math.Float64frombits(bits)
}

// simplestRational returns the fraction in [lo, hi] with the least denominator,
// from the continued fractions of the ends.
func simplestRational(lo, hi *big.Rat) *big.Rat {
	switch {
	case hi.Sign() < 0:
		r := simplestRational(new(big.Rat).Neg(hi), new(big.Rat).Neg(lo))
		return r.Neg(r)
	case lo.Sign() <= 0:
		return new(big.Rat)
	}
	floor := new(big.Rat).SetInt(new(big.Int).Quo(lo.Num(), lo.Denom()))
	if lo.IsInt() {
		return floor
	}
	if next := new(big.Rat).Add(floor, big.NewRat(1, 1)); next.Cmp(hi) <= 0 {
		return next
	}
	rest := func(x *big.Rat) *big.Rat { return new(big.Rat).Inv(new(big.Rat).Sub(x, floor)) }
	return floor.Add(floor, new(big.Rat).Inv(simplestRational(rest(hi), rest(lo))))
}
