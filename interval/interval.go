// Package interval is set-based interval arithmetic on float64, as in IEEE 1788.1.
//
// An [Interval] is a closed set of real numbers: empty, bounded or unbounded.
// Infinities are bounds, never members. Every operation returns the tightest
// interval that holds its results at all points where it is defined, and the
// same bits on every platform. [Function.DefinedOn] tells whether that was at
// all points of the argument.
//
// Nothing here leaves the rounding mode changed, and values may be used from
// any number of goroutines. For throughput, see [Batch].
package interval

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Interval is a closed set of real numbers. The zero value is [0, 0].
// Compare with [Interval.Equal]: == is false for two empty intervals.
type Interval struct{ pair asm.Pair }

var inf = math.Inf(1)

// New returns [lo, hi], or the empty interval if no real number lies there.
// A literal like 0.1 is rounded before New sees it; [Parse] encloses one tenth.
func New(lo, hi float64) Interval {
	if !(lo <= hi) || lo == inf || hi == -inf {
		return Empty()
	}
	// Unlike −lo and hi, these are never −0.
	return Interval{asm.Pair{NegLo: 0 - lo, Hi: hi + 0}}
}

// Point returns [x, x].
func Point(x float64) Interval { return New(x, x) }

// Empty returns the interval with no member.
func Empty() Interval { return Interval{asm.Empty()} }

// Entire returns the whole real line.
func Entire() Interval { return New(-inf, inf) }

// Pi returns the tightest interval around π.
func Pi() Interval { return between(mp.Pi(), mp.Pi()) }

func between(lo, hi mp.Bounds) Interval { return New(lo.Down, hi.Up) }

// Lo returns the greatest lower bound: +∞ if x is empty, and −0 for zero.
func (x Interval) Lo() float64 {
	if x.IsEmpty() {
		return inf
	}
	return -x.pair.NegLo
}

// Hi returns the least upper bound: −∞ if x is empty.
func (x Interval) Hi() float64 {
	if x.IsEmpty() {
		return -inf
	}
	return x.pair.Hi
}

// Mid returns the double nearest the midpoint: NaN if x is empty, 0 if it is
// entire, and the largest finite number on its open side if it is a half-line.
func (x Interval) Mid() float64 {
	lo, hi := x.Lo(), x.Hi()
	switch {
	case x.IsEmpty():
		return math.NaN()
	case x.IsEntire():
		return 0
	case lo == -inf:
		return -math.MaxFloat64
	case hi == inf:
		return math.MaxFloat64
	case math.IsInf(lo+hi, 0):
		return lo/2 + hi/2
	}
	// Only one of the sum and the halving can be inexact.
	return float64((lo+hi)/2) + 0
}

// Rad returns the least r such that Mid ± r holds x, or NaN if x is empty.
func (x Interval) Rad() float64 { return x.Sub(Point(x.Mid())).Mag() }

// Width returns Hi − Lo rounded up, or NaN if x is empty.
func (x Interval) Width() float64 { return x.Sub(x).pair.Hi }

// Mag returns the largest absolute value in x, or NaN if x is empty.
func (x Interval) Mag() float64 { return x.Abs().pair.Hi }

// Mig returns the smallest absolute value in x, or NaN if x is empty.
func (x Interval) Mig() float64 { return 0 - x.Abs().pair.NegLo }
