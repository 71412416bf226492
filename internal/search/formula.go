package search

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/goal"
)

// settle carries the status of tests up to their formulas, and drops the tests
// that can no longer matter on this box or any part of it.
func (w *worker) settle(l *lane) {
	l.tests = l.tests[:0]
	w.settleTerm(l, 0)
}

func (w *worker) settleTerm(l *lane, at int32) status {
	t := &w.terms[at]
	if l.status[at] != open {
		return l.status[at]
	}
	if t.kind == goal.Single {
		l.tests = append(l.tests, at)
		return open
	}
	decisive, result := holds, fails
	if t.kind == goal.All {
		decisive, result = fails, holds
	}
	before := len(l.tests)
	for part := at + 1; part < t.end && result != decisive; part = w.terms[part].end {
		if s := w.settleTerm(l, part); s == decisive || s == open {
			result = s
		}
	}
	if l.status[at] = result; result != open {
		l.tests = l.tests[:before]
	}
	return result
}

// assessment is how a formula stands on a box.
type assessment struct {
	score   float64
	test    int32 // the one that the score is of
	routine int32
	forced  bool // it has no alternatives left
}

// assess scores a formula: "and" as its worst part, "or" as its best.
func (w *worker) assess(l *lane, at int32) assessment {
	t := &w.terms[at]
	switch {
	case l.status[at] == holds:
		return assessment{shown, at, t.routine, true}
	case l.status[at] == fails:
		return assessment{score: math.Inf(-1)}
	case t.kind == goal.Single:
		return assessment{l.arguments[at].score, at, t.routine, true}
	case t.kind == goal.Any:
		_, best := w.bestPart(l, at)
		return best
	}
	worst, forced := assessment{shown, at, t.routine, true}, true
	for part := at + 1; part < t.end; part = w.terms[part].end {
		if l.status[part] == open {
			a := w.assess(l, part)
			if forced = forced && (a.forced || a.score == shown); a.score < worst.score {
				worst = a
			}
		}
	}
	worst.forced = forced
	return worst
}

// fairDepth is where routines begin to take turns.
const fairDepth = 20

// bestPart returns the part of an open "or" that is closest to holding.
func (w *worker) bestPart(l *lane, at int32) (chosen int32, best assessment) {
	most, alternatives := math.Inf(-1), 0
	for part := at + 1; part < w.terms[at].end && most != shown; part = w.terms[part].end {
		if l.status[part] != open {
			continue
		}
		a := w.assess(l, part)
		merit := a.score
		if merit > 0 && merit != shown && l.depth > fairDepth {
			// Along a routine's border its score stays high however thin the box gets.
			// The discount lets one that needs another variable split have its turn.
			if v := w.steepestFor(l, a.test); v >= 0 {
				merit *= math.Sqrt(math.Sqrt(w.relativeWidth(l.box, v)))
			}
		}
		if alternatives++; merit > most || alternatives == 1 {
			chosen, best, most = part, a, merit
		}
	}
	best.forced = best.forced && alternatives == 1
	return chosen, best
}

// firstHolding returns the routine of the first part of an "or" that holds.
func (w *worker) firstHolding(l *lane, at int32) int32 { return w.terms[w.holdingPart(l, at)].routine }

func (w *worker) holdingPart(l *lane, at int32) int32 {
	part := at + 1
	for l.status[part] != holds {
		part = w.terms[part].end
	}
	return part
}

// eachTest visits the tests of a formula, taking the best part of each "or".
func (w *worker) eachTest(l *lane, at int32, visit func(test int32)) {
	switch t := &w.terms[at]; {
	case t.kind == goal.Single:
		visit(at)
	case t.kind == goal.All:
		for part := at + 1; part < t.end; part = w.terms[part].end {
			w.eachTest(l, part, visit)
		}
	case l.status[at] == holds:
		w.eachTest(l, w.holdingPart(l, at), visit)
	default:
		part, _ := w.bestPart(l, at)
		w.eachTest(l, part, visit)
	}
}

func (l *lane) shows(test int32) bool {
	return l.status[test] == holds || l.status[test] == open && l.arguments[test].score == shown
}

// eachNeeded visits those of [worker.eachTest] that are not shown yet.
func (w *worker) eachNeeded(l *lane, at int32, visit func(test int32)) {
	w.eachTest(l, at, func(test int32) {
		if !l.shows(test) {
			visit(test)
		}
	})
}

func (w *worker) addFact(l *lane, test int32) {
	t := &w.terms[test]
	fact := certificate.Fact{Test: goal.Test{Gap: int(t.gap), Signs: t.signs}}
	if l.status[test] == open {
		fact.Argument = l.arguments[test].argument
	}
	if !slices.ContainsFunc(l.step.Facts, func(f certificate.Fact) bool { return f.Test == fact.Test }) {
		l.step.Facts = append(l.step.Facts, fact)
	}
}

// leaf ends the box with a routine whose tests are all shown.
func (w *worker) leaf(l *lane, routine int32) {
	l.step.Kind, l.step.Routine, l.step.Facts, l.outcome = certificate.By, int(routine), l.step.Facts[:0], stepped
	w.eachTest(l, w.routines[routine], func(test int32) { w.addFact(l, test) })
}
