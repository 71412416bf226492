package search

import (
	"slices"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/goal"
)

// maxPivots keeps the cases of a leaf, 3 to this power, within what the checker allows.
const maxPivots = 6

// byCases looks for a leaf where a gap changes sign in the box, and the claim
// holds whichever sign it has: the two sides of an "if", or of a case distinction.
func (w *worker) byCases(l *lane) bool {
	var buffer [maxPivots]goal.Test
	pivots := buffer[:0]
	for _, test := range l.tests {
		gap := int(w.terms[test].gap)
		if !w.pivots[gap] || len(pivots) == maxPivots || slices.ContainsFunc(pivots, func(t goal.Test) bool { return t.Gap == gap }) {
			continue
		}
		if signs := w.whole.of(w.gaps[gap]).at(0, l.slot).signs(); signs != 0 {
			pivots = append(pivots, goal.Test{Gap: gap, Signs: signs})
		}
	}
	if len(pivots) == 0 {
		return false
	}
	w.used = w.used[:0]
	if !w.everyCase(l, pivots, 0) {
		return false
	}
	l.step.Kind, l.step.Routine, l.outcome = certificate.By, int(w.terms[w.used[0]].routine), stepped
	for _, pivot := range pivots {
		l.step.Facts = append(l.step.Facts, certificate.Fact{Test: pivot})
	}
	for _, test := range w.used {
		if l.shows(test) {
			w.addFact(l, test)
		}
		if int(w.terms[test].routine) != l.step.Routine {
			l.step.Routine = certificate.AllRoutines
		}
	}
	return true
}

// everyCase reports whether the claim holds for each sign of the pivots from
// the next one on. It leaves the tests that it took in w.used.
func (w *worker) everyCase(l *lane, pivots []goal.Test, next int) bool {
	if next == len(pivots) {
		return w.holdsGiven(l, 0, pivots)
	}
	possible := pivots[next].Signs
	ok := true
	for sign := goal.Negative; ok && sign <= goal.Positive; sign <<= 1 {
		pivots[next].Signs = sign
		ok = possible&sign == 0 || w.everyCase(l, pivots, next+1)
	}
	pivots[next].Signs = possible
	return ok
}

func (w *worker) holdsGiven(l *lane, at int32, given []goal.Test) bool {
	t := &w.terms[at]
	switch {
	case l.status[at] == fails:
		return false
	case l.status[at] == holds:
		w.eachTest(l, at, func(test int32) { w.used = append(w.used, test) })
		return true
	case t.kind == goal.Single:
		w.used = append(w.used, at)
		return l.shows(at) || slices.ContainsFunc(given, func(g goal.Test) bool { return g.Gap == int(t.gap) && g.Signs.Within(t.signs) })
	}
	for part := at + 1; part < t.end; part = w.terms[part].end {
		before := len(w.used)
		ok := w.holdsGiven(l, part, given)
		if !ok {
			w.used = w.used[:before]
		}
		if ok == (t.kind == goal.Any) {
			return ok
		}
	}
	return t.kind == goal.All
}
