package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/eval"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// byCases looks for a leaf where gaps change sign in the box, and the claim
// holds whichever signs they have: the two sides of an "if", or of a case distinction.
type byCases struct{ cases }

func (a *byCases) try(_ context.Context, lanes []*lane) error {
	for _, l := range lanes {
		a.begin(l)
		if a.hasPivots {
			a.findLeaf()
		}
	}
	return nil
}

// cases builds the tree of cases of one leaf.
//
// A pivot is a gap with open tests for different signs, like x < 0 and x ≥ 0. It need not be
// decided on the box. The tree forks on its sign instead, and each arm shows the claim under the
// signs on the way to it: by the tests that are shown, or else by a combination of its own.
// If an arm fails, the split is to serve that arm.
type cases struct {
	*enclosures
	combiner *combiner // nil if there are no models

	lane      *lane
	gaps      []gapCase        // by gap
	status    []problem.Status // by term, in the arm in hand
	hasPivots bool
	forks     []int32 // the tests that were forked on, on the way to that arm
	arms      int
	routine   int // the one that all arms use, or [certificate.AllRoutines]
}

// gapCase is what is known of the gap of an open test.
type gapCase struct {
	onBox   goal.Signs // none if the gap may be undefined
	method  certificate.Method
	inArm   goal.Signs
	asked   goal.Signs // by the first of its open tests
	isPivot bool
}

// noRoutine is the routine of a leaf that has used no test yet.
const noRoutine = certificate.AllRoutines - 1

// begin finds the pivots of a lane.
func (c *cases) begin(l *lane) {
	if c.gaps == nil {
		c.gaps, c.status = make([]gapCase, len(l.claim.Gaps)), make([]problem.Status, len(l.claim.Terms))
	}
	c.lane, c.hasPivots, c.forks, c.arms, c.routine = l, false, c.forks[:0], 0, noRoutine
	for _, test := range l.Tests {
		c.gaps[l.enough(test).Gap] = gapCase{}
	}
	for _, test := range l.Tests {
		if l.shows(test) {
			continue
		}
		enough := l.enough(test)
		g := &c.gaps[enough.Gap]
		if g.asked == 0 {
			g.asked = enough.Signs
		} else if g.asked != enough.Signs {
			g.isPivot = true
		}
		if g.onBox == 0 {
			g.onBox, g.method = c.signsOnBox(test)
			g.inArm = g.onBox
		}
		c.hasPivots = c.hasPivots || g.isPivot && g.onBox != 0
	}
}

// signsOnBox returns those of the gap that is enough for a test, and what shows them.
func (c *cases) signsOnBox(test int32) (goal.Signs, certificate.Method) {
	l, r := c.lane, c.lane.rating(test)
	if r.isConditional() {
		return r.conditionSigns, certificate.Value
	}
	signs := c.Value(eval.Values, l.claim.GapOf(test), &l.Site).Signs()
	if signs == 0 && r.hasModel() {
		return goal.AnySign, certificate.Model
	}
	return signs, certificate.Value
}

// findLeaf settles the lane if every arm is shown.
func (c *cases) findLeaf() {
	l, step := c.lane, &c.lane.Step
	isShown := c.showArm()
	if isShown && goWithoutSaying(step) {
		step.Cases = step.Cases[:0]
	}
	if isShown && step.Version() <= l.claim.Version {
		step.Kind, step.Routine, l.Outcome = certificate.By, c.routine, Stepped
	} else {
		step.Reset()
	}
}

// maxTacitCases is what a checker allows for the cases that it finds by itself.
const maxTacitCases = 4096

// goWithoutSaying reports whether a checker finds a step's forks by itself. That needs a single
// combination at most. For each multiple it may try the 3 signs of each gap, and as many forks.
func goWithoutSaying(step *certificate.Step) bool {
	var gaps []int
	combinations, work := 0, 2*max(len(step.Multiples), 1)
	for _, c := range step.Cases {
		if c.Multiples > 0 {
			combinations++
		}
		if c.IsFork() && !slices.Contains(gaps, c.If.Gap) && work <= maxTacitCases {
			gaps, work = append(gaps, c.If.Gap), 3*work
		}
	}
	return combinations <= 1 && work <= maxTacitCases
}

// showArm adds to the step what shows the claim under the signs of the forks so far, and reports whether it could.
func (c *cases) showArm() bool {
	l := c.lane
	claim := c.stand(problem.WholeClaim)
	if claim.status == problem.Holds {
		c.useHolding(problem.WholeClaim)
		c.endArm(0)
		return true
	}
	if c.combiner != nil && c.findCombination() {
		c.useCombination()
		return true
	}
	if claim.pivot == noTest || c.arms+len(c.forks)+1 >= certificate.MaxArms {
		l.served = c.testToServe(claim)
		return false
	}
	return c.fork(claim.pivot)
}

func (c *cases) endArm(multiples int) {
	c.lane.Step.Cases = append(c.lane.Step.Cases, certificate.Case{Multiples: multiples})
	c.arms++
}

// fork shows the claim on both sides of a test. The side of the centre goes first,
// since it is most of the box, and so the better one to serve if both fail.
func (c *cases) fork(test int32) bool {
	l := c.lane
	first := l.enough(test)
	if r := l.rating(test); r.score < 0 && !r.isConditional() {
		first.Signs = goal.AnySign &^ first.Signs
	}
	c.useSigns(first.Gap)
	l.Step.Cases = append(l.Step.Cases, certificate.Case{If: first})

	g := &c.gaps[first.Gap]
	before := g.inArm
	c.forks = append(c.forks, test)
	g.inArm = before & first.Signs
	isShown := c.showArm()
	if isShown {
		g.inArm = before &^ first.Signs
		isShown = c.showArm()
	}
	g.inArm, c.forks = before, c.forks[:len(c.forks)-1]
	return isShown
}

// testToServe returns the test of a failed arm that a split should help. That is the claim's best,
// unless it fails at the centre. Then it is a fork that puts the centre outside the arm, if there is one.
func (c *cases) testToServe(claim standing) int32 {
	l := c.lane
	if claim.score > 0 && claim.score != shown {
		return claim.test
	}
	served, most := noTest, 0.0
	for _, test := range c.forks {
		r := l.rating(test)
		merit := r.score * r.discount
		if enough := l.enough(test); c.gaps[enough.Gap].inArm.Within(enough.Signs) {
			merit = -merit // the arm takes the test to be true
		}
		if merit > most {
			served, most = test, merit
		}
	}
	return served
}

// useHolding states the tests that make a term true in the arm.
func (c *cases) useHolding(at int32) {
	l := c.lane
	switch t := &l.claim.Terms[at]; {
	case l.Status[at] == problem.Holds || t.Kind == goal.Single && l.shows(at):
		l.eachTest(at, l.addShown)
		c.useRoutine(int(t.Routine))
	case t.Kind == goal.Single:
		c.useSigns(l.enough(at).Gap)
		l.addImplication(at)
		c.useRoutine(int(t.Routine))
	default:
		for part := range l.claim.Parts(at) {
			if c.status[part] != problem.Holds {
				continue
			}
			c.useHolding(part)
			if t.Kind == goal.Any {
				break
			}
		}
	}
}

// useSigns states the signs that a gap has on the box, and so that it is defined.
func (c *cases) useSigns(gap int) {
	g := &c.gaps[gap]
	c.lane.addFact(certificate.Fact{
		Test:     goal.Test{Gap: gap, Signs: g.onBox},
		Argument: certificate.Argument{Method: g.method},
	})
}

func (c *cases) useRoutine(routine int) {
	if c.routine != noRoutine && c.routine != routine {
		routine = certificate.AllRoutines
	}
	c.routine = routine
}
