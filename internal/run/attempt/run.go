package attempt

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/report"
	"github.com/tricover/tricover/internal/run/excerpt"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/prover"
)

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
		r.noteInterruption()
	} else if err != nil {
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
	return r.file(ctx)
}

func (r *run) noteInterruption() {
	if r.Result == nil {
		r.Result = &prover.Result{Kernel: r.Plan.Kernel}
	}
	r.Status, r.Reason = prover.Undecided, prover.Interrupted
}

// decide searches, and checks what it finds.
func (r *run) decide(ctx context.Context) error {
	r.turn.Charge(r.parsed().Overtime())
	if r.parsed().Goal() == nil { // reading the claim was cut off
		return cmp.Or(ctx.Err(), context.DeadlineExceeded)
	}
	r.Stage = Waiting
	if err := r.open(ctx); err != nil {
		return err
	}
	r.Stage = Searching
	r.OutsideRange = validity.Outside(ctx, r.Claim)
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
	options.Scheduler = r.Scheduler
	if r.Cluster != nil {
		options.Scheduler = prover.Scheduler(r.Cluster.Scheduler(excerpt.Header(r.parsed())))
	}
	r.Result, err = prover.Prove(ctx, r.Claim, r.draft, options)
	if errors.Is(err, schedule.ErrOtherTree) {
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
