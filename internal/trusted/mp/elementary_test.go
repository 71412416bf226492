package mp

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKnownValues(t *testing.T) {
	sin, _ := SinCos(1e22)
	assert.Contains(t, []float64{sin.Down, sin.Up}, -0.8522008497671888)
	// Of all doubles, this one is nearest to a multiple of π/2.
	_, cos := SinCos(6381956970095103 * 0x1p797)
	assert.Contains(t, []float64{cos.Down, cos.Up}, -4.687165924254628e-19)
	sin, cos = SinCos(5e-324)
	assert.Equal(t, Bounds{0, 5e-324}, sin)
	assert.Equal(t, Bounds{1 - 0x1p-53, 1}, cos)
	assert.Equal(t, Bounds{math.Pi, math.Nextafter(math.Pi, 4)}, Pi())
	assert.Equal(t, Bounds{math.E, math.Nextafter(math.E, 4)}, Exp(1))
	assert.Equal(t, exactly(1.0/1024), Pow(2, -10))
	assert.Equal(t, Bounds{math.MaxFloat64, math.Inf(1)}, Pow(1+0x1p-52, math.MaxInt))
	assert.Equal(t, Bounds{0, 5e-324}, Pow(3, math.MinInt))
}
