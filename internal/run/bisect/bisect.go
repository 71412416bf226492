// Package bisect brackets the best value of a param at which a claim is proved.
package bisect

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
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

// Proved reports whether the checker has accepted the trial's certificate.
func (t Trial) Proved() bool { return t.Status == prover.Proved }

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
	scratch, err := store.Scratch(s.Plan.Dir)
	if err != nil {
		return Bracket{}, err
	}
	b := Bracket{Best: low, Other: high}
	err = s.narrow(ctx, &b, scratch)
	if b.Best.Attempt != nil && b.Best.Proved() {
		path, kept, err := store.Install(b.Best.Certificate, s.Plan.Dir, s.Claim.Name())
		if err != nil {
			return b, fmt.Errorf("%w; the certificate is %s", err, b.Best.Certificate)
		}
		b.Best.Certificate, b.Kept = path, kept
	}
	return b, errors.Join(err, os.RemoveAll(scratch))
}

func (s *Search) narrow(ctx context.Context, b *Bracket, scratch string) error {
	try := func(t *Trial) error {
		b.Runs++
		return s.try(ctx, t, filepath.Join(scratch, strconv.Itoa(b.Runs)))
	}
	if err := try(&b.Best); err != nil {
		return err
	}
	if err := try(&b.Other); err != nil {
		return err
	}
	if !b.Best.Proved() {
		b.Best, b.Other = b.Other, b.Best
	}
	for b.Best.Proved() && !b.Other.Proved() && math.Abs(b.Best.Value-b.Other.Value) > s.Tolerance && ctx.Err() == nil {
		// Best constants are often round numbers.
		middle, reach := b.Best.Value/2+b.Other.Value/2, math.Abs(b.Best.Value/4-b.Other.Value/4)
		next := Trial{Value: simplest.Decimal(middle-reach, middle+reach)}
		next.Text = strconv.FormatFloat(next.Value, 'g', -1, 64)
		if next.Value == b.Best.Value || next.Value == b.Other.Value {
			break
		}
		switch err := try(&next); {
		case err != nil:
			return err
		case next.Proved():
			_ = os.Remove(b.Best.Certificate)
			b.Best = next
		case next.Reason != prover.Interrupted:
			b.Other = next
		}
	}
	return nil
}

func (s *Search) try(ctx context.Context, t *Trial, dir string) error {
	changed, err := (*language.Claim)(s.Claim).With(ctx, s.Param, t.Text)
	if ctx.Err() != nil {
		changed = (*language.Claim)(s.Claim) // whose attempt will only say that it was interrupted
	} else if err != nil {
		return fmt.Errorf("with %s = %s: %w", s.Param, t.Text, err)
	}
	plan := s.Plan
	plan.Dir = dir
	if t.Attempt, err = plan.One(ctx, (*claim.Claim)(changed)); err != nil {
		return err
	}
	if s.Tried(*t); !t.Proved() {
		return os.RemoveAll(dir)
	}
	return nil
}
