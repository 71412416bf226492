package extremum

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
)

// The search for a good point is differential evolution. It needs no derivative,
// and its steps adapt to a ridge or to the border of an assumption. Nothing
// rests on it: a point that it misses comes back as a counterexample.

type candidate struct {
	x     []float64
	value float64
}

const (
	// samplesPerMember are drawn for each member of the first generation.
	samplesPerMember = 8
	maxGenerations   = 400
	// maxWork bounds the generations times the members times the size of the claim.
	maxWork = 5_000_000
)

// climb returns a good point, or nil if it finds none. It searches the whole box, or around a start.
func (o *objective) climb(ctx context.Context, start *witness) *witness {
	rng := rand.New(rand.NewPCG(1, 2))
	members := 12 + 6*len(o.Variables)
	population := o.sample(ctx, rng, members*samplesPerMember, start)
	if ctx.Err() != nil || math.IsInf(population[0].value, -1) {
		return nil
	}
	population = population[:members]
	for range min(maxGenerations, maxWork/members/o.Graph.Size()) {
		best, worst := population[0].value, population[members-1].value
		if best-worst <= resolution*math.Abs(best) || ctx.Err() != nil {
			break
		}
		o.evolve(rng, population)
		slices.SortStableFunc(population, bestFirst)
	}
	return o.witnessFor(ctx, population[0])
}

func bestFirst(a, b candidate) int { return cmp.Compare(b.value, a.value) }

// sample returns random points, the best first. If there is a start, it is the
// first to be drawn, and the others lie at all distances from it.
func (o *objective) sample(ctx context.Context, rng *rand.Rand, count int, start *witness) []candidate {
	const scales = 40 // each half of the one before
	var samples []candidate
	for i := 0; i < count && ctx.Err() == nil; i++ {
		spread := math.Pow(0.5, float64(i%scales))
		if i == 0 {
			spread = 0
		}
		x := make([]float64, len(o.Variables))
		for v := range x {
			x[v] = o.draw(rng, v)
			if start != nil {
				centre := o.clamp(v, start.point[v].Near)
				x[v] = o.clamp(v, centre+(x[v]-centre)*spread)
			}
		}
		samples = append(samples, candidate{x, o.estimate(x)})
	}
	slices.SortStableFunc(samples, bestFirst)
	return samples
}

// draw often takes an end, and in a long range any order of magnitude.
func (o *objective) draw(rng *rand.Rand, v int) float64 {
	low, high := o.low[v], o.high[v]
	isLong, isEndless := high-low > 1e3, high-low >= huge/2
	tenth := rng.IntN(10)
	switch {
	case tenth == 0:
		return low
	case tenth == 1:
		return high
	case isEndless, isLong && tenth < 6:
		anyMagnitude := rng.NormFloat64() * math.Exp(3*rng.NormFloat64())
		return o.clamp(v, o.clamp(v, 0)+anyMagnitude)
	}
	return o.clamp(v, low+(high-low)*rng.Float64())
}

func (o *objective) clamp(v int, x float64) float64 { return max(o.low[v], min(x, o.high[v])) }

// evolve moves each member toward a good one and by the difference of two others, if that is no worse.
func (o *objective) evolve(rng *rand.Rand, population []candidate) {
	pick := func(among int) []float64 { return population[rng.IntN(among)].x }
	for i, member := range population {
		good := pick(len(population) / 4)
		a, b := pick(len(population)), pick(len(population))
		step := 0.5 + rng.Float64()/2
		x := make([]float64, len(member.x))
		for v := range x {
			x[v] = o.clamp(v, member.x[v]+step*(good[v]-member.x[v]+a[v]-b[v]))
		}
		if value := o.estimate(x); value >= member.value {
			population[i] = candidate{x, value}
		}
	}
}

// rounded drops the digits of each coordinate that make little difference to the value.
func (o *objective) rounded(c candidate) []float64 {
	x := slices.Clone(c.x)
	for v := range x {
		if x[v] == o.low[v] || x[v] == o.high[v] {
			continue
		}
		for digits := range 17 {
			reach := max(1, math.Abs(x[v])/2) * math.Pow10(-digits)
			trial := slices.Clone(x)
			trial[v] = simplest.Decimal(o.clamp(v, x[v]-reach), o.clamp(v, x[v]+reach))
			if o.estimate(trial) >= c.value-o.slack(c.value)/2 {
				x = trial
				break
			}
		}
	}
	return x
}
