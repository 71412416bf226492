package mp

import (
	"math"
	"math/big"
)

// Function is one that [Enclose] evaluates.
type Function uint8

// The functions. HalfTurns is x·π.
const (
	Exponential Function = iota
	Logarithm
	SquareRoot
	Sine
	Cosine
	Arctangent
	HalfTurns
)

var ballFunctions = [...]func(*context, ball) ball{
	Exponential: (*context).exp, Logarithm: (*context).log, SquareRoot: (*context).sqrt,
	Sine: (*context).sin, Cosine: (*context).cos, Arctangent: (*context).atan,
	HalfTurns: func(c *context, x ball) ball { return c.mul(x, c.pi()) },
}

var doubleFunctions = map[Function]func(float64) Bounds{Exponential: Exp, Logarithm: Log, Sine: Sin, Cosine: Cos, Arctangent: Atan}

// Enclose returns bounds of f(x), computed with about the given number of bits,
// for a finite x in the domain of f. They are infinite where x is too large.
func Enclose(f Function, x *big.Float, bits int) (lo, hi *big.Float) {
	if near, _ := x.Float64(); bits <= 53 && doubleFunctions[f] != nil && big.NewFloat(near).Cmp(x) == 0 {
		// Doubles are much quicker, where the result is well within their range.
		if b := doubleFunctions[f](near); 0x1p-1000 < math.Abs(b.Down) && math.Abs(b.Down) < 0x1p1000 {
			return big.NewFloat(b.Down), big.NewFloat(b.Up)
		}
	}
	c := newContext(bits + guardBits)
	defer c.free()
	// Shifted by its number of significant bits, the mantissa is an integer.
	mantissa, digits := new(big.Float), int(x.MinPrec())
	exp := x.MantExp(mantissa)
	whole, _ := mantissa.SetMantExp(mantissa, digits).Int(nil)
	b := ballFunctions[f](c, ball{c.fromBig(whole), c.int(), exp - digits})
	if b.unbounded() {
		return new(big.Float).SetInf(true), new(big.Float).SetInf(false)
	}
	end := func(n *integer) *big.Float {
		exact := new(big.Float).SetInt(toBig(n))
		return exact.SetMantExp(exact, b.exp)
	}
	return end(c.int().Sub(b.mid, b.rad)), end(c.int().Add(b.mid, b.rad))
}
