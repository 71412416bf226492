package extremum

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/prover"
)

// This file chooses the bounds to try. Each lies some way above the lower end, which we call its lead.

const (
	// refinement is the factor between the leads of one trial and the next. A coarse
	// bound costs little beside a fine one, and is there if the fine one is too dear.
	refinement = 1000
	// maxTrials ends a search that is refuted again and again.
	maxTrials = 100
	// maxWidenings is how often an undecided first bound is loosened.
	maxWidenings = 2
	// refutationsBeforeBisecting is how often a bound just above the best value may fail.
	refutationsBeforeBisecting = 2
	// boxesForEquality is all that a bound gets which the function seems to attain.
	boxesForEquality = 100
)

// narrow closes the bracket as far as it can, and notes the reason if that is not far enough.
func (s *side) narrow(ctx context.Context) error {
	if s.best == nil {
		err := s.askProverForWitness(ctx)
		if err != nil || s.best == nil {
			return err
		}
	}
	if err := s.approach(ctx); err != nil {
		return err
	}
	if s.reason != "" || s.undefined != nil {
		return nil
	}
	return s.tryRoundNumber(ctx)
}

// askProverForWitness tries a bound that every point breaks. The prover then finds a point, or shows that
// there is none. If it does neither, the side gets the outer end that plain evaluation shows.
func (s *side) askProverForWitness(ctx context.Context) error {
	verdict, err := s.try(ctx, -huge, s.maxBoxes)
	if err != nil || verdict.Status == prover.Refuted {
		return err
	}
	if verdict.Status == prover.Proved {
		s.empty, s.reason = verdict.Vacuous, Unbounded
		return nil
	}
	s.reason = verdict.Reason
	if verdict.Reason == prover.Interrupted {
		return nil
	}
	return s.tryPlainBound(ctx)
}

func (s *side) tryPlainBound(ctx context.Context) error {
	_, cancel := s.startEvaluating(ctx)
	top := s.plainBound()
	cancel()
	size := math.Abs(top)
	if isModerate := size < huge; !isModerate {
		return nil
	}
	_, err := s.try(ctx, simplest.Decimal(top+size/refinement, top+size/10), s.maxBoxes)
	return err
}

// approach tries bounds from a wide lead down to the tolerance.
func (s *side) approach(ctx context.Context) error {
	lead := max(s.wanted()*refinement, math.Abs(s.low)/refinement)
	refutations, widenings := 0, 0
	for s.undefined == nil && !s.isNarrow(s.wanted()) {
		bounded := s.certificate != ""
		bisecting := refutations >= refutationsBeforeBisecting
		lead = max(lead, s.wanted())
		if bounded && bisecting { // which always ends
			lead = max(lead, (s.high-s.low)/2)
		}
		lead = min(lead, 0.9*(s.high-s.low))
		switch {
		case s.low+lead > huge:
			s.reason = Unbounded
			return nil
		case s.trials >= maxTrials:
			s.reason = prover.Precision
			return nil
		}

		verdict, err := s.try(ctx, simplest.Decimal(s.low+lead/2, s.low+0.95*lead), s.maxBoxes)
		switch {
		case err != nil:
			return err
		case verdict.Status == prover.Proved:
			lead /= refinement
			// After a halving, one bound near the best value is tried again. So at least every other trial halves.
			refutations = min(refutations, refutationsBeforeBisecting-1)
		case verdict.Status == prover.Refuted && bounded:
			lead = 0 // the counterexample may have led to the extreme
			refutations++
		case verdict.Status == prover.Refuted:
			// The lead grows ever faster, so that an unbounded expression passes huge within some twenty trials.
			lead *= max(4, math.Pow(2, float64(refutations*refutations)))
			refutations++
		case !bounded && widenings < maxWidenings && verdict.Reason != prover.Interrupted:
			lead = max(lead*refinement, math.Abs(s.low))
			widenings++
		default:
			s.reason = verdict.Reason
			return nil
		}
	}
	return nil
}

// tryRoundNumber tries the inner end itself if it is a very round number, which is often the extreme.
func (s *side) tryRoundNumber(ctx context.Context) error {
	round := simplest.Decimal(s.low, s.low+s.wanted()/10)
	if round >= s.high || !isRound(round, s.wanted()*refinement) {
		return nil
	}
	_, err := s.try(ctx, round, min(boxesForEquality, s.maxBoxes))
	return err
}
