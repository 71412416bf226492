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

// Loss is a subexpression whose enclosure on a box keeps a routine from being shown.
type Loss struct {
	// Node is a number, or a comparison, whose values are then those of its right side less its left.
	Node      *expr.Node
	Enclosure interval.Interval
	// Seen is the hull of its values at sample points of the box.
	Seen interval.Interval
	// MayBeUndefined says that the trouble is not the width: the enclosures of its operands reach outside its domain.
	MayBeUndefined bool
}

// WorstLoss looks at the routine that has the greatest margin at the centre of a region. Of the nodes that are written
// in the source, it returns the one whose own operation takes most from the enclosure of that margin. A node is not
// blamed for what its operands have lost. The result is nil if intervals show the routine, or if nothing is lost.
func WorstLoss(ctx context.Context, g *goal.Goal, region Region, isWritten func(*expr.Node) bool) *Loss {
	a := &audit{gauge: newGauge(ctx, g), box: region.sides(), isWritten: isWritten}
	a.moveToPoint(windowOn(a.box).centre())
	var atCentre float64
	a.routine, atCentre = a.bestRoutine()
	if atCentre < 0 && g.HasExists() {
		return nil // the routine that holds here is likely one whose margin depends on a witness
	}
	a.parts = slices.DeleteFunc(partsOf(a.routine.Source), func(n *expr.Node) bool { return n.Op.IsConnective() })
	a.sample()

	a.moveTo(a.box)
	margin, suspects := a.routineMargin(a.routine), a.suspects()
	switch {
	case ctx.Err() != nil: // which may have spoilt a constant, or cut the samples short
		return nil
	case margin.IsEmpty() || margin.Lo() > 0 || len(suspects) == 0:
		return a.firstUndefined()
	}
	return a.costliest(suspects)
}

// audit compares the enclosures in one routine with the values that they enclose.
type audit struct {
	*gauge
	box       []interval.Interval
	isWritten func(*expr.Node) bool
	routine   goal.Routine
	parts     []*expr.Node // the routine's numbers and comparisons, operands first
	seen      map[*expr.Node]interval.Interval
}

const (
	maxSampledCorners = 128
	innerSamples      = 32
)

// sample notes the values of each part at the centre, on the faces, at the corners
// toward which some part rises or falls throughout, and at points inside.
func (a *audit) sample() {
	w := windowOn(a.box)
	a.seen = map[*expr.Node]interval.Interval{}
	for _, n := range a.parts {
		a.seen[n] = interval.Empty()
	}
	a.note(w.centre())
	for _, rising := range a.risingVariables(w) {
		highest := func(v int) float64 { return endShare(rising.Has(v)) }
		lowest := func(v int) float64 { return endShare(!rising.Has(v)) }
		a.note(w.point(highest))
		a.note(w.point(lowest))
	}
	for range innerSamples {
		a.note(w.draw(a.random))
	}
}

func endShare(high bool) float64 {
	if high {
		return 1
	}
	return 0
}

// note widens what has been seen by the values at a point, and returns those. It does nothing once the gauge is spent.
func (a *audit) note(point []float64) []float64 {
	values := make([]float64, len(a.parts))
	if a.spent() {
		return values
	}
	a.moveToPoint(point)
	for i, n := range a.parts {
		value := a.value(n)
		// The middle of the enclosure at a point is taken for the value, so that rounding counts as a loss too.
		values[i] = value.Mid()
		if !value.IsEmpty() && !math.IsInf(value.Mag(), 0) {
			a.seen[n] = a.seen[n].Hull(interval.Point(values[i]))
		}
	}
	return values
}

// risingVariables returns the sets of variables along which one part or another rises, from face to face.
func (a *audit) risingVariables(w window) (sets []expr.VarSet) {
	rising := make([]expr.VarSet, len(a.parts))
	for v := range w {
		low, high := w.centre(), w.centre()
		low[v], high[v] = w[v].Lo(), w[v].Hi()
		atLow, atHigh := a.note(low), a.note(high)
		for i := range rising {
			if atHigh[i] > atLow[i] {
				rising[i] |= 1 << v
			}
		}
	}
	// The outer parts go first, since they depend on the most variables.
	for _, set := range slices.Backward(rising) {
		if len(sets) < maxSampledCorners/2 && !slices.Contains(sets, set) {
			sets = append(sets, set)
		}
	}
	return sets
}

// firstUndefined returns the innermost written part that may be undefined on the box, or nil.
func (a *audit) firstUndefined() *Loss {
	if a.Of(a.routine.Source).Defined {
		return nil
	}
	for _, n := range a.parts {
		if !a.Of(n).Defined && a.isWritten(n) {
			return &Loss{Node: n, Enclosure: a.value(n), Seen: a.seen[n], MayBeUndefined: true}
		}
	}
	return nil
}

// suspect is a part with what its own operation loses.
type suspect struct {
	node *expr.Node
	// excess is how much wider than its values its enclosure is, if those of its operands are not.
	excess float64
	// cost is how far that excess lowers the enclosure of the routine's margin.
	cost float64
}

// maxSuspects bounds the parts whose cost is found, which takes two evaluations of the whole routine.
const maxSuspects = 64

// costliest returns the suspect with the greatest cost, of as many as the gauge has time for.
func (a *audit) costliest(suspects []suspect) *Loss {
	for i := range suspects {
		if a.spent() {
			break
		}
		n := suspects[i].node
		suspects[i].cost = excess(a.leastMarginIfExact(n), a.leastMarginIfExact(a.writtenOperands(n)...))
	}
	// Several may cost nothing alone, if each is enough to hide the margin. The first has the greatest excess.
	worst := slices.MaxFunc(suspects, func(s, t suspect) int { return cmp.Compare(s.cost, t.cost) })
	a.moveTo(a.box)
	return &Loss{Node: worst.node, Enclosure: a.value(worst.node), Seen: a.seen[worst.node]}
}

// negligible is the part of a width that rounding may add on an ordinary box.
const negligible = 1e-6

// suspects returns the written parts with the greatest excess, in falling order. It leaves the gauge on the box.
func (a *audit) suspects() (suspects []suspect) {
	a.moveTo(a.box)
	// Operands come first, so each part is enclosed from operands that have been made exact.
	for _, n := range a.parts {
		if seen := a.seen[n]; a.isWritten(n) && !seen.IsEmpty() && n.Op != expr.Var {
			if wider := excess(a.value(n).Width(), seen.Width()); wider > negligible*seen.Width() {
				suspects = append(suspects, suspect{node: n, excess: wider})
			}
			a.suppose(n, seen)
		}
	}
	a.moveTo(a.box)
	slices.SortStableFunc(suspects, func(s, t suspect) int { return cmp.Compare(t.excess, s.excess) })
	return suspects[:min(len(suspects), maxSuspects)]
}

// excess returns by how much x exceeds y. It is 0 if x does not, also where both are infinite.
func excess(x, y float64) float64 {
	if x > y {
		return x - y
	}
	return 0
}

// writtenOperands returns the nearest written numbers below a node.
func (a *audit) writtenOperands(n *expr.Node) (operands []*expr.Node) {
	n.Walk(func(part *expr.Node) bool {
		if part != n && !part.IsTruth() && a.isWritten(part) {
			operands = append(operands, part)
			return false
		}
		return part.Vars != 0
	})
	return operands
}

// leastMarginIfExact returns the lower end of the routine's margin, if some parts were enclosed by just their values.
func (a *audit) leastMarginIfExact(parts ...*expr.Node) float64 {
	a.moveTo(a.box)
	for _, n := range parts {
		if seen, sampled := a.seen[n]; sampled && !seen.IsEmpty() && n.Op != expr.Var {
			a.suppose(n, seen)
		}
	}
	if margin := a.routineMargin(a.routine); !margin.IsEmpty() {
		return margin.Lo()
	}
	return math.Inf(-1)
}
