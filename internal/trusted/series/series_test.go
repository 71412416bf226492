package series_test

import (
	"context"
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

const work = 200_000

// gaps returns what the normal form makes of an expression in x and y, the expression itself last.
func gaps(t *testing.T, expression string) (nodes []*expr.Node) {
	for _, gap := range claimtest.Goal(claimtest.Parse(t, "claim c { var x, y in [0, 1] show 0 < "+expression+" }")).Gaps {
		nodes = append(nodes, gap.Node)
	}
	return nodes
}

func number(p, q int64) *expr.Node { return expr.Literal(big.NewRat(p, q)) }

func face(p, q int64) series.Side { return series.Side{Lo: number(0, 1), Hi: number(p, q), Open: true} }

func TestSignsNextToAFace(t *testing.T) {
	for expression, want := range map[string]goal.Signs{
		"x - x^3/6 + x^5/120 - sin(x)":                 goal.Positive,
		"sin(tan(x)) - tan(sin(x))":                    goal.Negative,
		"1 / sin(x) - 1 / x":                           goal.Positive,
		"sin(pi/2 - x) / (pi/2 - x) - 2 / pi":          goal.Positive,
		"sin(pi/4 + x) + cos(pi/4 + x) - sqrt(2)":      goal.Negative,
		"(exp(-1) + x) * log(exp(-1) + x) + exp(-1)":   goal.Positive,
		"2 * log(2 + x) - log(4) - x":                  goal.Negative,
		"asin(1 - x) - pi/2 + sqrt(2 * x)":             goal.Negative,
		"atan(1 / x) - pi/2 + x":                       goal.Positive,
		"x * log(x)^2 - 1":                             goal.Negative,
		"exp(-1 / x) - x^2":                            goal.Negative,
		"5^(1 / x) - 1 / x^5":                          goal.Positive,
		"tanh(1 / x) - 1":                              goal.Negative,
		"x^x - 1":                                      goal.Negative,
		"cbrt(-x) + sqrt(x)":                           goal.Negative,
		"2 + sin(1 / x) - 3 * x":                       goal.Positive,
		"sinh(x * y) - y * tanh(x)":                    goal.Positive,
		"exp(x + y) - exp(x) * exp(y) + x^2":           goal.Positive,
		"(x + y)^2 - x^2 - 2 * x * y - y^2":            goal.Zero,
		"sin(x + y)^2 + cos(-y)^2 - 1 - x^2":           goal.Positive,
		"x * sin(1 / x)":                               goal.AnySign,
		"1/50 - abs(x - 1/20)":                         goal.AnySign,
		"1/50 - abs(1/20 - x)":                         goal.AnySign,
		"x - 1e-300":                                   goal.AnySign,
		"log(1 / x) - 1000":                            goal.AnySign,
		"1 / (x - 1e-300)":                             0,
		"0 * log(sin(1 / x))":                          0,
		"cos(x) - 1 + x^2/2 - x^4/23.9999 + x^6 / 100": goal.AnySign,
	} {
		all := gaps(t, expression)
		c := series.New(t.Context(), []series.Side{face(1, 16), {Lo: number(1, 1), Hi: number(9, 8)}}, series.Method{Expand: 1, Exact: 8, Order: 12, Bits: 128}, work)
		assert.Equal(t, want, c.Signs(all[len(all)-1]), expression)
	}
}

func TestATaylorModelSeesBelowTheDoubles(t *testing.T) {
	f := gaps(t, "cos(x) - 1 + x^2/2 - x^4/24 + x^6/720")[0]
	side := []series.Side{{Lo: number(1, 1000), Hi: number(1, 500)}}
	for bits, want := range map[int]goal.Signs{64: goal.AnySign, 128: goal.Positive} {
		assert.Equal(t, want, series.New(t.Context(), side, series.Method{Expand: 1, Order: 10, Bits: bits}, work).Signs(f), bits)
	}
}

func TestADipTooNarrowToFindIsNotMissed(t *testing.T) {
	c := series.New(t.Context(), []series.Side{face(1, 16)}, series.Method{Expand: 1, Exact: 3, Order: 3, Bits: 512}, work)
	assert.Equal(t, goal.AnySign, c.Signs(gaps(t, "(x - 1/23)^2 - 1e-90")[0]))
}

func TestEveryFunctionHasASeries(t *testing.T) {
	x := &expr.Node{Op: expr.Var, Vars: 1}
	for op := range expr.Operations {
		row := op.Operation()
		if row.Arity == 0 || row.Arity > 2 || op.GivesTruth() || op == expr.Atan2 || row.Notation == expr.Internal && op != expr.Root && op != expr.Angle {
			continue
		}
		f, side := &expr.Node{Op: op, N: 3, A: x, Vars: 1}, series.Side{Lo: number(1, 2), Hi: number(33, 64)}
		if row.Arity == 2 {
			f.B = number(2, 3)
		}
		if op == expr.Acosh {
			side = series.Side{Lo: number(2, 1), Hi: number(129, 64)}
		}
		c := series.New(t.Context(), []series.Side{side}, series.Method{Expand: 1, Order: 12, Bits: 128}, work)
		lo, hi := c.AtPoint(f, []*big.Rat{side.Hi.Rat})
		require.NotNil(t, lo, op)
		e := exact.At(t.Context(), []*expr.Node{side.Hi})
		requireBetween(t, e, f, lo, hi, op.String())
		e.Close()
		assert.Negative(t, new(big.Float).Sub(hi, lo).Cmp(big.NewFloat(1e-18)), op)
	}
}

func TestItGivesUpWithoutASign(t *testing.T) {
	f, method := gaps(t, "2 + sin(tan(x))")[0], series.Method{Expand: 1, Order: 40, Bits: 128}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Equal(t, goal.Positive, series.New(t.Context(), []series.Side{face(1, 8)}, method, work).Signs(f))
	assert.Zero(t, series.New(t.Context(), []series.Side{face(1, 8)}, method, 1000).Signs(f))
	assert.Zero(t, series.New(ended, []series.Side{face(1, 8)}, method, work).Signs(f))
}

// requireBetween compares by exact evaluation, and reports whether that could tell.
func requireBetween(t *testing.T, e *exact.Evaluator, f *expr.Node, lo, hi *big.Float, label string) (told bool) {
	t.Helper()
	for outside, end := range map[int]*big.Float{-1: lo, 1: hi} {
		require.False(t, end.IsInf() && end.Sign() != outside, label)
		if r, _ := end.Rat(nil); r != nil {
			sign, ok := e.Compare(f, expr.Literal(r))
			require.False(t, ok && sign == outside, "%s is %v, outside [%v, %v]", label, e.Bounds(f), lo, hi)
			told = told || ok
		}
	}
	return told
}

// randomSide returns a side, and points of it that include its closed ends and come near the others.
func randomSide(rng *rand.Rand) (side series.Side, points []*big.Rat) {
	lo, width := big.NewRat(rng.Int64N(25)-12, 6), big.NewRat(1+rng.Int64N(3), 1<<rng.IntN(7))
	shares := []*big.Rat{big.NewRat(1, 1), big.NewRat(1+rng.Int64N(99), 100), big.NewRat(1, 1<<rng.IntN(14)), new(big.Rat)}
	kind := rng.IntN(8)
	if kind < 4 {
		lo, shares = new(big.Rat), shares[:3]
	}
	side = series.Side{Lo: expr.Literal(lo), Hi: expr.Literal(new(big.Rat).Add(lo, width)), Open: kind < 4}
	if kind == 3 || kind == 4 {
		side.Hi, shares = nil, append(shares, big.NewRat(1<<rng.IntN(14), 1))
	}
	for _, share := range shares {
		points = append(points, new(big.Rat).Add(lo, new(big.Rat).Mul(width, share)))
	}
	return side, points
}

// Low orders make the remainders matter, and these stand-ins for a variable make poles and scales.
var disguises = []string{"x", "x", "x", "(-x)", "(1 / x)", "(1 - x)", "(pi/3 + x)", "log(abs(x))", "exp(-1 / x)", "sqrt(abs(x))", "(x * log(abs(x)))"}

func TestFormsHoldTheExactValues(t *testing.T) {
	told := 0
	for seed := range *randomForms {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		expression := claimtest.Expression(rng, 1+rng.IntN(3), seed%2 == 0)
		if seed%3 > 0 {
			expression = strings.ReplaceAll(expression, "(y)", "(x)")
		}
		for !strings.Contains(expression, "diff") && strings.Contains(expression, "(x)") {
			expression = strings.Replace(expression, "(x)", "("+strings.ReplaceAll(disguises[rng.IntN(len(disguises))], "x)", "x )")+" )", 1)
		}
		xSide, xs := randomSide(rng)
		ySide, ys := randomSide(rng)
		method := series.Method{Expand: expr.VarSet([]int{0, 1, 1, 1, 3, 3}[rng.IntN(6)]), Exact: rng.IntN(4), Order: rng.IntN(6), Bits: 64}
		c := series.New(t.Context(), []series.Side{xSide, ySide}, method, work)
		for _, f := range gaps(t, expression) {
			signs := c.Signs(f)
			if signs == 0 {
				continue
			}
			for _, x := range xs {
				y := ys[rng.IntN(len(ys))]
				label := fmt.Sprintf("seed %d: %s at %v, %v by %+v", seed, expression, x, y, method)
				e := exact.At(t.Context(), []*expr.Node{expr.Literal(x), expr.Literal(y)})
				require.NotEqual(t, exact.Undefined, e.Status(f), label)
				if sign, ok := e.Sign(f); ok {
					require.True(t, goal.Sign(sign).Within(signs), label)
				}
				lo, hi, _ := c.Bounds(f)
				requireBetween(t, e, f, lo, hi, label)
				if lo, hi = c.AtPoint(f, []*big.Rat{x, y}); lo != nil && requireBetween(t, e, f, lo, hi, label) {
					told++
				}
				e.Close()
			}
		}
	}
	assert.Greater(t, told, *randomForms)
}

// A function less its value at a point of the cell is 0 there, however sharply its polynomial is bounded.
func TestNoSignHidesAZero(t *testing.T) {
	for seed := range *randomForms / 3 {
		rng := rand.New(rand.NewPCG(uint64(seed), 2))
		side, points := randomSide(rng)
		at := points[rng.IntN(len(points))].RatString()
		factor := strings.ReplaceAll(claimtest.Expression(rng, rng.IntN(3), false), "y", "x")
		shape := []string{"(x - %s)^2 * (1 + (%s)^2)", "abs((x - %s) * (%s)) * (1 + x^2)", "(cbrt(x) - cbrt(%s))^2 * exp(%s)", "1 - cos((x - %s) * (%s))"}[rng.IntN(4)]
		if strings.Contains(factor, "if") || strings.Contains(factor, "atan2") {
			continue
		}
		all := gaps(t, fmt.Sprintf(shape, at, factor))
		method := series.Method{Expand: 1, Exact: rng.IntN(4), Order: 2 + rng.IntN(9), Bits: 128}
		signs := series.New(t.Context(), []series.Side{side}, method, work).Signs(all[len(all)-1])
		require.True(t, signs == 0 || signs&goal.Zero != 0, "seed %d: "+shape, seed, at, factor)
	}
}

// Each function alone, at low orders and on wide sides, where its remainder is all that keeps the form right.
func TestRemaindersHoldAtTheEndsOfASide(t *testing.T) {
	for _, function := range []string{"exp(@)", "sin(@)", "cos(@)", "atan(@)", "log(1 + @)", "sqrt(1 + @)", "cbrt(1 + @)", "1 / (1 + @)", "atanc_sqrt(@)"} {
		all := gaps(t, strings.ReplaceAll(function, "@", "x"))
		f := all[len(all)-1]
		for order := 1; order <= 5; order += 2 {
			for _, side := range []series.Side{face(3, 4), {Lo: number(-3, 4), Hi: number(3, 4)}} {
				c := series.New(t.Context(), []series.Side{side}, series.Method{Expand: 1, Exact: 1, Order: order, Bits: 64}, work)
				for _, x := range []*expr.Node{side.Hi, number(1, 8), side.Lo} {
					if x.Is(0) {
						continue
					}
					lo, hi := c.AtPoint(f, []*big.Rat{x.Rat})
					e := exact.At(t.Context(), []*expr.Node{x})
					require.True(t, requireBetween(t, e, f, lo, hi, fmt.Sprint(function, " at ", x.Rat, " to order ", order)))
					e.Close()
				}
			}
		}
	}
}
