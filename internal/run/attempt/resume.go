package attempt

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

// open takes the claim's draft, and the checkpoint in it if the plan resumes.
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
			err = r.resume(draft)
		default:
			r.Display.Logf("%s: starting afresh without --resume; the earlier checkpoint is now %s", r.Name(), draft.Previous())
			err = draft.SetAside()
		}
		if err != nil || r.draft != nil {
			return err
		}
	}
}

// resume takes the draft, or else closes it. A checkpoint first gets the claim's
// present comments and layout, so that its certificate is that of a fresh run.
func (r *run) resume(draft *store.Draft) error {
	r.Stage, r.Checkpoint = Reading, draft.Checkpoint()
	from, err := prover.ReadCheckpoint(r.Claim, r.turn.Paced(draft.Reader()))
	if err == nil {
		err = draft.CutAt(from.Size)
	}
	if err != nil {
		_ = draft.Close()
		return cannotResume(draft, err)
	}
	header := certificate.Header(r.parsed())
	if r.Checkpoint = ""; from.Size == 0 || draft.StartsWith(header) {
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
