package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// byMonotonicity tries the mean-value form on the face toward which a gap is
// monotone. It also looks whether the gap is tight at a corner.
type byMonotonicity struct{ probes }

// levelsBetweenFullProbes says how often all routines are probed, and not only the best.
// One that is tight may hold on the whole box, though others that never will come before it.
const levelsBetweenFullProbes = 4 * levelsBetweenTrials

func (l *lane) probesAllRoutines() bool { return l.Depth%levelsBetweenFullProbes == 0 }

func (a *byMonotonicity) try(ctx context.Context, lanes []*lane) error {
	for _, l := range lanes {
		if l.probesAllRoutines() {
			for _, test := range l.Tests {
				a.askFaces(l, test)
			}
		} else if l.best.score > 0 {
			l.eachNeeded(l.best.routine, func(test int32) { a.askFaces(l, test) })
		}
	}
	if err := a.answer(ctx, rateFace); err != nil {
		return err
	}
	for _, l := range lanes {
		l.reassess()
	}
	return nil
}

func (a *byMonotonicity) askFaces(l *lane, test int32) {
	jet, way := a.Jet(eval.Slopes, l.claim.GapOf(test), &l.Site), l.claim.Terms[test].Signs.Direction()
	if way == 0 || l.shows(test) || l.rating(test).score <= 0 || !jet.Value().Defined() {
		return
	}
	face := downhill(&jet, way, nil)
	if corner := lowestCorner(&jet, way); corner.Moved() != face.Moved() {
		a.ask(jet.Function, corner, purpose{l, test, math.Inf(1)})
	}
	if face.Moved() != 0 {
		a.ask(jet.Function, face, purpose{l, test, jet.MeanValueLoss(face)})
	}
}

func rateFace(p *eval.Probe, why purpose) {
	l := why.lane
	r, signs := l.rating(why.test), l.claim.Terms[why.test].Signs
	value := p.Value.Toward(signs.Direction())
	isCorner := p.Function.Node.Vars&^l.Fixed == p.Face.Moved()
	isTight := isCorner && value.Lo <= 0 && value.Hi >= 0
	r.tightAtCorner = r.tightAtCorner || isTight
	switch {
	case value.Lo > why.loss, isCorner && why.loss == 0 && p.Value.Satisfies(signs):
		r.score, r.argument.Pattern = shown, p.Face
	case why.loss == math.Inf(1) && !l.isSmall(p.Function):
		// On a large box, another routine may well take that corner.
	case isTight && value == problem.Span{} && !goal.Zero.Within(signs):
		r.score = brokenAtCorner
	case isTight:
		r.score = touching
	}
}

// smallSide is the share of its range below which a side counts as narrow. It
// takes five halvings, by which the cheap arguments have had their chance.
const smallSide = 0.03

// isSmall reports whether the box is narrow in every variable of f.
func (l *lane) isSmall(f *problem.Function) bool {
	v := l.claim.Widest(l.Box, f.Node.Vars&^l.Fixed)
	return v != noVariable && l.relativeWidth(v) < smallSide
}
