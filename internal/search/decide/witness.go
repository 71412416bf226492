package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/witness"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// witnesses chooses those of each box on which the claim is open, before any other argument.
// The others then take them as given. What they find out about a test that holds
// a witness is true of that choice alone, so no part of the box inherits it.
type witnesses struct {
	finder *witness.Finder
	terms  []int32 // that hold one
}

func newWitnesses(p *problem.Problem) *witnesses {
	return &witnesses{witness.NewFinder(p), p.TermsWithWitnesses()}
}

func (a *witnesses) try(ctx context.Context, lanes []*lane) (err error) {
	if len(a.terms) == 0 {
		return nil
	}
	for _, l := range lanes {
		a.reopen(l)
		l.hasWitness = slices.ContainsFunc(l.Tests, func(test int32) bool {
			return len(l.claim.GapOf(test).Witnesses) > 0
		})
		l.Coefficients, err = a.finder.Choose(ctx, l.Box)
		if err != nil {
			return err
		}
	}
	return nil
}

func (a *witnesses) reopen(l *lane) {
	for _, at := range a.terms {
		l.Status[at] = problem.Open
	}
	l.settle()
}

// maxFailedChoices bounds the splits of a box on which the claim fails with
// the witnesses that were found. Each gives the finder and the refuter another try.
const maxFailedChoices = 24

// finish states the witnesses in the leaves of a batch, and forgets what they showed of the other boxes.
func (a *witnesses) finish(lanes []lane) {
	for i := range lanes {
		l := &lanes[i]
		switch {
		case !l.hasWitness:
		case l.Outcome == Stepped && l.Step.Kind == certificate.By:
			l.claim.StateCoefficients(l.Box, &l.Step)
		default:
			hasFailed := l.Status[problem.WholeClaim] == problem.Fails
			a.reopen(l)
			if hasFailed && l.Outcome == Stuck && l.FailedChoices < maxFailedChoices {
				l.FailedChoices++
				l.split(l.claim.Widest(l.Box, l.claim.OpenVariables(l.Box)))
			}
		}
	}
}
