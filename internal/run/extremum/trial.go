package extremum

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// try attempts a bound, and moves the end of the bracket that the verdict allows.
//
// The claim of a bound also fails at a point without a value, which says nothing of the supremum.
// So it counts as refuted only if that gives a witness, or the finding that the expression is undefined.
func (s *side) try(ctx context.Context, bound float64, maxBoxes int64) (*attempt.Attempt, error) {
	s.trials++
	c, err := s.boundClaim(ctx, s.sign, bound)
	if err != nil {
		return unread(err)
	}
	a, err := s.attempt(ctx, c, maxBoxes)
	if err != nil {
		return nil, err
	}
	switch a.Status {
	case prover.Proved:
		s.lower(bound, a.Certificate)
	case prover.Refuted:
		understood := s.learnFrom(ctx, a, bound)
		if !understood {
			return s.seekUndefined(ctx)
		}
	}
	return a, nil
}

// attempt runs a claim in the scratch directory, and keeps its files only if it is proved.
func (s *side) attempt(ctx context.Context, c *claim.Claim, maxBoxes int64) (*attempt.Attempt, error) {
	plan := s.Plan
	plan.Dir, plan.MaxBoxes = s.scratch.TrialDir(), maxBoxes
	plan.Scheduler = prover.Scheduler(schedule.On(searchForVerdict))
	a, err := plan.One(ctx, c)
	if err != nil || a.Status == prover.Proved {
		return a, err
	}
	return a, os.RemoveAll(plan.Dir)
}

// searchForVerdict is the search of a trial. Each verdict steers the later trials, so it must not depend on the clock.
func searchForVerdict(ctx context.Context, p *problem.Problem, out io.Writer, o schedule.Options) schedule.Outcome {
	outcome := schedule.Repeatably(ctx, p, out, o)
	outcome.Open = nil // it takes long to explain them, and nobody is told
	return outcome
}

// unread is the outcome for a claim that could not be read.
func unread(err error) (*attempt.Attempt, error) {
	switch {
	case errors.Is(err, context.Canceled):
		return undecided(prover.Interrupted), nil
	case errors.Is(err, language.ErrTimeout):
		return undecided(prover.Timeout), nil
	}
	return nil, err
}

func undecided(reason prover.Reason) *attempt.Attempt { return attempt.Unstarted(nil, reason) }

// learnFrom uses the counterexample to a bound. It reports whether that is a witness, or a point without a value.
func (s *side) learnFrom(ctx context.Context, refuted *attempt.Attempt, bound float64) (understood bool) {
	ctx, cancel := s.startEvaluating(ctx)
	defer cancel()
	var w *witness
	var lacksValue bool
	if refuted.CounterexampleBox != nil {
		w = s.witnessWithin(refuted.CounterexampleBox, bound)
	} else {
		w, lacksValue = s.confirm(ctx, refuted.Counterexample)
	}
	if lacksValue {
		s.undefined = placeOf(refuted)
		return true
	}
	if w == nil {
		return false
	}
	s.adopt(ctx, w)
	s.adopt(ctx, s.climb(ctx, nearOf(w.point)))
	// Everything has a value at w, so the claim fails there because the objective is above the bound.
	s.raise(bound, w)
	return true
}

// seekUndefined asks the prover, once, for a point without a value. The outcome is refuted
// if it finds one, and otherwise undecided.
func (s *side) seekUndefined(ctx context.Context) (*attempt.Attempt, error) {
	if s.soughtUndefined {
		return undecided(prover.Precision), nil
	}
	s.soughtUndefined = true
	c, err := s.valuesClaim(ctx)
	if err != nil {
		return unread(err)
	}
	a, err := s.attempt(ctx, c, s.maxBoxes)
	if err != nil {
		return nil, err
	}
	if a.Status != prover.Refuted {
		return undecided(cmp.Or(a.Reason, prover.Precision)), nil
	}
	s.undefined = placeOf(a)
	return a, nil
}

func placeOf(refuted *attempt.Attempt) *Place {
	return &Place{Point: refuted.Counterexample, Box: refuted.CounterexampleBox}
}
