package checker_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Package algebra has a forgery for each condition of its moves. These are for the step around them.
func TestAlgebraIsAStepForTheClaimOnItsOwnBox(t *testing.T) {
	const fromLowerEnd = "by cases algebra below 0; sum 1 #2 + 1 #0; absurd #3; holds"
	const fromUpperEnd = "by cases algebra below 0; sum 1 #2 + 1 #1; absurd #3; holds"
	rejection := func(version int, claim string, steps ...string) error {
		text := strings.Replace(withTree(version, claim, "STEPS"), "STEPS", strings.Join(steps, "\n"), 1)
		_, rejection := check(t, text)
		if rejection == nil {
			return nil
		}
		return rejection
	}
	const claim = "var x in [1/3, 1] show x >= 1/3"
	assert.NoError(t, rejection(3, claim, fromLowerEnd))
	assert.NoError(t, rejection(3, claim, "split x 0.5", fromLowerEnd, fromLowerEnd))
	assert.NoError(t, rejection(3, "var x in [0, 1/3] show x <= 1/3", fromUpperEnd))
	assert.ErrorContains(t, rejection(2, claim, fromLowerEnd), "later format")
	assert.ErrorContains(t, rejection(3, claim, strings.Replace(fromLowerEnd, "cases", "show", 1)), "not a step")
	assert.ErrorContains(t, rejection(3, claim, "by show 0>=0:below", fromLowerEnd), "cannot stand here")
	assert.ErrorContains(t, rejection(3, claim, "by show 0>=0:algebra"), "not a step")
	assert.ErrorContains(t, rejection(3, claim+" + 1e-30", fromLowerEnd), "not plainly false")
	assert.ErrorContains(t, rejection(3, "var x in [0, 1/3] show x <= 1/3 - 1e-30", fromUpperEnd), "not plainly false")
	assert.ErrorContains(t, rejection(3, "var x in [0, 1] show x >= 1/2", "split x 0.5", fromLowerEnd, fromLowerEnd),
		"not plainly false")
}
