package series

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/mp"
)

func (a span) holds(r *big.Rat) bool {
	lo, _ := a.lo.Rat(nil)
	hi, _ := a.hi.Rat(nil)
	return (a.lo.Cmp(wholeLine.lo) == 0 || lo != nil && lo.Cmp(r) <= 0) && (a.hi.Cmp(infinity) == 0 || hi != nil && hi.Cmp(r) >= 0)
}

// With 5 bits nearly every operation rounds.
func TestSpansHoldTheResultsOfRationals(t *testing.T) {
	const p = precision(5)
	rng := rand.New(rand.NewPCG(1, 1))
	member := func() (*big.Rat, span) {
		r := big.NewRat(rng.Int64N(41)-20, 1+rng.Int64N(9))
		others := []span{p.rational(r), point(zero), unitBall, p.rational(big.NewRat(-7, 3)), {one, infinity}, {wholeLine.lo, zero}}
		return r, p.rational(r).hull(others[rng.IntN(len(others))])
	}
	for range 5000 {
		x, a := member()
		y, b := member()
		require.True(t, p.sum(a, b).holds(new(big.Rat).Add(x, y)), "%v + %v", a, b)
		require.True(t, p.product(a, b).holds(new(big.Rat).Mul(x, y)), "%v * %v", a, b)
		square := new(big.Rat).Mul(x, x)
		require.True(t, p.raised(a, 3).holds(new(big.Rat).Mul(square, x)), "%v^3", a)
		if x.Sign() > 0 {
			require.True(t, p.reciprocal(a).holds(new(big.Rat).Inv(x)), "1/%v", a)
			require.True(t, p.powerOf(p.raised(a, 2), big.NewRat(-1, 2)).holds(new(big.Rat).Inv(x)), "%v", a)
			require.True(t, p.powerOf(p.raised(a, 6), big.NewRat(1, 3)).holds(square), "%v", a)
		}
	}
}

func TestExtremeEndsMoveOutward(t *testing.T) {
	const p = precision(64)
	for _, sign := range []int64{-1, 1} {
		huge := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(3*sign), maxExponent-2))
		for _, r := range []*big.Rat{huge, new(big.Rat).Inv(huge)} {
			square := new(big.Rat).Mul(r, new(big.Rat).Abs(r))
			assert.True(t, p.product(p.rational(r), p.rational(r).abs()).holds(square))
			assert.True(t, p.rational(square).holds(square))
		}
	}
	assert.Equal(t, 1, p.at(mp.Exponential, big.NewFloat(-1e300)).hi.Sign())
	assert.False(t, p.at(mp.Exponential, big.NewFloat(1e300)).lo.IsInf())
}

func TestWavesHoldTheirValuesAndLittleMore(t *testing.T) {
	const p = precision(64)
	for from := -8.0; from < 8; from += 0.37 {
		for _, width := range []float64{0.1, 1.7, 3.3, 5.9} {
			for f, value := range map[mp.Function]func(float64) mp.Bounds{mp.Sine: mp.Sin, mp.Cosine: mp.Cos} {
				lowest, highest := 1.0, -1.0
				for k := range 101 {
					b := value(min(from+width*float64(k)/100, from+width))
					lowest, highest = min(lowest, b.Up), max(highest, b.Down)
				}
				got := p.wave(f, span{big.NewFloat(from), big.NewFloat(from + width)})
				lo, _ := got.lo.Float64()
				hi, _ := got.hi.Float64()
				assert.True(t, lowest-1e-3 < lo && lo <= lowest && highest <= hi && hi < highest+1e-3, "%v on %v + %v: %v", f, from, width, got)
			}
		}
	}
}
