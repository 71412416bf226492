package mp

import (
	"math"
	"math/big"
)

// at encloses a function at a finite x in its domain. It is given on balls, and may be given on doubles too.
// The result is the whole line where x is too large.
func (p Precision) at(x *big.Float, onBalls func(*context, ball) ball, onDoubles func(float64) Bounds) Span {
	values, ok := p.byDoubles(x, onDoubles)
	if !ok {
		c := newContext(int(p) + guardBits)
		defer c.free()
		values = c.span(onBalls(c, c.bigFloat(x)))
	}
	return Outward(p.Down().Set(values.Lo), p.Up().Set(values.Hi))
}

// byDoubles is much quicker than balls. It serves where x is a double, and a double is precise enough for f(x).
func (p Precision) byDoubles(x *big.Float, f func(float64) Bounds) (_ Span, ok bool) {
	nearest, _ := x.Float64()
	if p > 53 || f == nil || big.NewFloat(nearest).Cmp(x) != 0 {
		return Span{}, false
	}
	bounds := f(nearest)
	size := math.Abs(bounds.Down)
	wellInRange := 0x1p-1000 < size && size < 0x1p1000
	return Span{big.NewFloat(bounds.Down), big.NewFloat(bounds.Up)}, wellInRange
}

// rising encloses an increasing function on a, given its value or its limit at an end.
func (p Precision) rising(atEnd func(Precision, *big.Float) Span, a Span) Span {
	first := atEnd(p, a.Lo)
	if a.Lo.Cmp(a.Hi) == 0 {
		return first
	}
	return Span{first.Lo, atEnd(p, a.Hi).Hi}
}

// PiTimes encloses x·π.
func (p Precision) PiTimes(x float64) Span {
	return p.at(big.NewFloat(x), func(c *context, x ball) ball { return c.mul(x, c.pi()) }, nil)
}

// Exp encloses e^x.
func (p Precision) Exp(a Span) Span { return p.rising(Precision.expAt, a) }

func (p Precision) expAt(x *big.Float) Span {
	// Beyond these arguments, the value is too extreme to be an end.
	least, greatest := big.NewFloat(-maxSpanExponent), big.NewFloat(maxSpanExponent)
	switch {
	case x.Sign() == 0:
		return One
	case x.Cmp(greatest) > 0:
		return Span{p.expAt(greatest).Lo, plusInfinity}
	case x.Cmp(least) < 0:
		return Span{floatZero, p.expAt(least).Hi}
	}
	return p.at(x, (*context).exp, Exp)
}

// Log encloses log x for the positive members x of a, which has no negative one.
func (p Precision) Log(a Span) Span { return p.rising(Precision.logAt, a) }

func (p Precision) logAt(x *big.Float) Span {
	switch {
	case x.Sign() == 0:
		return Point(minusInfinity)
	case x.Cmp(floatOne) == 0:
		return Zero
	case x.IsInf():
		return Point(x)
	}
	return p.at(x, (*context).log, Log)
}

// Sqrt encloses √x, for a span without negative members.
func (p Precision) Sqrt(a Span) Span { return p.rising(Precision.sqrtAt, a).Meet(NonNegative) }

func (p Precision) sqrtAt(x *big.Float) Span {
	switch {
	case x.Sign() == 0:
		return Zero
	case x.IsInf():
		return Point(x)
	}
	return p.at(x, (*context).sqrt, nil)
}

// Atan encloses the arctangent.
func (p Precision) Atan(a Span) Span { return p.rising(Precision.atanAt, a) }

func (p Precision) atanAt(x *big.Float) Span {
	switch {
	case x.Sign() == 0:
		return Zero
	case x.IsInf():
		return p.PiTimes(float64(x.Sign()) / 2)
	}
	return p.at(x, (*context).atan, Atan)
}

// Sin encloses the sine, which peaks at one quarter turn.
func (p Precision) Sin(a Span) Span { return p.wave(Precision.sinAt, 1, a) }

func (p Precision) sinAt(x *big.Float) Span {
	if x.Sign() == 0 {
		return Zero
	}
	return p.at(x, (*context).sin, Sin)
}

// Cos encloses the cosine, which peaks at 0.
func (p Precision) Cos(a Span) Span { return p.wave(Precision.cosAt, 0, a) }

func (p Precision) cosAt(x *big.Float) Span {
	if x.Sign() == 0 {
		return One
	}
	return p.at(x, (*context).cos, Cos)
}

// wave encloses a function that is 1 at k·π/2 for k = peak modulo 4, is −1 half a turn later, and is monotone between.
// So its extremes on a are at the ends, or at such multiples of π/2.
func (p Precision) wave(atEnd func(Precision, *big.Float) Span, peak int64, a Span) Span {
	if !a.Within(0x1p50) { // so that the quarter turns fit an int64
		return MinusOneToOne
	}
	quarters := p.Mul(a, p.Reciprocal(p.PiTimes(0.5)))
	// Truncation loses no integer between the ends.
	first, _ := quarters.Lo.Int64()
	last, _ := quarters.Hi.Int64()
	if last-first > 4 {
		return MinusOneToOne
	}
	values := atEnd(p, a.Lo).Hull(atEnd(p, a.Hi))
	for k := first; k <= last; k++ {
		if !quarters.has(new(big.Float).SetInt64(k)) {
			continue
		}
		switch modulo4(k - peak) {
		case 0:
			values.Hi = floatOne
		case 2:
			values.Lo = floatMinusOne
		}
	}
	return values.Meet(MinusOneToOne)
}

func (a Span) has(x *big.Float) bool { return a.Lo.Cmp(x) <= 0 && x.Cmp(a.Hi) <= 0 }

// modulo4 returns a number from 0 to 3, for a negative k too.
func modulo4(k int64) int64 { return (k%4 + 4) % 4 }

// maxSpanPower is the greatest exponent that is taken by repeated multiplication.
var maxSpanPower = big.NewInt(1 << 14)

// RatPow encloses x^q, for q ≠ 0. Unless q is a natural number, it speaks of
// the positive members of a alone, and a has no negative one.
func (p Precision) RatPow(a Span, q *big.Rat) Span {
	if q.Sign() < 0 {
		return p.RatPow(p.Reciprocal(a), new(big.Rat).Neg(q))
	}
	small := q.Num().Cmp(maxSpanPower) <= 0
	switch {
	case small && q.IsInt():
		return p.Pow(a, q.Num().Int64())
	case a.Lo.Sign() < 0:
		return WholeLine
	case small && q.Denom().Cmp(big.NewInt(2)) == 0:
		return p.Pow(p.Sqrt(a), q.Num().Int64())
	case a.Hi.Sign() == 0:
		return a
	}
	return p.Exp(p.Mul(p.Rat(q), p.Log(a)))
}
