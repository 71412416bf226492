package feasible_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/feasible"
	"github.com/tricover/tricover/internal/search/local"
	"github.com/tricover/tricover/internal/search/problem"
)

// find returns the first point at which a formula is shown to be true, from some starts and margins, or nil.
func find(t *testing.T, variables, formula string) problem.Point {
	s := claimtest.Goal(claimtest.Parse(t, "claim c { "+variables+" show "+formula+" }")).Statement
	f := feasible.New(t.Context(), s, append(feasible.Assumptions(s), local.Condition{Formula: s.Show, Truth: true}))
	rng := rand.New(rand.NewPCG(1, 2))
	for range 12 {
		x := f.Draw(rng)
		for _, margin := range []float64{1e-3, 1e-12, 0} {
			if point := f.Near(t.Context(), x, margin); point != nil {
				return point
			}
		}
	}
	return nil
}

const (
	square = "var x, y in [0, 1]"
	plane  = "var x, y in (-inf, inf)"
	// fixedPoint has one solution. Iteration in 70 digits gives it as follows.
	fixedPoint = "y == cos(x) and x == sin(y)"
	fixedX     = 0.69481969073078756
	fixedY     = 0.76816915673679597
)

func TestABoxHoldsTheSolution(t *testing.T) {
	for _, c := range []struct {
		variables, formula string
		x, y               float64
	}{
		{square, fixedPoint, fixedX, fixedY},
		{plane, fixedPoint + " and x + y > 1.46298884", fixedX, fixedY},
		{square, "x > 2 or not (y != cos(x) or x != sin(y))", fixedX, fixedY},
		{square, "y <= cos(x) and y >= cos(x) and x == sin(y)", fixedX, fixedY},
		{square, fixedPoint + " and cos(x) == y", fixedX, fixedY},
		{square, "y == cos(x) and abs(x) == if(y > 1/2, sin(y), 2)", fixedX, fixedY},
		{square, "1e-200 * y == 1e-200 * cos(x) and 1e200 * x == 1e200 * sin(y)", fixedX, fixedY},
		{plane, "x^2 + y^2 == 4 and x == y and x > 0", math.Sqrt2, math.Sqrt2},
		{plane, "x^2 == 2e20 and x * y == 1e10 and y > 0", math.Sqrt2 * 1e10, math.Sqrt2 / 2},
		{plane, "x * y == 0 and y == 0 and x^3 == 8 * 27/4", math.Cbrt(54), 0},
		{"var x in [pi, pi] var y in [0, 9]", "y^2 == x", math.Pi, math.SqrtPi},
	} {
		point := find(t, c.variables, c.formula)
		require.NotNil(t, point, c.formula)
		require.False(t, point.IsExact(), c.formula)
		for v, want := range []float64{c.x, c.y} {
			side := point.Enclosure()[v]
			assert.True(t, side.Lo <= want && want <= side.Hi, "%s: %v is not in %v", c.formula, want, side)
			assert.LessOrEqual(t, side.Hi-side.Lo, 1e-14*want, c.formula)
		}
	}
}

func TestASimpleSolutionIsExact(t *testing.T) {
	for formula, want := range map[string]string{
		"3 * x + y == 1 and x == 4 * y":                    "4/13;1/13;",
		"3 * x + y == 1 and x == 4 * y and 2 * x == 8 * y": "4/13;1/13;",
		"(3 * x - 1)^2 + (y - 1/2)^2 == 0":                 "1/3;1/2;",
		"x^2 + y^2 == 1 and 3 * x + 4 * y == 5":            "3/5;4/5;", // a tangent
		"x + y >= 2":                                       "1;1;",
	} {
		assert.Equal(t, want, find(t, square, formula).String(), formula)
	}
}

func TestNoPointIsFoundWhereThereIsNone(t *testing.T) {
	for _, c := range [][2]string{
		// Near misses.
		{square, fixedPoint + " and y == cos(x) + 1e-30"},
		{square, fixedPoint + " and y > cos(x)"},
		{square, fixedPoint + " and y + 0 * x != cos(x)"},
		{square, fixedPoint + " and x >= sin(y) + 1e-30"},
		{square, fixedPoint + " and x - sin(cos(x)) == 1e-300"},
		{square, "x + y == 1 and x + y == 1 + 1e-30"},
		{square, "y <= cos(x) and y >= cos(x) + 1e-30"},
		// Singular derivatives.
		{square, "(x - cos(x))^2 + 1e-30 == 0 and y == x"},
		{square, "(x - cos(x))^2 + (y - x)^2 == -1e-300"},
		{square, "x^2 + y^2 == 1 and x + y == sqrt(2) + 1e-30"},
		{plane, "x * y == 1 and x == 0"},
		{plane, "exp(-x^2) == 0 and y == x"},
		// Kinks, jumps, poles and holes.
		{square, "abs(x - cos(x)) == -1e-30 and y == x"},
		{square, "max(x - y, y - x) + 1e-30 == 0 and y == cos(x)"},
		{square, "x - y + if(x < y, -1e-30, 1e-30) == 0 and y == cos(x)"},
		{square, "x - cos(x) + if(y < 1/2, -1e-30, 1e-30) == 0 and y - 1/2 == x - cos(x)"},
		{square, "y == cos(x) and x - sin(y) + 1e-300 / (x - sin(y)) == 0"},
		{square, "y == cos(x) and x - sin(y) + 0 / (y - cos(x)) == 0"},
		{square, "y == cos(x) and x - sin(y) + 0 * sqrt(y - cos(x) - 1e-30) == 0"},
		{square, "y == cos(x) and x - y + 1e-30 * (atan2(x - y, -1) - 1) == 0"},
		{square, fixedPoint + " and 0 * log(x - sin(y)) < 1"},
		{square, "y == cos(x) and x - y + 1e-30 * diff(abs(x - y), x) == 0"},
		// Solutions just outside the ranges.
		{square, "x + y == 2 + 1e-30 and x == y"},
		{square, "x == -1e-400 and y == cos(y)"},
		{"var x in [0, 1) var y in [0, 1]", "x == 1 and y == cos(y)"},
		{"var x in [0, sqrt(2) - 1e-30] var y in [0, 2]", "x^2 + y^2 == 4 and x == y"},
		{"var x in [sqrt(2) + 1e-30, 2] var y in [0, 2]", "x^2 + y^2 == 4 and x == y"},
		{"var x in [0, sqrt(2)) var y in [0, 2]", "x^2 + y^2 == 4 and x == y"},
		{"var x in [1e400, 1e401] var y in [0, 1]", "x < 1e399 and y == cos(y)"},
	} {
		assert.Nil(t, find(t, c[0], c[1]), "%s: %s", c[0], c[1])
	}
}

// The solutions of these systems are known, since they are built from the square roots of 2, 3 and 5.
func TestRandomSystems(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	roots, found := []float64{math.Sqrt2, math.Sqrt(3), math.Sqrt(5)}, 0
	const rounds = 15
	for range rounds {
		equation := func() string {
			k := func() int { return rng.IntN(19) - 9 }
			return fmt.Sprintf("%d * (x^2 - 2) + %d * (y^2 - 3) + %d * (z^2 - 5) == 0", k(), k(), k())
		}
		first := equation()
		system := first + " and " + equation() + " and " + equation()
		const cube = "var x, y, z in [1, 3]"
		assert.Nil(t, find(t, cube, system+" and "+first+" + 1e-30"), system)
		point := find(t, cube, system)
		if point == nil || point.IsExact() {
			continue
		}
		found++
		for v, side := range point.Enclosure() {
			assert.True(t, side.Lo <= roots[v] && roots[v] <= side.Hi, "%s: %v", system, side)
		}
	}
	assert.Equal(t, rounds, found)
}

func TestManyVariables(t *testing.T) {
	// Five points on a circle, each at least a radius from the others.
	point := find(t, "var x[1..5], y[1..5] in (-inf, inf)", `all(i in 1..5: x[i]^2 + y[i]^2 == 3) and
		all(i in 1..4: all(j in i + 1..5: (x[i] - x[j])^2 + (y[i] - y[j])^2 >= 3))`)
	require.NotNil(t, point)
	box := point.Enclosure()
	for i := range 5 {
		assert.InDelta(t, 3, box[i].Lo*box[i].Lo+box[5+i].Lo*box[5+i].Lo, 1e-13)
	}
}
