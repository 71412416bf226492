// Package bisect brackets the best value of a param at which a claim is proved.
package bisect

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// Trial is a run with the param at one value.
type Trial struct {
	Text  string
	Value float64
	*attempt.Attempt
}

// Proved reports whether the value has been tried, and the checker has accepted its certificate.
func (t Trial) Proved() bool { return t.Attempt != nil && t.Status == prover.Proved }

// Search says what to bisect.
type Search struct {
	Plan      attempt.Plan
	Claim     *claim.Claim
	Param     string
	Tolerance float64
	// Tried is told of each trial.
	Tried func(Trial)
}

// Bracket is where a search ended. Best is proved if either end is.
type Bracket struct {
	Best, Other Trial
	Runs        int
	// Kept is the new path of a certificate that stood where Best's now is.
	Kept string
}

// Between bisects from two ends. However it stops, the certificate of the best
// value so far is in the plan's directory, and nothing that was there is lost.
func (s *Search) Between(ctx context.Context, low, high Trial) (Bracket, error) {
	scratch, err := store.NewScratch(s.Plan.Dir)
	if err != nil {
		return Bracket{}, err
	}
	b := bisection{Search: s, Bracket: Bracket{Best: low, Other: high}, scratch: scratch}
	searchErr := b.narrow(ctx)
	installErr := b.installBest(ctx)
	return b.Bracket, errors.Join(searchErr, installErr, scratch.Close())
}

// bisection is a search under way.
type bisection struct {
	*Search
	Bracket
	scratch *store.Scratch
}

func (b *bisection) narrow(ctx context.Context) error {
	if err := b.try(ctx, &b.Best); err != nil {
		return err
	}
	if err := b.try(ctx, &b.Other); err != nil {
		return err
	}
	if !b.Best.Proved() {
		b.Best, b.Other = b.Other, b.Best
	}
	if !b.Best.Proved() || b.Other.Proved() {
		return nil // the ends do not show a border between them
	}
	for b.width() > b.Tolerance && ctx.Err() == nil {
		next := b.middle()
		if next.Value == b.Best.Value || next.Value == b.Other.Value {
			return nil // doubles can go no finer
		}
		if err := b.try(ctx, &next); err != nil {
			return err
		}
		switch {
		case next.Proved():
			_ = os.Remove(b.Best.Certificate) // or else it goes with the scratch directory
			b.Best = next
		case next.Reason != prover.Interrupted:
			b.Other = next
		}
	}
	return nil
}

func (b *bisection) width() float64 { return math.Abs(b.Best.Value - b.Other.Value) }

// middle returns the shortest decimal in the middle half of the bracket, since best constants are often round.
func (b *bisection) middle() Trial {
	// Dividing first keeps the sums from overflowing.
	centre := b.Best.Value/2 + b.Other.Value/2
	reach := math.Abs(b.Best.Value/4 - b.Other.Value/4)
	value := simplest.Decimal(centre-reach, centre+reach)
	return Trial{Text: strconv.FormatFloat(value, 'g', -1, 64), Value: value}
}

// try runs a trial, and keeps its files only if it is proved.
func (b *bisection) try(ctx context.Context, t *Trial) (err error) {
	b.Runs++
	plan := b.Plan
	plan.Dir = b.scratch.TrialDir()
	t.Attempt, err = b.attemptAt(ctx, &plan, t.Text)
	if err != nil {
		return err
	}
	b.Tried(*t)
	if t.Proved() {
		return nil
	}
	return os.RemoveAll(plan.Dir)
}

func (s *Search) attemptAt(ctx context.Context, plan *attempt.Plan, value string) (*attempt.Attempt, error) {
	changed, err := (*language.Claim)(s.Claim).With(ctx, s.Param, value)
	if ctx.Err() != nil {
		return attempt.Unstarted(s.Claim, prover.Interrupted), nil
	}
	if err != nil {
		return nil, fmt.Errorf("with %s = %s: %w", s.Param, value, err)
	}
	return plan.One(ctx, (*claim.Claim)(changed))
}

func (b *bisection) installBest(ctx context.Context) (err error) {
	if !b.Best.Proved() {
		return nil
	}
	ctx, cancel := language.WithTimeout(ctx, b.Plan.Timeout)
	defer cancel()
	b.Best.Certificate, b.Kept, err = b.scratch.Install(ctx, b.Best.Certificate, b.Claim.Name())
	return err
}
