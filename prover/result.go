package prover

import (
	"context"
	"errors"
	"slices"

	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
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

	// For an undecided claim: why, and the boxes that remain. LooksTight is a
	// guess that the claim holds with equality, or nearly, in one of them.
	Reason     Reason
	Remaining  []Box
	LooksTight bool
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

func newResult(ctx context.Context, g *goal.Goal, o schedule.Outcome) (*Result, error) {
	r := &Result{Status: Undecided, Boxes: o.Boxes, Depth: o.Depth}
	for i, routine := range g.Routines {
		r.Routines = append(r.Routines, Routine{routine.Name, routine.Assumption, o.Leaves(i)})
	}
	if leaves := o.Leaves(certificate.AllRoutines); leaves > 0 {
		r.Routines = append(r.Routines, Routine{Name: goal.Cases, Leaves: leaves})
	}
	switch {
	case o.Point != nil && !o.Point.IsExact():
		r.Status, r.CounterexampleBox = Refuted, new(Box)
		for _, side := range o.Point.Enclosure() {
			r.CounterexampleBox.Lo, r.CounterexampleBox.Hi = append(r.CounterexampleBox.Lo, side.Lo), append(r.CounterexampleBox.Hi, side.Hi)
		}
	case o.Point != nil:
		r.Status = Refuted
		r.Counterexample, r.Explanation = explain(ctx, g, o.Point)
	case o.Err == nil:
		r.Status = Proved
	case errors.Is(o.Err, schedule.ErrBoxLimit):
		r.Reason = BoxLimit
	case errors.Is(o.Err, context.DeadlineExceeded):
		r.Reason = Timeout
	case errors.Is(o.Err, context.Canceled):
		r.Reason = Interrupted
	case errors.Is(o.Err, schedule.ErrStuck):
		r.Reason, r.LooksTight = Precision, !slices.ContainsFunc(o.Open, func(region survey.Region) bool { return region.OnEquality })
	case errors.Is(o.Err, expr.ErrTooLarge):
		r.Reason = TooLarge
	default:
		return nil, o.Err
	}
	for _, region := range o.Open {
		r.Remaining = append(r.Remaining, Box{region.Lo, region.Hi, region.Share})
		r.LooksTight = r.LooksTight || region.LooksTight()
	}
	return r, nil
}
