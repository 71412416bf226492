package checker_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestImplications(t *testing.T) {
	for claim, tree := range map[string]string{
		"var x in [-1, 1] assume x > 0 show 1 / x >= 1":                     "by cases 0? 0>0=>1>=0",
		"var x in [-1, 1] assume x < 0 show (x - 2) / (3 * x^3) > 0":        "by cases 0? 0<0=>1>0",
		"var x in [-1, 1] show x >= 0 or 1 / x <= -1":                       "by cases 0? 0<0=>1>=0",
		"var x in [0, 2] show 1 / sqrt(x - 1) > 0.9 or x < 1 + 1e-9":        "by cases order=1 0>0=>1>0 1*0 1*2",
		"var x in [-1e-400, 1e-400] assume x > 0 show 1 / sqrt(x) > 1e150":  "by cases 0? 0>0=>1>0",
		"var x in (-inf, inf) assume x > 0 show atan(1 / x) < pi / 2 + 0.1": "by cases 0? 0>0=>1>0",
	} {
		_, rejection := check(t, withTree(2, claim, tree))
		assert.Nil(t, rejection, claim)
		_, rejection = check(t, withTree(1, claim, tree))
		assert.NotNil(t, rejection, "format 1 has no implications")
	}
}

// Each claim is false, and would pass if one condition of the rule went unchecked.
func TestForgedImplications(t *testing.T) {
	for claim, trees := range map[string][]string{
		"var x in [0, 1] assume x >= 0 show 1 / x > 0": {
			"by cases 0? 0>0=>1>0", "by cases 0>=0 0>0=>1>0", "by show 0>0=>1>0", "by cases 0>=0 0>=0=>1>0",
		},
		"var x in [-1, 1] assume x > 0 show 1 / x > 1": {
			"by cases 0? 0>0=>1>0", "by cases 0? 0>0=>1>=0",
		},
		"var x in [-1, 1] assume x != 0 show 1 / x > 0": {
			"by cases 0? 0>0=>1>0", "by cases 0? 0>0=>1>0 0<0=>1>0", "by cases 0? 0!=0=>1>0",
		},
		"var x in [-1, 1] show x >= 0 or 1 / x > 0": {"by cases 0? 0<0=>1>0", "by cases 0? 0>0=>1>0"},
		"var x in [-1, 1] show x >= 0 or 1 / sqrt(x) > 0": {
			"by cases 0? 0<0=>1>0", "by cases 0? 0<0=>0>=0 0<0=>1>0",
		},
		"var x in [-1, 1] show x >= 0 or log(x) < 1":                 {"by cases 0? 0<0=>1>0"},
		"var x, y in [0, 1] assume x > 0 show 1 / (x * y) > 0":       {"by cases 0? 0>0=>1>0"},
		"var x in [0, 1] assume x > 0 show 1 / (x - 1/2) != 0":       {"by cases 0? 0>0=>1!=0"},
		"var x in [0, 1] assume x > 0 show 1 / (1 / (x - 1/2)) > -9": {"by cases 0? 0>0=>1>0"},
		"var x in [0, 1] assume x > 0 show 0 / x > 0": {
			"by cases 0? 0>0=>1>0", "by cases 0? 0>0=>1>=0",
		},
		"var x in [-1, 1] show x > 0":                  {"by show 0>0=>0>=0", "by show 0? 0>0=>0>=0"},
		"var x in [-1, 1] show 1 / x > 0 or 1 / x < 0": {"by cases 0>0=>0>=0 0<0=>0<=0"},
		"var x in [0, 2] show 1 / sqrt(x - 1) > 0.9 or x < 1": {
			"by cases order=1 0>0=>1>0 1*0 -1*0", "by cases 0? 0>0=>1>0",
		},
		"var x in [-1, 1] assume x > 0 show 1 / x > 0 and 1 / x < 99": {
			"by cases 0? 0>0=>1>0", "by cases 0? 0>0=>1>0 0>0=>2>0",
		},
		"var x, y in [-1, 1] show x <= 0 or y <= 0 or y > 0 and 1 / x > 9": {
			"split x 0.1;by cases 0? 1? 0<0=>2>0;by cases 0? 1?", "split x 0.1;by cases 0? 1? 0>0=>2>0;by cases 0? 1?",
		},
	} {
		for _, tree := range trees {
			assertTreeRejected(t, claim, tree)
		}
	}
}
