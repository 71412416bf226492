package replay

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// awkwardInterval has ends on and beside the edges of domains and of the doubles.
func awkwardInterval(rng *rand.Rand) (interval.Interval, span) {
	end := func() float64 {
		ends := []float64{
			0, 0, 1, 1, 1 - 0x1p-53, 1 + 0x1p-52, 5e-324, 710, 1e300, math.Inf(1), rng.Float64(), rng.Float64(),
			9 * rng.Float64(),
		}
		return ends[rng.IntN(len(ends))] * float64(1-2*rng.IntN(2))
	}
	for {
		if x := interval.New(end(), end()); !x.IsEmpty() {
			return x, span{x.Lo(), x.Hi()}
		}
	}
}

func TestTheCheckerEnclosesEveryFunctionOfTheTable(t *testing.T) {
	rng, memo := rand.New(rand.NewPCG(3, 4)), new(angles)
	for op := range expr.Operations {
		if op.Function() == nil {
			continue
		}
		for range 300 {
			x, a := awkwardInterval(rng)
			want, got := enclose.Function(op, x), memo.elementary(op, a)
			require.Equal(t, want.Defined, got.defined(), "%v of %v", op, x)
			isEqual := want.Equal(interval.New(got.lo, got.hi))
			require.True(t, !want.Defined || isEqual, "%v of %v is %v, not %v", op, x, want, got)
		}
	}
}

func TestTheCheckerEnclosesTheFunctionsOfTwoArguments(t *testing.T) {
	rng, g := rand.New(rand.NewPCG(5, 6)), expr.NewGraph(10)
	for _, op := range []expr.Op{expr.Angle, expr.RealPow} {
		for range 1000 {
			x, a := awkwardInterval(rng)
			y, b := awkwardInterval(rng)
			want := enclose.On(t.Context(), []interval.Interval{x, y}).Of(g.Binary(op, g.Var(0), g.Var(1)))
			got := elementaryOfTwo(op, a, b)
			require.Equal(t, want.Defined, got.defined(), "%v of %v, %v", op, x, y)
			isHeld := want.Subset(interval.New(got.lo, got.hi))
			require.True(t, !want.Defined || isHeld, "%v of %v, %v is %v, not %v", op, x, y, want, got)
		}
	}
}
