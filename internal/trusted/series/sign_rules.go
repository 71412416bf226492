package series

import (
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Signs are sets: | is their union, & their intersection, and &^ their difference.

// noSigns is the answer for a function that may be undefined.
const noSigns goal.Signs = 0

// mayBe reports whether a sign is in a set.
func mayBe(signs, sign goal.Signs) bool { return sign.Within(signs) }

func mayBeOnBothSides(signs goal.Signs) bool {
	return mayBe(signs, goal.Negative) && mayBe(signs, goal.Positive)
}

// surely reports whether a function with these signs is defined, and has only the allowed ones.
func surely(signs, allowed goal.Signs) bool { return signs != noSigns && signs.Within(allowed) }

// isStrict reports whether the signs are as sharp as those of a function other than 0 can be.
func isStrict(signs goal.Signs) bool { return signs == goal.Positive || signs == goal.Negative }

func signsOfSpan(a mp.Span) (signs goal.Signs) {
	for sign := a.Lo.Sign(); sign <= a.Hi.Sign(); sign++ {
		signs |= goal.Sign(sign)
	}
	return signs
}

func signsOfSum(s, t goal.Signs) goal.Signs {
	either := s | t
	if mayBeOnBothSides(either) {
		return goal.AnySign
	}
	// Both terms lie on one side of 0. So does the sum, which is 0 only where both are.
	if mayBe(s, goal.Zero) && mayBe(t, goal.Zero) {
		return either
	}
	return either &^ goal.Zero
}

func signsOfDifference(s, t goal.Signs) goal.Signs { return signsOfSum(s, t.Flip()) }

func signsOfProduct(s, t goal.Signs) (signs goal.Signs) {
	if mayBe(s, goal.Zero) || mayBe(t, goal.Zero) {
		signs |= goal.Zero
	}
	if mayBe(s, goal.Positive) {
		signs |= t
	}
	if mayBe(s, goal.Negative) {
		signs |= t.Flip()
	}
	return signs
}

func signsOfAbs(s goal.Signs) (signs goal.Signs) {
	if mayBe(s, goal.Zero) {
		signs |= goal.Zero
	}
	if mayBe(s, goal.Positive) || mayBe(s, goal.Negative) {
		signs |= goal.Positive
	}
	return signs
}

// signsOfPower is for an exponent n ≥ 1.
func signsOfPower(s goal.Signs, n int) goal.Signs {
	if n%2 == 1 {
		return s
	}
	return signsOfAbs(s)
}
