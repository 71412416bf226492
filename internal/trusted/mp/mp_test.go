package mp

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEstimatesKeepTheirErrorBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	signed := func(least, most int) func() float64 {
		return func() float64 { return math.Ldexp(2*rng.Float64()-1, least+rng.IntN(most-least+1)) }
	}
	nearQuarterTurn := func() float64 { return float64(1+rng.IntN(1000))*math.Pi/2 + signed(-40, 0)() }
	nearOne := func() float64 { return 1 - math.Abs(signed(-50, 0)()) }
	sin := func(x float64) wide { s, _ := quickSinCos(x); return s }
	cos := func(x float64) wide { _, c := quickSinCos(x); return c }
	log := func(x float64) wide { return quickLog(wide{x, 0}) }
	sinh := func(x float64) wide { s, _ := quickSinhCosh(x); return s }
	cosh := func(x float64) wide { _, c := quickSinhCosh(x); return c }
	positive := func(least, most int) func() float64 {
		return func() float64 { return math.Ldexp(1+rng.Float64(), least+rng.IntN(most-least+1)) }
	}
	type row struct {
		quick    func(float64) wide
		slow     func(*context, ball) ball
		argument func() float64
	}
	var rows []row
	for order := range maxAtancOrder + 1 {
		quick := func(x float64) wide { return quickAtanc(order, x) }
		slow := func(c *context, x ball) ball { return c.atanc(order, x) }
		rows = append(rows, row{quick, slow, signed(-3, 0)}, row{quick, slow, positive(-4, 40)}, row{quick, slow, func() float64 { return -1 + positive(-52, -2)() }})
	}
	for i, f := range append(rows, []row{
		{sinh, (*context).sinh, positive(-8, 8)}, {cosh, (*context).cosh, positive(-8, 8)}, {quickAtanh, (*context).atanh, signed(-20, 0)},
		{sin, (*context).sin, signed(-8, 30)}, {cos, (*context).cos, signed(-8, 30)},
		{sin, (*context).sin, nearQuarterTurn}, {cos, (*context).cos, nearQuarterTurn},
		{func(x float64) wide { return quickAtan(wide{x, 0}) }, (*context).atan, signed(-6, 8)},
		{quickAsin, (*context).asin, signed(-6, 0)}, {quickAcos, (*context).acos, signed(-6, 0)},
		{quickAsin, (*context).asin, nearOne}, {quickAcos, (*context).acos, nearOne},
		{func(x float64) wide { return quickExp(wide{x, 0}) }, (*context).exp, signed(-8, 9)},
		{log, (*context).log, nearOne},
		{log, (*context).log, func() float64 { return math.Abs(signed(-1000, 1000)()) }},
	}...) {
		estimated := 0
		for range 200 {
			x := f.argument()
			estimate := f.quick(x)
			if math.IsNaN(estimate.hi) || estimate.hi == 0 {
				continue
			}
			estimated++
			c := newContext(256)
			truth := f.slow(c, c.float(x))
			relative := c.bounds(c.div(c.sub(c.add(c.float(estimate.hi), c.float(estimate.lo)), truth), truth))
			c.free()
			require.Less(t, max(-relative.Down, relative.Up), 0x1p-72, "function %d at %x", i, x)
		}
		require.Greater(t, estimated, 160, "function %d", i)
	}
}

func TestKnownValues(t *testing.T) {
	sin, _ := SinCos(1e22)
	assert.Contains(t, []float64{sin.Down, sin.Up}, -0.8522008497671888)
	// Of all doubles, this one is nearest to a multiple of π/2.
	_, cos := SinCos(6381956970095103 * 0x1p797)
	assert.Contains(t, []float64{cos.Down, cos.Up}, -4.687165924254628e-19)
	sin, cos = SinCos(5e-324)
	assert.Equal(t, Bounds{0, 5e-324}, sin)
	assert.Equal(t, Bounds{1 - 0x1p-53, 1}, cos)
	assert.Equal(t, Bounds{math.Pi, math.Nextafter(math.Pi, 4)}, Pi())
	assert.Equal(t, Bounds{math.E, math.Nextafter(math.E, 4)}, Exp(1))
	assert.Equal(t, exactly(1.0/1024), Pow(2, -10))
	assert.Equal(t, Bounds{math.MaxFloat64, math.Inf(1)}, Pow(1+0x1p-52, math.MaxInt))
	assert.Equal(t, Bounds{0, 5e-324}, Pow(3, math.MinInt))
}
