package mp

import "math/big"

// Span is the set of reals from Lo to Hi. An end may be infinite, and is then no member.
// The ends are shared between spans, and must not be changed.
//
// It is the only multiple-precision enclosure that leaves this package. A ball cannot take its place: a centre and a
// radius cannot say [1, ∞), and rounding would push the lower end of [0, 1] below 0. So a span rounds each end by
// itself, and has no elementary functions of its own: span_functions.go asks the balls for their values at its ends.
type Span struct{ Lo, Hi *big.Float }

// maxSpanExponent bounds the binary exponent of an end. That keeps math/big far
// from overflow and underflow, where it ignores the direction of rounding.
const maxSpanExponent = 1 << 16

var (
	floatZero     = new(big.Float)
	floatOne      = big.NewFloat(1)
	floatMinusOne = big.NewFloat(-1)
	plusInfinity  = new(big.Float).SetInf(false)
	minusInfinity = new(big.Float).SetInf(true)
)

// Spans that are often needed.
var (
	Zero          = Point(floatZero)
	One           = Point(floatOne)
	MinusOneToOne = Span{floatMinusOne, floatOne}
	NonNegative   = Span{floatZero, plusInfinity}
	WholeLine     = Span{minusInfinity, plusInfinity}
)

// Point returns the span from x to x.
func Point(x *big.Float) Span { return Span{x, x} }

func negated(x *big.Float) *big.Float { return new(big.Float).Neg(x) }

// Lesser returns the lesser of two ends.
func Lesser(x, y *big.Float) *big.Float {
	if x.Cmp(y) <= 0 {
		return x
	}
	return y
}

// Greater returns the greater of two ends.
func Greater(x, y *big.Float) *big.Float {
	if x.Cmp(y) >= 0 {
		return x
	}
	return y
}

// Neg returns the span of −x.
func (a Span) Neg() Span { return Span{negated(a.Hi), negated(a.Lo)} }

// Abs returns the span of |x|.
func (a Span) Abs() Span {
	nearest := Greater(Greater(a.Lo, negated(a.Hi)), floatZero)
	farthest := Greater(negated(a.Lo), a.Hi)
	return Span{nearest, farthest}
}

// PositivePart returns the span of max(x, 0).
func (a Span) PositivePart() Span { return Span{Greater(a.Lo, floatZero), Greater(a.Hi, floatZero)} }

// Hull returns the least span that holds a and b.
func (a Span) Hull(b Span) Span { return Span{Lesser(a.Lo, b.Lo), Greater(a.Hi, b.Hi)} }

// Meet intersects two enclosures of one thing.
func (a Span) Meet(b Span) Span { return Span{Greater(a.Lo, b.Lo), Lesser(a.Hi, b.Hi)} }

// Bounded reports whether both ends are finite.
func (a Span) Bounded() bool { return !a.Lo.IsInf() && !a.Hi.IsInf() }

// Within reports whether no member exceeds the radius in size.
func (a Span) Within(radius float64) bool { return a.Abs().Hi.Cmp(big.NewFloat(radius)) <= 0 }

// Outward returns a span around [lo, hi] whose ends are neither extremely large nor extremely small.
func Outward(lo, hi *big.Float) Span { return Span{limitedDown(lo), limitedUp(hi)} }

func isExtreme(x *big.Float) bool {
	exp := x.MantExp(nil) // 0 for zero and the infinities
	return exp < -maxSpanExponent || exp > maxSpanExponent
}

// limitedUp returns an end that is not extreme, and not below x.
func limitedUp(x *big.Float) *big.Float {
	if !isExtreme(x) {
		return x
	}
	huge, positive := x.MantExp(nil) > 0, x.Sign() > 0
	switch {
	case huge && positive:
		return plusInfinity
	case huge: // x ≤ −2^maxSpanExponent
		return new(big.Float).SetMantExp(floatMinusOne, maxSpanExponent-1)
	case positive: // x < 2^−maxSpanExponent
		return new(big.Float).SetMantExp(floatOne, -maxSpanExponent)
	}
	return floatZero
}

// limitedDown returns an end that is not extreme, and not above x.
func limitedDown(x *big.Float) *big.Float {
	if !isExtreme(x) {
		return x
	}
	limited := limitedUp(negated(x))
	if limited.Sign() == 0 {
		return floatZero // and not −0
	}
	return negated(limited)
}
