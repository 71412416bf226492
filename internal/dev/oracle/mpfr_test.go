//go:build oracle

package oracle

import (
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

var arguments = flag.Int("arguments", 100_000, "for each function; a million take some ten minutes of CPU time")

func randomSign(rng *rand.Rand) float64 { return []float64{1, -1}[rng.IntN(2)] }

// argument mixes everyday numbers, every magnitude, and the hard cases: the
// neighbours of multiples of π/2, of ±1 and of multiples of log 2.
func argument(rng *rand.Rand) float64 {
	near := func(x float64) float64 {
		return math.Float64frombits(math.Float64bits(x) + rng.Uint64N(1<<rng.UintN(24)) - 2)
	}
	sign := randomSign(rng)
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

// agree compares two roundings until that many have been in the domain.
func agree(t *testing.T, name string, count int, sample func(*rand.Rand) (at []float64, ours, theirs mp.Bounds)) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		rng := rand.New(rand.NewPCG(17, 88))
		for done := 0; done < count; {
			if at, ours, theirs := sample(rng); ours != theirs {
				t.Fatalf("%s%x = %x, MPFR says %x", name, at, ours, theirs)
			} else if at != nil {
				done++
			}
		}
		t.Logf("%d arguments agree on %s", count, mp.Integers)
	})
}

func TestEveryFunctionOfTheTable(t *testing.T) {
	for op := range expr.Operations {
		f := op.Function()
		if f == nil {
			continue
		}
		count, reference := *arguments, func(x float64) mp.Bounds { return Bounds(op.String(), x) }
		order := slices.Index([]expr.Op{expr.AtancSqrt, expr.AtancSqrt1, expr.AtancSqrt2}, op)
		if order >= 0 {
			count, reference = count/20, func(x float64) mp.Bounds { return AtancSqrt(order, x) } // it is slow
		}
		agree(t, op.String(), count, func(rng *rand.Rand) (at []float64, ours, theirs mp.Bounds) {
			x := argument(rng)
			if !f.Domain.Holds(x, x) || order >= 0 && math.Abs(math.Logb(x)) >= 100 {
				return nil, ours, theirs
			}
			return []float64{x}, f.Round(x), reference(x)
		})
	}
}

func TestFunctionsOfTwoArguments(t *testing.T) {
	agree(t, "atan2", *arguments, func(rng *rand.Rand) (at []float64, ours, theirs mp.Bounds) {
		y, x := argument(rng), argument(rng)
		return []float64{y, x}, mp.Atan2(y, x), Atan2(y, x)
	})
	agree(t, "pow", *arguments, func(rng *rand.Rand) (at []float64, ours, theirs mp.Bounds) {
		x, y := math.Abs(argument(rng)), argument(rng)
		switch rng.IntN(8) {
		case 0: // often exact
			x, y = math.Ldexp(math.Pow(float64(1+rng.IntN(9)), 8), 8*rng.IntN(200)-1000), float64(rng.IntN(65)-32)/8
		case 1: // near the ends of the doubles
			y = (700 + 70*rng.Float64()) / math.Log(x) * randomSign(rng)
		}
		return []float64{x, y}, mp.RealPow(x, y), Pow(x, y)
	})
}

// longArgument is a double, or lies just beside one, or is too small for one.
func longArgument(rng *rand.Rand) *big.Float {
	x := big.NewFloat(argument(rng)).SetPrec(300)
	switch rng.IntN(4) {
	case 0:
		x.Add(x, new(big.Float).SetMantExp(x, -53-rng.IntN(200)))
	case 1:
		x.SetMantExp(x, -1000-rng.IntN(100))
	}
	return x
}

func TestSpansAtAnyPrecision(t *testing.T) {
	for name, f := range map[string]func(mp.Precision, mp.Span) mp.Span{
		"exp": mp.Precision.Exp, "log": mp.Precision.Log, "sqrt": mp.Precision.Sqrt,
		"sin": mp.Precision.Sin, "cos": mp.Precision.Cos, "atan": mp.Precision.Atan,
		"times pi": func(p mp.Precision, a mp.Span) mp.Span { return p.Mul(a, p.PiTimes(1)) },
	} {
		rng, count, bounded := rand.New(rand.NewPCG(4, 9)), *arguments/50, 0
		for range count {
			x, bits := longArgument(rng), []mp.Precision{24, 53, 53, 54, 200}[rng.IntN(5)]
			if name == "log" || name == "sqrt" {
				x.Abs(x)
			}
			// The exponential of a large number is beyond MPFR's range.
			if x.Sign() == 0 || name == "exp" && x.MantExp(nil) > 20 {
				x.SetInt64(1)
			}
			got := f(bits, mp.Point(x))
			if !Between(name, x, got.Lo, got.Hi) {
				t.Fatalf("%s(%x) at %d bits is not in [%x, %x]", name, x, bits, got.Lo, got.Hi)
			}
			if got.Bounded() {
				bounded++
			}
		}
		if bounded < count*9/10 {
			t.Errorf("%s: only %d of %d enclosures are bounded", name, bounded, count)
		}
	}
}
