package decide_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
)

// boxAfter returns the box of a claim that some steps lead to, each by its first subtree.
func boxAfter(t *testing.T, claim, steps string) (*problem.Problem, *problem.Box) {
	p := problem.New(claimtest.Goal(claimtest.Parse(t, "claim c { "+claim+" }")), asm.Available()[0])
	box, pool := p.Root(), problem.Pool{Problem: p}
	for line := range strings.FieldsFuncSeq(steps, func(r rune) bool { return r == ';' }) {
		var d decide.Decision
		require.NoError(t, p.Codec.Parse([]byte(line), &d.Step))
		box = pool.Subtrees(nil, box, &d.Step)[0]
	}
	return p, box
}

// example says which step is taken on the box that some steps lead to.
type example struct{ claim, after, want string }

func assertSteps(t *testing.T, examples ...example) {
	t.Helper()
	for _, e := range examples {
		p, box := boxAfter(t, e.claim, e.after)
		decisions, err := decide.New(p).Decide(t.Context(), []*problem.Box{box})
		require.NoError(t, err)
		got := "stuck"
		if d := decisions[0]; d.Outcome == decide.Stepped {
			got = strings.TrimSpace(string(p.Codec.Append(nil, &d.Step)))
		}
		assert.Equal(t, e.want, got, "%s after %q", e.claim, e.after)
	}
}

const onTarget, onStrictTarget = "by show 0>=0:below", "by show 0>0:below"

func TestByValue(t *testing.T) {
	assertSteps(t,
		example{"var x in [0, 1] show x^2 <= 2", "", "by show 0>=0"},
		example{"var x in [0, 1] show x > 2 or x < 2 and exp(x) > 0", "", "by show.2 0<0 1>0"},
		example{"var x in [0, 1] assume x > 2 show x < 0", "", "by assume.1 0<=0"},
		example{"var x in [0, 1] show x^2 <= 2", onTarget, "holds value"},
		example{"var x in [0, 1] show x > 2", "", "stuck"})
}

func TestByMeanValue(t *testing.T) {
	assertSteps(t,
		example{"var x in [0.4, 0.6] show x - x^2 >= 0.2", "", "by show 0>=0:slope"},
		example{"var x in [0.4, 0.6] show x - x^2 >= 0.2", onTarget, "holds slope"},
		example{"var x in [0.4, 0.6] show x - x^2 >= 0.3", "", "stuck"})
}

func TestByCases(t *testing.T) {
	assertSteps(t,
		example{"var x in [-1, 1] show x < 0 or sqrt(x) >= 0", "", "by cases 0? 1>=0"},
		example{"var x in [-1, 1] show if(x < 0, 1, 2) > 0", "", "by show 0? 1>0 2>0"})
}

func TestByMonotonicity(t *testing.T) {
	assertSteps(t,
		example{"var x in [1, 3] show x^2 - x >= -0.1 or x > 2.9", "", "by show 0>=0:slope(-)"},
		example{"var x, y in [1, 3] show x^2 - x >= y - 3", onTarget, "face (-+)"})
}

func TestByModel(t *testing.T) {
	assertSteps(t,
		example{"var x in [0, 1] show x^2 - x + 0.3 >= 0", onTarget, "holds order=4 model"},
		example{"var x in [0, 1] show x^2 - x + 0.3 >= 0 or x > 0.9", "", "by show order=4 0>=0:model"})
}

func TestByCombination(t *testing.T) {
	assertSteps(t,
		example{"var x, y in [0, 1] show x + y > 1 or x + y < 1.001", "", "by cases order=4 1*0 1*1"},
		example{"var x, y in [0, 1] assume x + y == 1 show 2 * x + 2 * y < 2.001", "", "by cases order=4 -1*0 0.5*1"},
		example{"var x, y in [0, 1] show x + y > 1 or x + y < 0.999", "", "split x 0.5"})
}

func TestByImplication(t *testing.T) {
	assertSteps(t,
		example{"var x in [-1, 1] assume x > 0 show 1 / x > 0.9", "", "by cases 0? 0>0=>1>0"},
		example{"var x in [-1, 1] assume x < 0 show 1 / x < -0.9", "", "by cases 0? 0<0=>1>0"},
		example{"var x in [-1, 1] assume x > 0 show log(x) < 0.1", "", "by cases 0? 0>0=>1>0"},
		example{"var x, y in [0, 1] show 1 / sqrt(x + y - 1) > -1 or x + y < 1.001", "",
			"by cases order=4 0? 0>0=>1>0 if 0>=0 1*0 1*2 else 1*2 1*0"})
}

func TestByTaylor(t *testing.T) {
	assertSteps(t,
		example{"var x in [0, 1] show x^3/3 - x^2/2 + 0.6 * x >= 0", onTarget + ";derive (-)", "holds taylor"})
}

func TestByTrials(t *testing.T) {
	assertSteps(t,
		example{"var x in [1/3, 1] var y, z in [0, 1] assume y <= z show x >= 1/3", "", "by show 1>=0:below"})
}

func TestNothingIsSplitForANeedlessAlternative(t *testing.T) {
	assertSteps(t,
		example{"var a, z in [0, 1] show z^3 - z + 0.39 > 0 or a > 0.4", "split a 0.41;split z 0.9", "split z 0.5"})
}

func TestBySubtrees(t *testing.T) {
	assertSteps(t, example{"var x in [0, 1] show sin(x) <= x and x < 2", "", "by show 0>=0:below 1>0"})
}

func TestByConcavity(t *testing.T) {
	assertSteps(t, example{"var x in [0, 1] show x - x^2 >= 0", onTarget, "ends x"})
}

func TestExactly(t *testing.T) {
	assertSteps(t,
		example{"var x in [1/3, 1] show 3 * x >= 1", onTarget + ";face (-)", "holds exact"},
		example{"var x in [0, 1] show (x + 1)^2 == x^2 + 2 * x + 1", "", "by show 0=0:exact"},
		example{"var x in [1/3, 1] show 3 * x >= 1 + 1e-30", onTarget + ";face (-)", "stuck"})
}

func TestByDerivative(t *testing.T) {
	assertSteps(t, example{"var x in [0, 1] show x - x^3/6 <= sin(x)", onTarget, "derive (-)"})
}

func TestSplit(t *testing.T) {
	assertSteps(t,
		example{"var x, y in [0, 1] show x + 9 * y <= 6 and y < 0.9 or x + 9 * y >= 5.5 and y > 0.1", "",
			"split y 0.5"},
		example{"var x, y in [0, 1] show sin(9 * y) + x + 1.1 >= 0.9 * x^2 + cos(9 * y) / 9", onTarget, "split y 0.5"})
}

func TestBorderlineBoxesAreSuspectedOneAtATime(t *testing.T) {
	p, box := boxAfter(t, "var x in [0, 1] show abs(x - 1/2) > 0", "by show 0>0:below")
	other := *box
	decisions, err := decide.New(p).Decide(t.Context(), []*problem.Box{box, &other})
	require.NoError(t, err)
	require.NotEmpty(t, decisions[0].Suspects)
	assert.Equal(t, "1/2", decisions[0].Suspects[0][0].Text)
	assert.Equal(t, decide.Deferred, decisions[1].Outcome)
}

func TestAnEndedContextGivesNoDecision(t *testing.T) {
	p, box := boxAfter(t, "var x in [0, 1] show x^2 <= 2", "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := decide.New(p).Decide(ctx, []*problem.Box{box})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestCutOffAssumption(t *testing.T) {
	assertSteps(t, example{"var x in [0, 1] assume x <= 0.2 show x^2 <= 0.05 and x^2 <= 0.06", "", "split x 0.25"})
}

func TestEachBranchOfAJumpHasItsOwnCombination(t *testing.T) {
	assertSteps(t,
		example{"var x, y in [0, 1] show if(x < y, y - x, x - y) > -1e-6", "",
			"by cases order=4 0? if 0>0 1*1 -1*0 else 1*2 1*0"},
		// So has each part of an "and".
		example{"var x, y in [0, 1] assume x <= y show x < y + 0.01 and x - 0.02 < y", "",
			"by cases order=4 1? if 1>0 -1*0 1*2 else -1*0 1*1"})
}

func TestTheSplitServesTheBranchThatFails(t *testing.T) {
	assertSteps(t,
		example{"var x, z in [0, 1] show sin(9 * z) + cos(9 * z) - if(x < 1/3, 1, 0) < 1.5", "", "split z 0.5"},
		// The branch is false outside its own case, so here the condition matters.
		example{"var x, z in [0, 1] show if(sin(9 * x) + cos(9 * x) > 1.5, z / 99 - 1, 1) > 0 or z > 0.9", "",
			"split x 0.5"})
}

func TestASideOfManyScalesIsCutAtItsGeometricMean(t *testing.T) {
	assertSteps(t,
		example{"var x in [2^-20, 1] show sin(log(x)) + cos(log(x)) < 1.5", onStrictTarget, "split x 0.0009765625"})
}
