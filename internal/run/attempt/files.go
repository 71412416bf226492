package attempt

import (
	"context"
	"errors"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

// file gives the draft, and any earlier certificate, the name that the verdict calls for.
func (r *run) file(ctx context.Context) (err error) {
	if r.draft == nil {
		return nil
	}
	if r.Status == prover.Proved {
		r.Certificate, err = r.draft.Commit()
		return err
	}
	r.Stale, err = r.retireEarlier(ctx)
	if r.isFinal() {
		return errors.Join(err, r.draft.Discard())
	}
	return errors.Join(err, r.keepCheckpoint())
}

// retireEarlier renames a certificate that would pass for the proof of a claim that has just failed.
func (r *run) retireEarlier(ctx context.Context) (retired string, err error) {
	switch {
	case r.Status == prover.Refuted:
		return r.draft.Retire()
	case r.Reason == prover.Interrupted:
		return "", nil
	}
	return r.draft.RetireUnlessOf(ctx, r.parsed())
}

// isFinal reports whether resuming could not change the verdict.
func (r *run) isFinal() bool {
	return r.Status == prover.Refuted || r.Reason == prover.Precision || r.Reason == prover.TooLarge
}

func (r *run) keepCheckpoint() error {
	r.Checkpoint = r.draft.Checkpoint()
	if r.Stage != Checking {
		return r.draft.Close()
	}
	// Without its last line, a checkpoint can never pass for a certificate.
	size := r.draft.Reader().Size() - int64(len(certificate.End))
	if r.Reason == Rejected {
		size-- // which tears the last step, so that resuming takes it again
	}
	err := r.draft.CutAt(size)
	return errors.Join(err, r.draft.Close())
}
