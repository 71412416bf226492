// Package extremum brackets the least and the greatest value of an expression.
//
// The inner end of a bracket is the value at a point, which a numerical search
// proposes and exact arithmetic confirms. The outer end is a claim, proved and
// checked like any other. Where that claim is refuted, the search goes on from
// the counterexample.
package extremum

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/language"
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
	Plan      attempt.Plan
}

// DefaultTolerance is relative to the values if all are below 1 in size, and otherwise absolute.
const DefaultTolerance = 1e-6

// Bracket holds the infimum or the supremum. Each end stands for the shortest
// decimal that gives that double, and is infinite if nothing is known.
type Bracket struct {
	Lo, Hi float64
	// At is a point where the value lies in the bracket, if one is known.
	At []prover.Coordinate
	// Approximate says that the point is a solution of an assumed equation, and At only near it.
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
	Min, Max Bracket
	// Claim is one of those that were tried, for its variables.
	Claim *claim.Claim
	// Empty says that no point meets the assumptions.
	Empty bool
	// Undefined says that the expression or an assumption has no value at the point UndefinedAt.
	Undefined   bool
	UndefinedAt []prover.Coordinate
}

// Solve brackets both extremes. However it stops, the certificates of the best
// bounds so far are in the plan's directory, and nothing that was there is lost.
func (p *Problem) Solve(ctx context.Context) (_ *Result, err error) {
	var sides [2]*side
	for i, sign := range []float64{-1, 1} {
		if sides[i], err = p.newSide(ctx, sign); err != nil {
			return nil, err
		}
	}
	for _, s := range sides {
		s.evaluate(ctx, func(ctx context.Context) { s.adopt(ctx, s.climb(ctx, nil)) })
	}
	scratch, err := store.Scratch(p.Plan.Dir)
	if err != nil {
		return nil, err
	}
	result := &Result{Claim: sides[0].example}
	for i, bracket := range []*Bracket{&result.Min, &result.Max} {
		s := sides[i]
		s.opposite, s.scratch = sides[1-i], scratch
		err = s.narrow(ctx)
		if result.Empty, result.Undefined, result.UndefinedAt = s.empty, s.undefined, s.undefinedAt; s.empty || s.undefined {
			break
		}
		if *bracket = s.bracket(); s.certificate != "" {
			var failure error
			if bracket.Certificate, bracket.Kept, failure = store.Install(s.certificate, p.Plan.Dir, s.example.Name()); failure != nil {
				return nil, fmt.Errorf("%w; the certificate is %s", failure, s.certificate)
			}
		}
		if err != nil {
			break
		}
	}
	return result, errors.Join(err, os.RemoveAll(scratch))
}

// claim states that sign times the expression is at most bound.
func (p *Problem) claim(ctx context.Context, sign, bound float64) (*claim.Claim, error) {
	name, relation := p.Name+"_max", "<="
	if sign < 0 {
		name, relation = p.Name+"_min", ">="
	}
	var source strings.Builder
	fmt.Fprintf(&source, "claim %s {\n", name)
	for _, v := range p.Variables {
		fmt.Fprintf(&source, "  var %s in %s\n", v.Name, v.Range)
	}
	for _, assumption := range p.Assumptions {
		fmt.Fprintf(&source, "  assume %s\n", assumption)
	}
	fmt.Fprintf(&source, "  show %s %s %s\n}\n", p.Expression, relation, Text(sign*bound))
	claims, err := language.ParseContext(ctx, name, source.String(), language.Options{Timeout: p.Plan.Timeout})
	if err != nil {
		return nil, err
	}
	if claims[0].Goal() == nil {
		return nil, fmt.Errorf("%s: %w", name, language.ErrTimeout)
	}
	return (*claim.Claim)(claims[0]), nil
}
