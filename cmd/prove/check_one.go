package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/prover"
)

// checkOne replays a certificate, and holds its claim against the list, if there is one.
func (f *checkFlags) checkOne(ctx context.Context, cmd *cobra.Command, turn *inflight.Turn, path string) checkRecord {
	replay := func(text io.Reader) (*checker.Report, error) {
		if f.workers != nil {
			return f.workers.Check(ctx, turn.Paced(text))
		}
		return checker.Check(ctx, turn.Paced(text), checker.Options{Jobs: f.Jobs})
	}
	report, err := inflight.UnlessStopped(ctx, func() (*checker.Report, error) {
		return readingCertificate(cmd, path, replay)
	})
	r := checkRecord{Certificate: path, Seconds: seconds(turn.Elapsed())}
	rejection, rejected := errors.AsType[*checker.Rejection](err)
	switch {
	case err == nil:
		f.judge(ctx, &r, report)
	case turn.TimedOut():
		r.Status, r.Error = cutOff, reasons[prover.Timeout]
	case ctx.Err() != nil:
		r.Status, r.Error = cutOff, reasons[prover.Interrupted]
	case rejected:
		r.Status, r.Line, r.Error = invalid, rejection.Line, err.Error()
	default:
		r.Status, r.Error = unreadable, err.Error()
	}
	return r
}

// judge completes the record of a certificate that the checker has accepted.
func (f *checkFlags) judge(ctx context.Context, r *checkRecord, report *checker.Report) {
	proved := report.Claim
	r.Claim, r.Boxes, r.Statement, r.Set = proved.Name(), report.Boxes, proved.Statement(), settingsRecord(proved)
	if f.list != nil {
		r.Error = f.list.mismatch(proved)
	}
	if r.Error != "" {
		r.Status = invalid
		return
	}
	r.Status = valid
	r.Vacuous = prover.IsVacuous(ctx, proved)
	r.CheckedBy = checkedBy(f.workers != nil)
	if f.list != nil {
		// The listed claim has the ranges, and its warnings came when it was read.
		r.OutsideRange = validity.Outside(ctx, f.list.claims[r.Claim])
		return
	}
	r.warnings = proved.Warnings()
	r.OutsideRange = validity.OutsideBuiltIn(ctx, proved)
}

func settingsRecord(c *claim.Claim) map[string]string {
	if len(c.Settings()) == 0 {
		return nil
	}
	record := map[string]string{}
	for _, setting := range c.Settings() {
		record[setting.Name] = setting.Value
	}
	return record
}
