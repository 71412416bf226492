package decide

import (
	"context"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// byMeanValue rates the open tests by the mean-value form. The arguments after it need those ratings.
type byMeanValue struct {
	*enclosures
	exact *exactSigns
}

func (a byMeanValue) try(ctx context.Context, lanes []*lane) error {
	if err := a.ofObligations(ctx, lanes, eval.Centres, eval.Slopes); err != nil {
		return err
	}
	for _, l := range lanes {
		if l.ratings == nil {
			l.ratings = make([]rating, l.claim.DistinctTests)
		}
		changed := false
		for _, test := range l.Tests {
			a.rate(ctx, l, test)
			changed = changed || l.Status[test] == problem.Fails
		}
		if changed {
			l.settle()
		}
		l.reassess()
	}
	return nil
}

// direction returns which way a test wants its gap; for "≠ 0", the way of the centre.
func direction(signs goal.Signs, centre problem.Span) int {
	if signs != problem.NonZero {
		return signs.Direction()
	}
	return centre.Signs().Direction()
}

// rate sets a test's rating, and its status if it fails on the whole box.
func (a byMeanValue) rate(ctx context.Context, l *lane, test int32) {
	f, signs, r := l.claim.GapOf(test), l.claim.Terms[test].Signs, l.rating(test)
	jet, middle := a.Jet(eval.Slopes, f, &l.Site), a.Value(eval.Centres, f, &l.Site)
	value, way := jet.Value(), direction(signs, middle)
	*r = rating{score: hopeless, discount: 1, argument: certificate.Argument{Method: certificate.Slope}}
	if v := l.steepest(&jet); v != noVariable && len(l.Tests) > 1 {
		r.discount = l.relativeWidth(v)
	}
	isFree := l.Fixed&l.claim.Variables() == 0
	mayBeIdentity := signs == goal.Zero && value.Defined() && middle.Signs()&goal.Zero != 0 && isFree
	if mayBeIdentity && a.exact.holds(ctx, l.Box, problem.Target{Function: f, Signs: signs}) {
		l.show(test, certificate.Exact)
		return
	}
	r.margin = middle.Toward(way).Lo
	if way == 0 || !value.Defined() {
		r.score = scoreWithoutForm(middle, signs)
		return
	}
	middle = middle.Toward(way)
	loss := jet.MeanValueLoss(certificate.Pattern{})
	switch {
	case middle.Lo > loss:
		r.score = shown
	case -middle.Hi > loss && signs.Direction() != 0:
		l.Status[test] = problem.Fails
	case middle.Lo > 0:
		plainLoss := middle.Lo - value.Toward(way).Lo
		r.score = max(middle.Lo/min(loss, plainLoss), faint)
	case middle.Hi >= 0:
		r.score = 0
	case loss > 0:
		r.score = middle.Hi/loss - faint
	}
}

// scoreWithoutForm goes by the value at the centre alone.
func scoreWithoutForm(middle problem.Span, signs goal.Signs) float64 {
	switch {
	case middle.Clears(signs):
		return unrated
	case middle.Defined() && !middle.Violates(signs):
		return 0
	}
	return hopeless
}
