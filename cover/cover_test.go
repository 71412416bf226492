package cover

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	instances = flag.Int("instances", 4000, "seeded instances of each family")
	climbs    = flag.Int("climbs", 3, "hill-climbs in search of a failure")
	moves     = flag.Int("moves", 2, "moves of each climb; on a rectangle, one can take a second")
)

var rectangleRoutines = []string{oneDisk, "greedy_split", "uneven_split", "r1_strip", "wall", "grid", "r1_pockets",
	"r1_corner", "opposite_corners"}

func TestCriticalInstancesAreCovered(t *testing.T) {
	for name, family := range map[string]struct {
		algorithm Algorithm
		shape     func(*rand.Rand) Shape
		aims      []aim
		others    []string
	}{
		"paper":  {Paper, paperShape, paperAims(), append(rectangleRoutines, "base_trapezoid")},
		"beyond": {General, beyondShape, beyondAims(), nil},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			used := map[string]int{}
			for seed := range *instances {
				rng := rand.New(rand.NewPCG(uint64(seed), 7))
				shape := family.shape(rng)
				radii := criticalRadii(rng, shape, shape.CriticalWeight()*Slack)
				// Some routines are chosen on small regions only, so aim at each in turn.
				if turn := seed / 100; seed%100 == 0 {
					aim := family.aims[turn%len(family.aims)]
					var t triangle
					t, radii = seek(rng, aim.shape,
						func(t triangle, p pile) bool { return t.choose(p).name == aim.name })
					shape = must(Triangle(t.corner[0], t.corner[1], t.corner[2]))
					radii = withWeight(radii, shape.CriticalWeight()*Slack)
				}
				c, err := family.algorithm.Cover(shape, radii)
				require.NoError(t, err)
				if c.Status != Covered {
					t.Errorf("seed %d: %s: %v, %d radii %v", seed, c.Status, shape.corners, len(radii),
						radii[:min(8, len(radii))])
				}
				for i, d := range c.Disks {
					if d.R != radii[d.Index] || i > 0 && d.Index <= c.Disks[i-1].Index {
						t.Fatalf("seed %d: disk %d is not in the input, or is used twice", seed, i)
					}
				}
				for routine, count := range c.steps {
					used[routine] += count
				}
			}
			t.Log(used)
			for _, aim := range family.aims {
				assert.Positive(t, used[aim.name], aim.name)
			}
			for _, routine := range family.others {
				assert.Positive(t, used[routine], routine)
			}
		})
	}
}

func pileOf(radii []float64) (p pile) {
	for i, r := range slices.Backward(slices.Sorted(slices.Values(radii))) {
		p = append(p, disk{r: r, index: i})
	}
	return p.reweigh()
}

// justEnough scales radii to the least weight that Theorem 4, Lemma 5 or Lemma 6 asks.
func justEnough(radii []float64, width float64) []float64 {
	p := pileOf(radii)
	lo, hi := 0.0, math.Sqrt(2*theorem4Weight(width, 1)/p.weight())
	for range 60 {
		if k := (lo + hi) / 2; k*k*p.weight() >= Slack*rectangleWeight(width, 1, k*p[0].r) {
			hi = k
		} else {
			lo = k
		}
	}
	return withWeight(radii, hi*hi*p.weight())
}

func TestRectanglesMeetTheLemmas(t *testing.T) {
	t.Parallel()
	for seed := range *instances {
		rng := rand.New(rand.NewPCG(uint64(seed), 8))
		shape := must(Rectangle(oneOf(rng, 1, 1+rng.Float64(), 1+rng.Float64(), 1+5*rng.Float64(), 1+40*rng.Float64()),
			1))
		width := shape.corners[2].X
		radii := dust(rng, 1+rng.IntN(oneOf(rng, 8, 16, 60, 300)))
		if rng.IntN(2) == 0 {
			// Some disks at a lemma's bound, and the others for the rest of its weight.
			bound, density := lemma6Radius, lemma6Density
			if rng.IntN(3) == 0 {
				bound, density = math.Sqrt(sigmaHat), lemma5Density
			}
			large := 1 + rng.IntN(int(max(1, density*width/(bound*bound))))
			radii = append(withWeight(radii, max(0, density*width-float64(large)*bound*bound)),
				slices.Repeat([]float64{bound}, large)...)
		}
		radii = justEnough(radii, width)
		require.InEpsilon(t, Slack*rectangleWeight(width, 1, slices.Max(radii)), pileOf(radii).weight(), 1e-12,
			"no weight to spare")
		c, err := Cover(shape, radii)
		require.NoError(t, err)
		if c.Status != Covered {
			t.Errorf("seed %d: %s: width %v, %d radii %v", seed, c.Status, width, len(radii),
				pileOf(radii)[:min(8, len(radii))])
		}
	}
}

// leastFactor returns about the least multiple of their weight with which the radii cover.
func leastFactor(shape Shape, radii []float64) float64 {
	covers := func(factor float64) bool {
		c, _ := Cover(shape, withWeight(radii, pileOf(radii).weight()*factor))
		return c.Status == Covered
	}
	if !covers(1) {
		return math.Inf(1)
	}
	lo, hi := 0.8, 1.0
	for range 9 {
		if middle := (lo + hi) / 2; covers(middle) {
			hi = middle
		} else {
			lo = middle
		}
	}
	return hi
}

// The climb moves the radii, and a rectangle's width, toward those that have the least weight to spare.
func TestHillClimbingFindsNoFailure(t *testing.T) {
	t.Parallel()
	for seed := range *climbs {
		rng := rand.New(rand.NewPCG(uint64(seed), 9))
		shape, radii := oneOf(rng, paperShape, beyondShape)(rng), dust(rng, 3+rng.IntN(10))
		if seed%3 != 0 {
			shape = must(Rectangle(1+2*rng.Float64()*rng.Float64(), 1))
		}
		worst := 0.0
		for range *moves {
			trial, trialShape, step := slices.Clone(radii), shape, math.Pow(10, -0.5-1.5*rng.Float64())
			for i := range trial {
				trial[i] *= math.Exp(step * rng.NormFloat64() * float64(rng.IntN(2)))
			}
			trial = withWeight(trial, shape.CriticalWeight()*Slack)
			if shape.isRectangle() && shape.corners[2].X >= 1 {
				trialShape = must(Rectangle(max(1, shape.corners[2].X*math.Exp(step*rng.NormFloat64()/2)), 1))
				trial = justEnough(trial, trialShape.corners[2].X)
			}
			factor := leastFactor(trialShape, trial)
			if factor > 1 {
				t.Errorf("seed %d: %v is not covered by %v", seed, trialShape.corners, trial)
				break
			}
			if factor >= worst {
				worst, radii, shape = factor, trial, trialShape
			}
		}
	}
}

func TestNextToTheWorstCasesOfTheSquare(t *testing.T) {
	square := must(Rectangle(1, 1))
	for _, dust := range []float64{1e-2, 1e-4, 1e-6} {
		c, err := Cover(square, withWeight([]float64{1, 1, 1, dust}, square.CriticalWeight()*Slack))
		require.NoError(t, err)
		assert.Equal(t, Covered, c.Status, dust)
		assert.True(t, dust < 1e-4 || c.steps["notch"] == 1, c.steps)
	}
}
