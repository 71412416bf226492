package extremum

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// side brackets the supremum of sign times the expression.
type side struct {
	*Problem
	*objective
	example  *claim.Claim
	opposite *side
	scratch  string
	trials   int

	best        *witness // nil until a point is known
	low, high   float64  // the supremum lies between them
	certificate string   // of high
	reason      prover.Reason

	empty, undefined bool
	undefinedAt      []prover.Coordinate
}

const (
	// resolution is the least width of a bracket, relative to its ends. Those then
	// have at most 15 digits, and each is the only such decimal that gives its double.
	resolution = 1e-13
	// refinement is the factor between the gaps of one trial and the next. A coarse
	// bound costs little beside a fine one, and is there if the fine one is too dear.
	refinement = 1000
	// huge is a bound beyond which none is tried.
	huge = 1e300
	// maxTrials ends a search that is refuted again and again.
	maxTrials = 100
	// maxWidenings is how often an undecided first bound is loosened.
	maxWidenings = 2
	// boxesForEquality is all that a bound gets which the function seems to attain.
	boxesForEquality = 100
)

func (p *Problem) newSide(ctx context.Context, sign float64) (*side, error) {
	example, err := p.claim(ctx, sign, 0)
	if err != nil {
		return nil, err
	}
	return &side{Problem: p, objective: newObjective(example, sign, p.slack), example: example, low: math.Inf(-1), high: math.Inf(1)}, nil
}

// evaluate gives the time limit of a trial to work with the objective. A constant alone can take long to round.
func (s *side) evaluate(ctx context.Context, work func(context.Context)) {
	ctx, cancel := language.WithTimeout(ctx, s.Plan.Timeout)
	defer cancel()
	s.intervals = enclose.On(ctx, nil)
	work(ctx)
}

// tolerance is the width that is asked, given the size of the values.
func (p *Problem) tolerance(size float64) float64 {
	switch {
	case p.Tolerance > 0:
		return p.Tolerance
	case size > 1/huge:
		return DefaultTolerance * min(1, size)
	}
	return DefaultTolerance
}

// slack is how far the inner end may lie from a value, to be short.
func (p *Problem) slack(value float64) float64 {
	size := max(math.Abs(value), 2/huge) // a value that underflows is not 0
	return max(p.tolerance(size)/100, resolution*size)
}

// wanted is the width at which the bracket is done.
func (s *side) wanted() float64 {
	size := math.Abs(s.low)
	if s.best != nil {
		size = math.Abs(s.best.value)
	}
	if other := s.opposite.best; other != nil {
		size = max(size, math.Abs(other.value))
	}
	return max(s.tolerance(size), 10*resolution*math.Abs(s.low), 1/huge)
}

// isNarrow compares the decimals, so that rounding cannot make a bracket pass.
func (s *side) isNarrow(width float64) bool {
	if math.IsInf(s.high-s.low, 0) {
		return false
	}
	gap := exactly(s.high)
	return gap.Sub(gap, exactly(s.low)).Cmp(exactly(width)) <= 0
}

// narrow tries bounds a gap above the best value, from a wide gap down to the tolerance.
func (s *side) narrow(ctx context.Context) error {
	if math.IsInf(s.low, 0) {
		// A bound that every point breaks makes the prover find one, or show that there is none.
		if err := s.start(ctx); err != nil || math.IsInf(s.low, 0) {
			return err
		}
	}
	gap := max(s.wanted()*refinement, math.Abs(s.low)/refinement)
	for refuted, widened := 0, 0; !s.isNarrow(s.wanted()) && !s.undefined; {
		if gap = max(gap, s.wanted()); refuted >= 2 && s.certificate != "" {
			gap = max(gap, (s.high-s.low)/2) // bisection, which always ends
		}
		if gap = min(gap, 0.9*(s.high-s.low)); s.low+gap > huge || s.trials >= maxTrials {
			s.reason = Unbounded
			return nil
		}
		a, err := s.try(ctx, simplest.Decimal(s.low+gap/2, s.low+0.95*gap), s.Plan.MaxBoxes)
		switch {
		case err != nil:
			return err
		case a.Status == prover.Proved:
			gap, refuted = gap/refinement, refuted/2*2
		case a.Status == prover.Refuted && s.certificate == "":
			gap, refuted = max(4*gap, gap*math.Pow(2, float64(refuted*refuted))), refuted+1
		case a.Status == prover.Refuted:
			gap, refuted = 0, refuted+1
		case s.certificate == "" && widened < maxWidenings && a.Reason != prover.Interrupted:
			gap, widened = max(gap*refinement, math.Abs(s.low)), widened+1
		default:
			s.reason = a.Reason
			return nil
		}
	}
	// A very round number at the inner end is often the extreme itself.
	round := simplest.Decimal(s.low, s.low+s.wanted()/10)
	if s.undefined || round >= s.high || round != simplest.Decimal(round-s.wanted()*refinement, round+s.wanted()*refinement) {
		return nil
	}
	_, err := s.try(ctx, round, min(boxesForEquality, s.Plan.MaxBoxes))
	return err
}

// start looks for a first point. Failing that, it proves what plain evaluation shows.
func (s *side) start(ctx context.Context) error {
	a, err := s.try(ctx, -huge, s.Plan.MaxBoxes)
	if err != nil || a.Status == prover.Refuted {
		return err
	}
	if s.empty, s.reason = a.Status == prover.Proved && a.Vacuous, a.Reason; a.Status == prover.Proved {
		s.reason = Unbounded
		return nil
	}
	var top float64
	s.evaluate(ctx, func(context.Context) { top = s.plainBound() })
	if math.Abs(top) < huge && a.Reason != prover.Interrupted {
		_, err = s.try(ctx, simplest.Decimal(top+math.Abs(top)/refinement, top+math.Abs(top)/10), s.Plan.MaxBoxes)
	}
	return err
}

// try attempts a bound, and moves the end of the bracket that the verdict allows.
func (s *side) try(ctx context.Context, bound float64, maxBoxes int64) (*attempt.Attempt, error) {
	c, err := s.claim(ctx, s.sign, bound)
	switch {
	case errors.Is(err, context.Canceled):
		return undecided(prover.Interrupted), nil
	case errors.Is(err, language.ErrTimeout):
		return undecided(prover.Timeout), nil
	case err != nil:
		return nil, err
	}
	s.trials++
	plan := s.Plan
	plan.Dir, plan.MaxBoxes = filepath.Join(s.scratch, c.Name()+strconv.Itoa(s.trials)), maxBoxes
	a, err := plan.One(ctx, c)
	switch {
	case err != nil:
		return nil, err
	case a.Status == prover.Proved:
		_ = os.Remove(s.certificate)
		s.high, s.certificate = bound, a.Certificate
		return a, nil
	case a.Status == prover.Refuted:
		s.evaluate(ctx, func(ctx context.Context) { s.refutedAt(ctx, bound, a.Counterexample) })
	}
	return a, os.RemoveAll(plan.Dir)
}

func undecided(reason prover.Reason) *attempt.Attempt {
	return &attempt.Attempt{Result: &prover.Result{Status: prover.Undecided, Reason: reason}}
}

func (s *side) refutedAt(ctx context.Context, bound float64, point []prover.Coordinate) {
	w, lacksValue := s.confirm(ctx, point)
	switch {
	case lacksValue:
		s.undefined, s.undefinedAt = true, point
		return
	case w != nil:
		s.adopt(ctx, w)
		s.adopt(ctx, s.climb(ctx, w))
	case s.certificate == "":
		return // the claim may have failed for want of a value
	}
	if bound > s.low {
		if s.low = bound; w == nil {
			s.best = nil
		}
	}
}

// adopt raises the lower end to a decimal just below the value at a point.
func (s *side) adopt(ctx context.Context, w *witness) {
	if w == nil {
		return
	}
	if low := s.decimalBelow(ctx, w); low > s.low {
		s.low, s.best = low, w
	}
}

func (s *side) bracket() Bracket {
	b := Bracket{Lo: s.low, Hi: s.high, Reason: s.reason}
	if s.sign < 0 {
		b.Lo, b.Hi = 0-s.high, 0-s.low
	}
	if s.best != nil {
		b.At, b.Approximate = s.best.point, s.best.nodes == nil
	}
	if b.Reason == "" && (s.Tolerance > 0 && !s.isNarrow(s.Tolerance) || math.IsInf(s.high-s.low, 0)) {
		b.Reason = prover.Precision
	}
	return b
}
