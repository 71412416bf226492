package mp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// arguments draws doubles of one kind.
type arguments func(*rand.Rand) float64

// signed draws from (−2^e, 2^e), for an e from least to most.
func signed(least, most int) arguments {
	return func(rng *rand.Rand) float64 { return math.Ldexp(2*rng.Float64()-1, least+rng.IntN(most-least+1)) }
}

// positive draws from [2^e, 2^(e+1)), for an e from least to most.
func positive(least, most int) arguments {
	return func(rng *rand.Rand) float64 { return math.Ldexp(1+rng.Float64(), least+rng.IntN(most-least+1)) }
}

func nearQuarterTurn(rng *rand.Rand) float64 {
	return float64(1+rng.IntN(1000))*math.Pi/2 + signed(-40, 0)(rng)
}

func belowOne(rng *rand.Rand) float64      { return 1 - math.Abs(signed(-50, 0)(rng)) }
func aboveMinusOne(rng *rand.Rand) float64 { return -1 + positive(-52, -2)(rng) }

type estimated struct {
	name      string
	quick     func(float64) wide
	slow      func(*context, ball) ball
	arguments []arguments
}

func estimatedFunctions() []estimated {
	first := func(f func(float64) (wide, wide)) func(float64) wide {
		return func(x float64) wide { result, _ := f(x); return result }
	}
	second := func(f func(float64) (wide, wide)) func(float64) wide {
		return func(x float64) wide { _, result := f(x); return result }
	}
	ofDouble := func(f func(wide) wide) func(float64) wide {
		return func(x float64) wide { return f(wide{x, 0}) }
	}
	functions := []estimated{
		{"sin", first(quickSinCos), (*context).sin, []arguments{signed(-8, 30), nearQuarterTurn}},
		{"cos", second(quickSinCos), (*context).cos, []arguments{signed(-8, 30), nearQuarterTurn}},
		{"asin", quickAsin, (*context).asin, []arguments{signed(-6, 0), belowOne}},
		{"acos", quickAcos, (*context).acos, []arguments{signed(-6, 0), belowOne}},
		{"atan", ofDouble(quickAtan), (*context).atan, []arguments{signed(-6, 8)}},
		{"exp", ofDouble(quickExp), (*context).exp, []arguments{signed(-8, 9)}},
		{"log", ofDouble(quickLog), (*context).log, []arguments{belowOne, positive(-1000, 1000)}},
		{"sinh", first(quickSinhCosh), (*context).sinh, []arguments{positive(-8, 8)}},
		{"cosh", second(quickSinhCosh), (*context).cosh, []arguments{positive(-8, 8)}},
		{"atanh", quickAtanh, (*context).atanh, []arguments{signed(-20, 0)}},
	}
	for order := range maxAtancOrder + 1 {
		functions = append(functions, estimated{
			name:      fmt.Sprint("atanc_sqrt of order ", order),
			quick:     func(x float64) wide { return quickAtanc(order, x) },
			slow:      func(c *context, x ball) ball { return c.atanc(order, x) },
			arguments: []arguments{signed(-3, 0), positive(-4, 40), aboveMinusOne},
		})
	}
	return functions
}

func relativeError(estimate wide, f func(*context, ball) ball, x float64) float64 {
	c := newContext(256)
	defer c.free()
	truth, sum := f(c, c.float(x)), c.add(c.float(estimate.hi), c.float(estimate.lo))
	bounds := c.bounds(c.div(c.sub(sum, truth), truth))
	return max(-bounds.Down, bounds.Up)
}

func TestEstimatesKeepTheirErrorBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, f := range estimatedFunctions() {
		for _, draw := range f.arguments {
			estimates := 0
			for range 200 {
				x := draw(rng)
				if estimate := f.quick(x); !math.IsNaN(estimate.hi) && estimate.hi != 0 {
					require.Less(t, relativeError(estimate, f.slow, x), 0x1p-72, "%s at %x", f.name, x)
					estimates++
				}
			}
			require.Greater(t, estimates, 160, f.name)
		}
	}
}
