package local

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/trusted/expr"
)

func TestTheQuickSineAndCosine(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		x := anyMagnitude(rng)
		assert.InDelta(t, math.Sin(x), apply(expr.Sin, x, 0), 1e-15, x)
		assert.InDelta(t, math.Cos(x), apply(expr.Cos, x, 0), 1e-15, x)
	}
}
