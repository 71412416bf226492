package replay

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Small integers leave no rounding, so fused and plain sums must agree.
func TestTheKernelAgreesWithPlainGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	fill := func() *vector {
		v := new(vector)
		for i := range v {
			v[i] = float64(random.IntN(199) - 99)
		}
		return v
	}
	for length := range 20 {
		var products []product
		terms := []*vector{nil}
		for range length {
			products, terms = append(products, product{fill(), fill()}), append(terms, fill(), nil)
		}
		got, want, factor := fill(), fill(), fill()
		dot(got, products, factor)
		plainDot(want, products, factor)
		assert.True(t, *want == *got)
		norm(got, terms)
		plainNorm(want, terms)
		assert.True(t, *want == *got)
	}
}

func TestCheapRoundingHoldsTheTightResult(t *testing.T) {
	ends := []float64{0, 0x1p-1074, 0x1p-1022, 1e-170, 0.1, 1, 1 + 0x1p-52, 3, 1e170, math.MaxFloat64, math.Inf(1)}
	var spans []span
	for i, lo := range ends[:len(ends)-1] {
		for _, hi := range ends[i:] {
			spans = append(spans, span{lo, hi}, span{-hi, -lo}, span{-lo, hi})
		}
	}
	spans = append(spans, undefined)
	for _, op := range []expr.Op{expr.Add, expr.Sub, expr.Mul} {
		for _, a := range spans {
			for _, b := range spans {
				cheap := make([]span, 1)
				combine(cheap, op, []span{a}, []span{b})
				tight := binary(op, a, b)
				if cheap[0].defined() && !(cheap[0].lo <= tight.lo && tight.hi <= cheap[0].hi) {
					t.Fatalf("%v %v %v gives %v, which does not hold %v", a, op, b, cheap[0], tight)
				}
			}
		}
	}
}
