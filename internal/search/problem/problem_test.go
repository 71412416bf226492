package problem_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

func prepare(t *testing.T, claim string) *problem.Problem {
	return problem.New(claimtest.Goal(claimtest.Parse(t, "claim c { "+claim+" }")), asm.Available()[0])
}

// after returns the boxes that the line of a step leaves.
func after(t *testing.T, p *problem.Problem, b *problem.Box, line string) []*problem.Box {
	var step certificate.Step
	require.NoError(t, p.Codec.Parse([]byte(line), &step))
	require.True(t, p.Fits(b, &step), line)
	pool := problem.Pool{Problem: p}
	return pool.Subtrees(nil, b, &step)
}

func TestWhereASideIsCut(t *testing.T) {
	inf := math.Inf(1)
	for _, example := range []struct{ lo, hi, cut float64 }{
		{0, 1, 0.5},
		{-1, 1.5, 0},
		{0.3, 0.4, 0.34375},
		{0x1p-20, 1, 0x1p-10},
		{-0x1p30, -1, -0x1p15},
		{-inf, inf, 0},
		{0, inf, 1},
		{-inf, -1, -2},
		{0x1p16, inf, 0x1p32},
	} {
		assert.Equal(t, example.cut, problem.Span{Lo: example.lo, Hi: example.hi}.Cut(), example)
	}
}

func TestACutLiesInsideItsSideAtEveryScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func() float64 { return math.Ldexp(random.Float64()*2-1, random.IntN(2090)-1066) }
	for range 20_000 {
		a, b := number(), number()
		side := problem.Span{Lo: min(a, b), Hi: max(a, b)}
		if side.Hi-side.Lo > 0x1p-1060 {
			require.True(t, side.Lo < side.Cut() && side.Cut() < side.Hi, side)
		}
	}
}

func TestTheSignsOfASpan(t *testing.T) {
	touching, undefined := problem.Span{Lo: 0, Hi: 1}, problem.Span{Lo: math.NaN(), Hi: math.NaN()}
	assert.True(t, touching.Satisfies(goal.Zero|goal.Positive))
	assert.False(t, touching.Clears(goal.Zero|goal.Positive))
	assert.False(t, touching.Satisfies(goal.Positive))
	assert.True(t, touching.Violates(goal.Negative))
	assert.False(t, undefined.Satisfies(goal.AnySign))
	assert.False(t, undefined.Violates(goal.Negative))
}

func TestASplitSharesOutItsBox(t *testing.T) {
	p := prepare(t, "var x in [0, 1] var y in [0, 8] show x < y")
	parts := after(t, p, p.Root(), "split y 2")
	assert.Equal(t, []problem.Span{{Lo: 0, Hi: 1}, {Lo: 0, Hi: 2}}, parts[0].Sides)
	assert.Equal(t, []problem.Span{{Lo: 0, Hi: 1}, {Lo: 2, Hi: 8}}, parts[1].Sides)
	assert.Equal(t, []float64{0.25, 0.75}, []float64{parts[0].Share, parts[1].Share})
	assert.False(t, parts[0].AtHigh.Has(1))
	assert.True(t, parts[1].AtHigh.Has(1))
	assert.Equal(t, 0, p.Widest(parts[1], p.Variables()), "widths are relative to their ranges")
}

func TestAFaceKeepsTheExactEndOfItsRange(t *testing.T) {
	p := prepare(t, "var x in [1/3, 1] var y in [0, 1] show 3 * x + y >= 1")
	target := after(t, p, p.Root(), "by show 0>=0:below")[0]
	face := after(t, p, target, "face (-.)")[0]
	assert.Less(t, face.Sides[0].Lo, face.Sides[0].Hi, "1/3 is no double")
	assert.Equal(t, "1/3;1/2;", p.Centre(face, certificate.Pattern{}).String())
	assert.Equal(t, []int{1}, slices.Collect(p.OpenVariables(face).All))
	assert.False(t, p.CanCut(face, 0, face.Sides[0].Hi))
}

func TestASmallSideOfARangeOfManyScalesIsNotNarrow(t *testing.T) {
	p := prepare(t, "var x in [2^-20, 1] show x > 0")
	lowest := after(t, p, p.Root(), "split x 0.0009765625")[0]
	assert.Equal(t, 0.5, p.RelativeWidth(lowest, 0))
}

func TestTermsAreTheRoutinesInPreorder(t *testing.T) {
	p := prepare(t, "var x in [0, 1] assume x > 0.1 show x < 0.5 and x^2 < 0.3 or x > 0.4")
	assert.Equal(t, p.Routines, slices.Collect(p.Parts(problem.WholeClaim)))
	assert.Equal(t, []int32{3, 4}, slices.Collect(p.Parts(p.Routines[1])))
	assert.Equal(t, []int32{1, 3, 4, 5}, p.Root().Tests)
}

func TestTheConditionsOfAGapAreTheSignsOfItsDivisors(t *testing.T) {
	p := prepare(t, "var x in [-1, 1] assume x != 0 show 1 / x^2 > 0.9")
	var found []goal.Test
	for _, c := range p.Gaps[1].Conditions() {
		found = append(found, c.Test)
	}
	assert.Equal(t, []goal.Test{{Gap: 0, Signs: goal.Positive}, {Gap: 0, Signs: goal.Negative}}, found)
}

func TestManyVariablesGetModelsOfALowerOrder(t *testing.T) {
	for variables, want := range map[string]int{"x": 4, "x, a, b, c, d, e": 3, "x, a, b, c, d, e, f, g": 2} {
		_, order, err := prepare(t, "var "+variables+" in [0, 1] show x < 2").Scheme(t.Context())
		require.NoError(t, err)
		assert.Equal(t, want, order, variables)
	}
}

func TestASideInAGenerousRangeIsMeasuredByItsOwnSize(t *testing.T) {
	p := prepare(t, "var x in [0, 1e8] show x >= 0")
	assert.Equal(t, 0.25, p.RelativeWidth(after(t, p, p.Root(), "split x 8")[0], 0))
}
