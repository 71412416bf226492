package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// span is the interval [lo, hi]. Ends of NaN mean "perhaps undefined", which
// spreads to all that is computed from it and makes every comparison false.
// The built-in min and max return NaN if an operand is NaN.
type span struct{ lo, hi float64 }

var undefined = span{math.NaN(), math.NaN()}

func point(x float64) span { return span{x, x} }

func (a span) defined() bool { return a.lo <= a.hi }

// orUndefined makes both ends NaN if one is.
func (a span) orUndefined() span {
	if a.defined() {
		return a
	}
	return undefined
}

// has reports whether a is defined, and every member has one of the signs.
func (a span) has(signs goal.Signs) bool {
	switch {
	case a.lo < 0 && signs&goal.Negative == 0:
		return false
	case a.hi > 0 && signs&goal.Positive == 0:
		return false
	case a.lo <= 0 && 0 <= a.hi && signs&goal.Zero == 0:
		return false
	}
	return a.defined()
}

// isFinite is false for NaN too.
func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func (a span) magnitude() float64 { return max(-a.lo, a.hi) }

// middle is near the mean of the ends. Halving them first avoids an overflow.
func (a span) middle() float64 { return float64(a.lo/2) + float64(a.hi/2) }

// ball returns a middle and a radius that cover a. A difference is rounded by at
// most half a unit in the last place, and the factor adds at least one.
func (a span) ball() (middle, radius float64) {
	middle = a.middle()
	return middle, max(middle-a.lo, a.hi-middle) * (1 + 0x1p-52)
}

func (a span) hull(b span) span      { return span{min(a.lo, b.lo), max(a.hi, b.hi)} }
func (a span) intersect(b span) span { return span{max(a.lo, b.lo), min(a.hi, b.hi)} }

func (a span) neg() span { return span{-a.hi, -a.lo} }

func (a span) add(b span) span { return span{sumDown(a.lo, b.lo), sumUp(a.hi, b.hi)} }

func (a span) sub(b span) span { return a.add(b.neg()) }

func (a span) mul(b span) span {
	switch {
	case !a.defined() || !b.defined():
		return undefined
	case a.lo >= 0:
		return a.positiveTimes(b)
	case a.hi <= 0:
		return a.neg().positiveTimes(b.neg())
	case b.lo >= 0 || b.hi <= 0:
		return b.mul(a)
	}
	// Both hold 0 inside, so the least product is of unlike ends and the greatest of like ones.
	return span{
		min(productDown(a.lo, b.hi), productDown(a.hi, b.lo)),
		max(productUp(a.lo, b.lo), productUp(a.hi, b.hi)),
	}
}

// positiveTimes needs a ≥ 0. Each end of b takes the end of a that moves it outward.
func (a span) positiveTimes(b span) span {
	forLo, forHi := a.lo, a.lo
	if b.lo < 0 {
		forLo = a.hi
	}
	if b.hi > 0 {
		forHi = a.hi
	}
	return span{productDown(b.lo, forLo), productUp(b.hi, forHi)}
}

// div is undefined if b holds 0.
func (a span) div(b span) span {
	switch {
	case a.defined() && b.lo > 0:
		return a.overPositive(b)
	case a.defined() && b.hi < 0:
		return a.neg().overPositive(b.neg())
	}
	return undefined
}

// overPositive needs b > 0. Each end of a takes the end of b that moves it outward.
func (a span) overPositive(b span) span {
	forLo, forHi := b.hi, b.hi
	if a.lo < 0 {
		forLo = b.lo
	}
	if a.hi > 0 {
		forHi = b.lo
	}
	return span{quotientDown(a.lo, forLo), quotientUp(a.hi, forHi)}
}

func (a span) min(b span) span { return span{min(a.lo, b.lo), min(a.hi, b.hi)} }
func (a span) max(b span) span { return span{max(a.lo, b.lo), max(a.hi, b.hi)} }

func (a span) abs() span { return span{max(a.lo, -a.hi, 0), a.magnitude()} }

// pow needs n ≥ 1. An odd power is that of the positive part less that of the negative part.
func (a span) pow(n int) span {
	if n%2 == 0 {
		return a.abs().powerOfPositive(n)
	}
	positive, negative := a.max(point(0)), a.neg().max(point(0))
	return positive.powerOfPositive(n).sub(negative.powerOfPositive(n))
}

func (a span) powerOfPositive(n int) span {
	if n == 1 {
		return a
	}
	even := a.mul(a).powerOfPositive(n / 2)
	if n%2 == 1 {
		return even.mul(a)
	}
	return even
}

// root is √max(a, 0).
func (a span) root() span {
	if !a.defined() {
		return undefined
	}
	return span{roots(max(a.lo, 0)).lo, roots(max(a.hi, 0)).hi}
}

// step holds the difference quotients of max(x, 0) on a.
func (a span) step() span {
	switch {
	case !a.defined():
		return undefined
	case a.lo >= 0 && a.hi > 0:
		return point(1)
	case a.hi <= 0 && a.lo < 0:
		return point(0)
	}
	return span{0, 1}
}

// rootSlope holds the difference quotients of root on a. Between x, y ≥ 0 that
// is 1/(√x + √y), and a negative x lowers it toward 0.
func (a span) rootSlope() span {
	r := a.root()
	if !r.defined() || r.hi == 0 {
		return undefined
	}
	steepness := span{quotientDown(0.5, r.hi), math.Inf(1)}
	if r.lo > 0 {
		steepness.hi = quotientUp(0.5, r.lo)
	}
	return a.step().mul(steepness)
}
