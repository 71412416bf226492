package series

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// signsOfResults applies f to numbers with all the signs in s and t. Two sizes are enough to reach each sign of a sum.
func signsOfResults(s, t goal.Signs, f func(x, y int) int) (signs goal.Signs) {
	signOf := func(x int) goal.Signs { return goal.Sign(cmp.Compare(x, 0)) }
	for x := -2; x <= 2; x++ {
		for y := -2; y <= 2; y++ {
			if signOf(x).Within(s) && signOf(y).Within(t) {
				signs |= signOf(f(x, y))
			}
		}
	}
	return signs
}

func TestTheRulesOfSignsAreSharp(t *testing.T) {
	sets := []goal.Signs{
		goal.Negative, goal.Zero, goal.Positive, goal.AnySign,
		goal.Negative | goal.Zero, goal.Zero | goal.Positive, goal.Negative | goal.Positive,
	}
	for _, a := range sets {
		for _, b := range sets {
			difference := signsOfResults(a, b, func(x, y int) int { return x - y })
			if mayBeOnBothSides(difference) {
				difference = goal.AnySign // the rule does not try to leave out 0 then
			}
			assert.Equal(t, difference, signsOfDifference(a, b))
			assert.Equal(t, signsOfResults(a, b, func(x, y int) int { return x * y }), signsOfProduct(a, b))
		}
		assert.Equal(t, signsOfResults(a, a, func(x, _ int) int { return x * x }), signsOfPower(a, 2))
		assert.Equal(t, signsOfResults(a, a, func(x, _ int) int { return x * x * x }), signsOfPower(a, 3))
	}
}
