package extremum

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tricover/tricover/internal/search/local"
	"github.com/tricover/tricover/internal/search/simplest"
)

// The search for a good point runs a local solver from many starts. Nothing
// rests on it: a point that it misses comes back as a counterexample.

// candidate is a point that meets the assumptions but for rounding, and the objective's estimate there.
type candidate struct {
	x     []float64
	value float64
}

const (
	// samplesPerStart are drawn for each start of the solver.
	samplesPerStart = 8
	// maxWork bounds the solver's operations in one search, to a fraction of a second.
	maxWork = 200_000_000
	// maxConfirmed is how many of the best candidates may fail to give a witness.
	maxConfirmed = 4
)

// climb returns a good point, or nil if it finds none. It searches the whole box, or around a start.
func (o *objective) climb(ctx context.Context, start []float64) *witness {
	starts, lastWork := 8+2*len(o.Variables), o.finder.Work+maxWork
	goesOn := func() bool { return o.finder.Work < lastWork && ctx.Err() == nil }

	var samples []candidate
	rng := rand.New(rand.NewPCG(1, 2))
	for i := 0; i < starts*samplesPerStart && goesOn(); i++ {
		if x, miss := o.finder.Meet(ctx, o.sample(rng, i, start), 0); miss < local.Met {
			samples = append(samples, candidate{x, o.estimate(x)})
		}
	}
	// Half of the starts are as they were drawn, since the best samples may all lie on one hill.
	slices.SortStableFunc(samples[min(starts/2, len(samples)):], bestFirst)
	candidates := samples[:min(starts, len(samples))]
	lastWork += maxWork
	for _, c := range candidates {
		if goesOn() {
			x := o.finder.Ascend(ctx, c.x, o.expression, o.sign)
			candidates = append(candidates, candidate{x, o.estimate(x)})
		}
	}
	slices.SortStableFunc(candidates, bestFirst)
	for _, c := range candidates[:min(maxConfirmed, len(candidates))] {
		if w := o.witnessFor(ctx, c); w != nil {
			return w
		}
	}
	return nil
}

func bestFirst(a, b candidate) int { return cmp.Compare(b.value, a.value) }

// sample returns random point number i. If there is a start, that is the first,
// and the others lie at all distances from it.
func (o *objective) sample(rng *rand.Rand, i int, start []float64) []float64 {
	const scales = 40 // each half of the one before
	x, spread := o.finder.Draw(rng), math.Ldexp(1, -(i%scales))
	if i == 0 {
		spread = 0
	}
	for v := range start {
		centre := o.finder.Clamp(v, start[v])
		x[v] = o.finder.Clamp(v, centre+float64((x[v]-centre)*spread))
	}
	return x
}

// isAsGood reports whether a point seems to meet the assumptions, and loses little of a candidate's value.
func (o *objective) isAsGood(x []float64, c candidate) bool {
	return o.finder.SeemsMet(x) && o.estimate(x) >= c.value-o.slack(c.value)/2
}

// rounded drops those digits of a point that is as good as a candidate which make little difference.
// It rounds all coordinates at once, which may keep an equation, and then each by itself.
func (o *objective) rounded(x []float64, c candidate) []float64 {
	shorten := func(first, last int) {
		for digits := range 17 {
			trial := slices.Clone(x)
			for v := first; v <= last; v++ {
				trial[v] = o.withDigits(v, x[v], digits)
			}
			if o.isAsGood(trial, c) {
				x = trial
				return
			}
		}
	}
	shorten(0, len(x)-1)
	for v := range x {
		shorten(v, v)
	}
	return x
}

// withDigits rounds a value of variable v, unless it is an end of the range.
func (o *objective) withDigits(v int, x float64, digits int) float64 {
	if x == o.finder.Low[v] || x == o.finder.High[v] {
		return x
	}
	reach := float64(max(1, math.Abs(x)/2) * math.Pow10(-digits))
	return simplest.Decimal(o.finder.Clamp(v, x-reach), o.finder.Clamp(v, x+reach))
}
