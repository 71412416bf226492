package verify

import (
	"go/build"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Whole coverings, and holes in them, are tested through package cover.

func TestTheVerifierImportsOnlyTheStandardLibrary(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	require.NoError(t, err)
	require.Contains(t, p.Imports, "math/big")
	for _, path := range p.Imports {
		assert.NotContains(t, path, ".")
	}
}

// fromBits is the value of a double by the definition of the format.
func fromBits(x float64) *big.Rat {
	bits := math.Float64bits(x)
	mantissa, exponent := bits&(1<<52-1), uint(bits>>52&0x7ff)
	if exponent > 0 {
		mantissa, exponent = mantissa|1<<52, exponent-1
	}
	scaled := new(big.Int).Lsh(new(big.Int).SetUint64(mantissa), exponent)
	if bits>>63 == 1 {
		scaled.Neg(scaled)
	}
	return new(big.Rat).SetFrac(scaled, new(big.Int).Lsh(big.NewInt(1), 1074))
}

// The libraries that convert and print doubles are held to exact comparison.
func TestBothReadingsOfANumberAreEnclosed(t *testing.T) {
	numbers := []float64{0, 0.1, 1e23, MaxLength, 1 / MaxLength}
	for exponent := -1074; exponent < 220; exponent += 1 + max(0, exponent+1010)/200 {
		x := math.Ldexp(1, exponent)
		numbers = append(numbers, x, math.Nextafter(x, 0), math.Nextafter(x, 2*x))
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		numbers = append(numbers, math.Ldexp(rng.Float64(), rng.IntN(1270)-1070))
	}
	for _, size := range numbers {
		for _, x := range []float64{size, -size} {
			require.Zero(t, asDouble(x).Cmp(fromBits(x)), x)
			for _, scale := range []float64{0x1p-200, 1, 0x1p200} {
				requireHolds(t, printed(x, scale), asDouble(x).mul(asDouble(scale)))
				requireHolds(t, printed(x, scale), asDecimal(x).mul(asDouble(scale)))
			}
		}
	}
}

// requireHolds checks all that a ball promises. One that has overflowed must promise nothing.
func requireHolds(t *testing.T, b ball, exact fraction) {
	t.Helper()
	if bound := b.err * inflation; bound <= math.MaxFloat64 {
		if new(big.Rat).Abs(exact.sub(asDouble(b.mid)).Rat).Cmp(fromBits(bound)) > 0 {
			t.Fatalf("%v does not hold %v", b, exact.FloatString(30))
		}
	} else if b.positive() || b.negative() {
		t.Fatalf("%v has a sign", b)
	}
}

// Operands that are as far from their midpoints as they may be, through cancellation, underflow and overflow.
func TestBallsHoldTheExactResult(t *testing.T) {
	type number struct {
		ball  ball
		exact fraction
	}
	rng := rand.New(rand.NewPCG(3, 4))
	for range 600 {
		var numbers []number
		exponent := []int{0, 0, -250, -520, 300}[rng.IntN(5)]
		for range 4 {
			mid := math.Ldexp(1+rng.Float64()*math.Pow(10, -16*rng.Float64()), exponent) * float64(2*rng.IntN(2)-1)
			err := math.Abs(mid) * []float64{0, 0, unit, 1e-9, 2}[rng.IntN(5)]
			numbers = append(numbers,
				number{ball{mid, err}, asDouble(mid).add(asDouble(err * float64(2*rng.IntN(2)-1)))})
		}
		for range 6 {
			a, b := numbers[rng.IntN(len(numbers))], numbers[rng.IntN(len(numbers))]
			result := []number{
				{a.ball.add(b.ball), a.exact.add(b.exact)}, {a.ball.sub(b.ball), a.exact.sub(b.exact)},
				{a.ball.mul(b.ball), a.exact.mul(b.exact)},
			}[rng.IntN(3)]
			requireHolds(t, result.ball, result.exact)
			numbers = append(numbers, result)
		}
	}
}

// The radius is brought to where the exact answer changes, which is where balls could go wrong.
func TestBallsNeverContradictFractionsAboutACorner(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	decided := map[bool]int{}
	for range 200 {
		size, spread := math.Ldexp(1, rng.IntN(380)-190), math.Pow(10, -6*rng.Float64())
		point := func() Point { return Point{1 + spread*rng.Float64(), 1 + spread*rng.Float64()}.times(size) }
		d := diagram{scale: 1 / size,
			sides: []side{{from: point(), to: point()}, {from: point(), normal: Point{0, -1}}}}
		for range 3 {
			d.disks = append(d.disks, site{Point: point(), R: size * spread * rng.Float64()})
		}
		lines := []line{sideLine(0), sideLine(1), rivalLine(1), rivalLine(2)}
		first, second := lines[rng.IntN(4)], lines[rng.IntN(4)]
		var g, h halfPlane
		d.halfPlane(&g, 0, first)
		d.halfPlane(&h, 0, second)
		x, y := g.c.mid*h.b.mid-h.c.mid*g.b.mid, g.a.mid*h.c.mid-h.a.mid*g.c.mid
		border := size * math.Hypot(x, y) / math.Abs(g.a.mid*h.b.mid-h.a.mid*g.b.mid)
		for digits := 4.0; digits < 17 && border < MaxLength; digits++ {
			d.disks[0].radius = border * (1 + rng.NormFloat64()*math.Pow(10, -digits))
			if good, known := corner(&g, &h, printed(d.disks[0].radius, d.scale)); known {
				require.Equal(t, d.exactCorner(0, first, second), good)
				decided[good]++
			}
		}
	}
	assert.Greater(t, decided[true], 100)
	assert.Greater(t, decided[false], 100)
}

// Whatever is guessed, only a true diagram is certified.
func TestAWrongGuessIsNotCertified(t *testing.T) {
	below, right, above, left := sideLine(0), sideLine(1), sideLine(2), sideLine(3)
	certified := func(radius float64, polygons ...[]line) bool {
		g := guesser{diagram: diagram{sides: make([]side, cellSides), scale: 1, polygons: polygons}}
		g.enter(cell{Point{0, 0}, Point{4, 2}})
		g.disks = []site{{Point{1, 1}, radius, radius}, {Point{3, 1}, radius, radius}}
		return g.certify()
	}
	first, second := []line{below, 1, above, left}, []line{below, right, above, 0}
	assert.True(t, certified(1.42, first, second))
	assert.False(t, certified(1.41, first, second))
	assert.False(t, certified(1.42, first, nil), "its rival is left out")
	assert.False(t, certified(1.42, nil, nil))
	assert.False(t, certified(1.42, []line{left, above, 1, below}, second), "clockwise")
	assert.False(t, certified(1.42, []line{left, below}, second), "open")
	assert.False(t, certified(1.42, []line{left}, second))
	assert.False(t, certified(1.42, []line{0, 0, 0}, nil), "itself as a rival")
}
