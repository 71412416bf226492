// Package attempt takes claims from their checkpoints to their certificates: it
// searches, has the result checked, and leaves the files that the verdict calls for.
package attempt

import (
	"context"
	"fmt"
	"iter"
	"time"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/report"
	"github.com/tricover/tricover/internal/run/cluster"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// Plan says how to go about claims.
type Plan struct {
	Dir      string
	Jobs     int
	Kernel   string
	MaxBoxes int64
	// Timeout bounds all that is done for one claim; 0 means no limit.
	Timeout                   time.Duration
	Resume, NoCheck, Compress bool
	// Draw asks for each claim's section of a report.
	Draw    bool
	Cluster *cluster.Coordinator // nil for this machine
	// Scheduler runs the search if there is no cluster.
	Scheduler prover.Scheduler
	Display   Display
}

// Display is told what happens meanwhile, from any goroutine.
type Display interface {
	Logf(format string, args ...any)
	// Meter shows the progress of one phase, until it is done.
	Meter(title string) (update func(boxes int64, decided float64), done func())
}

// Rejected is why a claim is undecided if the checker does not accept its certificate.
const Rejected prover.Reason = "rejected"

// Stage is how far an attempt got.
type Stage int

// The stages.
const (
	Expanding Stage = iota // the claim's definitions and cases
	Waiting                // for another run that holds the checkpoint
	Reading                // the checkpoint
	Searching              // for a tree
	Checking               // a complete tree
)

// Attempt is a run on one claim, and the files that it left.
type Attempt struct {
	*claim.Claim
	*prover.Result
	Stage                          Stage
	Elapsed                        time.Duration
	Certificate, Checkpoint, Stale string
	// CheckedOnWorkers says of a proof that this machine has not replayed it.
	CheckedOnWorkers bool
	Section          *report.Section
	// OutsideRange lists the definitions that the claim is not shown to use within their ranges.
	OutsideRange validity.Breaches
}

func (a *Attempt) parsed() *language.Claim { return (*language.Claim)(a.Claim) }

// All attempts the claims, several at once, and yields them in order. It clears
// the slice as it goes. An attempt that is cut short is undecided, and no error.
func (p *Plan) All(ctx context.Context, claims []*claim.Claim) iter.Seq2[*Attempt, error] {
	type ending struct {
		*Attempt
		err error
	}
	work := func(ctx context.Context, turn *inflight.Turn, c *claim.Claim) ending {
		r := run{Plan: p, Attempt: &Attempt{Claim: c}, turn: turn}
		if err := r.do(ctx); err != nil {
			return ending{nil, fmt.Errorf("%s: %w", c.Name(), err)}
		}
		return ending{r.Attempt, nil}
	}
	rules := inflight.Rules{Jobs: p.Jobs, Timeout: p.Timeout}
	if p.Cluster != nil {
		rules.Admit = p.Cluster.Admit
	}
	return func(yield func(*Attempt, error) bool) {
		store.ClearAbandoned(p.Dir)
		for e := range inflight.Each(ctx, rules, claims, work) {
			if !yield(e.Attempt, e.err) {
				return
			}
		}
	}
}

// One attempts one claim.
func (p *Plan) One(ctx context.Context, c *claim.Claim) (*Attempt, error) {
	for a, err := range p.All(ctx, []*claim.Claim{c}) {
		return a, err
	}
	return Unstarted(c, prover.Interrupted), nil
}

// Unstarted returns the attempt on a claim whose search never began.
func Unstarted(c *claim.Claim, reason prover.Reason) *Attempt {
	return &Attempt{Claim: c, Stage: Waiting, Result: &prover.Result{Status: prover.Undecided, Reason: reason}}
}
