package mp

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (a Span) holds(r *big.Rat) bool {
	lo, _ := a.Lo.Rat(nil) // nil for an infinity
	hi, _ := a.Hi.Rat(nil)
	aboveLo := a.Lo.Cmp(minusInfinity) == 0 || lo != nil && lo.Cmp(r) <= 0
	belowHi := a.Hi.Cmp(plusInfinity) == 0 || hi != nil && hi.Cmp(r) >= 0
	return aboveLo && belowHi
}

// With 5 bits nearly every operation rounds.
func TestSpansHoldTheResultsOfRationals(t *testing.T) {
	const p = Precision(5)
	rng := rand.New(rand.NewPCG(1, 1))
	member := func() (*big.Rat, Span) {
		r := big.NewRat(rng.Int64N(41)-20, 1+rng.Int64N(9))
		others := []Span{
			p.Rat(r), Zero, MinusOneToOne, p.Rat(big.NewRat(-7, 3)), {floatOne, plusInfinity}, NonNegative.Neg(),
		}
		return r, p.Rat(r).Hull(others[rng.IntN(len(others))])
	}
	for range 5000 {
		x, a := member()
		y, b := member()
		require.True(t, p.Add(a, b).holds(new(big.Rat).Add(x, y)), "%v + %v", a, b)
		require.True(t, p.Mul(a, b).holds(new(big.Rat).Mul(x, y)), "%v * %v", a, b)
		square := new(big.Rat).Mul(x, x)
		require.True(t, p.Pow(a, 3).holds(new(big.Rat).Mul(square, x)), "%v^3", a)
		if x.Sign() > 0 {
			require.True(t, p.Reciprocal(a).holds(new(big.Rat).Inv(x)), "1/%v", a)
			require.True(t, p.RatPow(p.Pow(a, 2), big.NewRat(-1, 2)).holds(new(big.Rat).Inv(x)), "%v", a)
			require.True(t, p.RatPow(p.Pow(a, 6), big.NewRat(1, 3)).holds(square), "%v", a)
		}
	}
}

func TestExtremeEndsMoveOutward(t *testing.T) {
	const p = Precision(64)
	for _, sign := range []int64{-1, 1} {
		huge := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(3*sign), maxSpanExponent-2))
		for _, r := range []*big.Rat{huge, new(big.Rat).Inv(huge)} {
			square := new(big.Rat).Mul(r, new(big.Rat).Abs(r))
			assert.True(t, p.Mul(p.Rat(r), p.Rat(r).Abs()).holds(square))
			assert.True(t, p.Rat(square).holds(square))
		}
	}
	assert.Equal(t, 1, p.Exp(Point(big.NewFloat(-1e300))).Hi.Sign())
	assert.False(t, p.Exp(Point(big.NewFloat(1e300))).Lo.IsInf())
}

func TestWavesHoldTheirValuesAndLittleMore(t *testing.T) {
	const p, little = Precision(64), 1e-3
	waves := []struct {
		name     string
		onSpan   func(Span) Span
		onDouble func(float64) Bounds
	}{{"sin", p.Sin, Sin}, {"cos", p.Cos, Cos}}
	for _, wave := range waves {
		for from := -8.0; from < 8; from += 0.37 {
			for _, width := range []float64{0.1, 1.7, 3.3, 5.9} {
				lowest, highest := 1.0, -1.0
				for k := range 101 {
					b := wave.onDouble(min(from+width*float64(k)/100, from+width))
					lowest, highest = min(lowest, b.Up), max(highest, b.Down)
				}
				got := wave.onSpan(Span{big.NewFloat(from), big.NewFloat(from + width)})
				lo, _ := got.Lo.Float64()
				hi, _ := got.Hi.Float64()
				holds, tight := lo <= lowest && highest <= hi, lowest-little < lo && hi < highest+little
				assert.True(t, holds && tight, "%s on %v + %v: %v", wave.name, from, width, got)
			}
		}
	}
}
