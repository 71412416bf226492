package decide

import (
	"math"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// standing is how a term stands in one arm of a tree of cases.
type standing struct {
	status problem.Status
	score  float64 // as in an [assessment], but with the tests of pivots counted as shown
	test   int32   // the one that the score is of
	pivot  int32   // the test to fork on next
}

var (
	holding = standing{problem.Holds, shown, noTest, noTest}
	failing = standing{problem.Fails, math.Inf(-1), noTest, noTest}
)

// stand finds the standing of a term, and records the status of each part that it looks at.
func (c *cases) stand(at int32) (s standing) {
	switch l := c.lane; {
	case l.Status[at] == problem.Holds:
		s = holding
	case l.Status[at] == problem.Fails:
		s = failing
	case l.claim.Terms[at].Kind == goal.Single:
		s = c.standTest(at)
	case l.claim.Terms[at].Kind == goal.All:
		s = c.standAll(at)
	default:
		s = c.standAny(at)
	}
	c.status[at] = s.status
	return s
}

func (c *cases) standTest(test int32) standing {
	l, r := c.lane, c.lane.rating(test)
	if r.score == shown {
		return holding
	}
	enough, open := l.enough(test), standing{problem.Open, r.score, test, noTest}
	switch g := &c.gaps[enough.Gap]; {
	case g.inArm == 0: // the gap may be undefined
	case g.inArm.Within(enough.Signs):
		return holding
	case g.inArm&enough.Signs == 0 && r.isConditional(): // it may hold without its condition
	case g.inArm&enough.Signs == 0:
		return failing
	case g.isPivot:
		open.score, open.pivot = shown, test
	}
	return open
}

// standAll goes by the worst part.
func (c *cases) standAll(at int32) standing {
	all := holding
	open := 0
	for part := range c.lane.claim.Parts(at) {
		s := c.stand(part)
		if s.status == problem.Fails {
			return failing
		}
		if s.status == problem.Holds {
			continue
		}
		open++
		if all.status == problem.Holds || s.score < all.score {
			all.status, all.score, all.test = problem.Open, s.score, s.test
		}
		if all.pivot == noTest {
			all.pivot = s.pivot
		}
	}
	// A combination takes one test of an "and". If several are open, a fork on the worst gives each its own.
	if open > 1 && all.pivot == noTest && all.score > c.promising() && c.canFork(all.test) {
		all.pivot = all.test
	}
	return all
}

// From manyTests open tests on, a fork that fails costs more than a split. An "and" then needs a likelyScore.
const manyTests, likelyScore = 16, 0.5

// promising returns the score above which an "and" is worth a fork.
func (c *cases) promising() float64 {
	if len(c.lane.Tests) >= manyTests {
		return likelyScore
	}
	return 0
}

// canFork reports whether a test has a model, and is true for some of the signs in the arm.
func (c *cases) canFork(test int32) bool {
	enough := c.lane.enough(test)
	return c.lane.rating(test).hasModel() && c.gaps[enough.Gap].inArm&enough.Signs != 0
}

// standAny goes by the part with most merit. It takes the pivot from the best part that has one.
// Among many tests, a part that fails at the centre offers none, unless it is the best of all.
func (c *cases) standAny(at int32) standing {
	best, most := failing, math.Inf(-1)
	pivot, mostWithPivot := noTest, math.Inf(-1)
	for part := range c.lane.claim.Parts(at) {
		s := c.stand(part)
		if s.status == problem.Holds {
			return holding
		}
		if s.status == problem.Fails {
			continue
		}
		merit := c.lane.merit(s.score, s.test)
		if best.status == problem.Fails || merit > most {
			best, most = s, merit
		}
		offersPivot := s.pivot != noTest && (merit > 0 || len(c.lane.Tests) < manyTests)
		if offersPivot && (pivot == noTest || merit > mostWithPivot) {
			pivot, mostWithPivot = s.pivot, merit
		}
	}
	if pivot != noTest {
		best.pivot = pivot
	}
	return best
}

// findCombination reports whether some multiples of gaps show the claim in the arm.
// Beside the tests that are enough for the claim, it may use the signs that the forks rule out.
func (c *cases) findCombination() bool {
	l := c.lane
	c.combiner.reset()
	c.offerAlternatives(problem.WholeClaim)
	for _, test := range c.forks {
		gap := l.enough(test).Gap
		ruledOut := goal.Test{Gap: gap, Signs: c.gaps[gap].onBox &^ c.gaps[gap].inArm}
		c.combiner.offer(ruledOut, l.rating(test).model, noTest)
	}
	return c.combiner.combine(l)
}

// offerAlternatives offers each test of a formula that is all that the formula lacks.
func (c *cases) offerAlternatives(at int32) {
	l := c.lane
	if c.status[at] != problem.Open {
		return
	}
	switch l.claim.Terms[at].Kind {
	case goal.Single:
		c.combiner.offer(l.enough(at), l.rating(at).model, at)
	case goal.Any:
		for part := range l.claim.Parts(at) {
			c.offerAlternatives(part)
		}
	case goal.All:
		lacking, count := noTest, 0
		for part := range l.claim.Parts(at) {
			if c.status[part] == problem.Open {
				lacking, count = part, count+1
			}
		}
		if count == 1 {
			c.offerAlternatives(lacking)
		} else {
			c.combiner.isIncomplete = true
		}
	}
}

// useCombination ends the arm with the multiples that were found, and states what makes each of their tests enough.
func (c *cases) useCombination() {
	l := c.lane
	for _, a := range c.combiner.used {
		l.Step.Multiples = append(l.Step.Multiples, certificate.Multiple{Weight: a.weight, Gap: a.gap})
		if a.test != noTest {
			l.addImplication(a.test)
			c.useRest(l.claim.Routines[l.claim.Terms[a.test].Routine], a.test)
		}
	}
	l.Step.Order, c.routine = l.modelOrder, certificate.AllRoutines
	c.endArm(len(c.combiner.used))
}

// useRest states what a term needs beside one of its tests.
func (c *cases) useRest(at, test int32) {
	terms := c.lane.claim.Terms
	for part := range c.lane.claim.Parts(at) {
		if part <= test && test < terms[part].End {
			c.useRest(part, test)
		} else if terms[at].Kind == goal.All {
			c.useHolding(part)
		}
	}
}
