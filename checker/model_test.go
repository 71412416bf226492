package checker_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

func withTree(version int, claim, tree string) string {
	header := fmt.Sprintf("tricover certificate %d\nclaim c\nsource 0\n| claim c { %s }\ntree\n", version, claim)
	return header + strings.ReplaceAll(tree, ";", "\n") + "\nend\n"
}

// Each claim is false, and would pass at some order if a remainder or a condition were left out.
func TestForgedModels(t *testing.T) {
	for claim, step := range map[string]string{
		"var x in [-1, 1] show x^7 + 0.9 > 0":                                  "0>0:model",
		"var x in [-1, 1] show 0 * (1 / x) + 1 > 0":                            "0>0:model",
		"var x in [-1, 1] show 1 / x - 1 / x + 1 > 0":                          "0>0:model",
		"var x in [0, 1] show x * (0 / 0) + 1 > 0":                             "0>0:model",
		"var x in [0.01, 1] show 1 / x < 99":                                   "0>0:model",
		"var x in [0.01, 1] show sqrt(x) > 0.101":                              "0>=0 1>0:model",
		"var x in [-1, 1] show x < 0 or sqrt(x) < 0.999":                       "0? 1>0:model",
		"var x in [-1, 1] show abs(x) < 0.999":                                 "0>0:model",
		"var x in [-1, 2] show abs(x) > 0":                                     "0>0:model",
		"var x in [-1, 1] show max(x, 0) - min(x, 0) > 0":                      "0>0:model",
		"var x in [-0.1, 1] show atan(1 / x) > 0":                              "0>0:model",
		"var x in [-0.1, 1] show atan(1 / x) > -2":                             "0>0:model",
		"var x in [-9, 11] show atan(x) > -1.46":                               "0>0:model",
		"var x in [-1, 1] show atan(x) < 0.785":                                "0>0:model",
		"var x in [-1, 1] show x < 0 or sqrt(x)^2 < 0.999":                     "0? 1>0:model",
		"var x in [-0.1, 0.1] show atan2(x, x^2) > -2":                         "0>0:model",
		"var x in [0, 1] show log(x) < 1":                                      "0>0:model",
		"var x in [0, 1.001] show asin(x) < 9":                                 "0>0:model",
		"var x in [1, 2] show tan(x)^2 + 1 > 0":                                "0>0:model",
		"var x in [-3, 3] show exp(x) < 20.08":                                 "0>0:model",
		"var x in [0, 1] show (x + 1e17) - 1e17 < 0.9":                         "0>0:model",
		"var x in [0, 1] show (x + 1e9)^2 - 1e18 - 2e9 * x < 0.9":              "0>0:model",
		"var x in [1e-200, 2e-200] show x * x < 2e-400":                        "0>0:model",
		"var x in [1e200, 2e200] show x * x < 2e400":                           "0>0:model",
		"var x in [0, 1e400] show x < 1e300":                                   "0>0:model",
		"var x, y in [-1, 1] show x * y + x + y + 0.999 > 0":                   "0>0:model",
		"var x, y in [-1, 1] show x * y - x + y + 2.999 > 0":                   "0>0:model",
		"var x in [-1, 1] show x^2 + x + 0.2499 > 0":                           "0>0:model",
		"var x in [0, 1] show (x + 1)^3 - x > x^3 + 3 * x^2 + 2 * x + 1 + 0/1": "0>0:model",

		"var x in [0, 1] show x > 0.5 or x < 0.5":                  "1*0 -1*0",
		"var x in [0, 1] show x > 0.5 or x < 0.499":                "1*0 1*1",
		"var x in [0, 1] show x > 2 or x > 0.5":                    "-1*0 1*1",
		"var x in [0, 1] show x > 2":                               "-1*0",
		"var x in [0, 1] show x > 0.4 and x > 2 or x < 0.6":        "1*0 1*2",
		"var x in [0, 1] show 0 / (x - 0.5) + x > 0.4 or x < 0.45": "1*0 1*1",
		"var x in [-1, 1] show sqrt(x) + x > -3 or x > 5":          "1*1",
	} {
		for order := 1; order <= certificate.MaxOrder; order++ {
			assertTreeRejected(t, claim, fmt.Sprint("by cases order=", order, " ", step))
		}
	}
}

func TestModelsProveWhatIsBarelyTrue(t *testing.T) {
	for claim, tree := range map[string]string{
		"var x, y in [-1, 1] show x * y + x + y + 1.001 > 0":      "by show order=2 0>0:model",
		"var x in [-1, 1] show x^2 + x + 0.2501 > 0":              "by show 0>0:below;holds order=2 model",
		"var x in [0, 1] show x > 0.5 or x < 0.501":               "by cases order=1 1*0 1*1",
		"var x in [0, 1] assume x == 0.5 show x < 0.501":          "by cases order=1 -1*0 1*1",
		"var x in [-1, 1] show x < 0 or sqrt(x) + x > -1.1":       "by cases order=3 0?:model 1*1",
		"var x in [1, 1.1] show abs(atan(x) + atan(1 / x)) < 1.6": "by show order=6 0>0:model",
	} {
		_, rejection := check(t, withTree(2, claim, tree))
		assert.Nil(t, rejection, claim)
		_, rejection = check(t, withTree(1, claim, tree))
		assert.ErrorContains(t, rejection, "later format")
	}
}

func TestMalformedModelSteps(t *testing.T) {
	for _, tree := range []string{
		"by show 0>0:model", "by show 1*0", "by show order=0 0>0:model", "by show order=7 0>0:model", "by show order=2",
		"by show order=2 0*0", "by show order=2 NaN*0", "by show order=2 Inf*0", "by show order=2 1e39*0",
		"by show order=2 1*1", "by show order=2 1*0>0",
		"by show order=2 " + strings.Repeat("1*0 ", 64) + "1*0",
		"by show 0>0:below;holds model", "by show 0>0:below;holds order=2 value",
		"by show 0>0:below;derive (-);holds order=2 model;holds value",
	} {
		assertTreeRejected(t, "var x in [0, 1] show x + 1 > 0", tree)
	}
	assertTreeRejected(t, "var x[1..12] in [0, 1] show x[1] + 1 > 0", "by show order=6 0>0:model")
}

// Two half-planes whose borders are a hair apart cover the square or do not, and no weights may hide which.
func TestNoWeightsCloseAGap(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(5, 6)), 0
	for range 300 {
		a, b, scale := 1+random.IntN(9), random.IntN(9), 1+random.IntN(7)
		order, weight := 1+random.IntN(3), float32(scale)*(1+float32(random.IntN(3)-1)*1e-7)
		tree := fmt.Sprintf("by cases order=%d %v*0 1*1", order, weight)
		for _, hair := range []string{"+ 1e-4", "+ 0", "- 1e-30"} {
			show := fmt.Sprintf("%d*x + %d*y > 1/2 or %d * (%[1]d*x + %[2]d*y) < %[3]d/2 %s", a, b, scale, hair)
			_, rejection := check(t, withTree(2, "var x, y in [0, 1] show "+show, tree))
			if rejection == nil {
				require.Equal(t, "+ 1e-4", hair)
				accepted++
			}
		}
	}
	assert.Greater(t, accepted, 250)
}
