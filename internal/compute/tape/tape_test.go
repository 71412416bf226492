package tape_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

func machine(kernel asm.Kernel, t *tape.Tape) *tape.Machine {
	m := tape.NewMachine(tape.NewFunctions(kernel))
	m.Load(t)
	return m
}

// randomArgument returns an interval of any scale, often at a number where a reduction changes.
func randomArgument(rng *rand.Rand) interval.Interval {
	starts := []float64{
		rng.NormFloat64(),
		math.Ldexp(rng.NormFloat64(), rng.IntN(60)-30),
		float64(rng.IntN(4001)-2000) * math.Pi / 4,
		float64(rng.IntN(65)-32) / 16,
		math.Ldexp(rng.NormFloat64(), rng.IntN(2000)-1000),
		700 * rng.NormFloat64(),
	}
	widths := []float64{0, 1e-9, 1, 8}
	lo := starts[rng.IntN(len(starts))]
	return interval.New(lo, lo+widths[rng.IntN(len(widths))]*rng.Float64())
}

// The vector enclosures must hold the correctly rounded ones, and be little wider.
func TestSeriesEncloseTheCorrectlyRoundedResult(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	functions := map[expr.Op]interval.Function{
		expr.Sin: interval.Sin, expr.Cos: interval.Cos, expr.Atan: interval.Atan,
		expr.Exp: interval.Exp, expr.Log: interval.Log,
	}
	for op, f := range functions {
		g := expr.NewGraph(10)
		c := tape.Compiler{Variables: 1, Constants: new(tape.Constants)}
		compiled, err := c.Compile(t.Context(), g.Unary(op, g.Var(0)))
		require.NoError(t, err)
		m := machine(asm.Available()[0], compiled)
		for range 400 {
			var arguments [asm.Lanes]interval.Interval
			for lane := range arguments {
				x := randomArgument(rng)
				arguments[lane] = x
				m.Input(0).Set(lane, x.Lo(), x.Hi())
			}
			m.Run(asm.Lanes)
			for lane, x := range arguments {
				got, want := interval.New(m.Output(0).Bounds(lane)), f.Of(x)
				require.Equal(t, f.DefinedOn(x), !got.IsEmpty(), "%v at %v", op, x)
				if got.IsEmpty() {
					continue
				}
				room := interval.New(-1, 1).Mul(interval.New(0, 1e-14*want.Mag()+1e-24*min(x.Mag(), 1e6)))
				require.True(t, want.Subset(got) && got.Subset(want.Add(room)), "%v at %v: %v for %v", op, x, got, want)
			}
		}
	}
}

// This holds the compiler and the rules for derivatives against
// exact values and difference quotients at points of the box.
func TestTapesEncloseValuesAndDifferenceQuotients(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	checked := 0
	for range 400 {
		source := claimtest.Expression(rng, 1+rng.IntN(4), true)
		g := claimtest.Goal(claimtest.Parse(t, "claim c { var x, y in [0, 1] show "+source+" > 1/7 }"))
		f := g.Gaps[len(g.Gaps)-1].Node
		slope := g.Graph.Slope(f, 0)
		c := tape.Compiler{Variables: 2, Constants: new(tape.Constants)}
		compiled, err := c.Compile(t.Context(), f, slope, g.Graph.Smooth(slope, 1), g.Graph.Smooth(slope, 0))
		require.NoError(t, err)
		m := machine(asm.Available()[rng.IntN(len(asm.Available()))], compiled)
		var ends [2][2]float64
		for v := range ends {
			centre, reach := float64(rng.IntN(64)-32)/16, math.Ldexp(1, -rng.IntN(8))
			ends[v] = [2]float64{centre - reach, centre + reach}
			m.Input(v).Set(0, centre-reach, centre+reach)
		}
		m.Run(1)
		at := func(x, y float64) interval.Interval {
			e := exact.At(t.Context(), []*expr.Node{expr.Double(x), expr.Double(y)})
			defer e.Close()
			b := e.Bounds(f)
			return interval.New(b.Down, b.Up)
		}
		meets := func(output int, truth interval.Interval) {
			got := interval.New(m.Output(output).Bounds(0))
			if !got.IsEmpty() && !math.IsNaN(m.Output(0).Hi[0]) && !truth.IsEmpty() {
				require.False(t, got.Disjoint(truth), "output %d of %s on %v", output, source, ends)
				checked++
			}
		}
		x, y := ends[0], ends[1]
		dx, dy := interval.Point(x[1]-x[0]), interval.Point(y[1]-y[0])
		along := func(y float64) interval.Interval { return at(x[1], y).Sub(at(x[0], y)).Div(dx) }
		middle := at((x[0]+x[1])/2, y[0])
		meets(0, middle)
		meets(1, along(y[0]))
		if !math.IsNaN(m.Output(3).Hi[0]) {
			meets(2, along(y[1]).Sub(along(y[0])).Div(dy))
			secondDifference := at(x[0], y[0]).Add(at(x[1], y[0])).Sub(middle.Add(middle))
			meets(3, secondDifference.Div(dx.Sqr()).Mul(interval.Point(4)))
		}
	}
	require.Greater(t, checked, 1000)
}
