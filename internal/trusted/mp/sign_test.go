package mp

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSigns(t *testing.T) {
	c := NewCalculator(nil)
	defer c.Close()
	root := func(n int64) *Real { return c.Sqrt(c.Int(n)) }
	square := func(x *Real) *Real { return c.Mul(x, x) }
	sevenths := func(k int64) *Real { return c.Cos(c.Pi(k, 7)) }
	tiny := c.Rat(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 2000)))
	for name, zero := range map[string]*Real{
		"nested roots":   c.Sub(c.Add(root(2), root(3)), c.Sqrt(c.Add(c.Int(5), c.Mul(c.Int(2), root(6))))),
		"golden ratio":   c.Sub(c.Mul(c.Int(4), c.Cos(c.Pi(1, 5))), c.Add(c.Int(1), root(5))),
		"heptagon":       c.Sub(c.Add(sevenths(1), c.Add(sevenths(3), sevenths(5))), c.half(c.Int(1))),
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
	c := NewCalculator(nil)
	defer c.Close()
	p, q := big.NewInt(1), big.NewInt(1)
	for i := range 600 {
		sign, ok := c.Sign(c.Sub(c.Rat(new(big.Rat).SetFrac(p, q)), c.Sqrt(c.Int(2))))
		require.True(t, ok)
		require.Equal(t, -minusOneToThe(i), sign)
		p, q = new(big.Int).Add(p, new(big.Int).Lsh(q, 1)), new(big.Int).Add(p, q)
	}
}

func TestSmallNumbersAreAboveTheirSeparationBound(t *testing.T) {
	c := NewCalculator(nil)
	defer c.Close()
	huge := c.Rat(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 300)))
	// The powers of a unit of the cosines' field fall, while their denominators stay small.
	power := c.Add(c.Cos(c.Pi(30, 61)), c.Cos(c.Pi(30, 61)))
	for range 6 {
		power = c.Mul(power, power)
	}
	for name, x := range map[string]*Real{
		"a quotient":   c.Div(c.Int(1), c.Add(huge, c.Sqrt(c.Int(2)))),
		"a difference": c.Sub(c.Sqrt(c.Add(c.Mul(huge, huge), c.Int(1))), huge),
		"a cosine":     power,
	} {
		gap, _, _ := separation(x)
		b := c.Bounds(x)
		require.NotZero(t, b.Down, name)
		assert.Greater(t, math.Log2(math.Abs(b.Down)), -gap, name)
	}
}
