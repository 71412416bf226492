package extremum_test

import (
	"context"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/run/extremum"
	"github.com/tricover/tricover/prover"
)

// problemOf takes its ranges, of x, y and z in turn, and its assumptions from texts that semicolons divide.
func problemOf(t *testing.T, expression, ranges, assumptions string) *extremum.Problem {
	plan := attempt.Plan{Dir: t.TempDir(), Jobs: 1, MaxBoxes: 20_000, Display: claimtest.Silent{}}
	p := &extremum.Problem{Name: "f", Expression: expression, Plan: plan}
	for i, r := range strings.Split(ranges, ";") {
		p.Variables = append(p.Variables, extremum.Variable{Name: "xyz"[i : i+1], Range: r})
	}
	p.Assumptions = strings.FieldsFunc(assumptions, func(r rune) bool { return r == ';' })
	return p
}

func TestBracketsHoldTheKnownExtremes(t *testing.T) {
	for _, c := range []struct {
		expression, ranges, assumptions string
		min, max                        float64
	}{
		{"x * exp(-x)", "[0, 3]", "", 0, 1 / math.E},
		{"sin(x)", "[-1, pi]", "", math.Sin(-1), 1},
		{"x^3 - x", "(-1, 1)", "", -2 / math.Sqrt(27), 2 / math.Sqrt(27)},
		{"atan(x)", "(-inf, inf)", "", -math.Pi / 2, math.Pi / 2},
		{"1e-20 * cos(x)", "[1, 4]", "", -1e-20, 1e-20 * math.Cos(1)},
		{"x", "[0.1, 0.1]", "", 0.1, 0.1},
		{"exp(-1e12 * (x - 0.71234567)^2)", "[0, 1]", "", 0, 1},
		{"if(x < 1/3, x, x - 1)", "[0, 1]", "", -2.0 / 3, 1.0 / 3},
		{"x + y", "[-2, 2];[-2, 2]", "x^2 + y^2 <= 1", -math.Sqrt2, math.Sqrt2},
		{"x * y", "[0, 2];[0, 2]", "x + 2 * y == 2;x >= 1/2", 0, 0.5},
		{"abs(x - y^2) + abs(2 * y - 1.1) / 9", "[0, 1];[0, 1]", "", 0, 1 + 1.1/9},
		{"x", "[0, 1]", "abs(x - 0.3) <= 1e-9", 0.3 - 1e-9, 0.3 + 1e-9},
	} {
		t.Run(c.expression, func(t *testing.T) {
			t.Parallel()
			p := problemOf(t, c.expression, c.ranges, c.assumptions)
			r, err := p.Solve(t.Context())
			require.NoError(t, err)
			for _, side := range []struct {
				bracket *extremum.Bracket
				want    float64
				bound   string
			}{
				{r.Min, c.min, ">= " + extremum.Text(r.Min.Lo)},
				{r.Max, c.max, "<= " + extremum.Text(r.Max.Hi)},
			} {
				b, want := side.bracket, side.want
				assert.True(t, b.Lo <= want && want <= b.Hi, "%v is not in %+v", want, b)
				assert.LessOrEqual(t, b.Hi-b.Lo, 1.000001e-6*min(1, max(math.Abs(c.min), math.Abs(c.max))), "%+v", b)
				assert.Empty(t, b.Reason)
				file, err := os.Open(b.Certificate)
				require.NoError(t, err)
				report, err := checker.Check(t.Context(), file, checker.Options{Jobs: 1})
				require.NoError(t, file.Close())
				require.NoError(t, err)
				assert.Contains(t, report.Claim.Statement(), c.expression+" "+side.bound+"\n")
			}
			left, _ := os.ReadDir(p.Plan.Dir)
			assert.Len(t, left, 2)
		})
	}
}

func TestValuesBeyondTheDoublesGiveNoFiniteBound(t *testing.T) {
	for _, c := range [][2]string{{"log(x)", "[1, inf)"}, {"x^2", "[1e200, 1e201]"}, {"x", "[1e400, 1e401]"}} {
		r, err := problemOf(t, c[0], c[1], "").Solve(t.Context())
		require.NoError(t, err)
		assert.True(t, math.IsInf(r.Max.Hi, 1) && r.Max.Reason != "" && r.Max.Certificate == "", "%s: %+v", c[0], r.Max)
		assert.Equal(t, c[0] != "log(x)", math.IsInf(r.Min.Hi, 1), "%s: %+v", c[0], r.Min)
	}
}

// The sides change order at a jump or a pole, where the equation has no solution.
func TestAnEquationThatOnlySeemsToHoldGivesNoInnerEnd(t *testing.T) {
	for _, equation := range []string{"if(x < 1/3, x - 1/3, x) == 0", "1 / (x - 1/3) == 0", "x == 1 + 1e-30"} {
		r, err := problemOf(t, "x", "[0, 1]", equation).Solve(t.Context())
		require.NoError(t, err)
		if !r.Empty && r.Undefined == nil {
			assert.True(t, math.IsInf(r.Max.Lo, -1) && math.IsInf(r.Min.Hi, 1), "%s: %+v, %+v", equation, r.Min, r.Max)
		}
	}
}

func TestBracketsHoldWhereverTheSearchIsInterrupted(t *testing.T) {
	unread, wide := 0, 0
	for questions := 0; ; questions += 1 + questions/8 {
		r, err := problemOf(t, "x * exp(-x)", "[0, pi]", "").Solve(claimtest.Impatient(t.Context(), questions))
		if err != nil {
			require.ErrorIs(t, err, context.Canceled)
			require.Zero(t, wide, "once the claims are read, an interrupt gives brackets")
			unread++
			continue
		}
		assert.True(t, r.Min.Lo <= 0 && 0 <= r.Min.Hi && r.Max.Lo <= 1/math.E && 1/math.E <= r.Max.Hi, "%+v", r)
		assert.Equal(t, math.IsInf(r.Max.Hi, 1), r.Max.Certificate == "")
		if r.Max.Reason == "" {
			break
		}
		require.Equal(t, prover.Interrupted, r.Max.Reason)
		wide++
	}
	assert.Positive(t, unread)
	assert.Greater(t, wide, 10)
}
