package mp

import "math/big"

// Precision is a number of bits. Its methods are interval arithmetic on spans, rounded outward to that many.
type Precision uint

// Down returns a new number that rounds the result of its operations downward.
func (p Precision) Down() *big.Float {
	return new(big.Float).SetPrec(uint(p)).SetMode(big.ToNegativeInf)
}

// Up returns a new number that rounds the result of its operations upward.
func (p Precision) Up() *big.Float {
	return new(big.Float).SetPrec(uint(p)).SetMode(big.ToPositiveInf)
}

// Rat encloses r.
func (p Precision) Rat(r *big.Rat) Span { return Outward(p.Down().SetRat(r), p.Up().SetRat(r)) }

// Add encloses x + y.
func (p Precision) Add(a, b Span) Span {
	return Outward(p.Down().Add(a.Lo, b.Lo), p.Up().Add(a.Hi, b.Hi))
}

// Mul encloses x·y. The signs of the ends say which of their four products are the least and the greatest.
func (p Precision) Mul(a, b Span) Span {
	aPositive, aNegative := a.Lo.Sign() >= 0, a.Hi.Sign() <= 0
	bPositive, bNegative := b.Lo.Sign() >= 0, b.Hi.Sign() <= 0
	switch {
	case aPositive && bPositive:
		return Outward(p.mulDown(a.Lo, b.Lo), p.mulUp(a.Hi, b.Hi))
	case aNegative && bNegative:
		return Outward(p.mulDown(a.Hi, b.Hi), p.mulUp(a.Lo, b.Lo))
	case aPositive && bNegative:
		return Outward(p.mulDown(a.Hi, b.Lo), p.mulUp(a.Lo, b.Hi))
	case aPositive: // and b has both signs
		return Outward(p.mulDown(a.Hi, b.Lo), p.mulUp(a.Hi, b.Hi))
	case bPositive || bNegative:
		return p.Mul(b, a)
	case aNegative: // and b has both signs
		return Outward(p.mulDown(a.Lo, b.Hi), p.mulUp(a.Lo, b.Lo))
	}
	byLowerEnd := Outward(p.mulDown(a.Lo, b.Hi), p.mulUp(a.Lo, b.Lo))
	byUpperEnd := Outward(p.mulDown(a.Hi, b.Lo), p.mulUp(a.Hi, b.Hi))
	return byLowerEnd.Hull(byUpperEnd)
}

func (p Precision) mulDown(x, y *big.Float) *big.Float { return mulEnds(p.Down(), x, y) }
func (p Precision) mulUp(x, y *big.Float) *big.Float   { return mulEnds(p.Up(), x, y) }

// mulEnds returns x·y, rounded as z rounds. It takes 0·∞ as 0, since an infinite end is no member.
func mulEnds(z, x, y *big.Float) *big.Float {
	if x.Sign() == 0 || y.Sign() == 0 {
		return floatZero
	}
	return z.Mul(x, y)
}

// Reciprocal encloses 1/x for the positive members x of a. There must be some.
func (p Precision) Reciprocal(a Span) Span {
	hi := plusInfinity
	if a.Lo.Sign() > 0 {
		hi = p.Up().Quo(floatOne, a.Lo)
	}
	return Outward(p.Down().Quo(floatOne, a.Hi), hi)
}

// Pow encloses x^n, for n ≥ 1.
func (p Precision) Pow(a Span, n int64) Span {
	switch {
	case n == 1:
		return a
	case n%2 == 0:
		size := a.Abs() // so that the square is not negative
		return p.Pow(p.Mul(size, size), n/2)
	}
	return p.Mul(a, p.Pow(a, n-1))
}
