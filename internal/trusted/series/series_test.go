package series_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/series"
)

const work = 200_000

// gaps returns what the normal form makes of an expression in x and y, the expression itself last.
func gaps(t *testing.T, expression string) (nodes []*expr.Node) {
	claim := claimtest.Parse(t, "claim c { var x, y in [0, 1] show 0 < "+expression+" }")
	for _, gap := range claimtest.Goal(claim).Gaps {
		nodes = append(nodes, gap.Node)
	}
	return nodes
}

// gap returns the expression itself.
func gap(t *testing.T, expression string) *expr.Node {
	all := gaps(t, expression)
	return all[len(all)-1]
}

func calculus(t *testing.T, method series.Method, sides ...series.Side) *series.Calculus {
	return series.New(t.Context(), sides, method, work)
}

func number(p, q int64) *expr.Node { return expr.Literal(big.NewRat(p, q)) }

func face(p, q int64) series.Side { return series.Side{Lo: number(0, 1), Hi: number(p, q), Open: true} }

func closed(lo, hi *expr.Node) series.Side { return series.Side{Lo: lo, Hi: hi} }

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
		method := series.Method{Expand: 1, Exact: 8, Order: 12, Bits: 128}
		c := calculus(t, method, face(1, 16), closed(number(1, 1), number(9, 8)))
		assert.Equal(t, want, c.Signs(gap(t, expression)), expression)
	}
}

func TestATaylorModelSeesBelowTheDoubles(t *testing.T) {
	f := gaps(t, "cos(x) - 1 + x^2/2 - x^4/24 + x^6/720")[0]
	side := closed(number(1, 1000), number(1, 500))
	for bits, want := range map[int]goal.Signs{64: goal.AnySign, 128: goal.Positive} {
		assert.Equal(t, want, calculus(t, series.Method{Expand: 1, Order: 10, Bits: bits}, side).Signs(f), bits)
	}
}

func TestADipTooNarrowToFindIsNotMissed(t *testing.T) {
	c := calculus(t, series.Method{Expand: 1, Exact: 3, Order: 3, Bits: 512}, face(1, 16))
	assert.Equal(t, goal.AnySign, c.Signs(gaps(t, "(x - 1/23)^2 - 1e-90")[0]))
}

// occursInGaps reports whether op is a function of one or two numbers that a claim's gaps may hold.
func occursInGaps(op expr.Op) bool {
	switch op {
	case expr.Root, expr.Angle: // the normal form makes these
		return true
	case expr.Atan2: // and replaces this
		return false
	}
	row := op.Operation()
	return (row.Arity == 1 || row.Arity == 2) && !op.GivesTruth() && row.Notation != expr.Internal
}

func TestEveryFunctionHasASeries(t *testing.T) {
	x := &expr.Node{Op: expr.Var, Vars: 1}
	for op := range expr.Operations {
		if !occursInGaps(op) {
			continue
		}
		f := &expr.Node{Op: op, N: 3, A: x, Vars: 1}
		if op.Operation().Arity == 2 {
			f.B = number(2, 3)
		}
		side := closed(number(1, 2), number(33, 64))
		if function := op.Function(); function != nil && !function.Domain.Holds(0.5, 0.52) {
			side = closed(number(2, 1), number(129, 64))
		}
		c := calculus(t, series.Method{Expand: 1, Order: 12, Bits: 128}, side)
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

// Each function alone, at low orders and on wide sides, where its remainder is all that keeps the form right.
func TestRemaindersHoldAtTheEndsOfASide(t *testing.T) {
	for _, function := range []string{
		"exp(x)", "sin(x)", "cos(x)", "atan(x)", "atanc_sqrt(x)",
		"log(1 + x)", "sqrt(1 + x)", "cbrt(1 + x)", "1 / (1 + x)",
	} {
		f := gap(t, function)
		for _, order := range []int{1, 3, 5} {
			for _, side := range []series.Side{face(3, 4), closed(number(-3, 4), number(3, 4))} {
				c := calculus(t, series.Method{Expand: 1, Exact: 1, Order: order, Bits: 64}, side)
				for _, x := range []*expr.Node{side.Hi, number(1, 8), side.Lo} {
					if x.Is(0) {
						continue // a face leaves it out
					}
					lo, hi := c.AtPoint(f, []*big.Rat{x.Rat})
					e := exact.At(t.Context(), []*expr.Node{x})
					label := fmt.Sprint(function, " at ", x.Rat, " to order ", order)
					require.True(t, requireBetween(t, e, f, lo, hi, label))
					e.Close()
				}
			}
		}
	}
}
