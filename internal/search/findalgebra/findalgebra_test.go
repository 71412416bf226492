package findalgebra_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/findalgebra"
	"github.com/tricover/tricover/internal/trusted/algebra"
	"github.com/tricover/tricover/internal/trusted/goal"
)

func goalOf(t *testing.T, claim string) *goal.Goal {
	return claimtest.Goal(claimtest.Parse(t, "claim c { "+claim+" }"))
}

const (
	reals     = "var a, b, c in (-inf, inf) "
	positives = "var a, b, c in (0, inf) "
)

// sharp holds claims whose last comparison is "left >= right", with a point at which its sides are equal.
var sharp = []struct{ name, claim, a, b, c string }{
	{"linear", reals + "assume a + b >= 2 assume c - b >= 0 show a + c >= 2", "1", "1", "1"},
	{"square", reals + "show 9*a^2 + 49*b^2 + c^2 >= 42*a*b", "7", "3", "0"},
	{"no squares", reals + "show a^4*b^2 + a^2*b^4 + c^6 >= 3*a^2*b^2*c^2", "1", "-1", "1"},
	{"sorting", positives + "show a^3 + b^3 + c^3 + 3*a*b*c >= a*b*(a+b) + b*c*(b+c) + c*a*(c+a)", "1", "1", "1"},
	{"uneven zero", positives + "show a^3 + 8*b^3 + 27*c^3 >= 18*a*b*c", "6", "3", "2"},
	{"quotients", positives + "show a/(b+c) + b/(c+a) + c/(a+b) >= 3/2", "1", "1", "1"},
	{"sum", positives + "assume a + b + c == 1 show 1/a + 1/b + 1/c >= 9", "1/3", "1/3", "1/3"},
	{"product", positives + "assume a*b*c == 1 show a + b + c >= 3", "1", "1", "1"},
	{"sphere", positives + "assume a^2 + b^2 + c^2 == 3 show 1 >= a*b*c", "1", "1", "1"},
	{"curved bound", positives + "assume a*b*c >= 1 show (1+a)*(1+b)*(1+c) >= 8", "1", "1", "1"},
	{"triangle", positives + "assume a < b+c assume b < a+c assume c < a+b " +
		"show 1/(a+b-c) + 1/(b+c-a) + 1/(c+a-b) >= 1/a + 1/b + 1/c", "1", "1", "1"},
	{"root", positives + "show a + b + c >= sqrt(3*(a*b + b*c + c*a))", "1", "1", "1"},
	{"two roots", positives + "show sqrt(2*(a + b)) + c >= sqrt(a) + sqrt(b) + c", "1", "1", "1"},
	{"tangents", positives + "show 3*(a + b + c) >= 8*(a*b*c)^(1/3) + ((a^3 + b^3 + c^3)/3)^(1/3)", "1", "1", "1"},
	{"shared scale", positives + "assume a + b + c == 3 " +
		"show 3*sqrt(2) >= sqrt(a+b) + sqrt(b+c) + sqrt(c+a)", "1", "1", "1"},
	{"cube root", positives + "show a + b + c >= 3*(a*b*c)^(1/3)", "1", "1", "1"},
	{"abs", reals + "show abs(a) + max(b, c) >= abs(a + b) - abs(b) + min(b, c)", "1", "1", "1"},
}

func TestSharpInequalitiesAreProved(t *testing.T) {
	for _, s := range sharp {
		g := goalOf(t, s.claim)
		text := findalgebra.Find(t.Context(), g, 2_000_000)
		assert.NoError(t, algebra.Check(t.Context(), g, findalgebra.Domain(g), text), s.name)
		assert.Equal(t, text, findalgebra.Find(t.Context(), g, 2_000_000), "the order within a map must not matter")
	}
}

// Neither the finder nor the proof of the true claim gets a failure through.
func TestPlantedFailuresAreNeverProved(t *testing.T) {
	for _, s := range sharp {
		proof := findalgebra.Find(t.Context(), goalOf(t, s.claim), 2_000_000)
		last := strings.LastIndex(s.claim, ">=")
		for _, claim := range []string{
			s.claim + " + 1e-30",
			s.claim[:last] + ">" + s.claim[last+len(">="):],
			// The first fails only within 1e-15 of the point, and the second beside it but not at it.
			s.claim + fmt.Sprintf(" + 1e-30 - (a - %s)^2 - (b - %s)^2 - (c - %s)^2", s.a, s.b, s.c),
			s.claim + fmt.Sprintf(" + 1e-30 * (a - %s)", s.a),
		} {
			g := goalOf(t, claim)
			assert.Empty(t, findalgebra.Find(t.Context(), g, 25_000), claim)
			assert.Error(t, algebra.Check(t.Context(), g, findalgebra.Domain(g), proof), claim)
		}
	}
}

func TestWhatMayBeUndefinedIsNotProved(t *testing.T) {
	for _, show := range []string{"(1/a)^2 >= 0", "sqrt(a) >= 0", "a^(1/3) >= 0", "a/a == 1", "0 * sqrt(a*b) == 0"} {
		assert.Empty(t, findalgebra.Find(t.Context(), goalOf(t, reals+"show "+show), 100_000), show)
		assert.NotEmpty(t, findalgebra.Find(t.Context(), goalOf(t, positives+"show "+show), 100_000), show)
	}
}

func randomTerm(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "y", "x", "y", "1", "2", "(1/2)"}[random.IntN(7)]
	}
	forms := []string{
		"(A + B)", "(A + B)", "(A - B)", "(A * B)", "(A / B)", "(A)^2", "(A - B)^2",
		"sqrt(A)", "abs(A)", "min(A, B)", "max(A, B)", "(A)^(1/3)", "cbrt(A)", "if(A < 1, B, x)",
	}
	operands := strings.NewReplacer("A", randomTerm(random, depth-1), "B", randomTerm(random, random.IntN(depth)))
	return operands.Replace(forms[random.IntN(len(forms))])
}

func TestRandomClaimsThatAreProvedHoldAtSamples(t *testing.T) {
	random, proved := rand.New(rand.NewPCG(3, 4)), 0
	comparison := func() string {
		relation := []string{" < ", " <= ", " <= ", " == ", " != "}[random.IntN(5)]
		return randomTerm(random, random.IntN(3)) + relation + randomTerm(random, 1+random.IntN(2))
	}
	for range 400 {
		ranges := []string{"[0, 3]", "(0, 3]", "[-3, 3]", "[1, 4]"}[random.IntN(4)]
		source := fmt.Sprintf("claim c { var x, y in %s assume %s show %s }", ranges, comparison(), comparison())
		c := claimtest.Parse(t, source)
		g := claimtest.Goal(c)
		if text := findalgebra.Find(t.Context(), g, 20_000); text != "" {
			proved++
			require.NoError(t, algebra.Check(t.Context(), g, findalgebra.Domain(g), text), source)
			claimtest.RequireHoldsAtSamples(t, c, random, 20)
		}
	}
	assert.Greater(t, proved, 40)
}
