package asm

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSumsRoundOnceEach(t *testing.T) {
	var p SumProgram
	p.Append(AddAbs, 0, 0)
	p.Append(AddProduct, 1, 2)
	p.Append(StoreProduct, 3, 4)
	p.Append(AddAbs, 0, 0)
	p.Append(StoreQuotient, 0, 4)
	for _, k := range Available() {
		vectors := make([]Vector, 5)
		for i, x := range []float64{-1, 1 + 0x1p-30, -1 + 0x1p-30, 0, 4} {
			vectors[i][VectorLanes-1] = x
		}
		k.RunSums(&p, vectors)
		assert.Equal(t, 0x1p-58, vectors[3][VectorLanes-1], k)
		assert.Equal(t, 0.25, vectors[0][VectorLanes-1], k)
	}
}

func sameBits(x, y float64) bool {
	return math.Float64bits(x) == math.Float64bits(y) || math.IsNaN(x) && math.IsNaN(y)
}

func TestEveryKernelGivesTheSameSums(t *testing.T) {
	const inputs, outputs, longOutputs = 50, 1950, 10
	random := rand.New(rand.NewPCG(1, 2))
	edges := []float64{0, 0x1p-1074, -0x1p-1022, math.MaxFloat64, math.Inf(1), math.NaN()}
	start := make([]Vector, inputs+outputs)
	for i := range inputs {
		for lane := range VectorLanes {
			start[i][lane] = random.NormFloat64()
			if random.IntN(40) == 0 {
				start[i][lane] = edges[random.IntN(len(edges))]
			}
		}
	}
	var p SumProgram
	adds, stores := []SumOp{AddProduct, AddAbs}, []SumOp{StoreProduct, StoreQuotient}
	for dst := inputs; dst < len(start); dst++ {
		terms := random.IntN(5)
		if dst >= len(start)-longOutputs {
			terms += maxWork / 4 // so that the program runs in parts
		}
		for range terms {
			p.Append(adds[random.IntN(2)], random.IntN(inputs), random.IntN(inputs))
		}
		p.Append(stores[random.IntN(2)], dst, random.IntN(inputs))
	}
	want := slices.Clone(start)
	runSums(p.code, want)
	for _, k := range Available() {
		got := slices.Clone(start)
		k.RunSums(&p, got)
		for i := range got {
			require.True(t, slices.EqualFunc(want[i][:], got[i][:], sameBits), "%v, vector %d", k, i)
		}
	}
}
