package expr_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
)

// step is so small that a difference quotient is a one-sided derivative, in doubles.
const step = 0x1p-100

// quotient returns that of f from (x, y) to one side, or NaN. It uses no rule of calculus.
func quotient(f *expr.Node, x, y, side float64) float64 {
	h := expr.Double(side * step)
	here, there := expr.Double(x), &expr.Node{Op: expr.Add, A: expr.Double(x), B: h}
	rise := &expr.Node{Op: expr.Sub, A: at(f, there, expr.Double(y)), B: at(f, here, expr.Double(y))}
	return exact.Near(&expr.Node{Op: expr.Div, A: rise, B: h})
}

// at returns f with constants for its variables.
func at(f *expr.Node, point ...*expr.Node) *expr.Node {
	switch {
	case f == nil:
		return nil
	case f.Op == expr.Var:
		return point[f.N]
	}
	return &expr.Node{Op: f.Op, N: f.N, Rat: f.Rat, A: at(f.A, point...), B: at(f.B, point...), C: at(f.C, point...)}
}

func agree(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }

// The points are halves, so that many fall on kinks, jumps and the edges of domains.
func TestDiffIsTheLimitOfQuotientsOrUndefined(t *testing.T) {
	rng, met := rand.New(rand.NewPCG(9, 10)), map[exact.Status]int{}
	for range 1500 {
		source := claimtest.Expression(rng, 1+rng.IntN(2), true)
		diff, err := language.ParseExpression("test", "diff("+source+", x)", []string{"x", "y"}, "", language.Options{})
		require.NoError(t, err)
		f, x, y := diff.A, float64(rng.IntN(5)-2)/2, float64(rng.IntN(5)-2)/2
		e := exact.At(t.Context(), []*expr.Node{expr.Double(x), expr.Double(y)})
		status, value := e.Status(diff), e.Near(diff)
		e.Close()
		left, right := quotient(f, x, y, -1), quotient(f, x, y, 1)
		where := fmt.Sprintf("diff(%s, x) at (%v, %v) is %v, between %v and %v", source, x, y, value, left, right)
		switch met[status]++; status {
		case exact.Defined:
			require.True(t, agree(value, left) && agree(value, right), where)
		case exact.Undefined:
			require.False(t, agree(left, right) && math.Abs(left) < 1e9, where)
		}
	}
	assert.Greater(t, met[exact.Defined], 1000)
	assert.Greater(t, met[exact.Undefined], 50)
}

func TestSmoothIsUndefinedOnABoxWithAKink(t *testing.T) {
	g := expr.NewGraph(1000)
	x := g.Var(0)
	for _, f := range []*expr.Node{
		g.Unary(expr.Abs, x), g.Binary(expr.Max, x, g.Int(0)), g.Binary(expr.Min, x, g.Int(0)), g.Unary(expr.Root, x),
	} {
		c := tape.Compiler{Variables: 1, Constants: new(tape.Constants)}
		compiled, err := c.Compile(t.Context(), g.Smooth(f, 0))
		require.NoError(t, err)
		m := tape.NewMachine(tape.NewFunctions(asm.Kernel{}))
		m.Load(compiled)
		m.Input(0).Set(0, 0, 1)
		m.Input(0).Set(1, 0.5, 1)
		m.Run(2)
		assert.True(t, math.IsNaN(m.Output(0).Hi[0]), f.Op)
		assert.False(t, math.IsNaN(m.Output(0).Hi[1]), f.Op)
	}
}
