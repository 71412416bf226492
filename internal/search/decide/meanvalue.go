package decide

import (
	"cmp"
	"context"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// byMeanValue rates the open tests by the mean-value form.
func (d *Decider) byMeanValue(ctx context.Context, lanes []*lane) error {
	if err := cmp.Or(d.evaluateOpenTests(ctx, eval.Centres, lanes), d.evaluateOpenTests(ctx, eval.Slopes, lanes)); err != nil {
		return err
	}
	for _, l := range lanes {
		if l.ratings == nil {
			l.ratings = make([]rating, len(d.Terms))
		}
		changed := false
		for _, test := range l.Tests {
			if failed := d.rate(ctx, l, test); failed {
				l.Status[test], changed = problem.Fails, true
			}
		}
		if changed {
			d.settle(l)
		}
		d.reassess(l)
	}
	return nil
}

// direction returns which way a test wants its gap; for "≠ 0", the way of the centre.
func direction(signs goal.Signs, centre problem.Span) int {
	if signs != goal.Negative|goal.Positive {
		return signs.Direction()
	}
	return centre.Signs().Direction()
}

// rate sets a test's rating, and reports whether it fails on the whole box.
func (d *Decider) rate(ctx context.Context, l *lane, test int32) (failed bool) {
	f, signs, r := d.GapOf(test), d.Terms[test].Signs, &l.ratings[test]
	jet, middle := d.eval.Jet(eval.Slopes, f, &l.Site), d.eval.Value(eval.Centres, f, &l.Site)
	value, way := jet.Value(), direction(signs, middle)
	*r = rating{score: -1, discount: 1, argument: certificate.Argument{Method: certificate.Slope}}
	if v := d.steepest(l, &jet); v >= 0 && len(l.Tests) > 1 {
		r.discount = d.RelativeWidth(l.Box, v)
	}
	if signs == goal.Zero && value.Defined() && middle.Signs()&goal.Zero != 0 && l.Fixed == 0 &&
		d.holdsExactly(ctx, l.Box, problem.Target{Function: f, Signs: signs}) {
		l.show(test, certificate.Exact)
		return false
	}
	if r.margin = middle.Toward(way).Lo; way == 0 || !value.Defined() {
		if middle.Clears(signs) {
			r.score = unrated
		} else if middle.Defined() && !middle.Violates(signs) {
			r.score = 0
		}
		return false
	}
	middle = middle.Toward(way)
	switch loss := jet.MeanValueLoss(certificate.Pattern{}); {
	case middle.Lo > loss:
		r.score = shown
	case -middle.Hi > loss && signs.Direction() != 0:
		return true
	case middle.Lo > 0:
		r.score = max(middle.Lo/min(loss, middle.Lo-value.Toward(way).Lo), faint)
	case middle.Hi >= 0:
		r.score = 0
	case loss > 0:
		r.score = middle.Hi/loss - faint
	}
	return false
}
