package solve

import (
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// Most scripts bound their variables only indirectly, as x² + y² < 1 does. The prover would have to cut off what lies
// beyond such a bound again in each box of the other variables. As a case of its own, it is cut off once.

// splitRanges returns the system with finite ends for infinite ones, or nil if it finds none.
// Intervals only propose an end: what lies beyond it is refuted like any other case.
func (c *cases) splitRanges(s system) (narrower []system) {
	p := &proof{system: s, name: c.Name}
	if p.read(c.store.Context) != nil {
		return nil
	}
	var box []interval.Interval
	known := spansOf(s.facts)
	for _, v := range p.variables {
		box = append(box, interval.New(known.of(v).near()))
	}
	for i, v := range p.variables {
		for _, outward := range []term.Signs{term.Above, term.Below} {
			end, proposed := p.proposeEnd(box, i, outward)
			if !proposed {
				continue
			}
			beyond := c.store.Bound(v, outward|term.Equal, new(big.Rat).SetFloat64(end))
			if c.refute(s.with(beyond)) {
				s = s.with(c.store.Not(beyond))
				narrower = []system{s}
				box[i] = box[i].Intersect(ray(end, outward.Others()))
			}
		}
	}
	return narrower
}

// ray returns the numbers from an end upward if the signs have Above, and else downward.
func ray(end float64, signs term.Signs) interval.Interval {
	if signs.Has(term.Above) {
		return interval.New(end, math.Inf(1))
	}
	return interval.New(math.Inf(-1), end)
}

// proposeEnd returns a simple number inside an unbounded side of a box, beyond which intervals show the claim.
func (p *proof) proposeEnd(box []interval.Interval, i int, outward term.Signs) (end float64, found bool) {
	direction, reach := 1.0, box[i].Hi()
	if outward == term.Below {
		direction, reach = -1, box[i].Lo()
	}
	if !math.IsInf(reach, 0) {
		return 0, false
	}
	const farthest = 1 << 30
	trial := slices.Clone(box)
	for distance := farthest; distance >= 0; distance /= 2 {
		candidate := direction * float64(distance)
		trial[i] = ray(candidate, outward)
		if !trial[i].Interior(box[i]) || !p.holdsOn(trial) {
			break
		}
		end, found = candidate, true
		if distance == 0 {
			break
		}
	}
	return end, found
}

// holdsOn reports whether plain intervals show the claim on a box.
func (p *proof) holdsOn(box []interval.Interval) bool {
	e, goal := enclose.On(p.store.Context, box), p.claim.Goal()
	isFalse := func(assumption *expr.Node) bool { return e.Of(assumption).Defined && e.Of(assumption).Hi() == 0 }
	return slices.ContainsFunc(goal.Assumptions, isFalse) || e.Of(goal.Show).Defined && e.Of(goal.Show).Lo() == 1
}
