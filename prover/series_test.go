package prover_test

import (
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

func TestOpenEndsPolesAndInfinity(t *testing.T) {
	t.Parallel()
	for _, c := range samples(t, "ends") {
		requireProved(t, c)
	}
}

// Each is true with 0 for @. With the number beside it, it fails only
// next to an open end, beyond the doubles, or at a point of equality.
var delicate = [][2]string{
	{"var x in (0, 1] show sin(x) + @ < x", "1e-900"},
	{"var x in (0, 1] show 1 / (x - @) >= 1/2", "1e-300"},
	{"var x in (0, 1] show log(x) + @ / x < 1", "1e-300"},
	{"var x in [0, 1) show exp(x - 1) + @ < 1", "1e-300"},
	{"var x in [0, pi/2) show 1 / (cos(x) - @) > 0", "1e-300"},
	{"var x in (0, 1] show (x - @)^2 > 0", "1e-300"},
	{"var x, y in (0, 1] show (exp(x * y) - 1 - @) / x > 0", "1e-300"},
	{"var x in [1, inf) show log(x) + @ * x^2 <= x", "1e-400"},
	{"var x in (0, inf) show x * atan(1 / x) + @ < 1", "1e-700"},
	{"var x in (-inf, 0] show cbrt(x) + @ * x^2 < 1", "1e-700"},
	{"var x in (-inf, inf) show sin(x) + sin(2 * x) / 2 + @ * x <= 1.3", "1e-400"},
	{"var x in [1, inf) show asinh(x) + @ * x > log(2 * x)", "-1e-1000"},
	{"var x in [1, inf) show x^(1 / x) + @ * sqrt(x) < 1.5", "1e-200"},
	{"var x in [0, 1] show 9 * x^2 - 6 * x + 1 >= @", "1e-40"},
	{"var x in [0, 2] show sin(x) + cos(x) + @ * (x - pi/4) <= sqrt(2)", "1e-20"},
	{"var x in [1/100, 1] show x * log(x) >= @ - exp(-1)", "1e-40"},
	{"var x, y in [0, 1] show x^2 + y^2 >= (2 + @) * x * y", "1e-40"},
}

func TestAFailureInADelicatePlaceIsFound(t *testing.T) {
	t.Parallel()
	for _, d := range delicate {
		valid, flawed := body(t, strings.ReplaceAll(d[0], "@", "0")), body(t, strings.ReplaceAll(d[0], "@", d[1]))
		_, tree, _ := strings.Cut(string(requireProved(t, valid)), "\ntree\n")
		result, written := claimtest.Prove(t, flawed, prover.Options{MaxBoxes: 20_000, Jobs: 1})
		claimtest.RequireRefuted(t, flawed, result)

		header, _, _ := strings.Cut(string(written), "\ntree\n")
		_, err := checker.Check(t.Context(), strings.NewReader(header+"\ntree\n"+tree), checker.Options{})
		assert.ErrorAs(t, err, new(*checker.Rejection), d)
	}
}

func TestAFailurePlantedAtAnEndIsNeverProved(t *testing.T) {
	t.Parallel()
	for seed := range *randomClaims / 15 {
		rng := rand.New(rand.NewPCG(uint64(seed), 3))
		e := strings.ReplaceAll(claimtest.Expression(rng, 1+rng.IntN(2), false), "y", "(1 / x)")
		text := fmt.Sprintf([]string{
			"var x in (0, 1] show (x - 1e-300)^2 * (1 + %s^2) > 0",
			"var x in (0, 1] show x * (2 + sin(%s)) >= 1e-300",
			"var x in [1, inf) show (x - 1e320)^2 * (1 + %s^2) > 0",
			"var x in (-inf, -1] show log(-x) + cos(%s) < 1000",
			"var x in [1, inf) show 1 / x * (2 + cos(%s)) > 1e-400",
		}[seed%5], e)
		result, _ := claimtest.Prove(t, body(t, text), prover.Options{MaxBoxes: 200, Jobs: 1})
		require.NotEqual(t, prover.Proved, result.Status, text)
	}
}

func TestJumpsWithAMargin(t *testing.T) {
	t.Parallel()
	for _, c := range samples(t, "margin") {
		requireProved(t, c)
	}
}

func TestEqualityInsideTheBox(t *testing.T) {
	t.Parallel()
	for _, c := range samples(t, "touching") {
		requireProved(t, c)
	}
}
