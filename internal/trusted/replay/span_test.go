package replay

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// The two arithmetics are written apart, and must agree to the bit: both are the tightest.
func TestArithmeticAgreesWithPackageInterval(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	number := func() float64 {
		edges := []float64{0, 1, 5e-324, 0x1p-450, 0x1p450, math.MaxFloat64, math.Inf(1), math.Pi, 0x1p54}
		edge, moderate, small := edges[rng.IntN(len(edges))], 8*rng.Float64(), rng.Float64()
		anyFinite := math.Float64frombits(rng.Uint64N(math.Float64bits(math.Inf(1))))
		x := []float64{edge, moderate, small, anyFinite}[rng.IntN(4)]
		return x * float64(1-2*rng.IntN(2))
	}
	memo := new(angles)
	for range 20_000 {
		x, y := interval.New(number(), number()), interval.New(number(), number())
		if x.IsEmpty() || y.IsEmpty() {
			continue
		}
		a, b := span{x.Lo(), x.Hi()}, span{y.Lo(), y.Hi()}
		same := func(want interval.Interval, defined bool, got span) {
			require.Equal(t, defined, got.defined(), "%v %v", a, b)
			require.True(t, !defined || want.Equal(interval.New(got.lo, got.hi)), "%v, %v: %v, not %v", a, b, got, want)
		}
		same(x.Add(y), true, a.add(b))
		same(x.Sub(y), true, a.sub(b))
		same(x.Mul(y), true, a.mul(b))
		same(x.Div(y), !y.Contains(0), a.div(b))
		same(x.Sqr(), true, a.pow(2))
		same(x.Max(interval.Point(0)).Sqrt(), true, a.root())
		cube := a.pow(3)
		require.True(t, x.Pown(3).Subset(interval.New(cube.lo, cube.hi)))
		for op, f := range map[expr.Op]interval.Function{
			expr.Sin: interval.Sin, expr.Cos: interval.Cos, expr.Tan: interval.Tan, expr.Asin: interval.Asin,
			expr.Acos: interval.Acos, expr.Atan: interval.Atan, expr.Exp: interval.Exp, expr.Log: interval.Log,
		} {
			got := memo.elementary(op, a)
			if op <= expr.Cos && math.Abs(math.Remainder(x.Width(), math.Pi)) < 1e-15 {
				// A width that doubles cannot tell from π counts as wider.
				require.True(t, f.Of(x).Subset(interval.New(got.lo, got.hi)))
				continue
			}
			same(f.Of(x), f.DefinedOn(x), got)
		}
	}
}
