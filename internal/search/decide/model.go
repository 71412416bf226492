package decide

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// maxModelledTests keeps models from claims with so many open tests that plain splitting must thin them out first.
const maxModelledTests = 200

// byModels tries Taylor models on the open tests, each alone and then in combination.
type byModels struct {
	*enclosures
	quadratics []*model.Quadratic // of the open tests of the lane in hand
	cases      cases
}

func newByModels(e *enclosures) *byModels {
	return &byModels{enclosures: e, cases: cases{enclosures: e, combiner: new(combiner)}}
}

func (a *byModels) try(ctx context.Context, lanes []*lane) error { return a.withModels(ctx, lanes, a) }

func (a *byModels) needsModels(l *lane) bool {
	return l.best.hasTest() && len(l.Tests) <= maxModelledTests
}

func (a *byModels) wantModels(l *lane) {
	for _, test := range l.Tests {
		a.Want(l.claim.GapOf(test)) // also if it is shown: then the tape serves all parts of the box
		if r := l.rating(test); r.isConditional() {
			a.Want(l.claim.Gaps[r.condition.Gap])
		}
	}
}

func (a *byModels) useModels(l *lane) {
	a.rate(l)
	if l.isSettled() || !l.best.hasTest() {
		return
	}
	a.cases.begin(l)
	a.cases.findLeaf()
	// Unlike its slopes, the model of the served test is finite at a root, and knows what cancels.
	r := l.rating(l.servedTest())
	if !l.isSettled() && l.blamed == noVariable && r.hasModel() && !r.isConditional() {
		l.blame(r.model, forPart)
		l.progress.score = r.score
	}
}

func (a *byModels) rate(l *lane) {
	for len(a.quadratics) < len(l.Tests) {
		a.quadratics = append(a.quadratics, new(model.Quadratic))
	}
	changed := false
	for i, test := range l.Tests {
		if l.shows(test) {
			continue
		}
		signs, wanted := a.signsByModel(l, l.claim.GapOf(test), a.quadratics[i]), l.claim.Terms[test].Signs
		switch {
		case signs != 0 && signs.Within(wanted):
			l.show(test, certificate.Model)
		case signs != 0 && signs&wanted == 0:
			l.Status[test], changed = problem.Fails, true
		default:
			l.rating(test).model = a.quadratics[i]
			a.modelCondition(l, l.rating(test))
		}
	}
	if changed {
		l.settle()
	}
	l.reassess()
}

// modelCondition gives a test the model of its condition. It drops the condition
// instead if that fails at the centre, and the test has a model of its own.
func (a *byModels) modelCondition(l *lane, r *rating) {
	if !r.isConditional() {
		return
	}
	f := l.claim.Gaps[r.condition.Gap]
	centre, _ := a.RoughModel(f, &l.Site)
	holdsAtCentre := centre*float64(r.condition.Signs.Direction()) > 0
	if r.model.Defined() && !holdsAtCentre {
		r.condition = goal.Test{}
	} else {
		a.ReadModel(r.model, f, &l.Site)
	}
}

// signsByModel returns the signs that a gap may have, and none if it may be undefined.
// Unless it is clearly of one sign, its model is left in q.
func (e *enclosures) signsByModel(l *lane, f *problem.Function, q *model.Quadratic) goal.Signs {
	centre, deviation := e.RoughModel(f, &l.Site)
	way := 1
	if centre < 0 {
		way = -1
	}
	if math.Abs(centre) > deviation {
		return goal.Sign(way)
	}
	e.ReadModel(q, f, &l.Site)
	switch {
	case !q.Defined():
		return 0
	case math.Abs(centre) > q.Radius && q.Least(float64(way)) > q.Radius:
		return goal.Sign(way)
	}
	return goal.AnySign
}

// targetsByModel tries the model of each target that is a gap.
type targetsByModel struct {
	*enclosures
	quadratic model.Quadratic
}

func (a *targetsByModel) try(ctx context.Context, lanes []*lane) error {
	return a.withModels(ctx, lanes, a)
}

func (a *targetsByModel) needsModels(l *lane) bool { return l.Target.IsGap() }

func (a *targetsByModel) wantModels(l *lane) { a.Want(l.Target.Function) }

func (a *targetsByModel) useModels(l *lane) {
	q := &a.quadratic
	signs, wanted := a.signsByModel(l, l.Target.Function, q), l.Target.Signs
	switch {
	case signs != 0 && signs.Within(wanted):
		l.Step.Order = l.modelOrder
		l.holdBy(certificate.Model)
	case signs == 0:
		l.blame(q, forSum)
	case signs&wanted != 0:
		l.progress.loss = l.blame(q, forSum)
		sign := math.Copysign(1, q.Centre())
		l.progress.score = max(l.progress.score, modelScore(q, sign, q.Least(sign)))
	}
}
