package survey

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/interval"
)

// IsTight reports whether the claim's margin is seen to vanish in one of the stuck regions, which
// come deepest first. It does so at a point where the two sides of some comparisons are all but
// equal, and the claim holds or fails according to how those come out. The border of an "if" or
// of an assumption is no such place if the claim holds on both sides of it.
func IsTight(ctx context.Context, g *goal.Goal, stuck []Region) bool {
	t := newTightness(newGauge(ctx, g))
	for _, region := range likelyTight(stuck) {
		w := windowOn(region.sides())
		if t.isOnTheVerge(w.centre()) || t.isOnTheVerge(t.leastMargin(w)) {
			return ctx.Err() == nil
		}
	}
	return false
}

// thinnestTried is how many regions are tried beside the deepest.
const thinnestTried = 2

// likelyTight returns the deepest region, and those in which the search saw the thinnest margins.
func likelyTight(stuck []Region) []Region {
	stuck = slices.DeleteFunc(slices.Clone(stuck), func(r Region) bool { return r.OnEquality })
	if len(stuck) == 0 {
		return nil
	}
	others := slices.DeleteFunc(stuck[1:], func(r Region) bool { return math.IsNaN(r.Margin) })
	slices.SortStableFunc(others, func(a, b Region) int { return cmp.Compare(math.Abs(a.Margin), math.Abs(b.Margin)) })
	return stuck[:1+min(len(others), thinnestTried)]
}

type tightness struct {
	*gauge
	comparisons []*expr.Node
	typical     map[*expr.Node]typicalGap
}

// typicalGap is how the gap of a comparison comes out at an ordinary point of the domain.
type typicalGap struct{ size, rounding float64 }

// typicalSamples is how many points stand for the domain.
const typicalSamples = 9

func newTightness(g *gauge) *tightness {
	t := &tightness{gauge: g, typical: map[*expr.Node]typicalGap{}}
	t.findComparisons()
	t.findTypicalGaps()
	return t
}

func (t *tightness) findComparisons() {
	for _, formula := range append([]*expr.Node{t.Show}, t.Assumptions...) {
		formula.Walk(func(n *expr.Node) bool {
			if n.Op.IsComparison() && len(t.comparisons) < maxComparisons && !slices.Contains(t.comparisons, n) {
				t.comparisons = append(t.comparisons, n)
			}
			return n.Op != expr.Exists
		})
	}
}

func (t *tightness) findTypicalGaps() {
	var domain []interval.Interval
	for _, v := range t.Variables {
		domain = append(domain, interval.New(v.Low.Down, v.High.Up))
	}
	sizes, roundings := map[*expr.Node][]float64{}, map[*expr.Node][]float64{}
	for i := 0; i < typicalSamples && !t.spent(); i++ {
		t.moveToPoint(windowOn(domain).draw(t.random))
		for _, c := range t.comparisons {
			if gap := t.gap(c); !gap.IsEmpty() {
				sizes[c], roundings[c] = append(sizes[c], gap.Mag()), append(roundings[c], gap.Width())
			}
		}
	}
	for c := range sizes {
		t.typical[c] = typicalGap{median(sizes[c]), median(roundings[c])}
	}
}

// maxComparisons bounds those that are watched, in a claim that a program has written.
const maxComparisons = 2000

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// thin is the margin below which a gap of ordinary size counts as 0.
const thin = 1e-9

// vanishes reports whether the gap of a comparison is all but 0 at the current point. A gap that is small
// throughout the domain must be smaller still. One that is large need only be lost in its rounding.
func (t *tightness) vanishes(comparison *expr.Node) bool {
	gap, typical := t.gap(comparison), t.typical[comparison]
	if gap.IsEmpty() || math.IsInf(gap.Mag(), 0) {
		return false
	}
	// At the border of an "if" the enclosure is wide, and that is not from rounding.
	rounding := min(gap.Width(), 4*typical.rounding)
	return gap.Mag() <= thin*min(1, typical.size)+2*rounding
}

// These are enough to meet several assumptions at once, of which each has two chances in three.
const outcomesPerGap, maxOutcomes = 40, 400

// isOnTheVerge reports whether the signs of the gaps that vanish at a point can make the claim both hold and fail.
func (t *tightness) isOnTheVerge(point []float64) bool {
	if t.spent() {
		return false
	}
	t.moveToPoint(point)
	vanishing := slices.DeleteFunc(slices.Clone(t.comparisons), func(c *expr.Node) bool { return !t.vanishes(c) })
	conclusion := t.margin(t.Show)
	couldDecide := func(c *expr.Node) bool { return conclusion.Mig() <= t.gap(c).Mag() }
	if !slices.ContainsFunc(vanishing, couldDecide) {
		return false
	}
	var canFail, canHold bool
	outcomes := min(maxOutcomes, outcomesPerGap*len(vanishing))
	for i := 0; i < outcomes && !t.spent(); i++ {
		t.moveToPoint(point)
		t.supposeOutcomes(vanishing)
		if t.surelyFails() {
			canFail = true
		} else {
			canHold = true
		}
		if canFail && canHold {
			return true
		}
	}
	return false
}

// supposeOutcomes draws an order for the two sides of each comparison, and the same for all that have those sides.
func (t *tightness) supposeOutcomes(comparisons []*expr.Node) {
	orders := map[[2]*expr.Node]int{} // −1 if the first is less, 0 if they are equal, and else 1
	for _, c := range comparisons {
		order, known := orders[[2]*expr.Node{c.A, c.B}]
		if !known {
			order = t.random.IntN(3) - 1
			orders[[2]*expr.Node{c.A, c.B}], orders[[2]*expr.Node{c.B, c.A}] = order, -order
		}
		truth := interval.Point(0)
		if order < 0 && c.Op != expr.Equal || order == 0 && c.Op != expr.Less {
			truth = interval.Point(1)
		}
		t.Within(c, truth)
	}
}

// surelyFails reports whether the assumptions are true at the current point, and the conclusion is false.
func (t *tightness) surelyFails() bool {
	isNotTrue := func(formula *expr.Node) bool { return t.Of(formula).Truth() != "true" }
	return t.Of(t.Show).Truth() == "false" && !slices.ContainsFunc(t.Assumptions, isNotTrue)
}

// walk goes downhill in the margin through a window, along one variable at a time.
type walk struct {
	window
	shares       []float64 // of the way along each side
	margin, step float64
}

func (w *walk) here() []float64 { return w.point(func(v int) float64 { return w.shares[v] }) }

// leastMargin walks from the centre of a window, and returns where it ends. It gives
// up once some rounds in a row have not halved the margin, as they would on the way to 0.
func (t *tightness) leastMargin(within window) []float64 {
	const maxRounds, roundsToHalve = 100, 8
	w := &walk{window: within, shares: slices.Repeat([]float64{0.5}, len(within)), step: 0.5}
	w.margin = t.marginAt(w.here())
	for range maxRounds / roundsToHalve {
		before := w.margin
		for range roundsToHalve {
			if w.margin <= 0 || t.spent() {
				return w.here()
			}
			t.walkRound(w)
		}
		if w.margin > before/2 {
			break
		}
	}
	return w.here()
}

// walkRound tries a step each way along each variable, and halves the step if none helps.
func (t *tightness) walkRound(w *walk) {
	before := w.margin
	for v, from := range w.shares {
		best := from
		for _, to := range []float64{max(from-w.step, 0), min(from+w.step, 1)} {
			w.shares[v] = to
			if margin := t.marginAt(w.here()); margin < w.margin {
				w.margin, best = margin, to
			}
		}
		w.shares[v] = best
	}
	if w.margin == before {
		w.step /= 2
	}
}

// marginAt returns that of the best routine, or +∞ to keep the walk away from where the claim has no value.
func (t *tightness) marginAt(point []float64) float64 {
	t.moveToPoint(point)
	if t.margin(t.Show).IsEmpty() {
		return math.Inf(1)
	}
	_, margin := t.bestRoutine()
	return margin
}
