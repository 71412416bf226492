package decide

import (
	"math"

	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// lane is a box in a batch, and what is being found out about it.
type lane struct {
	Decision
	claim      *problem.Problem
	ratings    []rating   // by distinct test
	best       assessment // of the claim, by those ratings
	modelOrder int        // of its Taylor models, once it has some
	blamed     int        // the variable that a model would have split
	served     int32      // the test that a failed tree of cases would have a split serve
	hasWitness bool       // an open test holds one
	progress   progress
	borderline
}

// noVariable stands where a variable is asked for and there is none.
const noVariable = -1

// noTest stands where a test is asked for and there is none. No test is the whole claim.
const noTest = problem.WholeClaim

// rating is how an open test stands on one box.
type rating struct {
	// score is +∞ if the argument shows the test. Otherwise it is the margin at
	// the centre over the loss, so that 1 would be enough: positive only if the
	// test surely holds at the centre, and 0 if doubles cannot tell.
	score    float64
	margin   float64
	argument certificate.Argument
	// discount is the relative width of the side that the test would have split. Along a
	// routine's border its score stays high however thin the box gets, and this lets others have their turn.
	discount      float64
	tightAtCorner bool
	model         *model.Quadratic // nil if it has none; that of the condition's gap, if it has a condition
	// condition, unless it has no signs, is enough for the test. On the box, its gap has the conditionSigns.
	condition      goal.Test
	conditionSigns goal.Signs
}

func (r *rating) isConditional() bool { return r.condition.Signs != 0 }

func (r *rating) hasModel() bool { return r.model != nil && r.model.Defined() }

// shown is the score of a test that needs nothing more.
var shown = math.Inf(1)

// Scores that only rank tests, where there is no ratio to go by.
const (
	// hopeless is for a test that fails at the centre, and has no mean-value form.
	hopeless = -1
	// unrated is for a test that holds at the centre, and has no mean-value form.
	unrated = 0x1p-6
	// faint keeps a ratio that underflows away from 0, which means something else.
	faint = 0x1p-40
	// touching is for a test that is tight at a corner. No split will show it,
	// so any routine that holds at the centre goes first.
	touching = 0x1p-60
	// brokenAtCorner is for a strict test whose gap is 0 at a corner, which no subtree can help.
	brokenAtCorner = touching / 2
)

// borderline says where doubles do not show the claim or target to hold with room to spare.
// It is set only on a lane that they split, or leave stuck.
type borderline struct {
	atCentre, atCorner bool
	corner             certificate.Pattern
	violated           bool // they show the target to fail there
	defined            bool // the target is, on the whole box
	tight              bool // a routine may hold, with equality somewhere
	tightRoutine       int32
}

func (b *borderline) isBorderline() bool { return b.atCentre || b.atCorner || b.tight }

func newLanes(p *problem.Problem, count int) []lane {
	lanes := make([]lane, count)
	for i := range lanes {
		lanes[i].claim = p
	}
	return lanes
}

func (l *lane) start(b *problem.Box) {
	l.Place(b)
	l.Step.Reset()
	l.Outcome = pending
	l.Suspects = l.Suspects[:0]
	l.blamed, l.served, l.Wasted = noVariable, noTest, 0
	l.hasWitness, l.progress, l.borderline = false, progress{}, borderline{}
}

func (l *lane) rating(test int32) *rating { return &l.ratings[l.claim.Terms[test].Distinct] }

func (l *lane) isSettled() bool { return l.Outcome != pending }

// take settles the lane with a step on its target.
func (l *lane) take(kind certificate.Kind, argument certificate.Argument) {
	l.Step.Kind, l.Step.Argument, l.Outcome = kind, argument, Stepped
}

// holdBy settles the lane with a method that shows its target.
func (l *lane) holdBy(method certificate.Method) {
	l.take(certificate.Holds, certificate.Argument{Method: method})
}

func (l *lane) shows(test int32) bool {
	return l.Status[test] == problem.Holds || l.Status[test] == problem.Open && l.rating(test).score == shown
}

// show records that a test holds by a method.
func (l *lane) show(test int32, method certificate.Method) {
	r := l.rating(test)
	r.score, r.argument = shown, certificate.Argument{Method: method}
}

// relativeWidth is a side's share of its range.
func (l *lane) relativeWidth(v int) float64 { return l.claim.RelativeWidth(l.Box, v) }
