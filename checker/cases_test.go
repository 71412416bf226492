package checker_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Gap 0 is the condition. Each branch has two alternatives that overlap only a little: gaps 1 and 2, and 3 and 4.
const twoBranches = "var x, y in [0, 1] show x > 0.5 and (y > 0.3 or y < 0.31) or x <= 0.5 and (y > 0.7 or y < 0.71)"

func TestEachArmHasACombinationOfItsOwn(t *testing.T) {
	for _, tree := range []string{
		"by cases order=1 0? if 0>0 1*1 1*2 else 1*3 1*4",
		// an arm without a point
		"by cases order=1 0? if 0<=0 if 0>0 else 1*3 1*4 else 1*1 1*2",
		// multiples that cannot be positive
		"by cases order=1 0? if 0>0 1*1 1*2 -1e-9*0 else 1*3 1*4 1e-9*0",
		// a subtree without a point
		"by cases order=1 0? if 0>0 if 0<0 if 0<0 1*0 else else 1*1 1*2 else 1*3 1*4",
	} {
		_, rejection := check(t, withTree(3, twoBranches, tree))
		assert.Nil(t, rejection, tree)
		_, rejection = check(t, withTree(2, twoBranches, tree))
		assert.ErrorContains(t, rejection, "later format")
	}
}

// Each claim is false, and its step would pass if one condition of the rule went unchecked.
func TestForgedCases(t *testing.T) {
	for claim, steps := range map[string][]string{
		"var x in [-1, 1] show 1 / x > 0 or 1 / x <= 0": {"if 0>0 else", "0? if 0>0 else"},
		"var x in [-1, 1] show x > 0": {
			"0? if 0>0 else", "0? if 0<=0 else", "0? if 0>0 else 1*0", "0? if 0? else",
		},
		"var x in [-1, 1] show x > 0 or x < 0": {"0? if 0>0 else if 0<0 else", "0? if 0>=0 else"},

		strings.Replace(twoBranches, "0.71", "0.69", 1): {
			"0? if 0>0 1*1 1*2 else 1*3 1*4", "0? if 0>0 1*1 1*2 else 1*1 1*2", "0? if 0>0 1*1 1*2 else",
			"0? if 0>0 if 0<0 else 1*1 1*2 else 1*3 1*4",
		},
	} {
		for _, step := range steps {
			assertTreeRejected(t, claim, "by cases order=1 "+step)
		}
	}
}

func TestMalformedCases(t *testing.T) {
	const claim = "var x in [0, 1] show x + 1 > 0"
	arms := func(count int) string { return "0>0" + strings.Repeat(" if 0>0 else", count-1) }
	_, rejection := check(t, withTree(3, claim, "by show "+arms(256)))
	assert.Nil(t, rejection)
	for _, step := range []string{
		"0>0 if 0>0", "0>0 if else", "0>0 else", "0>0 if 0>0 else else", "0>0 if 0>0 else 0>0", "0>0 if 1>0 else",
		"0>0 if 0>0 1*0 else", "order=1 0>0 1*0 if 0>0 else", "order=1 0>0 if 0>0 1*0 if 0>0 else else", arms(257),
		"order=1 0>0 if 0>0 else" + strings.Repeat(" 1*0", 65),
	} {
		assertTreeRejected(t, claim, "by show "+step)
	}
}
