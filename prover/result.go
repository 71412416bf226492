package prover

import (
	"context"
	"errors"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
)

// Status is the verdict on a claim.
type Status string

// The verdicts.
const (
	Proved    Status = "proved"
	Refuted   Status = "refuted"
	Undecided Status = "undecided"
)

// Reason says why a claim is undecided.
type Reason string

// The reasons.
const (
	BoxLimit    Reason = "max-boxes"
	Timeout     Reason = "timeout"
	Interrupted Reason = "interrupted"
	Precision   Reason = "precision" // a box became too small to split
	TooLarge    Reason = "too-large" // the derivatives outgrew their limit
)

// Result is what a run found.
type Result struct {
	Status   Status
	Boxes    int64
	Depth    int
	Kernel   string
	Routines []Routine

	// Vacuous says of a proved claim that no point meets its assumptions.
	Vacuous bool

	// For a refuted claim: the point, and how each routine fails there.
	Counterexample []Coordinate
	Explanation    []Verdict
	// CounterexampleBox is set instead of those if the point has no closed form. It surely holds one.
	CounterexampleBox *Box

	// For an undecided claim: why, and all the boxes that remain.
	Reason    Reason
	Remaining []Box
	// SeriesInVain says that [BoxLimit] was reached not by boxes, but by the work on series that failed.
	SeriesInVain bool
	// LooksTight says that the claim's margin is seen to vanish in a stuck box.
	LooksTight bool
	// Stuck holds those of the remaining boxes that hold the search up, the deepest first.
	// The others were only waiting for their turn.
	Stuck []Box
	// Deepest describes the first of them. It is nil if the search was stopped before its first step.
	Deepest *StuckBox
}

// Routine is an alternative of "show", or the failure of an assumption, with
// the number of leaves that it decided.
type Routine struct {
	Name       string
	Assumption bool
	Leaves     int64
}

// Coordinate is the value of a variable.
type Coordinate struct {
	Name  string
	Exact string // a fraction, or else an expression such as an end of the range
	Near  float64
}

// Box has a range for each variable, rounded outward.
type Box struct {
	Lo, Hi []float64
	Share  float64 // of the domain
}

func newResult(ctx context.Context, c *language.Claim, p *problem.Problem, o schedule.Outcome) (*Result, error) {
	r := &Result{Boxes: o.Boxes, Depth: o.Depth, Kernel: p.Kernel.String(), Routines: routinesOf(p.Goal, o.Tally)}
	switch {
	case o.Point != nil && o.Point.IsExact():
		r.Status = Refuted
		r.Counterexample, r.Explanation = explain(ctx, p.Goal, o.Point)
	case o.Point != nil:
		r.Status, r.CounterexampleBox = Refuted, boxAround(o.Point)
	case o.Err == nil:
		r.Status = Proved
	default:
		r.Status, r.Reason = Undecided, reasonFor(o.Err)
		if r.Reason == "" {
			return nil, o.Err
		}
		r.SeriesInVain = errors.Is(o.Err, schedule.ErrSeriesLimit)
		r.describeOpen(ctx, c, p, o.Open)
	}
	return r, nil
}

// reasonFor returns "" for an error that is no reason to call a claim undecided, such as a full disk.
func reasonFor(err error) Reason {
	switch {
	case errors.Is(err, schedule.ErrBoxLimit):
		return BoxLimit
	case errors.Is(err, context.DeadlineExceeded):
		return Timeout
	case errors.Is(err, context.Canceled):
		return Interrupted
	case errors.Is(err, schedule.ErrStuck):
		return Precision
	case errors.Is(err, expr.ErrTooLarge):
		return TooLarge
	}
	return ""
}

func routinesOf(g *goal.Goal, tally certificate.Tally) (routines []Routine) {
	for i, routine := range g.Routines {
		routines = append(routines, Routine{routine.Name, routine.Assumption, tally.Leaves(i)})
	}
	if leaves := tally.Leaves(certificate.AllRoutines); leaves > 0 {
		routines = append(routines, Routine{Name: goal.Cases, Leaves: leaves})
	}
	return routines
}

// boxAround returns the box that holds a point that is not exact.
func boxAround(point problem.Point) *Box {
	box := new(Box)
	for _, side := range point.Enclosure() {
		box.Lo, box.Hi = append(box.Lo, side.Lo), append(box.Hi, side.Hi)
	}
	return box
}
