package cover

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// provedRoutines are all that the general algorithm may use.
var provedRoutines = []string{"altitude_disks", "base_trapezoid", "incentre_disk", "side_of_three", "side_of_two",
	"wall"}

// anyTriangle is ordinary, the paper's, a needle, or flat up to the limit of what a shape may be.
// Half of them are turned and moved, so that no side lies on an axis.
func anyTriangle(rng *rand.Rand) Shape {
	for {
		thin := math.Pow(10, -9*rng.Float64())
		apex := oneOf(rng,
			Point{rng.Float64(), 1 / thin},              // an acute needle
			Point{near(rng, 1), 1 / thin},               // nearly right
			Point{1 + 10*rng.Float64()/thin, 1 / thin},  // an obtuse needle
			Point{1 + 3*rng.Float64(), 1 / thin},        // a barely obtuse one
			Point{oneOf(rng, 0.5, rng.Float64()), thin}, // flat
			Point{3*rng.Float64() - 1, 2 * rng.Float64()})
		corners := []Point{{}, {1, 0}, apex}
		if shape := oneOf(rng, beyondShape, beyondShape, paperShape)(rng); rng.IntN(2) == 0 && !shape.isRectangle() {
			corners = shape.Corners()
		}
		if rng.IntN(2) == 0 {
			sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
			f := frame{Point{rng.NormFloat64(), rng.NormFloat64()}.times(corners[0].distance(corners[oneOf(rng, 1,
				2)])), Point{cos, sin}, Point{-sin, cos}}
			for i, c := range corners {
				corners[i] = f.at(c.X, c.Y)
			}
		}
		if shape, err := Triangle(corners[0], corners[1], corners[2]); err == nil {
			return shape
		}
	}
}

// spreadRadii span twelve orders of magnitude: at random, in a geometric series,
// or in bands that each have about the same weight for their width, which makes the Wall skip.
func spreadRadii(rng *rand.Rand) (radii []float64) {
	count := 2 + rng.IntN(oneOf(rng, 10, 100, 1000))
	switch rng.IntN(3) {
	case 0:
		for range count {
			radii = append(radii, math.Pow(10, -12*rng.Float64()))
		}
	case 1:
		for i := range count {
			radii = append(radii, math.Pow(10, -12*float64(i)/float64(count-1)))
		}
	default:
		ratio := near(rng, sqrt3)
		for r, many := 1.0, 1+2*rng.Float64(); r > 1e-12; r, many = r/ratio, many*ratio {
			radii = append(radii, slices.Repeat([]float64{r}, 1+int(many)%(count+1))...)
		}
	}
	return append(radii, 1, 1e-12)
}

func TestEveryTriangleIsCoveredByTheProvedRoutinesAlone(t *testing.T) {
	t.Parallel()
	used := map[string]int{}
	for seed := range *instances {
		rng := rand.New(rand.NewPCG(uint64(seed), 10))
		shape := anyTriangle(rng)
		radii := withWeight(spreadRadii(rng), shape.CriticalWeight()*Slack)
		if seed%2 == 0 {
			radii = criticalRadii(rng, shape, shape.CriticalWeight()*Slack)
		}
		// For a triangle that the paper does not treat, the default must do the same.
		algorithm := General
		if shape.preferred() == General {
			algorithm = Auto
		}
		c, err := algorithm.Cover(shape, radii)
		require.NoError(t, err)
		if c.Status != Covered {
			t.Errorf("seed %d: %s: %v, %d radii %v", seed, c.Status, shape.corners, len(radii),
				pileOf(radii)[:min(4, len(radii))])
		}
		for _, d := range c.Disks {
			used[d.Routine+d.RectangleRoutine]++
		}
	}
	t.Log("disks placed:", used)
	assert.Equal(t, provedRoutines, slices.Sorted(maps.Keys(used)))
}

func TestTheWallSkipsABandThatIsTooLight(t *testing.T) {
	whole := enclosing([3]Point(must(Sides(1, 1.3, 1.45)).corners), General)
	// A strip of width 0.2 takes three disks of that radius, and one of width 0.1 six.
	disks := pileOf(slices.Concat([]float64{0.3, 0.3, 0.2, 0.2}, slices.Repeat([]float64{0.1}, 30)))
	p := &placer{}
	pieces := wallOfBand(step{whole, p, "wall", disks})
	require.Len(t, p.placed, 6)
	assert.Equal(t, 0.1, p.placed[0].R)
	require.Len(t, pieces, 1)
	assert.Equal(t, 0.2, pieces[0].disks.radius(3))
	assert.InDelta(t, 0.26+0.24, pieces[0].disks.weight(), 1e-15)
	assert.LessOrEqual(t, pieces[0].triangle.size, 1-0.1/whole.height())
}

func TestTheChoiceOfAlgorithm(t *testing.T) {
	firstRoutine := func(a Algorithm, shape Shape) string {
		c, err := a.Cover(shape, withWeight(slices.Repeat([]float64{1}, 200), shape.CriticalWeight()*Slack))
		if err != nil {
			return err.Error()
		}
		require.Equal(t, Covered, c.Status)
		return c.Disks[2].Routine
	}
	equilateral, square := must(Sides(1, 1, 1)), must(Rectangle(1, 1))
	assert.Equal(t, "equilateral_4", firstRoutine(Auto, equilateral))
	assert.Equal(t, "equilateral_4", firstRoutine(Paper, equilateral))
	assert.Equal(t, "wall", firstRoutine(General, equilateral))
	for _, other := range []Shape{must(Sides(2, 3, 4)), must(Sides(1, 1.1, 1.2)), must(Isosceles(50*degree, 1)),
		must(Isosceles(80*degree, 1))} {
		assert.Equal(t, "wall", firstRoutine(Auto, other))
		assert.Contains(t, firstRoutine(Paper, other), "the paper has no algorithm")
		assert.Contains(t, other.Theorem(), generalTheorem)
	}
	assert.Contains(t, firstRoutine(General, square), "not rectangles")
	assert.Contains(t, firstRoutine("best", square), "no algorithm \"best\"")
}

func TestBelowTheCriticalWeightAutoTriesMore(t *testing.T) {
	shape, onlyByAuto := must(Sides(1.25, 1, 1)), 0
	for count := 8; count < 30; count++ {
		radii := withWeight(slices.Repeat([]float64{1}, count), 0.74*shape.CriticalWeight())
		general, _ := General.Cover(shape, radii)
		if general.Status != Covered {
			if auto, _ := Cover(shape, radii); auto.steps["leg_of_three"] > 0 {
				onlyByAuto++
			}
		}
	}
	assert.Positive(t, onlyByAuto)
}
