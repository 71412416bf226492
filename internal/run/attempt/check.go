package attempt

import (
	"context"
	"errors"
	"io"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/report"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

// check replays the bytes as they were written, so that a wrong "proved" needs
// a mistake in the prover and another in the checker.
func (r *run) check(ctx context.Context) (err error) {
	r.CheckedOnWorkers = r.Cluster != nil && r.Cluster.ChecksOnWorkers && !r.Draw
	if !r.needsCheck() {
		r.requireOwnClaim(nil)
		return nil
	}
	update, done := r.meter(r.Name() + " (checking)")
	defer done()
	text := store.Decompress(&progressReader{file: r.draft.Finished(), update: func(share float64) {
		update(int64(share*float64(r.Boxes)), share)
	}})
	var checked *checker.Report
	switch {
	case r.Draw:
		r.Section, _, err = report.FromCertificate(ctx, text)
	case r.CheckedOnWorkers:
		_, err = r.Cluster.Check(ctx, text)
	default:
		checked, err = checker.Check(ctx, text, checker.Options{Jobs: r.Jobs})
	}
	if _, invalid := errors.AsType[*checker.Rejection](err); invalid && ctx.Err() == nil {
		const advice = "Unless the checkpoint was damaged, this is a bug; please report it."
		r.Display.Logf("%s: the checker rejects %s: %v\n%s", r.Name(), r.draft.Checkpoint(), err, advice)
		r.Status, r.Reason = prover.Undecided, Rejected
		return nil
	}
	if err != nil && ctx.Err() != nil {
		return ctx.Err() // a step that was cut off is not a wrong one
	}
	if err == nil {
		r.requireOwnClaim(checked)
	}
	return err
}

// requireOwnClaim takes back the verdict unless the certificate states the claim as it was read, since the checker
// knows only the excerpt that is written there. The checker's report, if there is one, spares reading that again.
func (r *run) requireOwnClaim(checked *checker.Report) {
	var isOwn bool
	if checked != nil {
		isOwn = checked.Claim.Difference(r.Claim) == ""
	} else {
		isOwn = certificate.NewReader(store.Decompress(r.draft.Finished())).States(r.parsed())
	}
	if !isOwn {
		r.Display.Logf("%s: %s states another claim. This is a bug; please report it.", r.Name(), r.draft.Checkpoint())
		r.Status, r.Reason = prover.Undecided, Rejected
	}
}

func (r *run) needsCheck() bool {
	switch {
	case r.from != nil:
		return true // nobody vouches for a checkpoint
	case r.Draw:
		return true // a report maps the text as it checks it
	case r.Cluster != nil:
		return false // a cluster writes only what has been checked
	}
	return !r.NoCheck
}

// progressReader tells what share of a file has been read.
type progressReader struct {
	file   *io.SectionReader
	read   int64
	update func(share float64)
}

func (p *progressReader) Read(data []byte) (int, error) {
	n, err := p.file.Read(data)
	p.read += int64(n)
	p.update(float64(p.read) / float64(p.file.Size()))
	return n, err
}
