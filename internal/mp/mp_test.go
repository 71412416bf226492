package mp

import (
	"math"
	"math/big"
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
	for i, f := range []struct {
		quick    func(float64) wide
		slow     func(*context, ball) ball
		argument func() float64
	}{
		{sin, (*context).sin, signed(-8, 30)}, {cos, (*context).cos, signed(-8, 30)},
		{sin, (*context).sin, nearQuarterTurn}, {cos, (*context).cos, nearQuarterTurn},
		{func(x float64) wide { return quickAtan(wide{x, 0}) }, (*context).atan, signed(-6, 8)},
		{quickAsin, (*context).asin, signed(-6, 0)}, {quickAcos, (*context).acos, signed(-6, 0)},
		{quickAsin, (*context).asin, nearOne}, {quickAcos, (*context).acos, nearOne},
		{quickExp, (*context).exp, signed(-8, 9)},
		{quickLog, (*context).log, nearOne},
		{quickLog, (*context).log, func() float64 { return math.Abs(signed(-1000, 1000)()) }},
	} {
		estimated := 0
		for range 500 {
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
		require.Greater(t, estimated, 400, "function %d", i)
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

func TestSigns(t *testing.T) {
	c := NewCalculator()
	defer c.Close()
	root := func(n int64) *Real { return c.Sqrt(c.Int(n)) }
	square := func(x *Real) *Real { return c.Mul(x, x) }
	tiny := c.Rat(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 2000)))
	for name, zero := range map[string]*Real{
		"nested roots":   c.Sub(c.Add(root(2), root(3)), c.Sqrt(c.Add(c.Int(5), c.Mul(c.Int(2), root(6))))),
		"golden ratio":   c.Sub(c.Mul(c.Int(4), c.Cos(c.Pi(1, 5))), c.Add(c.Int(1), root(5))),
		"heptagon":       c.Sub(c.Add(c.Cos(c.Pi(1, 7)), c.Add(c.Cos(c.Pi(3, 7)), c.Cos(c.Pi(5, 7)))), c.Div(c.Int(1), c.Int(2))),
		"one degree":     c.Sub(c.Add(square(c.Sin(c.Pi(1, 180))), square(c.Cos(c.Pi(1, 180)))), c.Int(1)),
		"linear in π":    c.Sub(c.Atan(c.Int(1)), c.Div(c.Pi(1, 1), c.Int(4))),
		"tangent of π/8": c.Sub(c.Div(c.Sin(c.Pi(1, 8)), c.Cos(c.Pi(1, 8))), c.Sub(root(2), c.Int(1))),
	} {
		for want, x := range map[int]*Real{0: zero, 1: c.Add(zero, tiny), -1: c.Sub(zero, tiny)} {
			sign, ok := c.Sign(x)
			assert.True(t, ok, name)
			assert.Equal(t, want, sign, name)
		}
	}
	_, ok := c.Sign(c.Sub(c.Add(square(c.Sin(c.Int(1))), square(c.Cos(c.Int(1)))), c.Int(1)))
	assert.False(t, ok, "a transcendental zero is not guessed")
	sign, _ := c.Sign(c.Exp(c.Int(-1e18)))
	assert.Equal(t, 1, sign)
	assert.Equal(t, exactly(4), c.Bounds(c.Mul(root(2), root(8))))
}

// The convergents of √2 come as close to it as the separation bound allows.
func TestNearMissesAreNotZero(t *testing.T) {
	c := NewCalculator()
	defer c.Close()
	p, q := big.NewInt(1), big.NewInt(1)
	for i := range 600 {
		sign, ok := c.Sign(c.Sub(c.Rat(new(big.Rat).SetFrac(p, q)), c.Sqrt(c.Int(2))))
		require.True(t, ok)
		require.Equal(t, 2*(i%2)-1, sign)
		p, q = new(big.Int).Add(p, new(big.Int).Lsh(q, 1)), new(big.Int).Add(p, q)
	}
}
