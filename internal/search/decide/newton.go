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

// cutOffAssumption takes one step of interval Newton on the gap of an assumption.
// It leaves sides thinner than least alone, or it would chase a corner for ever.
func (d *Decider) cutOffAssumption(l *lane, least float64) bool {
	for _, test := range d.Routines[:len(d.Goal.Assumptions)] {
		t := &d.Terms[test]
		if t.Kind != goal.Single || t.Signs.Direction() == 0 || l.Status[test] != problem.Open || l.Depth >= maxDepth {
			continue
		}
		jet := d.eval.Jet(eval.Slopes, d.GapOf(test), &l.Site)
		v, face := d.steepest(l, &jet), downhill(&jet, t.Signs.Direction(), nil)
		if v < 0 || !face.Moved().Has(v) || d.RelativeWidth(l.Box, v) < least {
			continue
		}
		slope := jet.Slope((jet.Node.Vars & (1<<v - 1)).Len())
		shortfall := jet.MeanValueLoss(certificate.Pattern{Low: 1 << v}) - l.ratings[test].margin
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
		if gone >= leastCutOff && d.cut(l, v, l.Sides[v].Between(from, to)) {
			return true
		}
	}
	return false
}
