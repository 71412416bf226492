package witness

import (
	"math"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/search/problem"
)

// fitter chooses the witnesses of a group. It finds those with the greatest margin at the centre of
// a box and at the centres of its faces, and lays an affine function through them. What that
// loses is quadratic in the width of the box, where a constant loses in proportion to it.
//
// Each gap is weighted so that it changes by about 1 across the box. So a margin of 1 is
// what a constant witness needs, and no test outweighs another by the units it is written in.
type fitter struct {
	*group
	problem *problem.Problem
	climber *climber

	box           *problem.Box
	centre, reach []float64 // by variable
	share         float64   // of the domain's width that the box has
	isBounded     bool

	// These are by member.
	middle []float64   // the best value at the centre
	spans  []float64   // the same share of its range
	slopes [][]float64 // by variable
	bends  []float64   // how far the best values on the faces lie above the plane through the middle

	inherited, fitted, simple choice

	// Room to work in.
	point, corner        []float64
	values, other, steps []float64
	before               []float64 // by gap
}

const (
	// ampleMargin is enough for a constant witness.
	ampleMargin = 3
	// aim is the margin beyond which more is not sought, since an unbounded range may have no best value.
	aim = 4
	// hopelessMargin leaves no point of the box at which the condition holds.
	hopelessMargin = -2
)

func newFitter(p *problem.Problem, g *group) *fitter {
	byVariable := func() []float64 { return make([]float64, len(p.Domain)) }
	byMember := func() []float64 { return make([]float64, len(g.members)) }
	f := &fitter{
		group: g, problem: p,
		centre: byVariable(), reach: byVariable(), point: byVariable(), corner: byVariable(),
		middle: byMember(), spans: byMember(), bends: byMember(),
		values: byMember(), other: byMember(), steps: byMember(),
		inherited: newChoice(g), fitted: newChoice(g), simple: newChoice(g),
		before: make([]float64, len(g.gaps)),
	}
	for range g.members {
		f.slopes = append(f.slopes, byVariable())
	}
	f.climber = newClimber(len(g.members), f.merit)
	return f
}

// merit is the margin at some values, and falls again beyond the aim.
func (f *fitter) merit(values []float64) float64 {
	margin := f.marginAt(values)
	if margin > aim && !f.isBounded {
		return aim - (margin-aim)/(1+margin-aim) // which stays above ampleMargin
	}
	return min(margin, aim)
}

// choose returns a choice that lasts until the next.
func (f *fitter) choose(b *problem.Box) choice {
	f.place(b)
	margin := f.findMiddle()
	f.flatten()
	needsSlopes := margin > hopelessMargin && (margin < ampleMargin || !f.isBounded)
	if !needsSlopes {
		f.lay(margin, 0)
		return f.fitted
	}
	f.findSlopes()
	// Halfway up the bend, a plane errs least.
	// But the centre must keep a margin, or it would pass for a counterexample.
	f.lay(margin, 0.5)
	if f.marginAtCentre(f.fitted) < margin/4 {
		f.lay(margin, 0)
	}
	least := f.worstCorner(f.fitted)
	if least > tight && f.isBounded {
		return f.fitted
	}
	if simple := f.simpleChoice(); simple != nil {
		return simple
	}
	if least < 0 && margin > 0 && f.constantBeats(least) {
		f.flatten()
		f.lay(margin, 0)
	}
	return f.fitted
}

// place takes a box. Of an unbounded side it takes a bounded part.
func (f *fitter) place(b *problem.Box) {
	f.box, f.share, f.isBounded = b, 0, true
	for v, side := range b.Sides {
		f.centre[v], _ = b.Middle(v)
		f.reach[v] = min(f.centre[v]-side.Lo, side.Hi-f.centre[v])
		if math.IsInf(f.reach[v], 0) {
			f.reach[v] = 1
		}
	}
	for _, v := range f.variables {
		f.share = max(f.share, f.problem.RelativeWidth(b, v))
		f.isBounded = f.isBounded && !b.Sides[v].IsUnbounded()
	}
	if f.share == 0 { // no variable can move
		f.share = 1
	}
}

// findMiddle finds the best values at the centre, and returns their margin. It starts from the parent's
// witness. Unless that leads to a good margin, it looks over the whole range for a better start.
func (f *fitter) findMiddle() float64 {
	f.inherited.read(f.box.Inherited, f.group)
	f.inherited.follow(f.group, f.centre, f.middle)
	if f.box.Depth == 0 || !allFinite(f.middle) {
		f.spreadOut(f.middle, func(int) float64 { return 0.5 })
	}
	f.weigh()
	margin := f.merit(f.middle)
	if margin < ampleMargin || !f.isBounded {
		margin = f.climb(f.middle)
	}
	if margin >= 1 {
		return margin
	}
	sampled := f.bestSample(f.other)
	if sampled == worst || sampled <= margin && margin > 0 {
		return margin
	}
	if f.climb(f.other) <= margin {
		return margin
	}
	copy(f.middle, f.other)
	f.weigh()
	return f.climb(f.middle)
}

func allFinite(values []float64) bool {
	for _, x := range values {
		if !double.IsFinite(x) {
			return false
		}
	}
	return true
}

// climb improves some values at the point where the program is.
func (f *fitter) climb(values []float64) float64 {
	for k, span := range f.spans {
		f.steps[k] = span / 4
	}
	return f.climber.climb(values, f.steps)
}

// weigh sets the spans and the weights, from the changes around the middle. It leaves the program at the centre.
func (f *fitter) weigh() {
	f.moveTo(f.centre)
	f.marginAt(f.middle)
	for k := range f.members {
		lo, hi := f.rangeOf(k)
		width := math.Abs(hi - lo)
		if !double.IsFinite(width) || width == 0 {
			width = 1 + math.Abs(f.middle[k])
		}
		f.spans[k] = f.share * width / 2
	}
	changes := f.weights
	for i, gap := range f.gaps {
		f.before[i], changes[i] = f.registers[gap], 0
	}
	addChanges := func(values []float64) {
		f.marginAt(values)
		for i, gap := range f.gaps {
			if change := math.Abs(f.registers[gap] - f.before[i]); double.IsFinite(change) {
				changes[i] += change
			}
		}
	}
	for _, v := range f.variables {
		f.moveToFace(v, 1)
		addChanges(f.middle)
	}
	f.moveTo(f.centre)
	for k, span := range f.spans {
		copy(f.values, f.middle)
		f.values[k] += span
		addChanges(f.values)
	}
	for i, change := range changes {
		f.weights[i] = 1 / change
		if !double.IsFinite(f.weights[i]) || f.weights[i] == 0 { // nothing was seen to change it
			f.weights[i] = 1 / f.share
		}
	}
}

// moveToFace moves the program to the centre of a face, on the side that the direction's sign names.
func (f *fitter) moveToFace(v int, direction float64) {
	copy(f.point, f.centre)
	f.point[v] += float64(direction * f.reach[v])
	f.moveTo(f.point)
}

// samplesPerMember is few, since each box on a path takes others.
const samplesPerMember = 12

// bestSample leaves the best of some values from all over the ranges, and returns its merit.
func (f *fitter) bestSample(chosen []float64) float64 {
	count, most := samplesPerMember*len(f.members), worst
	for i := range count {
		f.spreadOut(f.values, func(k int) float64 { return scatter(f.box.Depth*count+i, k) })
		if merit := f.merit(f.values); merit > most {
			most = merit
			copy(chosen, f.values)
		}
	}
	return most
}

// scatter returns coordinate k of point i of a sequence that fills the open unit cube evenly:
// the fractional parts of the multiples of square roots.
func scatter(i, k int) float64 {
	primes := [...]float64{2, 3, 5, 7, 11, 13, 17, 19}
	_, fraction := math.Modf(float64(float64(i+1+k/len(primes)) * math.Sqrt(primes[k%len(primes)])))
	return fraction
}

// spreadOut sets each witness to a fraction of its range.
func (f *fitter) spreadOut(values []float64, fraction func(k int) float64) {
	// far takes the fractions to all positive numbers, most of them between 1/100 and 100.
	far := func(t float64) float64 { return double.Power(t/(1-t), 2) }
	for k := range f.members {
		t := fraction(k)
		switch lo, hi := f.rangeOf(k); {
		case double.IsFinite(lo) && double.IsFinite(hi):
			values[k] = float64(lo*(1-t)) + float64(hi*t)
		case double.IsFinite(lo):
			values[k] = lo + float64(far(t))
		case double.IsFinite(hi):
			values[k] = hi - float64(far(t))
		default:
			values[k] = float64(far(t)) - float64(far(1-t))
		}
		f.set(k, values[k])
	}
}

func (f *fitter) flatten() {
	clear(f.bends)
	for _, slopes := range f.slopes {
		clear(slopes)
	}
}

// findSlopes takes the secant through the best values on each pair of opposite faces.
// Unlike a derivative of the best value, that exists at a kink too.
func (f *fitter) findSlopes() {
	upper, lower := f.values, f.other
	for _, v := range f.variables {
		if f.reach[v] <= 0 {
			continue
		}
		copy(upper, f.middle)
		f.moveToFace(v, 1)
		hasUpper := f.climb(upper) > worst
		for k, middle := range f.middle {
			lower[k] = middle - (upper[k] - middle)
		}
		f.moveToFace(v, -1)
		hasLower := f.climb(lower) > worst
		for k, middle := range f.middle {
			if hasLower && !hasUpper {
				upper[k] = middle - (lower[k] - middle)
			}
			f.slopes[k][v] = (upper[k] - lower[k]) / 2 / f.reach[v]
			f.bends[k] += float64((upper[k]+lower[k])/2) - middle
		}
	}
}

// roundingShare is how much of its margin a witness gives up, to be short to write.
const roundingShare = 0.01

// lay makes the fitted choice of the slopes, through the middle plus a share of the bend.
func (f *fitter) lay(margin, share float64) {
	f.fitted.clear()
	for k, m := range f.members {
		slack := roundingShare * min(math.Abs(margin), 1) * f.spans[k] / float64(1+len(m.variables))
		constant := f.middle[k] + float64(share*f.bends[k])
		for i, v := range m.variables {
			slope := shortened(f.slopes[k][v], slack/f.reach[v])
			f.fitted[k][1+i] = whole(slope)
			constant -= float64(slope * f.centre[v])
		}
		f.fitted[k][0] = whole(shortened(constant, slack))
	}
}

// shortened rounds to as few decimal places as a tolerance allows.
func shortened(x, tolerance float64) float64 {
	const mostPlaces = 17
	for places, unit := 0, 1.0; places <= mostPlaces; places, unit = places+1, unit*10 {
		if rounded := math.Round(x*unit) / unit; math.Abs(rounded-x) <= tolerance {
			return rounded
		}
	}
	return x
}

// constantBeats reports whether the middle alone has a greater margin at its worst corner.
// That is so where the best values on the faces are far apart, and as good as many others.
func (f *fitter) constantBeats(margin float64) bool {
	f.simple.clear()
	for k, middle := range f.middle {
		f.simple[k][0] = whole(middle)
	}
	return f.worstCorner(f.simple) > margin
}

func (f *fitter) marginAtCentre(c choice) float64 {
	c.follow(f.group, f.centre, f.values)
	return f.margin()
}

// worstCorner returns the least margin of a choice at a corner, and leaves that corner in f.corner.
// From the lowest and the highest corner, it moves one variable after another if that is worse.
func (f *fitter) worstCorner(c choice) float64 {
	marginHere := func() float64 {
		c.follow(f.group, f.point, f.values)
		return f.margin()
	}
	least := best
	copy(f.corner, f.centre)
	for _, direction := range []float64{-1, 1} {
		copy(f.point, f.centre)
		for _, v := range f.variables {
			f.point[v] = f.end(v, direction)
		}
		margin := marginHere()
		for _, v := range f.variables {
			f.point[v] = f.end(v, -direction)
			if moved := marginHere(); moved < margin {
				margin = moved
			} else {
				f.point[v] = f.end(v, direction)
			}
		}
		if margin < least {
			least = margin
			copy(f.corner, f.point)
		}
	}
	return least
}

// end returns the lower or upper end of a side, or of the part that stands for an unbounded one.
func (f *fitter) end(v int, direction float64) float64 {
	end := f.box.Sides[v].Hi
	if direction < 0 {
		end = f.box.Sides[v].Lo
	}
	if double.IsFinite(end) {
		return end
	}
	return f.centre[v] + float64(direction*f.reach[v])
}
