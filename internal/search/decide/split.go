package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// maxDepth leaves room to halve a side down to the smallest doubles.
const maxDepth = 2500

// splitClaims cuts each box along the variable that matters most to the routine nearest to success.
type splitClaims struct{ *enclosures }

func (a splitClaims) try(_ context.Context, lanes []*lane) error {
	for _, l := range lanes {
		l.markBorderline()
		if l.best.hasTest() {
			a.split(l)
		} else {
			// No routine is left, so any point of the box is a counterexample.
			l.Outcome, l.Margin = Stuck, math.Inf(-1)
		}
	}
	return nil
}

func (a splitClaims) split(l *lane) {
	l.Margin = l.ratings[l.best.test].margin
	v := l.blamed
	if v == noVariable || l.bestIsTight() {
		jet := a.Jet(eval.Slopes, l.claim.GapOf(l.best.test), &l.Site)
		v = l.steepest(&jet)
		if v != noVariable {
			a.cutOffAssumption(l, l.relativeWidth(v)/2)
		}
	}
	if !l.isSettled() {
		l.split(v, l.openVariables())
	}
}

// openVariables returns those on which an open test depends.
func (l *lane) openVariables() (vars expr.VarSet) {
	for _, test := range l.Tests {
		vars |= l.claim.GapOf(test).Node.Vars
	}
	return vars
}

func (l *lane) bestIsTight() bool { return l.best.score == touching || l.best.score == 0 }

// markBorderline notes whether the claim may fail at the centre, and which routine may be tight.
func (l *lane) markBorderline() {
	l.atCentre = l.best.score <= 0
	if l.bestIsTight() {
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
			if l.ratings[test].tightAtCorner && goal.Zero.Within(l.claim.Terms[test].Signs) {
				l.tight, l.tightRoutine = true, int32(r)
			}
		})
		if l.tight {
			return
		}
	}
}

// split halves variable v; failing that, the widest of the others.
// The lane is stuck if none of them can be halved.
func (l *lane) split(v int, others expr.VarSet) {
	others &^= l.Fixed
	if v == noVariable {
		v = l.claim.Widest(l.Box, others)
	}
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
			l.cut(l.blamed, l.Sides[l.blamed].Cut())
		}
	})
}
