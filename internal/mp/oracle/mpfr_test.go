//go:build oracle

package oracle

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tricover/tricover/internal/mp"
)

var arguments = flag.Int("arguments", 1_000_000, "arguments for each function")

// argument mixes everyday numbers, every magnitude, and the hard cases: the
// neighbours of multiples of π/2, of ±1 and of multiples of log 2.
func argument(rng *rand.Rand) float64 {
	near := func(x float64) float64 {
		return math.Float64frombits(math.Float64bits(x) + rng.Uint64N(1<<rng.UintN(24)) - 2)
	}
	sign := float64(1 - 2*rng.IntN(2))
	switch kind := rng.IntN(40); {
	case kind == 0:
		return sign * math.Float64frombits(rng.Uint64N(0x7FF<<52))
	case kind < 8:
		return sign * near(float64(1+rng.Int64N(1<<rng.UintN(52)))*(math.Pi/2))
	case kind < 11:
		return sign * near(1)
	case kind < 13:
		return sign * near(float64(1+rng.IntN(1080))*math.Ln2)
	}
	return sign * math.Ldexp(rng.Float64(), rng.IntN(40)-28)
}

func TestAgainstMPFR(t *testing.T) {
	anywhere := func(float64) bool { return true }
	unit := func(x float64) bool { return math.Abs(x) <= 1 }
	for name, f := range map[string]struct {
		ours   func(float64) mp.Bounds
		domain func(float64) bool
	}{
		"sin":  {func(x float64) mp.Bounds { s, _ := mp.SinCos(x); return s }, anywhere},
		"cos":  {func(x float64) mp.Bounds { _, c := mp.SinCos(x); return c }, anywhere},
		"tan":  {mp.Tan, anywhere},
		"asin": {mp.Asin, unit},
		"acos": {mp.Acos, unit},
		"atan": {mp.Atan, anywhere},
		"exp":  {mp.Exp, anywhere},
		"log":  {mp.Log, func(x float64) bool { return x > 0 }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(17, 88))
			for done := 0; done < *arguments; {
				if x := argument(rng); f.domain(x) {
					if got, want := f.ours(x), Bounds(name, x); got != want {
						t.Fatalf("%s(%x) = %x, MPFR says %x", name, x, got, want)
					}
					done++
				}
			}
			t.Logf("%d arguments agree on %s", *arguments, mp.Integers)
		})
	}
}
