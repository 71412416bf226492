package extremum

import (
	"context"
	"errors"
	"math"
	"os"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/search/feasible"
	"github.com/tricover/tricover/internal/search/local"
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
	scratch  *store.Scratch
	trials   int
	maxBoxes int64 // for one trial

	low, high   float64  // the supremum lies between them
	best        *witness // of low; nil while that is −∞
	certificate string   // of high; "" while that is +∞
	reason      prover.Reason

	// Either of these findings leaves nothing to bracket.
	empty     bool
	undefined *Place
	// soughtUndefined says that the prover has been asked for a point without a value.
	soughtUndefined bool
}

const (
	// resolution is the least width of a bracket, relative to its ends. Those then
	// have at most 15 digits, and each is the only such decimal that gives its double.
	resolution = 1e-13
	// huge is a bound beyond which none is tried.
	huge = local.Huge
)

func (p *Problem) newSide(ctx context.Context, sign float64) (*side, error) {
	example, err := p.boundClaim(ctx, sign, 0)
	if err != nil {
		return nil, err
	}
	objective := newObjective(example, sign, p.slack)
	s := &side{Problem: p, objective: objective, example: example, maxBoxes: p.Plan.MaxBoxes}
	s.low, s.high = math.Inf(-1), math.Inf(1)
	return s, nil
}

// solve narrows the bracket and installs its certificate. If there is nothing to bracket, it says why in the result.
func (s *side) solve(ctx context.Context, result *Result) (*Bracket, error) {
	var searchErr error
	// An expression that cannot be taken apart, as in a run that is interrupted, is bounded whole.
	if parts, err := s.separate(ctx); err == nil && len(parts) > 1 {
		searchErr = s.narrowSum(ctx, parts)
	} else {
		searchErr = s.narrow(ctx)
	}
	result.Empty, result.Undefined = s.empty, s.undefined
	if s.empty || s.undefined != nil {
		return nil, searchErr
	}
	b := s.bracket()
	if s.certificate == "" {
		return b, searchErr
	}
	ctx, cancel := language.WithTimeout(ctx, s.Plan.Timeout)
	defer cancel()
	var installErr error
	b.Certificate, b.Kept, installErr = s.scratch.Install(ctx, s.certificate, s.example.Name())
	return b, errors.Join(searchErr, installErr)
}

// startEvaluating gives the time limit of a trial to work with the objective. A constant alone can take long to round.
func (s *side) startEvaluating(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := language.WithTimeout(ctx, s.Plan.Timeout)
	s.intervals = enclose.On(ctx, nil)
	s.finder = feasible.New(ctx, s.Statement, feasible.Assumptions(s.Statement))
	return ctx, cancel
}

// climbFrom seeks a better witness: around a start, or anywhere if that is nil.
func (s *side) climbFrom(ctx context.Context, start []float64) {
	ctx, cancel := s.startEvaluating(ctx)
	defer cancel()
	s.adopt(ctx, s.climb(ctx, start))
}

// adopt raises the lower end to a decimal just below the value at a witness, if there is one.
func (s *side) adopt(ctx context.Context, w *witness) {
	if w != nil {
		s.raise(s.decimalBelow(ctx, w), w)
	}
}

// raise moves the lower end up to a number that the objective reaches at a witness.
func (s *side) raise(low float64, w *witness) {
	if low > s.low {
		s.low, s.best = low, w
	}
}

// lower moves the upper end down to a bound that is proved.
func (s *side) lower(high float64, certificate string) {
	_ = os.Remove(s.certificate) // or else it goes with the scratch directory
	s.high, s.certificate = high, certificate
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

// wanted is the width at which the bracket is done. The side must have a witness.
func (s *side) wanted() float64 {
	size := math.Abs(s.best.value)
	if other := s.opposite.best; other != nil {
		size = max(size, math.Abs(other.value))
	}
	return max(s.tolerance(size), 10*resolution*math.Abs(s.low), 1/huge)
}

func (s *side) isFinite() bool { return !math.IsInf(s.high-s.low, 0) }

// isNarrow compares the decimals, so that rounding cannot make a bracket pass.
func (s *side) isNarrow(width float64) bool {
	if !s.isFinite() {
		return false
	}
	gap := simplest.Exactly(s.high)
	return gap.Sub(gap, simplest.Exactly(s.low)).Cmp(simplest.Exactly(width)) <= 0
}

func (s *side) bracket() *Bracket {
	b := &Bracket{Lo: s.low, Hi: s.high, Reason: s.reason}
	if s.sign == minimum {
		b.Lo, b.Hi = 0-s.high, 0-s.low // unlike negation, this never gives −0
	}
	if s.best != nil {
		b.At, b.Approximate = s.best.point, s.best.approximate
	}
	// The search also ends at the resolution, which a tolerance may be below.
	missesTolerance := s.Tolerance > 0 && !s.isNarrow(s.Tolerance)
	if b.Reason == "" && (missesTolerance || !s.isFinite()) {
		b.Reason = prover.Precision
	}
	return b
}
