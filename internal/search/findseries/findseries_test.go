package findseries_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/findseries"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/series"
)

const budget = 400_000

func obligation(t *testing.T, body string) *series.Obligation {
	g := claimtest.Goal(claimtest.Parse(t, "claim c { "+body+" }"))
	var box []series.Side
	for _, v := range g.Variables {
		box = append(box, series.Between(v.Lo, v.Hi))
	}
	return series.ForClaim(g, box)
}

func TestEachKindOfPlaceGetsItsStep(t *testing.T) {
	for _, c := range [][2]string{
		{"var x in [0, 1] show exp(x) < 3", "holds "},
		{"var x in [0, 9] show sin(x) + cos(x) < 1.42", "cut x0 "},
		{"var x in (0, 1] show sin(x) < x", "at x0 lo"},
		{"var x in [0, 1] show 9 * x^2 - 6 * x + 1 >= 0", "at x0 1/3"},
		{"var x in [0, 2] show sin(x) + cos(x) <= sqrt(2)", "at x0 * 1/4 pi"},
		{"var x in [1, 2] show x^4 - 4 * x^2 + 4 >= 0", "at x0 * 1 sqrt 2"},
		{"var x in [1/100, 1] show x * log(x) >= -exp(-1)", "at x0 exp -1"},
		{"var x in [0, 1] show exp(x - 0.1234567) >= 1 + (x - 0.1234567)", "at x0 1234567/10000000"},
		{"var x, y in [0, 1] show x^2 + y^2 >= 2 * x * y", "sort x1 x0"},
		{"var x, y in [0, 1] assume x + 2 * y >= 1 show exp(x + 2 * y - 1) >= 1", "at x1 "},
		{"var x, y in (0, 1] show sin(x) * y / (x^2 + y^2) < 0.6", "ratio x0 x1"},
		{"var x in [1, inf) show log(x) < x", "invert x0"},
		{"var x in (-inf, inf) show sin(x) + sin(2 * x) / 2 <= 1.3", "period x0 * 2 pi"},
	} {
		o := obligation(t, c[0])
		found := findseries.Find(t.Context(), o, budget)
		assert.Contains(t, found.Text, c[1], c[0])
		assert.NoError(t, series.Check(t.Context(), o, found.Text), c[0])
		assert.Equal(t, found, findseries.Find(t.Context(), o, budget), c[0])
	}
}

func TestAFalseClaimGivesSuspects(t *testing.T) {
	for body, fails := range map[string]func(x float64) bool{
		"var x in [0, 1] show x < 1/10":                    func(x float64) bool { return x >= 0.1 && x <= 1 },
		"var x in [0, 1] show 9 * x^2 - 6 * x + 1 > 0":     func(x float64) bool { return x == 1.0/3 },
		"var x in (0, 1] show x * (2 + sin(x)) > 1e-300":   func(x float64) bool { return x < 1e-301 },
		"var x in [1, inf) show log(x) + 1e-300 * x^2 < x": func(x float64) bool { return x > 1e300 },
	} {
		found := findseries.Find(t.Context(), obligation(t, body), budget)
		assert.Empty(t, found.Text, body)
		hits := 0
		for _, suspect := range found.Suspects {
			if fails(exact.Near(suspect[0])) {
				hits++
			}
		}
		assert.Positive(t, hits, body)
	}
}

// The cuts never reach the curve on which this is tight.
const hopeless = "var x, y in [0, 1] show x^2 - 2 * x * cos(x + y) + cos(x + y)^2 >= 0"

func TestTheWorkKeepsToTheBudget(t *testing.T) {
	const forOneCell = 100_000 // which is finished before the budget is looked at again
	for _, budget := range []int{10_000, 100_000} {
		found := findseries.Find(t.Context(), obligation(t, hopeless), budget)
		assert.Empty(t, found.Text)
		assert.Greater(t, found.Work, budget)
		assert.Less(t, found.Work, budget+forOneCell)
	}
}

func TestAnEndedContextStopsIt(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	require.Zero(t, findseries.Find(ended, obligation(t, hopeless), budget))
}
