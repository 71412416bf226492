package witness_test

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/witness"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/prover"
)

func parse(t *testing.T, body string) *claim.Claim { return claimtest.Parse(t, "claim c { "+body+" }") }

const (
	onLine   = "var x in [0, 1] show "
	onSquare = "var x, y in [0, 1] show "
)

func TestTrueClaimsAreProvedInFewBoxes(t *testing.T) {
	for body, boxes := range map[string]int64{
		// A strip, and thin sets of witnesses. Constants would take 30 to 1,000 times as many boxes.
		"var r[1..5] in [0.3, 0.45] show exists(w in [0, 1]: " +
			"sum(i in 1..5: sqrt(4 * r[i]^2 - w^2)) >= 2 and 1.5 * w >= sum(i in 1..5: r[i]^2))": 1000,
		onLine + "exists(w in [-2, 2]: abs(w - sin(x)) <= 1e-6)":                   2000,
		onLine + "exists(w in [0, 2]: 1e9 * (w - x^2) >= 0 and w <= x^2 + 1e-5)":   2000,
		"var x, y, z in [1, 2] show exists(w in [0, 4]: (w^2 - x*y*z)^2 <= 1e-3)":  2000,
		"show exists(w in [0, 2]: abs(w^2 - 2) < 1e-9)":                            1,
		onLine + "exists(w in [0, 10]: sin(5 * w + x) * exp(-(w - 7)^2) > 0.6)":    50,
		"var x in [1, 100] show exists(w in (0, inf): abs(w * x - 1) < 0.01)":      300,
		"var x in [0, inf) show exists(w in (-inf, inf): w > x)":                   50,
		onSquare + "exists(w in [-1, 2]: abs(w - max(x, y^2)) <= 0.01)":            2000,
		onSquare + "exists(w in [0, 1]: if(x < y, w < 0.1, w > 0.9))":              10,
		onSquare + "exists(w in [0, 3]: abs(w - if(x^2 < y, x*y, 2 + x)) <= 0.01)": 500,

		// No margin is left, at an end of the range or inside it.
		onLine + "exists(w in [0, 1]: w + x >= 1)":                                 50,
		onLine + "exists(w in [0, 0.1]: w + x >= 0.1)":                             50,
		onLine + "exists(w in [0, pi/2]: sin(w) >= x)":                             50,
		"var x in [1, 2] show exists(w in [0, sqrt(x)]: w^2 >= x)":                 50,
		onLine + "exists(w in [0, 1]: 4 * w * (1 - w) >= x)":                       50,
		onLine + "exists(w in [0, x]: w * (x - w) >= x^2 / 5)":                     50,
		onLine + "exists(w in [0, 1]: x^2 <= w <= x)":                              50,
		onSquare + "exists(w in [-1, 1]: 3 * w == x + y)":                          50,
		"var x in (0, 1) show exists(w in (0, 1): w > x)":                          50,
		"var x, y in [0, 1] assume x <= y show exists(w in [x, y]: w^2 < y + 0.1)": 50,

		// Several, beside and inside each other.
		onSquare + "all(i in 1..6: exists(w in [-1, 2]: abs(w - x^i * y) < 0.01))":                     500,
		onLine + "any(i in 1..10: exists(w in [(i - 1)/10, i/10]: abs(w - x) < 0.01))":                 200,
		onSquare + "x + y >= 1.2 or exists(w in [0, 1]: 4.9 * w * (1 - w) >= x + y)":                   50,
		"var x in [0, 1] assume not exists(w in [0, 1]: 2 * w * (1 - w) >= x) show x > 0.4":            50,
		"var x, y in [1, 2] show exists(u in [0, x]: exists(v in [u, u + y]: u*v >= 0.9 * x*(x + y)))": 50,
		"var x, y in [1, 2] show exists(u in [0, 5]: exists(v in [0, 5]: exists(w in [0, 5]: " +
			"abs(u*v - x) < 0.01 and abs(v*w - y) < 0.01 and abs(u + w - 2) < 0.01)))": 200,
	} {
		result, written := claimtest.Prove(t, parse(t, body), prover.Options{Jobs: 1, MaxBoxes: boxes})
		if assert.Equal(t, prover.Proved, result.Status, body) {
			_, err := checker.Check(t.Context(), bytes.NewReader(written), checker.Options{Jobs: 1})
			assert.NoError(t, err, body)
		}
	}
}

func TestFalseClaimsAreRefuted(t *testing.T) {
	for _, body := range []string{
		onSquare + "exists(w in [0, 1]: 7.99 * w * (1 - w) >= x + y)",
		onLine + "exists(w in [0, 1]: 4 * w * (1 - w) >= 1 + 1e-9 - (x - 0.3)^2)",
		onLine + "exists(u in [0, 1]: exists(v in [0, 1]: 15.9 * u * (1 - u) * v * (1 - v) >= x))",
		onLine + "exists(w in [0.5, x]: w > 0)",
		onLine + "exists(w in [0, 1]: w > x)",
		onLine + "exists(w in (-inf, inf): w^2 <= x - 0.1)",
		onLine + "exists(w in [0, 1]: sqrt(x - 0.2 - w) >= 0)",
		onLine + "exists(w in [0, 1]: w > 0.5) and exists(w in [0, 1]: w > 2 * x) or x < 0.7",
	} {
		c := parse(t, body)
		result, _ := claimtest.Prove(t, c, prover.Options{Jobs: 1, MaxBoxes: 10_000})
		claimtest.RequireRefuted(t, c, result)
	}
}

func TestTheTreeIsTheSameOnAllKernelsAndCoresAndAfterAPause(t *testing.T) {
	const thin, tight = "exists(w in [0, 1]: abs(w^2 - x*y/2 - 0.1) < 0.002)", "exists(w in [0, pi]: w >= pi * x)"
	c := parse(t, onSquare+thin+" and "+tight)
	result, want := claimtest.Prove(t, c, prover.Options{Jobs: 1})
	require.Equal(t, prover.Proved, result.Status)
	for _, kernel := range asm.Available() {
		_, got := claimtest.Prove(t, c, prover.Options{Jobs: 3, Kernel: kernel.String()})
		assert.Equal(t, string(want), string(got), kernel)
	}
	for _, boxes := range []int64{1, result.Boxes / 3, result.Boxes - 2} {
		_, start := claimtest.Prove(t, c, prover.Options{Jobs: 1, MaxBoxes: boxes})
		from, err := prover.ReadCheckpoint(c, bytes.NewReader(start))
		require.NoError(t, err)
		_, rest := claimtest.Prove(t, c, prover.Options{Jobs: 1, From: from})
		assert.Equal(t, string(want), string(start[:from.Size])+string(rest), boxes)
	}
}

func TestAnExistsIsSettledAtAPoint(t *testing.T) {
	const unknown = exact.False | exact.True
	for formula, want := range map[string]exact.Truth{
		"exists(w in [0, 1]: abs(w - x / 3) < 1e-12)":                           exact.True,
		"exists(w in [0, x]: w >= x)":                                           exact.True,
		"exists(w in (-inf, inf): w > 1e30 * x)":                                exact.True,
		"exists(w in [-1, 1]: 1 / w > 1e6 * x)":                                 exact.True,
		"exists(w in [0, 1]: if(w < 0.3, w, 0) > 0.2999999 + 0 * x)":            exact.True,
		"exists(w in [0, 1]: not w * (1 - w) <= x / 2 - 1e-12)":                 exact.True,
		"exists(u in [0, 1]: exists(v in [0, u]: v * (1 - u) > x / 2 - 0.001))": exact.True,

		"exists(w in [0, 1]: w * (1 - w) > x / 2 + 1e-12)":                      exact.False,
		"exists(w in [0, 1]: w * (1 - w) == x / 2 + 1e-12)":                     exact.False,
		"exists(w in [1, x]: 1 > 0)":                                            exact.False,
		"exists(w in [0, sqrt(-x)]: 1 > 0)":                                     exact.False,
		"exists(w in [0, 1]: not log(-w - x) > 0)":                              exact.False,
		"exists(u in [0, 1]: exists(v in [0, u]: v * (1 - u) > x / 2 + 0.001))": exact.False,

		// These are true, at a value that no double is.
		"exists(w in [0, 1]: w^2 == x)":                      unknown,
		"exists(w in [0, 1]: (3 * w - 1)^2 <= x - 1/2)":      unknown,
		"exists(w in [0, inf): w > 1e400 * x)":               unknown,
		"exists(w in [0, 1]: if(3 * w == 1, x, 0) > 0.25)":   unknown,
		"exists(u in [0, 1]: exists(v in [u, u]: v^2 == x))": unknown,
	} {
		s, point := claimtest.Goal(parse(t, onLine+formula)).Statement, []*expr.Node{expr.Double(0.5)}
		e := exact.At(t.Context(), point)
		findings, _ := witness.Settle(t.Context(), e, s, point, witness.FullBudget)
		assert.Equal(t, want, e.Truth(s.Show), formula)
		assert.False(t, want == exact.True && math.IsNaN(findings[s.Show].Value), formula)
		e.Close()
	}
}

var randomClaims = flag.Int("claims", 30, "random claims with 'exists' to decide")

// The checker and the refuter share no argument, so each verdict is held against the other.
func TestRandomClaimsGetVerdictsThatStand(t *testing.T) {
	random, verdicts := rand.New(rand.NewPCG(11, 12)), map[prover.Status]int{}
	ofW := strings.NewReplacer("y", "w", "==", ">") // most equations have no affine solution, and only cost time
	for range *randomClaims {
		end := claimtest.Expression(random, random.IntN(2), true)
		condition := ofW.Replace(claimtest.Formula(random))
		body := fmt.Sprintf("var x, y in [0.25, 1] show exists(w in [-2, 1 + %s]: %s)", end, condition)
		c := parse(t, body)
		result, written := claimtest.Prove(t, c, prover.Options{Jobs: 1, MaxBoxes: 100})
		verdicts[result.Status]++
		switch result.Status {
		case prover.Refuted:
			claimtest.RequireRefuted(t, c, result)
		case prover.Proved:
			_, err := checker.Check(t.Context(), bytes.NewReader(written), checker.Options{Jobs: 1})
			require.NoError(t, err, body)
			for _, x := range []string{"1/4", "3/5", "1"} {
				explanation, err := prover.Explain(c, map[string]string{"x": x, "y": "1/3"})
				require.NoError(t, err)
				require.False(t, explanation.Refutes, "%s at x = %s", body, x)
			}
		}
	}
	t.Log(verdicts)
	assert.Greater(t, verdicts[prover.Proved], *randomClaims/6)
	assert.Greater(t, verdicts[prover.Refuted], *randomClaims/6)
}
