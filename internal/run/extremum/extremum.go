// Package extremum brackets the least and the greatest value of an expression.
//
// The inner end of a bracket is the value at a witness: a point at which the
// assumptions are shown to be true. A numerical search proposes it, and exact or
// interval arithmetic confirms it. The outer end is a claim, proved and checked like
// any other. Where that claim is refuted, the search goes on from the counterexample.
package extremum

import (
	"context"
	"errors"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/prover"
)

// Variable is a name and a range, as the language writes them.
type Variable struct{ Name, Range string }

// Problem asks for the extremes of an expression. Each text must be well formed
// by itself, and hold no comment.
type Problem struct {
	// Name begins those of the two claims, NAME_min and NAME_max.
	Name        string
	Expression  string
	Variables   []Variable
	Assumptions []string
	// Tolerance is the width that is asked of each bracket; 0 means [DefaultTolerance].
	Tolerance float64
	// SkipMin and SkipMax each leave out one bracket.
	SkipMin, SkipMax bool
	Plan             attempt.Plan
}

// DefaultTolerance is relative to the values if all are below 1 in size, and otherwise absolute.
const DefaultTolerance = 1e-6

// Bracket holds the infimum or the supremum. Each end stands for the shortest
// decimal that gives that double, and is infinite if nothing is known.
type Bracket struct {
	Lo, Hi float64
	// At is a point where the value lies in the bracket, if one is known.
	At []prover.Coordinate
	// Approximate says that the point has no closed form, as for an assumed equation, and At is only near it.
	Approximate bool
	// Certificate proves the outer end. Kept is the new path of one that stood there.
	Certificate, Kept string
	// Reason says why the bracket is wider than the tolerance, and is "" if it is not.
	Reason prover.Reason
}

// Unbounded is the reason for a bracket whose values rose past every bound that was tried.
const Unbounded prover.Reason = "unbounded"

// Result is what was found. If Empty or Undefined is set, there are no brackets.
type Result struct {
	Min, Max *Bracket // nil if it was skipped
	// Claim is one of those that were tried, for its variables.
	Claim *claim.Claim
	// Empty says that no point meets the assumptions.
	Empty bool
	// Undefined is set if the expression or an assumption has no value at a point where no assumption is false.
	Undefined *Place
}

// Place is a point, or else a tiny box that surely holds a point without a closed form.
type Place struct {
	Point []prover.Coordinate
	Box   *prover.Box
}

// Solve brackets the extremes. However it stops, the certificates of the best
// bounds so far are in the plan's directory, and nothing that was there is lost.
func (p *Problem) Solve(ctx context.Context) (*Result, error) {
	least, err := p.newSide(ctx, minimum)
	if err != nil {
		return nil, err
	}
	greatest, err := p.newSide(ctx, maximum)
	if err != nil {
		return nil, err
	}
	// The default tolerance of each side depends on the values of both.
	least.opposite, greatest.opposite = greatest, least
	least.climbFrom(ctx, nil)
	greatest.climbFrom(ctx, nil)

	scratch, err := store.NewScratch(p.Plan.Dir)
	if err != nil {
		return nil, err
	}
	least.scratch, greatest.scratch = scratch, scratch
	result := &Result{Claim: least.example}
	if !p.SkipMin {
		result.Min, err = least.solve(ctx, result)
	}
	if !p.SkipMax && err == nil && !result.Empty && result.Undefined == nil {
		result.Max, err = greatest.solve(ctx, result)
	}
	return result, errors.Join(err, scratch.Close())
}
