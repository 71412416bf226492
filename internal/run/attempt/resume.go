package attempt

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/tricover/tricover/internal/run/excerpt"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

// open takes the claim's draft, and the checkpoint in it if the plan resumes.
// Setting a checkpoint aside or rewriting it closes the draft, which is then opened again.
func (r *run) open(ctx context.Context) error {
	for {
		draft, err := store.Open(ctx, r.Dir, r.Name(), func(path string) {
			r.Display.Logf("%s: waiting for another run, which holds %s", r.Name(), path)
		})
		if err != nil {
			return err
		}
		switch {
		case draft.Reader().Size() == 0:
			r.draft = draft
		case r.Resume:
			err = r.resume(ctx, draft)
		default:
			const notice = "%s: starting afresh without --resume; the earlier checkpoint is now %s"
			r.Display.Logf(notice, r.Name(), draft.Previous())
			err = draft.SetAside()
		}
		if err != nil || r.draft != nil {
			return err
		}
	}
}

// resume takes the draft, or else closes it. A checkpoint first gets the claim's
// present comments and layout, so that its certificate is that of a fresh run.
func (r *run) resume(ctx context.Context, draft *store.Draft) error {
	r.Stage, r.Checkpoint = Reading, draft.Checkpoint()
	text := r.turn.Paced(draft.Reader())
	// Its header may state another claim, which can take any time to read.
	from, err := inflight.UnlessStopped(ctx, func() (*prover.Checkpoint, error) {
		return prover.ReadCheckpoint(r.Claim, text)
	})
	if err == nil {
		err = draft.CutAt(from.Size)
	}
	if err != nil {
		_ = draft.Close()
		return cannotResume(draft, err)
	}
	r.Checkpoint = ""
	header := excerpt.Header(r.parsed())
	if from.Size == 0 || draft.StartsWith(header) {
		r.draft, r.from = draft, from
		return nil
	}
	steps := bufio.NewReader(r.turn.Paced(draft.Reader()))
	if _, err := certificate.TakeHeader(steps); err != nil {
		return errors.Join(err, draft.Close())
	}
	return draft.Replace(io.MultiReader(bytes.NewReader(header), steps))
}

func cannotResume(draft *store.Draft, cause error) error {
	return fmt.Errorf("cannot resume from %s: %w; run without --resume to start afresh", draft.Checkpoint(), cause)
}
