package series_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/series"
)

var randomForms = flag.Int("forms", 150, "random expressions to hold against their values")

func oneOf[T any](rng *rand.Rand, choices []T) T { return choices[rng.IntN(len(choices))] }

var sideKinds = []struct{ open, unbounded bool }{
	{open: true}, {open: true}, {open: true}, {open: true, unbounded: true}, {unbounded: true}, {}, {}, {},
}

// randomSide returns a side, and points of it that include its closed ends and come near the others.
func randomSide(rng *rand.Rand) (side series.Side, points []*big.Rat) {
	powerOfTwo := func(below int) int64 { return 1 << rng.IntN(below) }
	lo, width := big.NewRat(rng.Int64N(25)-12, 6), big.NewRat(1+rng.Int64N(3), powerOfTwo(7))
	// Each point is lo + share·width.
	shares := []*big.Rat{big.NewRat(1, 1), big.NewRat(1+rng.Int64N(99), 100), big.NewRat(1, powerOfTwo(14))}
	kind := oneOf(rng, sideKinds)
	if kind.open {
		lo = new(big.Rat)
	} else {
		shares = append(shares, new(big.Rat))
	}
	side = series.Side{Lo: expr.Literal(lo), Hi: expr.Literal(new(big.Rat).Add(lo, width)), Open: kind.open}
	if kind.unbounded {
		side.Hi = nil
		shares = append(shares, big.NewRat(powerOfTwo(14), 1))
	}
	for _, share := range shares {
		points = append(points, new(big.Rat).Add(lo, new(big.Rat).Mul(width, share)))
	}
	return side, points
}

// These stand-ins for a variable make poles and scales.
var disguises = []string{
	"x", "x", "x", "(-x)", "(1 / x)", "(1 - x)", "(pi/3 + x)",
	"log(abs(x))", "exp(-1 / x)", "sqrt(abs(x))", "(x * log(abs(x)))",
}

// disguised puts a random stand-in for each x in an expression. A derivative needs the variable itself.
func disguised(rng *rand.Rand, expression string) string {
	if strings.Contains(expression, "diff") {
		return expression
	}
	parts := strings.Split(expression, "(x)")
	result := parts[0]
	for _, part := range parts[1:] {
		result += "(" + oneOf(rng, disguises) + ")" + part
	}
	return result
}

// requireFormHolds compares what the calculus says of f with its exact value at a point.
// It reports whether the form at that very point could be compared.
func requireFormHolds(t *testing.T, c *series.Calculus, f *expr.Node, x, y *big.Rat, label string) bool {
	e := exact.At(t.Context(), []*expr.Node{expr.Literal(x), expr.Literal(y)})
	defer e.Close()
	require.NotEqual(t, exact.Undefined, e.Status(f), label)
	signs := c.Signs(f) // none, if the work has run out by now
	if sign, ok := e.Sign(f); ok && signs != 0 {
		require.True(t, goal.Sign(sign).Within(signs), label)
	}
	lo, hi, _ := c.Bounds(f)
	requireBetween(t, e, f, lo, hi, label)
	lo, hi = c.AtPoint(f, []*big.Rat{x, y})
	return lo != nil && requireBetween(t, e, f, lo, hi, label)
}

// The orders are low, so that the remainders matter.
func TestFormsHoldTheExactValues(t *testing.T) {
	const neither, first, both expr.VarSet = 0b00, 0b01, 0b11
	compared := 0
	for seed := range *randomForms {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		expression := claimtest.Expression(rng, 1+rng.IntN(3), seed%2 == 0)
		if seed%3 > 0 {
			expression = strings.ReplaceAll(expression, "(y)", "(x)")
		}
		expression = disguised(rng, expression)
		xSide, xs := randomSide(rng)
		ySide, ys := randomSide(rng)
		expand := oneOf(rng, []expr.VarSet{neither, first, first, first, both, both})
		method := series.Method{Expand: expand, Exact: rng.IntN(4), Order: rng.IntN(6), Bits: 64}
		c := calculus(t, method, xSide, ySide)
		for _, f := range gaps(t, expression) {
			if c.Signs(f) == 0 {
				continue // it has no form, and so nothing is claimed
			}
			for _, x := range xs {
				y := oneOf(rng, ys)
				label := fmt.Sprintf("seed %d: %s at %v, %v by %+v", seed, expression, x, y, method)
				if requireFormHolds(t, c, f, x, y, label) {
					compared++
				}
			}
		}
	}
	assert.Greater(t, compared, *randomForms)
}

// Each of these is 0 where x is the first %s, whatever the second is.
var shapesWithAZero = []string{
	"(x - %s)^2 * (1 + (%s)^2)",
	"abs((x - %s) * (%s)) * (1 + x^2)",
	"(cbrt(x) - cbrt(%s))^2 * exp(%s)",
	"1 - cos((x - %s) * (%s))",
}

// A function that is 0 at a point of the cell keeps that sign, however sharply its polynomial is bounded.
func TestNoSignHidesAZero(t *testing.T) {
	for seed := range *randomForms / 3 {
		rng := rand.New(rand.NewPCG(uint64(seed), 2))
		side, points := randomSide(rng)
		zero := oneOf(rng, points).RatString()
		factor := strings.ReplaceAll(claimtest.Expression(rng, rng.IntN(3), false), "y", "x")
		if strings.Contains(factor, "if") || strings.Contains(factor, "atan2") {
			continue // these have a gap for each case
		}
		expression := fmt.Sprintf(oneOf(rng, shapesWithAZero), zero, factor)
		method := series.Method{Expand: 1, Exact: rng.IntN(4), Order: 2 + rng.IntN(9), Bits: 128}
		signs := calculus(t, method, side).Signs(gap(t, expression))
		require.True(t, signs == 0 || goal.Zero.Within(signs), "seed %d: %s", seed, expression)
	}
}
