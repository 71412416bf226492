package extremum_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/run/extremum"
)

func assertBracketed(t *testing.T, b *extremum.Bracket, want float64) {
	t.Helper()
	assert.Empty(t, b.Reason)
	assert.True(t, b.Lo <= want && want <= b.Hi && b.Hi-b.Lo <= 1.000001e-6, "%v is not in %+v", want, b)
}

func statementOf(t *testing.T, certificate string) string {
	file, err := os.Open(certificate)
	require.NoError(t, err)
	defer file.Close()
	report, err := checker.Check(t.Context(), file, checker.Options{Jobs: 1})
	require.NoError(t, err)
	return report.Claim.Statement()
}

func TestWitnessesMeetSeveralEquations(t *testing.T) {
	t.Parallel()
	// A great circle, on which x is at most √(2/3).
	r, err := problemOf(t, "x", "[-2, 2];[-2, 2];[-2, 2]", "x^2 + y^2 + z^2 == 1;x + y + z == 0").Solve(t.Context())
	require.NoError(t, err)
	assertBracketed(t, r.Min, -math.Sqrt(2.0/3))
	assertBracketed(t, r.Max, math.Sqrt(2.0/3))
	assert.True(t, r.Max.Approximate)
}

func TestAPoleOfATangentIsAPointWithoutAValue(t *testing.T) {
	t.Parallel()
	r, err := problemOf(t, "tan(x^3 + x)", "[0, 2]", "").Solve(t.Context())
	require.NoError(t, err)
	require.NotNil(t, r.Undefined)
	x := r.Undefined.Box.Lo[0]
	assert.InDelta(t, 0, math.Cos(x*x*x+x), 1e-13)
}

func TestASumIsBoundedPartByPart(t *testing.T) {
	t.Parallel()
	var terms []string
	p := problemOf(t, "", "[0, 1]", "")
	p.Variables = nil
	for i := range 8 {
		p.Variables = append(p.Variables, extremum.Variable{Name: fmt.Sprint("x", i), Range: "[-9, 9]"})
		terms = append(terms, fmt.Sprintf("(sin(x%d) + cos(x%[1]d)) * 3 / 2", i))
	}
	p.Expression = "1 - 2 * (" + strings.Join(terms, " - ") + ")"
	r, err := p.Solve(t.Context())
	require.NoError(t, err)
	assertBracketed(t, r.Min, 1-24*math.Sqrt2)
	assertBracketed(t, r.Max, 1+24*math.Sqrt2)

	statement := statementOf(t, r.Max.Certificate)
	assert.Contains(t, statement, p.Expression+" == ")
	assert.Equal(t, 8+1, strings.Count(statement, " <= "), statement)
	assert.Contains(t, statement, " <= "+extremum.Text(r.Max.Hi)+"\n")
	left, _ := os.ReadDir(p.Plan.Dir)
	assert.Len(t, left, 2)
}

func TestTheResultDoesNotDependOnTheJobs(t *testing.T) {
	t.Parallel()
	// The numerical search misses the narrow peaks, and which is found first depends on the order of the boxes.
	const peaks = "sin(40 * x * y) + cos(37 * x + y) + 1e-9 / (1e-9 + (sin(9 * x) - 0.3)^2 + (sin(7 * y) - 0.4)^2)"
	var brackets []*extremum.Bracket
	for _, jobs := range []int{1, 4} {
		p := problemOf(t, peaks, "[0, 3];[0, 3]", "")
		p.SkipMin, p.Plan.Jobs = true, jobs
		r, err := p.Solve(t.Context())
		require.NoError(t, err)
		require.Nil(t, r.Min)
		r.Max.Certificate = ""
		brackets = append(brackets, r.Max)
	}
	assert.Greater(t, brackets[0].Lo, 2.0)
	assert.Equal(t, brackets[0], brackets[1])
}
