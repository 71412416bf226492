// Package simplest finds the numbers in a range that are shortest to write.
package simplest

import (
	"math/big"
	"strconv"
)

// Fraction returns the fraction in [lo, hi] with the least denominator,
// from the continued fractions of the ends.
func Fraction(lo, hi *big.Rat) *big.Rat {
	switch {
	case hi.Sign() < 0:
		r := Fraction(new(big.Rat).Neg(hi), new(big.Rat).Neg(lo))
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
	return floor.Add(floor, new(big.Rat).Inv(Fraction(rest(hi), rest(lo))))
}

// Decimal returns a number in [lo, hi] with as few digits as any.
func Decimal(lo, hi float64) float64 {
	if lo <= 0 && 0 <= hi {
		return 0
	}
	for digits := range 17 {
		if x, _ := strconv.ParseFloat(strconv.FormatFloat(lo/2+hi/2, 'e', digits, 64), 64); lo <= x && x <= hi {
			return x
		}
	}
	return hi
}
