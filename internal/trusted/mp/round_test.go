package mp_test

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/mp"
	"github.com/tricover/tricover/interval"
)

func TestConversionsAtTheExtremes(t *testing.T) {
	c := mp.NewCalculator(nil)
	defer c.Close()
	for _, r := range claimtest.ExtremeRationals() {
		b := mp.RatBounds(r)
		claimtest.RequireTightest(t, r, b.Down, b.Up)

		parsed, _ := interval.Parse(r.RatString())
		claimtest.RequireTightest(t, r, parsed.Lo(), parsed.Hi())

		root := c.Sqrt(c.Int(2))
		b = c.Bounds(c.Div(c.Mul(c.Rat(r), root), root)) // not evidently rational, so it goes through balls
		claimtest.RequireTightest(t, r, b.Down, b.Up)

		f := new(big.Float).SetPrec(200).SetRat(r)
		dyadic, _ := f.Rat(nil)
		b = mp.FloatBounds(f)
		claimtest.RequireTightest(t, dyadic, b.Down, b.Up)
	}
}

func TestPowersAreTightest(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		n := rng.IntN(81) - 40
		// The power comes near 1, or near an end of the doubles.
		wantedExp := []int{0, -1074, -1022, 1023}[rng.IntN(4)]
		mantissa := []float64{1, 1.5, 1 + rng.Float64()}[rng.IntN(3)]
		exp := wantedExp/cmp.Or(n, 1) + rng.IntN(3) - 1
		x := math.Ldexp(mantissa, max(-1074, min(exp, 1023)))

		base, count := new(big.Rat).SetFloat64(x), big.NewInt(int64(max(n, -n)))
		raised := func(whole *big.Int) *big.Int { return new(big.Int).Exp(whole, count, nil) }
		want := new(big.Rat).SetFrac(raised(base.Num()), raised(base.Denom()))
		if n < 0 {
			want.Inv(want)
		}
		b := mp.Pow(x, n)
		claimtest.RequireTightest(t, want, b.Down, b.Up)
	}
}
