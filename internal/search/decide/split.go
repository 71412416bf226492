package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// splitClaims cuts each box along the variable that matters most to the routine nearest to success.
func (d *Decider) splitClaims(_ context.Context, lanes []*lane) error {
	for _, l := range lanes {
		bestIsTight := l.best.score == touching || l.best.score == 0
		if l.atCentre = l.best.score <= 0; bestIsTight {
			l.tight, l.tightRoutine = true, l.best.routine
		} else if l.Depth%levelsBetweenFullProbes == 0 {
			d.findTightRoutine(l)
		}
		if l.best.test == 0 {
			// No routine is left, so any point of the box is a counterexample.
			l.Outcome, l.Margin = Stuck, math.Inf(-1)
			continue
		}
		var others expr.VarSet
		for _, test := range l.Tests {
			others |= d.GapOf(test).Node.Vars
		}
		l.Margin = l.ratings[l.best.test].margin
		jet := d.eval.Jet(eval.Slopes, d.GapOf(l.best.test), &l.Site)
		if l.blamed >= 0 && !bestIsTight {
			d.split(l, l.blamed, others)
		} else if v := d.steepest(l, &jet); v < 0 || !d.cutOffAssumption(l, d.RelativeWidth(l.Box, v)/2) {
			d.split(l, v, others)
		}
	}
	return nil
}

// split halves variable v; failing that, the widest of the others.
// The lane is stuck if none of them can be halved.
func (d *Decider) split(l *lane, v int, others expr.VarSet) {
	l.Outcome = Stuck
	for others &^= l.Fixed; l.Depth < maxDepth && (v >= 0 || others != 0); v = -1 {
		if v < 0 {
			v = d.Widest(l.Box, others)
		}
		if d.cut(l, v, l.Sides[v].Cut()) {
			return
		}
		others &^= 1 << v
	}
}

// cut splits the box, if the cut lies inside it.
func (d *Decider) cut(l *lane, v int, at float64) bool {
	if !d.CanCut(l.Box, v, at) {
		return false
	}
	l.Step.Kind, l.Step.Var, l.Step.At, l.Outcome = certificate.Split, v, at, Stepped
	return true
}

// steepest returns the variable along which a function can change most on the box,
// or −1 if it has none. Where slopes are unbounded it is the widest such variable.
func (d *Decider) steepest(l *lane, jet *eval.Jet) int {
	if !jet.HasSlopes() {
		return d.Widest(l.Box, jet.Free())
	}
	best, most, unbounded := -1, -1.0, expr.VarSet(0)
	for i, v := range jet.Vars {
		switch change := jet.Slope(i).Magnitude() * l.Reach[v]; {
		case l.Fixed.Has(v):
		case !(change < math.Inf(1)):
			unbounded |= 1 << v
		case change > most:
			best, most = v, change
		}
	}
	if unbounded != 0 {
		return d.Widest(l.Box, unbounded)
	}
	return best
}

// splitClearTargets splits a box as its model says, unless the target may be tight
// or false at the centre or at the lowest corner. No model would then show it.
func (d *Decider) splitClearTargets(ctx context.Context, lanes []*lane) error {
	d.probes, d.probed = d.probes[:0], d.probed[:0]
	for _, l := range lanes {
		jet, middle := d.eval.Jet(eval.Slopes, l.Target.Function, &l.Site), d.eval.Value(eval.Centres, l.Target.Function, &l.Site)
		if l.blamed >= 0 && l.Depth < maxDepth && middle.Clears(l.Target.Signs) {
			d.planProbe(l.Target.Function, lowestCorner(&jet, direction(l.Target.Signs, middle)), probed{lane: l})
		}
	}
	if err := d.eval.Probe(ctx, d.probes); err != nil {
		return err
	}
	for i, p := range d.probes {
		if l := d.probed[i].lane; p.Value.Clears(l.Target.Signs) {
			d.cut(l, l.blamed, l.Sides[l.blamed].Cut())
		}
	}
	return nil
}
