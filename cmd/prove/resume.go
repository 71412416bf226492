package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/store"
	"github.com/tricover/tricover/prover"
)

func openDraft(cmd *cobra.Command, flags *runFlags, e entry) (*store.Draft, *prover.Checkpoint, error) {
	draft, err := store.Open(flags.out, e.Name())
	switch {
	case err != nil || draft.Size() == 0:
		return draft, nil, err
	case !flags.resume:
		cmd.PrintErrf("%s: starting afresh without --resume; the earlier checkpoint is now %s\n", e.Name(), draft.Previous())
		if err := draft.SetAside(); err != nil {
			return nil, nil, err
		}
		return openDraft(cmd, flags, e)
	}
	from, err := prover.ReadCheckpoint(e.Claim, draft.Reader())
	if err == nil {
		err = draft.CutAt(from.Size)
	}
	if err != nil {
		_ = draft.Close()
		return nil, nil, cannotResume(draft, err)
	}
	if header := certificate.Header(parsed(e.Claim)); from.Size > 0 && !draft.StartsWith(header) {
		if err := replaceHeader(draft, header); err != nil {
			return nil, nil, err
		}
		return openDraft(cmd, flags, e)
	}
	return draft, from, nil
}

// replaceHeader gives a checkpoint the claim's present comments and layout, so
// that its certificate is that of a fresh run. It closes the draft.
func replaceHeader(draft *store.Draft, header []byte) error {
	steps := bufio.NewReader(draft.Reader())
	if _, err := certificate.TakeHeader(steps); err != nil {
		return errors.Join(err, draft.Close())
	}
	return draft.Replace(io.MultiReader(bytes.NewReader(header), steps))
}

func cannotResume(draft *store.Draft, cause error) error {
	return fmt.Errorf("cannot resume from %s: %w; run without --resume to start afresh", draft.Checkpoint(), cause)
}
