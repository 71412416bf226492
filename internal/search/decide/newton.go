package decide

import (
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Shares of a side, for a cut that takes off a part where an assumption is false.
const (
	leastCutOff = 0.3  // less gains nothing over halving
	mostCutOff  = 0.95 // more would leave a sliver
	// The cut stays this far inside that part: enough for the leaf to succeed, with room for a short number.
	leastInset, mostInset = 0.01, 0.15
)

// cutOffAssumption cuts off a part of the box where an assumption is false, if there is a large one.
// It cuts no side whose relative width is below least.
func (a splitClaims) cutOffAssumption(l *lane, least float64) {
	for _, routine := range l.claim.Routines[:len(l.claim.Goal.Assumptions)] {
		a.cutOffWhereTrue(l, routine, least)
	}
}

// cutOffWhereTrue tries each open bound that alone makes a term true.
func (a splitClaims) cutOffWhereTrue(l *lane, at int32, least float64) {
	switch t := &l.claim.Terms[at]; {
	case l.isSettled() || l.Status[at] != problem.Open || l.Depth >= maxDepth:
	case t.Kind == goal.Single && t.Signs.Direction() != 0:
		a.newtonStep(l, at, least)
	case t.Kind == goal.Any:
		for part := range l.claim.Parts(at) {
			a.cutOffWhereTrue(l, part, least)
		}
	}
}

// newtonStep takes one step of interval Newton on the gap of a test that says that an assumption is false.
func (a splitClaims) newtonStep(l *lane, test int32, least float64) {
	jet := a.Jet(eval.Slopes, l.claim.GapOf(test), &l.Site)
	v, face := l.steepest(&jet), downhill(&jet, l.claim.Terms[test].Signs.Direction(), nil)
	if v == noVariable || !face.Moved().Has(v) || l.relativeWidth(v) < least {
		return
	}
	// On the slice through the centre, the test falls short of being shown by this much.
	shortfall := jet.MeanValueLoss(certificate.Pattern{Low: 1 << v}) - l.rating(test).margin
	slope := jet.SlopeAlong(v)
	rate := slope.Magnitude()
	if shortfall > 0 {
		rate = min(math.Abs(slope.Lo), math.Abs(slope.Hi))
	}
	// The assumption is false on this share of the side, at its uphill end.
	gone := min(0.5-float64(shortfall/(rate*l.Reach[v])/2), mostCutOff)
	from, to := gone-mostInset, gone-leastInset
	if face.Low.Has(v) {
		from, to = 1-to, 1-from
	}
	if gone >= leastCutOff {
		l.cut(v, l.Sides[v].Between(from, to))
	}
}
