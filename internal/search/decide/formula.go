package decide

import (
	"math"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// settle carries the status of tests up to their formulas, and drops the tests
// that can no longer matter on this box or any part of it.
func (l *lane) settle() {
	l.Tests = l.Tests[:0]
	l.settleTerm(problem.WholeClaim)
}

func (l *lane) settleTerm(at int32) problem.Status {
	t := &l.claim.Terms[at]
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
	for part := range l.claim.Parts(at) {
		status := l.settleTerm(part)
		if status == decisive {
			result = decisive
			break
		}
		if status == problem.Open {
			result = problem.Open
		}
	}
	l.Status[at] = result
	if result != problem.Open {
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

// hasTest is false for a formula that fails on the whole box.
func (a *assessment) hasTest() bool { return a.test != noTest }

// assess scores a formula: "and" as its worst part, "or" as its best.
func (l *lane) assess(at int32) assessment {
	t := &l.claim.Terms[at]
	switch {
	case l.Status[at] == problem.Holds:
		return assessment{shown, at, t.Routine, true}
	case l.Status[at] == problem.Fails:
		return assessment{score: math.Inf(-1)}
	case t.Kind == goal.Single:
		return assessment{l.rating(at).score, at, t.Routine, true}
	case t.Kind == goal.Any:
		_, best := l.bestPart(at)
		return best
	}
	worst, forced := assessment{shown, at, t.Routine, true}, true
	for part := range l.claim.Parts(at) {
		if l.Status[part] != problem.Open {
			continue
		}
		a := l.assess(part)
		forced = forced && (a.forced || a.score == shown)
		if a.score < worst.score {
			worst = a
		}
	}
	worst.forced = forced
	return worst
}

// bestPart returns the part of an open "or" that has most merit.
func (l *lane) bestPart(at int32) (chosen int32, best assessment) {
	most, alternatives := math.Inf(-1), 0
	for part := range l.claim.Parts(at) {
		if l.Status[part] != problem.Open {
			continue
		}
		alternatives++
		a := l.assess(part)
		merit := l.merit(a.score, a.test)
		if merit > most || alternatives == 1 {
			chosen, best, most = part, a, merit
		}
		if most == shown {
			break
		}
	}
	best.forced = best.forced && alternatives == 1
	return chosen, best
}

// merit ranks the alternatives of an "or" by their scores, and the tests that these are of.
func (l *lane) merit(score float64, test int32) float64 {
	if score > 0 && score != shown {
		return score * l.rating(test).discount
	}
	return score
}

// reassess updates the best routine, and ends the box with it if it is shown.
func (l *lane) reassess() {
	l.best = l.assess(problem.WholeClaim)
	if l.best.score == shown {
		l.leaf(l.best.routine)
	}
}

// holdingPart returns the first part of an "or" that holds.
func (l *lane) holdingPart(at int32) int32 {
	part := at + 1
	for l.Status[part] != problem.Holds {
		part = l.claim.Terms[part].End
	}
	return part
}

// eachTest visits the tests of a formula, taking the best part of each "or".
func (l *lane) eachTest(at int32, visit func(test int32)) {
	switch kind := l.claim.Terms[at].Kind; {
	case kind == goal.Single:
		visit(at)
	case kind == goal.All:
		for part := range l.claim.Parts(at) {
			l.eachTest(part, visit)
		}
	case l.Status[at] == problem.Holds:
		l.eachTest(l.holdingPart(at), visit)
	default:
		part, _ := l.bestPart(at)
		l.eachTest(part, visit)
	}
}

// eachNeeded visits the tests that a routine lacks.
func (l *lane) eachNeeded(routine int32, visit func(test int32)) {
	l.eachTest(l.claim.Routines[routine], func(test int32) {
		if !l.shows(test) {
			visit(test)
		}
	})
}
