package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// coefficient is an exact rational, or else some member of a span, which may
// be another one at each point of the cell.
type coefficient struct {
	exact  *big.Rat
	values mp.Span // for an exact one, filled in on demand
}

// These are shared, and never change.
var (
	ratZero     = new(big.Rat)
	ratThird    = big.NewRat(1, 3)
	ratHalf     = big.NewRat(1, 2)
	ratOne      = big.NewRat(1, 1)
	ratTwo      = big.NewRat(2, 1)
	ratMinusOne = big.NewRat(-1, 1)
)

// maxRationalBits is the size at which a rational gives way to its enclosure.
const maxRationalBits = 4096

// rational returns r as a coefficient, which is exact if the method and the size of r allow.
func (c *Calculus) rational(r *big.Rat) *coefficient {
	if c.exactDegrees == 0 || r.Num().BitLen()+r.Denom().BitLen() > maxRationalBits {
		return inexact(c.spans.Rat(r))
	}
	return &coefficient{exact: r}
}

func inexact(values mp.Span) *coefficient { return &coefficient{values: values} }

func (k *coefficient) isExact() bool { return k.exact != nil }

func (k *coefficient) isZero() bool {
	if k.isExact() {
		return k.exact.Sign() == 0
	}
	return k.values.Lo.Sign() == 0 && k.values.Hi.Sign() == 0
}

func (c *Calculus) spanOf(k *coefficient) mp.Span {
	if k.values.Lo == nil {
		k.values = c.spans.Rat(k.exact)
	}
	return k.values
}

func (c *Calculus) addCoefficients(a, b *coefficient) *coefficient {
	if a.isExact() && b.isExact() {
		return c.rational(new(big.Rat).Add(a.exact, b.exact))
	}
	return inexact(c.spans.Add(c.spanOf(a), c.spanOf(b)))
}

func (c *Calculus) mulCoefficients(a, b *coefficient) *coefficient {
	if a.isExact() && b.isExact() {
		denominatorWords := len(a.exact.Denom().Bits()) + len(b.exact.Denom().Bits())
		c.charge(1 + denominatorWords)
		return c.rational(new(big.Rat).Mul(a.exact, b.exact))
	}
	c.charge(1 + int(c.spans)/512)
	return inexact(c.spans.Mul(c.spanOf(a), c.spanOf(b)))
}

func (c *Calculus) invertCoefficient(positive *coefficient) *coefficient {
	if positive.isExact() {
		return c.rational(new(big.Rat).Inv(positive.exact))
	}
	return inexact(c.spans.Reciprocal(positive.values))
}
