package mp

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// randomBall returns a ball between about −1 and 3, which is often a point, and one of its ends.
func randomBall(rng *rand.Rand, coarse, fine *context) (b, end ball) {
	const exp = -10
	mid, rad := rng.IntN(4096)-1024, 0
	if rng.IntN(2) == 0 {
		rad = rng.IntN(1 << rng.IntN(10))
	}
	ends := []int{mid - rad, mid + rad}
	return ball{coarse.small(mid), coarse.small(rad), exp}, fine.whole(ends[rng.IntN(2)]).times2(exp)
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
			a, endOfA := randomBall(rng, coarse, fine)
			b, endOfB := randomBall(rng, coarse, fine)
			got, want := coarse.span(f(coarse, a, b)), fine.span(f(fine, endOfA, endOfB))
			if got.Bounded() && want.Bounded() {
				overlap := got.Lo.Cmp(want.Hi) <= 0 && want.Lo.Cmp(got.Hi) <= 0
				require.True(t, overlap, "%s: %v is not in %v", name, want, got)
				bounded++
			}
			coarse.free()
			fine.free()
		}
		require.Greater(t, bounded, 150, name)
	}
}
