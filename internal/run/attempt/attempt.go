// Package attempt takes claims from their checkpoints to their certificates: it
// searches, has the result checked, and leaves the files that the verdict calls for.
package attempt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/report"
	"github.com/tricover/tricover/internal/run/cluster"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/certificate"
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
	Display Display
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
	return &Attempt{Claim: c, Stage: Waiting, Result: &prover.Result{Status: prover.Undecided, Reason: prover.Interrupted}}, nil
}

// run is an attempt under way.
type run struct {
	*Plan
	*Attempt
	turn  *inflight.Turn
	draft *store.Draft
	from  *prover.Checkpoint // nil unless it resumes
}

// drawingTime is what the map of a claim gets after its time is up.
const drawingTime = time.Second / 5

func (r *run) do(ctx context.Context) error {
	err := r.decide(ctx)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		if err = nil; r.Result == nil {
			r.Result = &prover.Result{Kernel: r.Plan.Kernel}
		}
		r.Status, r.Reason = prover.Undecided, prover.Interrupted
	}
	if err != nil {
		if r.draft != nil {
			_ = r.draft.Close()
		}
		return err
	}
	if r.Reason == prover.Interrupted && r.turn.TimedOut() {
		r.Reason = prover.Timeout
	}
	r.Elapsed = r.turn.Elapsed()
	if r.Draw && r.Status != prover.Proved && r.Stage != Expanding {
		drawing, stop := inflight.Grace(ctx, drawingTime)
		defer stop()
		r.Section = report.FromFailure(drawing, r.parsed(), r.Result)
	}
	r.turn.Leave() // what is left is waiting for the disk
	return r.file()
}

// decide searches, and checks what it finds.
func (r *run) decide(ctx context.Context) (err error) {
	if r.turn.Charge(r.parsed().Overtime()); r.parsed().Goal() == nil {
		return cmp.Or(ctx.Err(), context.DeadlineExceeded)
	}
	r.Stage = Waiting
	if err := r.open(ctx); err != nil {
		return err
	}
	r.Stage, r.OutsideRange = Searching, validity.Outside(ctx, r.Claim)
	if err := r.search(ctx); err != nil || r.Status != prover.Proved {
		return err
	}
	r.Stage = Checking
	if r.Compress {
		if err := r.draft.Compress(r.turn.Paced(r.draft.Reader())); err != nil {
			return err
		}
	}
	r.draft.StartSync()
	return r.check(ctx)
}

func (r *run) search(ctx context.Context) (err error) {
	update, done := r.meter(r.Name())
	defer done()
	options := prover.Options{Jobs: r.Jobs, MaxBoxes: r.MaxBoxes, Kernel: r.Plan.Kernel, From: r.from, Progress: update}
	if r.Cluster != nil {
		options.Scheduler = prover.Scheduler(r.Cluster.Scheduler(certificate.Header(r.parsed())))
	}
	if r.Result, err = prover.Prove(ctx, r.Claim, r.draft, options); errors.Is(err, schedule.ErrOtherTree) {
		return cannotResume(r.draft, err)
	}
	return err
}

// meter is the display's, and also where a long claim waits for the machine.
func (r *run) meter(title string) (update func(int64, float64), done func()) {
	show, done := r.Display.Meter(title)
	return func(boxes int64, decided float64) {
		r.turn.Pace()
		show(boxes, decided)
	}, done
}

// file gives the draft, and any earlier certificate, the name that the verdict calls for.
func (r *run) file() (err error) {
	switch {
	case r.draft == nil:
		return nil
	case r.Status == prover.Proved:
		r.Certificate, err = r.draft.Commit()
		return err
	case r.Status == prover.Refuted:
		r.Stale, err = r.draft.Retire(nil)
	case r.Reason != prover.Interrupted:
		r.Stale, err = r.draft.Retire(r.parsed())
	}
	if r.Status == prover.Refuted || r.Reason == prover.Precision || r.Reason == prover.TooLarge {
		return errors.Join(err, r.draft.Discard())
	}
	r.Checkpoint = r.draft.Checkpoint()
	if r.Stage == Checking {
		// Without its last line, a checkpoint can never pass for a certificate.
		size := r.draft.Reader().Size() - int64(len(certificate.End))
		if r.Reason == Rejected {
			size-- // which tears the last step, so that resuming takes it again
		}
		err = errors.Join(err, r.draft.CutAt(size))
	}
	return errors.Join(err, r.draft.Close())
}
