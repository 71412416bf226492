package prover_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/prover"
)

var randomClaims = flag.Int("claims", 100, "random claims in each property test")

func TestAPlantedFailureIsNeverProved(t *testing.T) {
	t.Parallel()
	refuted := 0
	for seed := range *randomClaims {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		point := func() string {
			return []string{"1/3", "0.7", "1/2", "sqrt(1/2)", "pi/5", "0.1", "pi/3", "1"}[rng.IntN(8)]
		}
		p, q, e := point(), point(), claimtest.Expression(rng, 1+rng.IntN(3), false)
		distance := fmt.Sprintf("((x - %s)^2 + (y - %s)^2)", p, q)
		// This is where the doubles thin out or end.
		extreme := []int{1022, 1023, 1024, 1074, 1075, 1076, 1100, 3000}[rng.IntN(8)]
		// Every one fails at (p, q), or on x = p; the ends of the ranges are among those.
		show := []string{
			fmt.Sprintf("(1 + %s^2) * %s > 1e-40", e, distance),
			fmt.Sprintf("exp(-1e30 * %s) * (2 + sin(%s)) < 1/2", distance, e),
			fmt.Sprintf("(x - %s)^2 * (1 + abs(%s)) > 0", p, e),
			fmt.Sprintf("atan(%s / (x - %s)) < 2", e, p),
			fmt.Sprintf("0 * log(%s) + sin(%s) < 2", distance, e),
			fmt.Sprintf("abs(x - %s) + abs(y - %s) * (2 + cos(%s)) >= 1e-300", p, q, e),
			fmt.Sprintf("diff(max(x, %s), x) + sin(%s) < 5", p, e),
			fmt.Sprintf("x < %s or x > %[1]s or sin(%s) > 2", p, e),
			fmt.Sprintf("if(x == %s, 5, sin(%s)) <= 1", p, e),
			fmt.Sprintf("x + sin(%s)^2 * (x - pi/3) <= pi/3 - 1e-30", e),
			fmt.Sprintf("x * 0.5^%d * 2^%[1]d <= sin(%s)^2 / 20", extreme, e),
			fmt.Sprintf("x * 2^%d * 0.5^%[1]d >= 2 + sin(%s)^2", extreme, e),
			fmt.Sprintf("abs(x - %s) * (2 + cos(%s)) >= 0.5^%d", p, e, extreme),
		}[seed%13]
		c := body(t, "var x, y in [0.1, pi/3] show "+show)
		result, _ := claimtest.Prove(t, c, prover.Options{MaxBoxes: 20_000, Jobs: 1})
		require.NotEqual(t, prover.Proved, result.Status, show)
		if result.Status == prover.Refuted {
			claimtest.RequireRefuted(t, c, result)
			refuted++
		}
	}
	t.Logf("%d of %d refuted", refuted, *randomClaims)
	assert.Greater(t, refuted, *randomClaims*3/4)
}

// The failures lie at the edges of domains, beside open ends, and beyond the doubles.
func TestAFailureAtAnEdgeIsNeverProved(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"var x in (0, 1] show x > 1e-300", "var x in [0, 1) show x < 1 - 1e-300",
		"var x in (1/3, 1) show x - 1/3 >= 1e-300",
		"var x in (0, 1] show 1 / x < 1e300", "var x in (0, 1] show log(x) > -700",
		"var x in [-1, 1] assume x != 0 show x^2 > 1e-600",
		"var x in [0, inf) show x < 1e400", "var x in (-inf, 0] show x > -1e400",
		"var x in (-inf, inf) show abs(x) != 1e400",
		"var x in [1, inf) show 1 / x > 1e-400", "var x in [1, inf) show log(x) < 1000",
		"var x in [1, inf) show atan(x) < pi/2 - 1e-400",
		"var x in [1e400, inf) show x >= 2e400", "var x in [1, inf) var y in [0, 1] show x * 1e-400 < 1 + y",
		"var x in [0, inf) show asinh(x) < 1000",
		"var x in [0, inf) show tanh(x) < 1 - 1e-400", "var x in [0, inf) show x^0.001 < 3",
		"var x in (-inf, inf) show sin(x) < 1",
		"var x in [0, 1] show x^0.3 > 0", "var x in [-1e-300, 1] show x^0.3 >= 0",
		"var x in [0, 1] show (x - 1e-300)^0.3 >= 0",
		"var x, y in [0, 1] show x^y <= 1", "var x in [0, 1] show x^-0.3 > 0",
		"var x in [0, 1] show (x - 1e-300)^1.5 >= 0",
		"var x in [1 - 1e-300, 2] show acosh(x) >= 0", "var x in [0, 1] show atanh(x) >= 0",
		"var x in [-1, 0] show atanc_sqrt(x) >= 1",
		"var x in [-1, 1] show cbrt(x - 1/3)^2 > 0", "var x in [-1, 1] show diff(cbrt(x), x) > 0",
		"var x in [-1, 1] show cosh(x - 1/3) > 1",
		"var x, y in [-1, 1] show atan2(y, x) < 4", "var y in [-1, 0] show atan2(y, -1) < 3",
		"var y in [-1e-300, 1] show atan2(y, -1) > 0",
		"var y in [-1, 1] show diff(atan2(y, -1), y) < 0", "var x in [-1, 1] show x > 1/3 implies x >= 1/3 + 1e-300",
	} {
		c := body(t, text)
		result, _ := claimtest.Prove(t, c, prover.Options{MaxBoxes: 5000, Jobs: 1})
		require.NotEqual(t, prover.Proved, result.Status, text)
		if result.Status == prover.Refuted {
			claimtest.RequireRefuted(t, c, result)
		} else {
			t.Log("undecided:", text)
		}
	}
}

func TestClaimsThatReachAnEdgeAreProved(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"var x in [0, 1] show x^0.3 <= 1", "var x in [-1, 1] show (1 - x * x)^0.7 < 2",
		"var x in [0, 1] var y in [1, 2] show 0 <= x^y <= 1",
		"var x in [0, 1] show x^1.5 <= x + 1e-9", "var x in [0.1, 3] show x^x > 0.69",
		"var x in [-8, 8] show cbrt(x) <= 2",
		"var y in [-1, 1] var x in [-2, -1] show abs(atan2(y, x)) > 2",
		"var y in [1, 2] var x in [-1, 1] show atan2(y, x) > 0.78",
		"var y in [-1, 1] show diff(atan2(y, 2), y) > 0.3", "var x in [-0.5, 1] show atanc_sqrt(x) >= pi/4",
		"var x in [-1, 1] show cosh(x)^2 - sinh(x)^2 == 1", "var x in [0, 2] show tanh(x) <= x",
		"var x in [1, 2] show acosh(x) >= 0",
		"var x in (0, 1) show x * (1 - x) > -1e-9", "var x in [2, inf) show exp(x) > 7",
		"var x in (-inf, inf) show atan(x) < 2",
		"var x in [0, 1] show asin(x) <= pi/2", "var x in [-1, 0] show acos(x) <= pi",
		"var x in [0, 1] show cbrt(x) >= x", "var x in [0, 1/2] show x^0.3 >= x",
		"var x in [1, 2] show acosh(x) >= x - 1", "var x in [2, 3] show 2 * log(x) >= log(4)",
		"var x in [-1, 1] show x > 1/2 implies x^2 > 1/5",
	} {
		requireProved(t, body(t, text))
	}
}

func TestRandomVerdictsAreRight(t *testing.T) {
	t.Parallel()
	counts := map[prover.Status]int{}
	for seed := range *randomClaims {
		rng := rand.New(rand.NewPCG(uint64(seed), 2))
		e, other := claimtest.Expression(rng, 2+rng.IntN(3), seed%3 == 0), claimtest.Expression(rng, 2, seed%5 == 0)
		frames := []string{
			"show @", "show @", "assume " + other + " <= 1/2 show @",
			"show @ or " + other + " > 1/2", "show not (" + other + " < 0 and not @)",
		}
		frame := frames[rng.IntN(len(frames))]
		ranges := fmt.Sprintf("var x in [%d/3, 1.1] var y in [%d/2, sqrt(2)] ", rng.IntN(7)-4, rng.IntN(5)-2)
		// Bisect toward the best bound, where the prover has to work hardest.
		for lo, hi, round := -8.0, 8.0, 0; round < 12; round++ {
			bound := (lo + hi) / 2
			c := body(t, ranges+strings.ReplaceAll(frame, "@", fmt.Sprintf("%s <= %v", e, bound)))
			result, written := claimtest.Prove(t, c, prover.Options{MaxBoxes: 3000, Jobs: 1})
			counts[result.Status]++
			switch result.Status {
			case prover.Proved:
				_, err := checker.Check(t.Context(), bytes.NewReader(written), checker.Options{Jobs: 1})
				require.NoError(t, err, c.Statement())
				claimtest.RequireHoldsAtSamples(t, c, rng, 6)
				hi = bound
			case prover.Refuted:
				claimtest.RequireRefuted(t, c, result)
				lo = bound
			default:
				round = 12
			}
		}
	}
	t.Log(counts)
	assert.Greater(t, counts[prover.Proved], *randomClaims)
	assert.Greater(t, counts[prover.Refuted], *randomClaims)
}
