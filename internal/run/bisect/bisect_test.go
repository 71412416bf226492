package bisect_test

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/run/bisect"
	"github.com/tricover/tricover/prover"
)

// search is for the param c of a claim on x in [0, 1].
func search(t *testing.T, body string, tolerance float64) *bisect.Search {
	return &bisect.Search{
		Plan:      attempt.Plan{Dir: t.TempDir(), Jobs: 1, MaxBoxes: 5000, Display: claimtest.Silent{}},
		Claim:     claimtest.Parse(t, "param c = 1\nclaim f { var x in [0, 1] "+body+" }"),
		Param:     "c",
		Tolerance: tolerance,
		Tried:     func(bisect.Trial) {},
	}
}

func at(value float64) bisect.Trial {
	return bisect.Trial{Text: strconv.FormatFloat(value, 'g', -1, 64), Value: value}
}

func filesOf(t *testing.T, s *bisect.Search) (names []string) {
	entries, err := os.ReadDir(s.Plan.Dir)
	require.NoError(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// requireCertified checks that all that is left is a valid certificate for the best value.
func requireCertified(t *testing.T, s *bisect.Search, b bisect.Bracket) {
	t.Helper()
	require.True(t, b.Best.Proved())
	require.Equal(t, []string{"f.cert"}, filesOf(t, s))
	file, err := os.Open(b.Best.Certificate)
	require.NoError(t, err)
	defer file.Close()
	report, err := checker.Check(t.Context(), file, checker.Options{Jobs: 1})
	require.NoError(t, err)
	require.Equal(t, b.Best.Text, report.Claim.Settings()[0].Value)
}

const peak = "show x * (1 - x^2) <= c"

func TestTheBracketHoldsTheBestValue(t *testing.T) {
	const tolerance = 1e-3
	for body, best := range map[string]float64{
		peak:                          2 / math.Sqrt(27),
		"show exp(x) >= 3 * c":        1.0 / 3,
		"show sqrt(x + c - 0.3) >= 0": 0.3, // below which there is no value
		// From 0.739 on, the assumption has no value at a point, and the claim fails there.
		"assume x <= c assume 1 / (x - cos(x))^2 < 20 show x <= 0.7": 0.7390851332151607,
	} {
		t.Run(body, func(t *testing.T) {
			s, runs := search(t, body, tolerance), 0
			s.Tried = func(bisect.Trial) { runs++ }
			b, err := s.Between(t.Context(), at(0), at(1))
			require.NoError(t, err)
			requireCertified(t, s, b)
			assert.Equal(t, prover.Refuted, b.Other.Status)
			assert.LessOrEqual(t, min(b.Best.Value, b.Other.Value), best)
			assert.GreaterOrEqual(t, max(b.Best.Value, b.Other.Value), best)
			assert.InDelta(t, b.Best.Value, b.Other.Value, tolerance)
			assert.Equal(t, runs, b.Runs)
		})
	}
}

func TestEndsWithTheSameVerdictAreAllThatIsTried(t *testing.T) {
	s := search(t, peak, 1e-3)
	b, err := s.Between(t.Context(), at(0), at(0.1))
	require.NoError(t, err)
	assert.Equal(t, []any{prover.Refuted, prover.Refuted, 2}, []any{b.Best.Status, b.Other.Status, b.Runs})
	assert.Empty(t, filesOf(t, s))

	b, err = s.Between(t.Context(), at(1), at(2))
	require.NoError(t, err)
	assert.Equal(t, []any{prover.Proved, 2}, []any{b.Other.Status, b.Runs})
	requireCertified(t, s, b)
}

func TestAnUndecidedValueIsNotCalledRefuted(t *testing.T) {
	s := search(t, peak, 1e-3)
	s.Plan.MaxBoxes = 1
	b, err := s.Between(t.Context(), at(0.39), at(2))
	require.NoError(t, err)
	requireCertified(t, s, b)
	assert.Equal(t, prover.Undecided, b.Other.Status)
}

func TestBisectionEndsAtThePrecisionOfDoubles(t *testing.T) {
	s := search(t, "show x <= c", 0)
	b, err := s.Between(t.Context(), at(1-1e-15), at(1+1e-15))
	require.NoError(t, err)
	assert.Equal(t, "1", b.Best.Text)
	assert.InDelta(t, 1, b.Other.Value, 3e-16)
}

func TestAnInterruptKeepsTheBestSoFar(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	s := search(t, peak, 1e-9)
	s.Tried = func(trial bisect.Trial) {
		if trial.Value == 0.5 {
			interrupt()
		}
	}
	b, err := s.Between(ctx, at(0), at(1))
	require.NoError(t, err)
	requireCertified(t, s, b)
	assert.Equal(t, []any{"0.5", "0", 3}, []any{b.Best.Text, b.Other.Text, b.Runs})
}

func TestAValueThatCannotBeReadIsNamedAndKeepsTheBestSoFar(t *testing.T) {
	s := search(t, "var y in [0, 1 / abs(c - 0.5)] "+peak, 1e-3)
	b, err := s.Between(t.Context(), at(0), at(1))
	require.ErrorContains(t, err, "with c = 0.5")
	requireCertified(t, s, b)
}

func TestAnEarlierCertificateIsKept(t *testing.T) {
	s := search(t, peak, 0.1)
	path := filepath.Join(s.Plan.Dir, "f.cert")
	require.NoError(t, os.WriteFile(path, []byte("earlier"), 0o666))
	b, err := s.Between(t.Context(), at(0), at(1))
	require.NoError(t, err)
	assert.Equal(t, []string{path, path + ".old"}, []string{b.Best.Certificate, b.Kept})
	kept, err := os.ReadFile(b.Kept)
	require.NoError(t, err)
	assert.Equal(t, "earlier", string(kept))
}
