package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// maxPivots keeps the cases of a leaf, 3 to this power, within what the checker allows.
const maxPivots = 6

// byCases looks for a leaf where a gap changes sign in the box, and the claim
// holds whichever sign it has: the two sides of an "if", or of a case distinction.
type byCases struct {
	*enclosures
	used []int32
}

func (d *byCases) try(_ context.Context, lanes []*lane) error {
	for _, l := range lanes {
		d.distinguishCases(l)
	}
	return nil
}

func (d *byCases) distinguishCases(l *lane) {
	var buffer [maxPivots]goal.Test
	pivots := buffer[:0]
	add := func(gap int, signs goal.Signs) {
		if signs != 0 && len(pivots) < maxPivots && !slices.ContainsFunc(pivots, func(t goal.Test) bool { return t.Gap == gap }) {
			pivots = append(pivots, goal.Test{Gap: gap, Signs: signs})
		}
	}
	for _, test := range l.Tests {
		if gap := int(l.claim.Terms[test].Gap); l.claim.Pivots[gap] {
			add(gap, d.Value(eval.Values, l.claim.Gaps[gap], &l.Site).Signs())
		}
		add(l.ratings[test].condition.Gap, l.ratings[test].conditionSigns)
	}
	if d.used = d.used[:0]; len(pivots) == 0 || !d.everyCase(l, pivots, 0) {
		return
	}
	l.Step.Kind, l.Step.Routine, l.Outcome = certificate.By, int(l.claim.Terms[d.used[0]].Routine), Stepped
	for _, pivot := range pivots {
		l.Step.Facts = append(l.Step.Facts, certificate.Fact{Test: pivot})
	}
	for _, test := range d.used {
		if l.shows(test) {
			l.addShown(test)
		} else {
			l.addImplication(test)
		}
		if int(l.claim.Terms[test].Routine) != l.Step.Routine {
			l.Step.Routine = certificate.AllRoutines
		}
	}
}

// everyCase reports whether the claim holds for each sign of the pivots from
// the next one on. It leaves the tests that it took in d.used.
func (d *byCases) everyCase(l *lane, pivots []goal.Test, next int) bool {
	if next == len(pivots) {
		return d.holdsGiven(l, 0, pivots)
	}
	possible := pivots[next].Signs
	ok := true
	for sign := goal.Negative; ok && sign <= goal.Positive; sign <<= 1 {
		pivots[next].Signs = sign
		ok = possible&sign == 0 || d.everyCase(l, pivots, next+1)
	}
	pivots[next].Signs = possible
	return ok
}

func (d *byCases) holdsGiven(l *lane, at int32, given []goal.Test) bool {
	t := &l.claim.Terms[at]
	switch {
	case l.Status[at] == problem.Fails:
		return false
	case l.Status[at] == problem.Holds:
		l.eachTest(at, func(test int32) { d.used = append(d.used, test) })
		return true
	case t.Kind == goal.Single:
		d.used = append(d.used, at)
		return l.shows(at) || slices.ContainsFunc(given, func(g goal.Test) bool { return l.entails(g, at) })
	}
	for part := at + 1; part < t.End; part = l.claim.Terms[part].End {
		before := len(d.used)
		ok := d.holdsGiven(l, part, given)
		if !ok {
			d.used = d.used[:before]
		}
		if ok == (t.Kind == goal.Any) {
			return ok
		}
	}
	return t.Kind == goal.All
}
