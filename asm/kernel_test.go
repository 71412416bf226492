package asm

import (
	"flag"
	"math"
	"math/big"
	"os"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// Defaults only: the command line is parsed later and overrides them.
	_ = flag.Set("rapid.seed", "1788")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

var edges = []float64{
	0, 5e-324, 1.5e-323, 0x1p-1022, 0x1.8p-537, 0x1p-900, // where results underflow
	0.1, 1, 1 + 0x1p-52, 3,
	0x1.8p511, math.MaxFloat64, // where they overflow
}

func pairOf(x, y float64) Pair { return Pair{0 - min(x, y), max(x, y) + 0} }

// edgePairs returns every interval with ends among ±edges and ±∞, and the empty one.
func edgePairs() []Pair {
	ends := []float64{math.Inf(-1), math.Inf(1)}
	for _, x := range edges {
		ends = append(ends, x, -x)
	}
	pairs := []Pair{Empty()}
	for i, x := range ends {
		for _, y := range ends[i:] {
			if x != y || !isInf(x) {
				pairs = append(pairs, pairOf(x, y))
			}
		}
	}
	return pairs
}

func same(p, q Pair) bool {
	if p.IsEmpty() || q.IsEmpty() {
		return math.IsNaN(p.NegLo) && math.IsNaN(p.Hi) && math.IsNaN(q.NegLo) && math.IsNaN(q.Hi)
	}
	return math.Float64bits(p.NegLo) == math.Float64bits(q.NegLo) && math.Float64bits(p.Hi) == math.Float64bits(q.Hi)
}

func batchOf(pairs []Pair) Batch {
	b := NewBatch(len(pairs))
	for i, p := range pairs {
		if i%3 == 0 {
			p = Pair{-(0 - p.NegLo), -(0 - p.Hi)} // zeros become −0
		}
		b.Set(i, p)
	}
	return b
}

func TestKernelsGiveTheTwinsBitsOnEdgeCases(t *testing.T) {
	pairs := edgePairs()
	a := batchOf(pairs)
	for op := range opCount {
		for _, second := range pairs {
			b := batchOf(slices.Repeat([]Pair{second}, len(pairs)))
			want := batchOf(pairs)
			Kernel{}.Map(op, &want, &a, &b)
			for _, k := range native() {
				got := batchOf(pairs)
				k.Map(op, &got, &got, &b)
				for i := range pairs {
					if !same(want.At(i), got.At(i)) {
						t.Fatalf("%v %v(%v, %v) = %v, want %v", k, op, pairs[i], second, got.At(i), want.At(i))
					}
				}
			}
		}
	}
}

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// ceiling returns the least double not below r.
func ceiling(r *big.Rat) float64 {
	x, _ := r.Float64()
	if math.IsInf(x, -1) || !isInf(x) && rat(x).Cmp(r) < 0 {
		x = math.Nextafter(x, math.Inf(1))
	}
	return x + 0
}

// exactly returns the tightest hull of op over the points where it can be extreme.
func exactly(op Op, a, b Pair) Pair {
	xs := []float64{-a.NegLo, a.Hi}
	if a.NegLo > 0 && a.Hi > 0 {
		xs = append(xs, 0)
	}
	hull := Pair{math.Inf(-1), math.Inf(-1)}
	for _, x := range xs {
		for _, y := range []float64{-b.NegLo, b.Hi} {
			r := rat(x)
			switch op {
			case Add:
				r.Add(r, rat(y))
			case Sub:
				r.Sub(r, rat(y))
			case Mul:
				r.Mul(r, rat(y))
			case Div:
				r.Quo(r, rat(y))
			case Sqr:
				r.Mul(r, r)
			case Neg:
				r.Neg(r)
			case Abs:
				r.Abs(r)
			case Min:
				r = rat(min(x, y))
			case Max:
				r = rat(max(x, y))
			}
			hull = Pair{max(hull.NegLo, ceiling(new(big.Rat).Neg(r))), max(hull.Hi, ceiling(r))}
		}
	}
	return hull
}

func requireTightRoot(t *rapid.T, a, root Pair) {
	compareSquare := func(r, x float64) int { return new(big.Rat).Mul(rat(r), rat(r)).Cmp(rat(x)) }
	lo, hi := -root.NegLo, root.Hi
	require.LessOrEqual(t, compareSquare(lo, -a.NegLo), 0)
	require.Positive(t, compareSquare(math.Nextafter(lo, math.Inf(1)), -a.NegLo))
	require.GreaterOrEqual(t, compareSquare(hi, a.Hi), 0)
	require.True(t, hi == 0 || compareSquare(math.Nextafter(hi, 0), a.Hi) < 0)
}

// anyFinite spreads small integers, which rapid favours, over all finite doubles.
func anyFinite(u uint64) float64 {
	const scramble, bitsOfInfinity = 0x9E3779B97F4A7C15, 0x7FF << 52
	size := math.Float64frombits(u * scramble % bitsOfInfinity)
	if u%2 == 1 {
		return -size
	}
	return size
}

// withoutZero moves both ends of p to the side of its upper end, and off 0.
func withoutZero(p Pair) Pair {
	moved := func(x float64) float64 { return math.Copysign(max(math.Abs(x), 5e-324), p.Hi) }
	return pairOf(moved(p.NegLo), moved(p.Hi))
}

// requireOnEverySlice maps op over slices of a and b. Outside a slice, the destination must keep its start value.
func requireOnEverySlice(t *rapid.T, k Kernel, op Op, a, b Batch, start Pair, want []Pair) {
	blank := slices.Repeat([]Pair{start}, len(want))
	for from := range stride {
		for to := from; to <= len(want); to++ {
			got := batchOf(blank)
			k.Map(op, new(got.slice(from, to)), new(a.slice(from, to)), new(b.slice(from, to)))
			for i, expected := range want {
				if i < from || i >= to {
					expected = start
				}
				if !same(expected, got.At(i)) {
					t.Fatalf("%v on [%d:%d], lane %d: %v, want %v", k, from, to, i, got.At(i), expected)
				}
			}
		}
	}
}

func TestKernelsAreTightestAtEveryLengthAndAlignment(t *testing.T) {
	finite := rapid.OneOf(rapid.SampledFrom(edges), rapid.Float64Range(-4, 4), rapid.Map(rapid.Uint64(), anyFinite))
	const longest = 4*stride + 1
	pairs := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Pair {
		return pairOf(finite.Draw(t, "x"), finite.Draw(t, "y"))
	}), longest, longest)
	for _, op := range []Op{Add, Sub, Mul, MulAdd, Div, Sqr, Neg, Sqrt, Abs, Min, Max} {
		t.Run(op.String(), rapid.MakeCheck(func(t *rapid.T) {
			as, bs := pairs.Draw(t, "a"), pairs.Draw(t, "b")
			start := Pair{-1, 3}
			want := make([]Pair, longest)
			for i := range want {
				switch op {
				case Sqrt:
					as[i] = pairOf(math.Abs(as[i].NegLo), math.Abs(as[i].Hi))
					want[i] = sqrt(as[i])
					requireTightRoot(t, as[i], want[i])
				case MulAdd:
					want[i] = Apply(Add, start, exactly(Mul, as[i], bs[i]))
				case Div:
					bs[i] = withoutZero(bs[i])
					want[i] = exactly(Div, as[i], bs[i])
				default:
					want[i] = exactly(op, as[i], bs[i])
				}
			}
			for _, k := range Available() {
				requireOnEverySlice(t, k, op, batchOf(as), batchOf(bs), start, want)
			}
		}))
	}
}

func TestProgramsRunAlikeOnEveryKernel(t *testing.T) {
	require.EqualValues(t, 1<<10, unsafe.Sizeof(Register{}), "the assembly shifts by 10")
	rapid.Check(t, func(t *rapid.T) {
		var p Program
		register := rapid.IntRange(0, 3)
		for range rapid.IntRange(1, 12).Draw(t, "length") {
			op := rapid.Uint32Range(0, uint32(opCount)-1)
			p.Append(Op(op.Draw(t, "op")), register.Draw(t, "dst"), register.Draw(t, "a"), register.Draw(t, "b"))
		}
		lanes := rapid.IntRange(1, Lanes).Draw(t, "lanes")
		start := make([]Register, 4)
		for r := range start {
			for lane := range Lanes {
				start[r].Set(lane, float64(lane-20*r)/7, float64(lane-20*r)/7+0.3)
			}
		}
		want := slices.Clone(start)
		Kernel{}.Run(&p, want, lanes)
		for _, k := range native() {
			got := slices.Clone(start)
			k.Run(&p, got, lanes)
			for r := range got {
				for lane := range lanes {
					require.True(t, same(want[r].batch(lanes).At(lane), got[r].batch(lanes).At(lane)))
				}
			}
		}
	})
}

func TestSelectRefusesWhatTheCPULacks(t *testing.T) {
	for _, name := range kernelNames {
		k, err := Select(name)
		if slices.ContainsFunc(Available(), func(k Kernel) bool { return k.String() == name }) {
			require.NoError(t, err)
			require.Equal(t, name, k.String())
		} else {
			require.ErrorContains(t, err, "cannot run")
		}
	}
	_, err := Select("sse")
	require.ErrorContains(t, err, "unknown kernel")
}
