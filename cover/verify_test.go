package cover

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestVerifyRejectsATinyHole(t *testing.T) {
	square := must(Rectangle(1, 1))
	// Four disks that pass the middle at some distance, and cover all else with room to spare.
	passing := func(distance float64) (disks []Disk) {
		for _, corner := range square.corners {
			disks = append(disks, Disk{X: corner.X, Y: corner.Y, R: math.Sqrt(0.5) - distance})
		}
		return disks
	}
	assert.True(t, Verify(square, passing(-5e-13)))
	assert.False(t, Verify(square, passing(5e-13)))
	assert.False(t, Verify(square, passing(2e-16)))
}

// Seven disks ring a hole 1e-12 across: at a corner, on a side, or inside.
func TestVerifyRejectsAHoleAnywhere(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 18))
	for range 200 {
		shape := must(Isosceles((20+100*rng.Float64())*degree, 1))
		c := shape.corners
		hole := oneOf(rng, c[0], c[0].toward(c[1], rng.Float64()),
			c[0].toward(c[1], rng.Float64()).toward(c[2], rng.Float64()))
		ring := func(gap float64) (disks []Disk) {
			for i := range 7 {
				sin, cos := math.Sincos(float64(i) * 2 * math.Pi / 7)
				disks = append(disks, Disk{X: hole.X + 4*cos, Y: hole.Y + 4*sin, R: 4 - gap})
			}
			return disks
		}
		require.True(t, Verify(shape, ring(-5e-13)))
		require.False(t, Verify(shape, ring(5e-13)))
	}
}

func TestVerifyAgreesWithSampling(t *testing.T) {
	rng := rand.New(rand.NewPCG(19, 20))
	square, accepted := must(Rectangle(1, 1)), 0
	for range 300 {
		disks := make([]Disk, 40)
		for i := range disks {
			disks[i] = Disk{X: 1.2*rng.Float64() - 0.1, Y: 1.2*rng.Float64() - 0.1, R: 0.15 + 0.25*rng.Float64()}
		}
		deepest := math.Inf(-1)
		for i := range 101 * 101 {
			p, least := Point{float64(i%101) / 100, float64(i/101) / 100}, math.Inf(1)
			for _, d := range disks {
				least = min(least, math.Sqrt((d.X-p.X)*(d.X-p.X)+(d.Y-p.Y)*(d.Y-p.Y))-d.R)
			}
			deepest = max(deepest, least)
		}
		if Verify(square, disks) {
			accepted++
			require.LessOrEqual(t, deepest, 0.0)
		} else {
			require.Greater(t, deepest, -0.0071, "no point is farther than that from a sample")
		}
	}
	assert.InDelta(t, 150, accepted, 120)
}

func TestExactFitsAreDecidedInBothReadings(t *testing.T) {
	assert.True(t, Verify(must(Rectangle(6, 8)), []Disk{{X: 3, Y: 4, R: 5}}))
	assert.False(t, Verify(must(Rectangle(6, 8)), []Disk{{X: 3, Y: 4, R: math.Nextafter(5, 0)}}))
	assert.False(t, Verify(must(Rectangle(0.6, 0.8)), []Disk{{X: 0.3, Y: 0.4, R: 0.5}}),
		"it fits in decimals, but not in doubles")
	assert.False(t, Verify(must(Rectangle(1, 1)), []Disk{{R: math.NaN()}}))
	assert.False(t, Verify(must(Rectangle(1, 1)), nil))
}

func TestBelowTheCriticalWeight(t *testing.T) {
	equilateral := must(Sides(1, 1, 1))
	for proof, radii := range map[string][]float64{"area": {0.2, 0.2}, "corners": {0.4999, 0.4999},
		"too small": {0.577}} {
		c, err := Cover(equilateral, radii)
		require.NoError(t, err)
		assert.Equal(t, Impossible, c.Status)
		assert.Contains(t, c.Proof, proof)
	}
	c, _ := Cover(equilateral, slices.Repeat([]float64{0.22}, 3))
	assert.Equal(t, NotFound, c.Status)
	assert.Empty(t, c.Disks)
	c, _ = Cover(equilateral, withWeight(slices.Repeat([]float64{1}, 500), 0.42))
	assert.Equal(t, Covered, c.Status, "small disks do with less")
	_, err := Cover(equilateral, []float64{1, -1})
	assert.ErrorContains(t, err, "radius 2")
}

func TestSVGIsWellFormedAndHasEveryDisk(t *testing.T) {
	shape := must(Isosceles(40*degree, 1))
	c, _ := Cover(shape, withWeight(dust(rand.New(rand.NewPCG(1, 1)), 50), shape.CriticalWeight()*Slack))
	var out bytes.Buffer
	require.NoError(t, c.WriteSVG(&out))
	var picture struct {
		Circles []struct{} `xml:"g>circle"`
	}
	require.NoError(t, xml.Unmarshal(out.Bytes(), &picture))
	assert.Len(t, picture.Circles, len(c.Disks))
	assert.Contains(t, out.String(), c.Disks[0].Routine)
}

func Example() {
	triangle, _ := Sides(3, 4, 5)
	covering, _ := Cover(triangle, []float64{1.6, 1.5, 1.2, 0.3})
	fmt.Println(triangle.CriticalWeight(), covering.Status)
	// Output: 6.25 covered
}
