package checker_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/prover"
)

var forgeries = flag.Int("forgeries", 100, "random false claims to forge certificates for")

// forger writes trees that are well formed, with arguments chosen at random.
type forger struct {
	*rand.Rand
	strings.Builder
}

func (f *forger) oneOf(choices ...string) string { return choices[f.IntN(len(choices))] }

func (f *forger) pattern() string {
	return f.oneOf("(-.)", "(+.)", "(.-)", "(.+)", "(--)", "(-+)", "(+-)", "(++)")
}

func (f *forger) order() string { return fmt.Sprint("order=", 1+f.IntN(certificate.MaxOrder)) }

// target writes a subtree for one test on a box in x and y.
func (f *forger) target(box [2][2]float64, depth int) {
	v := f.IntN(2)
	switch kind := f.IntN(6); {
	case depth == 0 || kind < 2:
		onFace, byModel := "slope"+f.pattern(), f.order()+" model"
		fmt.Fprintln(f, "holds", f.oneOf("value", "value", "slope", "taylor", "exact", onFace, byModel))
		return
	case kind == 2:
		lower, upper, at := box, box, (box[v][0]+box[v][1])/2
		lower[v][1], upper[v][0] = at, at
		fmt.Fprintln(f, "split", "xy"[v:v+1], at)
		f.target(lower, depth-1)
		box = upper
	case kind == 3:
		fmt.Fprintln(f, "face", f.pattern())
	default:
		fmt.Fprintln(f, f.oneOf("ends x", "ends y", "derive (-.)", "derive (+.)", "derive (.-)", "derive (.+)"))
		f.target(box, depth-1)
	}
	f.target(box, depth-1)
}

// leaf writes a tree that asserts every test of a formula, and a random side of each "or".
func (f *forger) leaf(formula *goal.Formula, box [2][2]float64) string {
	f.Reset()
	line := "by cases"
	var assertAll func(*goal.Formula)
	assertAll = func(formula *goal.Formula) {
		switch formula.Kind {
		case goal.Single:
			line += fmt.Sprint(" ", formula.Gap, certificate.SignText(formula.Signs), ":below")
			f.target(box, 3)
		case goal.Any:
			assertAll(formula.Parts[f.IntN(len(formula.Parts))])
		default:
			for _, part := range formula.Parts {
				assertAll(part)
			}
		}
	}
	assertAll(formula)
	return line + "\n" + f.String() + "end\n"
}

// Bisection finds a true and a false bound that are close. The false one must
// withstand the true one's proof, and trees made up at random. That some of those
// do prove the true one shows that they are not rejected for their form.
func TestNoTreeProvesAFalseClaim(t *testing.T) {
	falseClaims, luckyTrees := 0, 0
	for seed := range *forgeries {
		f := &forger{Rand: rand.New(rand.NewPCG(uint64(seed), 3))}
		x, y := float64(f.IntN(8)-5)/4, float64(f.IntN(8)-5)/4
		box := [2][2]float64{{x, x + 1}, {y, y + 0.5}}
		ranges := fmt.Sprintf("var x in [%v, %v] var y in [%v, %v]", x, x+1, y, y+0.5)
		function := claimtest.Expression(f.Rand, 1+f.IntN(3), seed%3 == 0)
		statement := fmt.Sprintf("claim c { %s show %s <= ", ranges, function)
		goals, headers, proof := map[prover.Status]*goal.Goal{}, map[prover.Status]string{}, ""
		for lo, hi := -9.1, 9.0; hi-lo > 1e-4; {
			bound := (lo + hi) / 2
			c := claimtest.Parse(t, fmt.Sprint(statement, bound, " }"))
			result, written := claimtest.Prove(t, c, prover.Options{MaxBoxes: 2000, Jobs: 1})
			header, tree, _ := strings.Cut(string(written), "\ntree\n")
			goals[result.Status], headers[result.Status] = claimtest.Goal(c), header+"\ntree\n"
			if result.Status == prover.Proved {
				hi, proof = bound, tree
			} else {
				lo = bound
			}
		}
		accepts := func(status prover.Status, tree string) bool {
			_, rejection := check(t, headers[status]+tree)
			return rejection == nil
		}
		if goals[prover.Refuted] == nil {
			continue
		}
		falseClaims++
		require.False(t, accepts(prover.Refuted, proof), headers[prover.Refuted])
		for range 60 {
			tree := f.leaf(goals[prover.Refuted].Routines[0].Formula, box)
			require.False(t, accepts(prover.Refuted, tree), headers[prover.Refuted]+tree)
			if proof != "" && accepts(prover.Proved, tree) {
				luckyTrees++
			}
		}
	}
	t.Logf("%d false claims; %d of the random trees prove the true one beside it", falseClaims, luckyTrees)
	assert.Greater(t, falseClaims, *forgeries/2)
	assert.Greater(t, luckyTrees, *forgeries)
}

// Each claim is false, and its tree would pass if one condition of a rule went unchecked.
func TestForgedArguments(t *testing.T) {
	for claim, trees := range map[string][]string{
		"var x in [0, 1] show x >= 0.5": {
			"by show 0>=0:slope(+)", "by show 0>=0:below;face (+);holds value", "by show", "by show 0?", "by cases 0?",
			"by show 0>=0:below;derive (+);holds value;holds value", "by show 0>=0 0<0",
		},
		"var x in [0, 1] assume x >= 0.5 show x >= 0.6": {
			"by assume.1 0<0:slope(-)", "by assume.1 0<0:below;face (-);holds value", "by cases 0? 1?",
		},
		"var x in [-1, 1] show 1 / x >= -1": {
			"by show 0>=0:below;ends x;holds value;holds value", "by show 0>=0:below;face (+);holds value",
			"by show 0>=0:slope(+)",
		},
		"var x in [-1, 1] show x^2 >= 0.5":       {"by show 0>=0:below;ends x;holds value;holds value"},
		"var x in [-1, 1] show abs(x) >= 0.5":    {"by show 0>=0:below;ends x;holds value;holds value"},
		"var x in [-1, 1] show 1 - abs(x) > 0.5": {"by show 0>0:taylor", "by show 0>0:slope"},
		"var x in [-1, 1] show x / x == 1":       {"by show 0=0:exact", "by show 0=0:slope"},
		"var x in [0, 1] show x == 0": {
			"by show 0=0:below;face (-);holds value", "by show 0=0:slope(-)", "by show 0=0:exact",
		},
		"var x in [-1, 1] show not x == 0": {
			"by show 0!=0:below;face (-);holds value", "by show 0!=0:below;derive (-);holds value;holds value",
			"by show 0!=0:below;ends x;holds value;holds value",
		},
		"var x in [0, 1] show x - x > 0":                    {"by show 0>0:exact"},
		"var x in [-1, 1] show sqrt(x)^2 == x":              {"by show 1=0:exact", "by show 0>=0 1=0:exact"},
		"var x in [-1, 1] show x < 0 or sqrt(x)^2 == x + 1": {"by cases 0? 1=0:exact"},
		"var x in [0, 0.1] show x <= 0.1 - 1e-30": {
			"by show 0>=0", "by show 0>=0:below;face (+);holds exact", "split x 0.1;by show 0>=0;by show 0>=0",
		},
		"var x in [0, 1] show 1 / x >= 0 or 1 / x < 0":     {"by cases 0?"},
		"var x in [0, 1] show if(x <= 1/2, x, x - 1) >= 0": {"by show 0? 1>=0", "by show 0>=0 1>=0"},
		"var x, y in [-1, 1] show x * y > -0.5": {
			"by show 0>0:taylor", "by show 0>0:below;ends x;holds taylor;holds taylor",
		},
		"var x in [0, 1] show x < 0": {
			"holds value", "split x NaN;by show 0>0;by show 0>0", "by show 99>0", "by nobody 0>0",
		},
		"var x in [0, 1e400] show x < 1e300": {"by show 0>0:slope", "by show 0>0:taylor"},

		"var x in [0, 1] show x^2 - x / 2 >= 0": {
			"by show 0>=0:below;face (-);holds value",
		},
		"var x in [0, 1] show atan(x^2 - x / 2) >= 0": {
			"by show 0>=0:below;face (-);holds value",
		},
		"var x in [-1, 1] show x < 0 or sqrt(x) - x / 4 >= 0.2": {
			"by cases 0? 1>=0:below;face (-);holds value",
		},
		"var x in [0, 0.1] var y in [-1, 3] show y + 0 * atan(y - x * y) <= 2": {"by show 0>=0:below;holds value"},
	} {
		for _, tree := range trees {
			assertTreeRejected(t, claim, tree)
		}
	}
}

// Seventeen ifs are too many to multiply out. Each sum jumps, or has no value, somewhere.
func TestForgedArgumentsOnAGapWithIfs(t *testing.T) {
	padding := ""
	for i := range 17 {
		padding += fmt.Sprintf(" + if(x > %d, 1, 0)", 5+i)
	}
	for _, sum := range []string{
		"x + if(x > 0.3, -1, 0.1)", "x + if(x == 0.3, -1, 0.1)", "x + if(x < 0.3 or x > 0.4, 0.1, -1)",
		"x + if(if(x > 0.3, 1, -1) > 0, -1, 0.1)",
		"x + if(x <= 0, 0, 0.1)", "x + if(1 / (x - 0.3) > 0, 1, 1)", "x + 1 + if(x < 2, sqrt(x - 0.3), 0)",
		"x + 1 + (1 / (x - 0.3))^0",
	} {
		for _, tree := range []string{
			"0>0", "0>0:slope", "0>0:slope(-)", "0>0:taylor", "0>0:exact", "order=2 0>0:model",
			"0>0:below;face (-);holds value",
			"0>0:below;ends x;holds value;holds value", "0>0:below;derive (-);holds value;holds value",
			"0>0:below;derive (-);split x 0.3;holds value;holds value;holds value",
		} {
			assertTreeRejected(t, "var x in [0, 1] show "+sum+padding+" > 0", "by show "+tree)
		}
	}
}

func TestAWrongStepIsRejectedThoughTheClaimIsTrue(t *testing.T) {
	for claim, tree := range map[string]string{
		"var x in [-1, 1] show x < 0 or sqrt(x)^2 == x": "by cases 0? 1=0:exact",
		"var x in [0, 1] show x >= 0":                   "split x 1;by show 0>=0;by show 0>=0",
		// The range ends at 1, which no precision can tell from its neighbours.
		"var x in [0, sqrt(4 * pi^2) / (2 * pi)] show x >= 0": "split x 1;by show 0>=0;by show 0>=0",
	} {
		assertTreeRejected(t, claim, tree)
	}
}

// assertTreeRejected takes the lines of a tree with semicolons between them.
func assertTreeRejected(t *testing.T, claim, tree string) {
	t.Helper()
	_, rejection := check(t, withTree(certificate.Version, claim, tree))
	if assert.NotNil(t, rejection, "%s by %s", claim, tree) {
		assert.Greater(t, rejection.Line, 5, "the header is sound: %v", rejection)
	}
}
