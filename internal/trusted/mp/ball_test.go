package mp

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func (b ball) ends() (lo, hi *big.Float) {
	end := func(x *big.Int) *big.Float { f := new(big.Float).SetInt(x); return f.SetMantExp(f, b.exp) }
	mid, rad := toBig(b.mid), toBig(b.rad)
	return end(new(big.Int).Sub(mid, rad)), end(new(big.Int).Add(mid, rad))
}

// At a few bits, every unit that an error bound leaves out shows. The reference
// is the same operation on an end of each ball, in so many bits that none does.
func TestBallsHoldTheirResultsAtLowPrecision(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	unary := func(f func(*context, ball) ball) func(*context, ball, ball) ball {
		return func(c *context, a, _ ball) ball { return f(c, a) }
	}
	for name, f := range map[string]func(*context, ball, ball) ball{
		"add": (*context).add, "mul": (*context).mul, "div": (*context).div,
		"sqrt": unary((*context).sqrt), "sin": unary((*context).sin), "cos": unary((*context).cos),
		"atan": unary((*context).atan), "exp": unary((*context).exp), "log": unary((*context).log),
		"series": func(c *context, a, _ ball) ball { return c.series(a.times2(-2), atanRatio) },
	} {
		bounded := 0
		for range 300 {
			coarse, fine := newContext(12+rng.IntN(20)), newContext(300)
			var balls, ends [2]ball
			for i := range balls {
				mid, rad := rng.IntN(1<<12)-1<<10, rng.IntN(2)*rng.IntN(1<<rng.IntN(10))
				balls[i], ends[i] = ball{coarse.small(mid), coarse.small(rad), -10}, fine.whole(mid+rad*(1-2*rng.IntN(2))).times2(-10)
			}
			if got, want := f(coarse, balls[0], balls[1]), f(fine, ends[0], ends[1]); !got.unbounded() && !want.unbounded() {
				lo, hi := got.ends()
				wantLo, wantHi := want.ends()
				require.True(t, lo.Cmp(wantHi) <= 0 && wantLo.Cmp(hi) <= 0, "%s: %v is not in [%v, %v]", name, wantLo, lo, hi)
				bounded++
			}
			coarse.free()
			fine.free()
		}
		require.Greater(t, bounded, 150, name)
	}
}
