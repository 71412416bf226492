package problem

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// Span is an interval, rounded outward: a side of a box, or the values of a
// function on one. Ends of NaN mean "perhaps undefined".
type Span struct{ Lo, Hi float64 }

// Finite returns the finite double nearest to x.
func Finite(x float64) float64 { return max(-math.MaxFloat64, min(x, math.MaxFloat64)) }

func (s Span) halfWidth() float64 { return float64(Finite(s.Hi)/2) - float64(Finite(s.Lo)/2) }

// Defined reports whether s encloses values that surely exist.
func (s Span) Defined() bool { return s.Lo <= s.Hi }

// IsUnbounded reports whether an end is infinite.
func (s Span) IsUnbounded() bool { return math.IsInf(s.Magnitude(), 0) }

// Magnitude returns the greatest absolute value.
func (s Span) Magnitude() float64 {
	if -s.Lo > s.Hi {
		return -s.Lo
	}
	return s.Hi
}

// Toward returns s if direction is positive, and −s otherwise.
func (s Span) Toward(direction int) Span {
	if direction > 0 {
		return s
	}
	return Span{-s.Hi, -s.Lo}
}

// Signs returns the signs of the members of s: none if it is undefined.
func (s Span) Signs() (signs goal.Signs) {
	if s.Lo < 0 {
		signs |= goal.Negative
	}
	if s.Hi > 0 {
		signs |= goal.Positive
	}
	if s.Lo <= 0 && s.Hi >= 0 {
		signs |= goal.Zero
	}
	return signs
}

// Satisfies reports whether every member has one of the signs.
func (s Span) Satisfies(signs goal.Signs) bool { return s.Defined() && s.Signs().Within(signs) }

// Clears is Satisfies with room to spare: a test that touches 0 is tight.
func (s Span) Clears(signs goal.Signs) bool {
	return s.Satisfies(signs) && (signs == goal.AnySign || s.Signs()&goal.Zero == 0)
}

// Violates reports whether no member has one of the signs.
func (s Span) Violates(signs goal.Signs) bool { return s.Defined() && s.Signs()&signs == 0 }

// Between returns the number with the fewest binary digits between two fractions
// of s. Cuts at such numbers are short to print, and find the points like 0 and
// 1/2 at which claims tend to be tight.
func (s Span) Between(from, to float64) float64 {
	lo, half := Finite(s.Lo), s.halfWidth()
	// The whole width may overflow, so the half is added twice.
	at := func(fraction float64) float64 { return lo + float64(half*fraction) + float64(half*fraction) }
	return shortest(at(from), at(to))
}

// manyScales is the ratio of its ends from which a side is measured and cut by scale.
const manyScales = 1000

func (s Span) spansScales() bool {
	near := max(s.Lo, -s.Hi) // the distance from 0
	return near > 0 && !s.IsUnbounded() && s.Magnitude() >= manyScales*near
}

// octaves is about the binary logarithm of the ratio of the ends, which must have one sign.
// The bits of a double rise by 2^52 with each doubling, and unlike a logarithm are the same on any processor.
func (s Span) octaves() float64 {
	near, far := math.Float64bits(max(s.Lo, -s.Hi)), math.Float64bits(s.Magnitude())
	return float64(far-near) / 0x1p52
}

// Cut returns where to split s. If s is bounded, that is a short number in its
// middle third, which is wide enough to hold one and keeps the parts alike. If it
// spans many scales, it is a power of 2 near its geometric mean.
// Otherwise the cuts move outward by factors of 4, which keep the near parts
// well shaped, and from 2^16 on by squares, which reach the last double in six more.
func (s Span) Cut() float64 {
	switch {
	case s.spansScales():
		_, low := math.Frexp(s.Lo)
		_, high := math.Frexp(s.Hi)
		return math.Copysign(math.Ldexp(0.5, (low+high)/2), s.Lo)
	case !s.IsUnbounded():
		return s.Between(0.33, 0.67)
	case s.Lo < 0 && s.Hi > 0:
		return 0
	case s.Hi <= 0:
		return -s.Toward(-1).Cut()
	case s.Lo >= 0x1p16:
		return Finite(s.Lo * s.Lo)
	}
	return max(1, shortest(2*s.Lo, 4*s.Lo))
}

// shortest returns the number in [lo, hi] with the fewest binary digits.
func shortest(lo, hi float64) float64 {
	switch {
	case hi < 0:
		return -shortest(-hi, -lo)
	case lo <= 0:
		return 0
	}
	// Positive doubles are ordered as their bits are. Clear hi's lowest ones for as long as it stays at lo or above.
	least, bits := math.Float64bits(lo), math.Float64bits(hi)
	for withoutLowestOne(bits) >= least {
		bits = withoutLowestOne(bits)
	}
	return math.Float64frombits(bits)
}

// withoutLowestOne clears the lowest bit that is set: subtracting 1 flips just that bit and those below it.
func withoutLowestOne(bits uint64) uint64 { return bits & (bits - 1) }
