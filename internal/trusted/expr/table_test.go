package expr_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
	"github.com/tricover/tricover/prover"
)

// arithmetic yields the operations that make a number of one or two numbers.
func arithmetic(yield func(expr.Op) bool) {
	for op := range expr.Operations {
		if arity := op.Operation().Arity; (arity == 1 || arity == 2) && !op.GivesTruth() && !yield(op) {
			return
		}
	}
}

func apply(g *expr.Graph, op expr.Op, a, b *expr.Node) *expr.Node {
	switch {
	case op == expr.Pow:
		return g.Pow(a, 3)
	case op.Operation().Arity == 1:
		return g.Unary(op, a)
	}
	return g.Binary(op, a, b)
}

// samples lie on, beside and between the edges of all domains.
var samples = []float64{-30, -1.25, -1, -0.875, -0x1p-40, 0, 0x1p-40, 0.125, 0.75, 1, 1.5, 30}

func TestEveryOperationHasARow(t *testing.T) {
	last := expr.Const
	for op := range expr.Operations {
		assert.NotEmpty(t, op.String(), "operation %d", op)
		last = op
	}
	assert.Equal(t, expr.Exists, last)
}

// onTape returns the enclosures of expressions at a point.
func onTape(t *testing.T, g *expr.Graph, x, y float64, nodes ...*expr.Node) (results []interval.Interval) {
	c := tape.Compiler{Variables: 2, Constants: new(tape.Constants)}
	compiled, err := c.Compile(t.Context(), nodes...)
	require.NoError(t, err)
	m := tape.NewMachine(tape.NewFunctions(asm.Kernel{}))
	m.Load(compiled)
	m.Input(0).Set(0, x, x)
	m.Input(1).Set(0, y, y)
	m.Run(1)
	for i := range nodes {
		results = append(results, interval.New(m.Output(i).Bounds(0)))
	}
	return results
}

func TestEveryOperationHasOneValueAndSlopeInAllEvaluators(t *testing.T) {
	for op := range arithmetic {
		if op == expr.Step || op == expr.RootSlope {
			continue // they are sets of slopes, and are held to quotients as the slopes of others
		}
		g := expr.NewGraph(1000)
		f, values, slopes := apply(g, op, g.Var(0), g.Var(1)), 0, 0
		inGaps := op != expr.Sqrt && op != expr.Atan2 && op != expr.Guard
		for _, x := range samples {
			for _, y := range []float64{-1.5, 0, 2.5}[:2*op.Operation().Arity-1] {
				where := fmt.Sprintf("%v at (%v, %v)", op, x, y)
				want, status := exactValue(t, f, x, y)
				require.NotEqual(t, exact.Unknown, status, where)
				enclosed := enclose.On(t.Context(), []interval.Interval{interval.Point(x), interval.Point(y)}).Of(f)
				require.Equal(t, status == exact.Defined, enclosed.Defined, where)
				if enclosed.Defined {
					values++
					require.True(t, want.Equal(enclosed.Interval), "%s: %v, not %v", where, enclosed, want)
				}
				if !inGaps {
					continue
				}
				got := onTape(t, g, x, y, f, g.Smooth(f, 0))
				require.Equal(t, enclosed.Defined, !got[0].IsEmpty(), where)
				isWide := got[0].Width() > 1e-12*want.Mag()+1e-20
				require.True(t, want.Subset(got[0]) && !isWide, "%s: %v for %v", where, got[0], want)
				if enclosed.Defined && got[1].Width() < 1e-6*max(1, got[1].Mag()) {
					slopes++
					require.InDelta(t, quotient(f, x, y, 1), got[1].Mid(), 1e-6*max(1, got[1].Mag()), where)
				}
			}
		}
		assert.Positive(t, values, op)
		assert.Equal(t, inGaps, slopes > 0, op)
	}
}

func exactValue(t *testing.T, f *expr.Node, x, y float64) (interval.Interval, exact.Status) {
	e := exact.At(t.Context(), []*expr.Node{expr.Double(x), expr.Double(y)})
	defer e.Close()
	b := e.Bounds(f)
	return interval.New(b.Down, b.Up), e.Status(f)
}

// Each operation goes the whole way: it is spelled, parsed, bounded by the
// prover, and replayed by the checker. A bound just too tight is refuted.
func TestEveryOperationOfTheLanguageIsProvedAndChecked(t *testing.T) {
	for op := range arithmetic {
		if op.Operation().Notation == expr.Internal {
			continue
		}
		from := 0.25
		if f := op.Function(); f != nil && !f.Domain.Holds(from, from) {
			from += f.Domain.Lo
		}
		constant := &expr.Node{Op: op, N: 3, A: expr.Double(from), B: expr.Double(-2.5)}
		parsed, err := language.ParseConstant("spelled", spell.Constant(constant, 1))
		require.NoError(t, err, op)
		require.Equal(t, exact.Bounds(constant), exact.Bounds(parsed), op)

		marked := spell.Constant(&expr.Node{Op: op, N: 3, A: expr.Double(7), B: expr.Double(8)}, 1)
		f := strings.NewReplacer("7", "x", "8", "y").Replace(marked)
		ranges := fmt.Sprintf("var x in [%v, %v] var y in [-2.5, -2]", from, from+0.5)
		node, err := language.ParseExpression("test", f, []string{"x", "y"}, "", language.Options{})
		require.NoError(t, err)
		box := []interval.Interval{interval.New(from, from+0.5), interval.New(-2.5, -2)}
		top := enclose.On(t.Context(), box).Of(node).Hi()
		// The sum hides the range from plain evaluation, so that slopes are needed.
		bound := func(margin float64) string {
			limit := top + margin*max(1, math.Abs(top))
			return fmt.Sprintf("claim c { %s show 3 * %s - %[2]s - %[2]s <= %v }", ranges, f, limit)
		}
		options := prover.Options{Jobs: 1, MaxBoxes: 10_000}
		result, written := claimtest.Prove(t, claimtest.Parse(t, bound(1e-9)), options)
		require.Equal(t, prover.Proved, result.Status, bound(1e-9))
		_, err = checker.Check(t.Context(), bytes.NewReader(written), checker.Options{Jobs: 1})
		require.NoError(t, err, op)
		tight := claimtest.Parse(t, bound(-1e-9))
		result, _ = claimtest.Prove(t, tight, options)
		claimtest.RequireRefuted(t, tight, result)
	}
}
