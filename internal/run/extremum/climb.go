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
	rng, members := rand.New(rand.NewPCG(1, 2)), 12+6*len(o.Variables)
	var population []candidate
	for i := 0; i < members*samplesPerMember && ctx.Err() == nil; i++ {
		x := make([]float64, len(o.Variables))
		for v := range x {
			if x[v] = o.draw(rng, v); start != nil {
				centre := o.clamp(v, start.point[v].Near)
				x[v] = o.clamp(v, centre+(x[v]-centre)*math.Pow(0.5, float64(i%40))*float64(min(i, 1)))
			}
		}
		population = append(population, candidate{x, o.estimate(x)})
	}
	byValue := func(a, b candidate) int { return cmp.Compare(b.value, a.value) }
	slices.SortStableFunc(population, byValue)
	if ctx.Err() != nil || math.IsInf(population[0].value, -1) {
		return nil
	}
	population = population[:members]
	for range min(maxGenerations, maxWork/members/o.Graph.Size()) {
		if best := population[0].value; best-population[members-1].value <= resolution*math.Abs(best) || ctx.Err() != nil {
			break
		}
		o.evolve(rng, population)
		slices.SortStableFunc(population, byValue)
	}
	x := o.rounded(population[0])
	if w, _ := o.confirm(ctx, o.coordinates(x, true)); w != nil {
		return w
	}
	if x = population[0].x; o.equation != nil {
		if !o.searchesInside() || population[0].value < -huge {
			return nil
		}
		return &witness{point: o.coordinates(x, false), value: min(population[0].value, huge)}
	}
	w, _ := o.confirm(ctx, o.coordinates(x, false)) // the decimals may lie just across a border
	return w
}

// draw often takes an end, and in a long range any order of magnitude.
func (o *objective) draw(rng *rand.Rand, v int) float64 {
	low, high := o.low[v], o.high[v]
	switch kind := rng.IntN(10); {
	case kind == 0:
		return low
	case kind == 1:
		return high
	case high-low > 1e3 && (kind < 6 || high-low >= huge/2):
		return o.clamp(v, o.clamp(v, 0)+rng.NormFloat64()*math.Exp(3*rng.NormFloat64()))
	}
	return o.clamp(v, low+(high-low)*rng.Float64())
}

func (o *objective) clamp(v int, x float64) float64 { return max(o.low[v], min(x, o.high[v])) }

// evolve moves each member toward a good one and by the difference of two others, if that is no worse.
func (o *objective) evolve(rng *rand.Rand, population []candidate) {
	pick := func(among int) []float64 { return population[rng.IntN(among)].x }
	for i, member := range population {
		good, a, b, step := pick(len(population)/4), pick(len(population)), pick(len(population)), 0.5+rng.Float64()/2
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
			trial, reach := slices.Clone(x), max(1, math.Abs(x[v])/2)*math.Pow10(-digits)
			trial[v] = simplest.Decimal(o.clamp(v, x[v]-reach), o.clamp(v, x[v]+reach))
			if o.estimate(trial) >= c.value-o.slack(c.value)/2 {
				x = trial
				break
			}
		}
	}
	return x
}
