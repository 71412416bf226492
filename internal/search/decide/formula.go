package decide

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// settle carries the status of tests up to their formulas, and drops the tests
// that can no longer matter on this box or any part of it.
func (d *Decider) settle(l *lane) {
	l.Tests = l.Tests[:0]
	d.settleTerm(l, 0)
}

func (d *Decider) settleTerm(l *lane, at int32) problem.Status {
	t := &d.Terms[at]
	if l.Status[at] != problem.Open {
		return l.Status[at]
	}
	if t.Kind == goal.Single {
		l.Tests = append(l.Tests, at)
		return problem.Open
	}
	decisive, result := problem.Holds, problem.Fails
	if t.Kind == goal.All {
		decisive, result = problem.Fails, problem.Holds
	}
	before := len(l.Tests)
	for part := at + 1; part < t.End && result != decisive; part = d.Terms[part].End {
		if s := d.settleTerm(l, part); s == decisive || s == problem.Open {
			result = s
		}
	}
	if l.Status[at] = result; result != problem.Open {
		l.Tests = l.Tests[:before]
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
func (d *Decider) assess(l *lane, at int32) assessment {
	t := &d.Terms[at]
	switch {
	case l.Status[at] == problem.Holds:
		return assessment{shown, at, t.Routine, true}
	case l.Status[at] == problem.Fails:
		return assessment{score: math.Inf(-1)}
	case t.Kind == goal.Single:
		return assessment{l.ratings[at].score, at, t.Routine, true}
	case t.Kind == goal.Any:
		_, best := d.bestPart(l, at)
		return best
	}
	worst, forced := assessment{shown, at, t.Routine, true}, true
	for part := at + 1; part < t.End; part = d.Terms[part].End {
		if l.Status[part] == problem.Open {
			a := d.assess(l, part)
			if forced = forced && (a.forced || a.score == shown); a.score < worst.score {
				worst = a
			}
		}
	}
	worst.forced = forced
	return worst
}

// bestPart returns the part of an open "or" that has most merit.
func (d *Decider) bestPart(l *lane, at int32) (chosen int32, best assessment) {
	most, alternatives := math.Inf(-1), 0
	for part := at + 1; part < d.Terms[at].End && most != shown; part = d.Terms[part].End {
		if l.Status[part] != problem.Open {
			continue
		}
		a := d.assess(l, part)
		merit := a.score
		if merit > 0 && merit != shown {
			merit *= l.ratings[a.test].discount
		}
		if alternatives++; merit > most || alternatives == 1 {
			chosen, best, most = part, a, merit
		}
	}
	best.forced = best.forced && alternatives == 1
	return chosen, best
}

// holdingPart returns the first part of an "or" that holds.
func (d *Decider) holdingPart(l *lane, at int32) int32 {
	part := at + 1
	for l.Status[part] != problem.Holds {
		part = d.Terms[part].End
	}
	return part
}

// eachTest visits the tests of a formula, taking the best part of each "or".
func (d *Decider) eachTest(l *lane, at int32, visit func(test int32)) {
	switch t := &d.Terms[at]; {
	case t.Kind == goal.Single:
		visit(at)
	case t.Kind == goal.All:
		for part := at + 1; part < t.End; part = d.Terms[part].End {
			d.eachTest(l, part, visit)
		}
	case l.Status[at] == problem.Holds:
		d.eachTest(l, d.holdingPart(l, at), visit)
	default:
		part, _ := d.bestPart(l, at)
		d.eachTest(l, part, visit)
	}
}

// eachNeeded visits the tests that a routine lacks.
func (d *Decider) eachNeeded(l *lane, routine int32, visit func(test int32)) {
	d.eachTest(l, d.Routines[routine], func(test int32) {
		if !l.shows(test) {
			visit(test)
		}
	})
}

func (d *Decider) addFact(l *lane, test int32) {
	fact := certificate.Fact{Test: d.Terms[test].Test()}
	if l.Status[test] == problem.Open {
		fact.Argument = l.ratings[test].argument
	}
	if fact.Method == certificate.Model {
		l.Step.Order = d.order
	}
	l.addFact(fact)
}

func (l *lane) addFact(fact certificate.Fact) {
	if !slices.ContainsFunc(l.Step.Facts, func(f certificate.Fact) bool { return f.Test == fact.Test }) {
		l.Step.Facts = append(l.Step.Facts, fact)
	}
}

// leaf ends the box with a routine whose tests are all shown.
func (d *Decider) leaf(l *lane, routine int32) {
	l.Step.Kind, l.Step.Routine, l.Step.Facts, l.Outcome = certificate.By, int(routine), l.Step.Facts[:0], Stepped
	d.eachTest(l, d.Routines[routine], func(test int32) { d.addFact(l, test) })
}

// reassess updates the best routine, and ends the box with it if it is shown.
func (d *Decider) reassess(l *lane) {
	if l.best = d.assess(l, 0); l.best.score == shown {
		d.leaf(l, l.best.routine)
	}
}
