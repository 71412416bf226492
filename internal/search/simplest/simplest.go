// Package simplest finds the numbers in a range that are shortest to write.
// They make good cuts, and good guesses at where a claim is tight or false.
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
		mirrored := Fraction(new(big.Rat).Neg(hi), new(big.Rat).Neg(lo))
		return mirrored.Neg(mirrored)
	case lo.Sign() <= 0:
		return new(big.Rat)
	case lo.IsInt():
		return new(big.Rat).Set(lo)
	}
	floor := new(big.Rat).SetInt(new(big.Int).Quo(lo.Num(), lo.Denom()))
	if ceiling := new(big.Rat).Add(floor, big.NewRat(1, 1)); ceiling.Cmp(hi) <= 0 {
		return ceiling
	}
	// Both ends are floor + 1/rest, and the greater end has the lesser rest.
	rest := func(x *big.Rat) *big.Rat { return new(big.Rat).Inv(new(big.Rat).Sub(x, floor)) }
	simplestRest := Fraction(rest(hi), rest(lo))
	return floor.Add(floor, simplestRest.Inv(simplestRest))
}

// FractionInside is [Fraction] without the ends, nor what is within a millionth of the width from them.
func FractionInside(lo, hi *big.Rat) *big.Rat {
	inset := new(big.Rat).Sub(hi, lo)
	inset.Mul(inset, big.NewRat(1, 1<<20))
	return Fraction(new(big.Rat).Add(lo, inset), new(big.Rat).Sub(hi, inset))
}

// Bits measures how long a fraction is to write.
func Bits(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }

// mostDigits tell any double from its neighbours.
const mostDigits = 17

// Decimal returns a number in [lo, hi] with as few digits as any.
func Decimal(lo, hi float64) float64 {
	if lo <= 0 && 0 <= hi {
		return 0
	}
	middle := lo/2 + hi/2
	for digits := 1; digits <= mostDigits; digits++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(middle, 'e', digits-1, 64), 64)
		if lo <= rounded && rounded <= hi {
			return rounded
		}
	}
	return hi
}

// Exactly returns the shortest decimal that gives a finite double.
func Exactly(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return r
}
