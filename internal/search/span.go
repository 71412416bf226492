package search

import (
	"math"

	"github.com/tricover/tricover/internal/goal"
)

// span is an interval, rounded outward: a side of a box, or the values of a
// function on one. Ends of NaN mean "perhaps undefined".
type span struct{ lo, hi float64 }

func finite(x float64) float64 { return max(-math.MaxFloat64, min(x, math.MaxFloat64)) }

func halfWidth(lo, hi float64) float64 { return float64(finite(hi)/2) - float64(finite(lo)/2) }

// middle is the centre that the checker takes.
func (s span) middle() float64 { return float64(s.lo/2) + float64(s.hi/2) }

func (s span) defined() bool { return s.lo <= s.hi }

func (s span) magnitude() float64 {
	if -s.lo > s.hi {
		return -s.lo
	}
	return s.hi
}

// toward returns s if direction is positive, and −s otherwise.
func (s span) toward(direction int) span {
	if direction > 0 {
		return s
	}
	return span{-s.hi, -s.lo}
}

// signs returns the signs of the members of s: none if it is undefined.
func (s span) signs() (signs goal.Signs) {
	if s.lo < 0 {
		signs |= goal.Negative
	}
	if s.hi > 0 {
		signs |= goal.Positive
	}
	if s.lo <= 0 && s.hi >= 0 {
		signs |= goal.Zero
	}
	return signs
}

func (s span) satisfies(signs goal.Signs) bool { return s.defined() && s.signs().Within(signs) }

// clears is satisfies with room to spare: a test that touches 0 is tight.
func (s span) clears(signs goal.Signs) bool {
	return s.satisfies(signs) && (signs == goal.AnySign || s.signs()&goal.Zero == 0)
}

func (s span) violates(signs goal.Signs) bool { return s.defined() && s.signs()&signs == 0 }

// direction returns which way a test wants its gap; for "≠ 0", the way of the centre.
func direction(signs goal.Signs, centre span) int {
	if signs != goal.Negative|goal.Positive {
		return signs.Direction()
	}
	return centre.signs().Direction()
}
