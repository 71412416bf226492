package interval

import (
	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/mp"
)

func (x Interval) apply(op asm.Op, y Interval) Interval {
	return Interval{asm.Apply(op, x.pair, y.pair)}
}

// Neg returns −x.
func (x Interval) Neg() Interval { return x.apply(asm.Neg, x) }

// Add returns x + y.
func (x Interval) Add(y Interval) Interval { return x.apply(asm.Add, y) }

// Sub returns x − y.
func (x Interval) Sub(y Interval) Interval { return x.apply(asm.Sub, y) }

// Mul returns x·y. [0, 0] times an unbounded interval is [0, 0].
func (x Interval) Mul(y Interval) Interval { return x.apply(asm.Mul, y) }

// Div returns the hull of the quotients by the non-zero members of y.
func (x Interval) Div(y Interval) Interval { return x.apply(asm.Div, y) }

// Recip returns 1/x.
func (x Interval) Recip() Interval { return Point(1).Div(x) }

// Sqr returns x², which unlike x.Mul(x) is never negative.
func (x Interval) Sqr() Interval { return x.apply(asm.Sqr, x) }

// Sqrt returns the roots of the non-negative members of x.
func (x Interval) Sqrt() Interval { return x.apply(asm.Sqrt, x) }

// Abs returns |x|.
func (x Interval) Abs() Interval { return x.apply(asm.Abs, x) }

// Min returns the minima of a member of x and a member of y.
func (x Interval) Min(y Interval) Interval { return x.apply(asm.Min, y) }

// Max returns the maxima of a member of x and a member of y.
func (x Interval) Max(y Interval) Interval { return x.apply(asm.Max, y) }

// Pown returns x to the power n. Any x^0 is 1; for n < 0 it is defined where [Recip] is.
func (x Interval) Pown(n int) Interval {
	if n%2 == 0 {
		return x.Abs().powerOfNonNegative(n)
	}
	// An odd power is an odd function.
	return x.powerOfNonNegative(n).Hull(x.Neg().powerOfNonNegative(n).Neg())
}

// powerOfNonNegative uses that x^n is monotone for x ≥ 0.
func (x Interval) powerOfNonNegative(n int) Interval {
	x = x.Intersect(New(0, inf))
	switch {
	case x.IsEmpty():
		return x
	case n < 0:
		return between(mp.Pow(x.Hi(), n), mp.Pow(x.Lo(), n))
	}
	return between(mp.Pow(x.Lo(), n), mp.Pow(x.Hi(), n))
}
