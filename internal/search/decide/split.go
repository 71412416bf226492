package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// maxDepth leaves room to halve a side down to the smallest doubles.
const maxDepth = 2500

// splitClaims cuts each box along the variable that matters most to what is nearest to success.
type splitClaims struct{ *enclosures }

func (a splitClaims) try(_ context.Context, lanes []*lane) error {
	for _, l := range lanes {
		l.markBorderline()
		if l.best.hasTest() {
			l.Margin = l.rating(l.best.test).margin
			a.splitClaim(l)
		} else {
			// No routine is left, so any point of the box is a counterexample.
			l.Outcome, l.Margin = Stuck, math.Inf(-1)
		}
	}
	return nil
}

func (a splitClaims) splitClaim(l *lane) {
	v := l.blamed
	if v == noVariable {
		served := l.servedTest()
		jet := a.Jet(eval.Slopes, l.claim.GapOf(served), &l.Site)
		v, l.progress.score = l.steepest(&jet), l.rating(served).score
	}
	v = a.fairSide(l, v)
	if v != noVariable {
		// Sides much thinner than v are left alone, or these cuts would chase a corner for ever.
		a.cutOffAssumption(l, l.relativeWidth(v)/2)
	}
	if !l.isSettled() {
		l.split(v)
	}
}

// servedTest returns the test that a split should help, unless a combination is nearer to success.
func (l *lane) servedTest() int32 {
	if l.served != noTest {
		return l.served
	}
	return l.best.test
}

// markBorderline notes whether the claim may fail at the centre, and which routine may be tight.
func (l *lane) markBorderline() {
	l.atCentre = l.best.score <= 0
	if l.best.score == touching || l.best.score == 0 {
		l.tight, l.tightRoutine = true, l.best.routine
	} else if l.probesAllRoutines() {
		l.markTightRoutine()
	}
}

// markTightRoutine marks the first that holds at the centre, and lacks a test that may hold with equality at a corner.
func (l *lane) markTightRoutine() {
	for r, at := range l.claim.Routines {
		if l.assess(at).score <= 0 {
			continue
		}
		l.eachNeeded(int32(r), func(test int32) {
			if l.rating(test).tightAtCorner && goal.Zero.Within(l.claim.Terms[test].Signs) {
				l.tight, l.tightRoutine = true, int32(r)
			}
		})
		if l.tight {
			return
		}
	}
}

// split halves variable v; failing that, the widest of the others that are open.
// The lane is stuck if none of them can be halved.
func (l *lane) split(v int) {
	others := l.claim.OpenVariables(l.Box)
	for v != noVariable && l.Depth < maxDepth {
		if at := l.Sides[v].Cut(); l.canCut(v, at) {
			l.cut(v, at)
			return
		}
		others &^= 1 << v
		v = l.claim.Widest(l.Box, others)
	}
	l.Outcome = Stuck
}

func (l *lane) canCut(v int, at float64) bool { return l.claim.CanCut(l.Box, v, at) }

// cut splits the box, if the cut lies inside it.
func (l *lane) cut(v int, at float64) {
	if l.canCut(v, at) {
		l.Step.Kind, l.Step.Var, l.Step.At, l.Outcome = certificate.Split, v, at, Stepped
	}
}

// splitClearTargets splits a box as its model says, unless the target may be tight
// or false at the centre or at the lowest corner. No model would then show it.
type splitClearTargets struct{ probes }

func (a *splitClearTargets) try(ctx context.Context, lanes []*lane) error {
	for _, l := range lanes {
		f, signs := l.Target.Function, l.Target.Signs
		jet, middle := a.Jet(eval.Slopes, f, &l.Site), a.Value(eval.Centres, f, &l.Site)
		if l.blamed != noVariable && l.Depth < maxDepth && middle.Clears(signs) {
			a.ask(f, lowestCorner(&jet, direction(signs, middle)), purpose{lane: l})
		}
	}
	return a.answer(ctx, func(p *eval.Probe, why purpose) {
		if l := why.lane; p.Value.Clears(l.Target.Signs) {
			v := a.fairSide(l, l.blamed)
			l.cut(v, l.Sides[v].Cut())
		}
	})
}
