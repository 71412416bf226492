package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/export"
	"github.com/tricover/tricover/prover"
)

type exportFlags struct {
	coq, json bool
	out       string
	set       []string
	claims    *[]string
	timeout   time.Duration
}

type exportRecord struct {
	Claim string `json:"claim"`
	// Status is "exported", "refuted" or "not-exported".
	Status string `json:"status"`
	File   string `json:"file,omitzero"`
	Boxes  int    `json:"boxes,omitzero"`
	Reason string `json:"reason,omitzero"`
	Stale  string `json:"stale,omitzero"`
	// Vacuous says of an exported claim that no point meets its assumptions.
	Vacuous bool `json:"vacuous,omitzero"`
}

const exported = "exported"

func newExportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export --coq NAME|FILE|DIR... --out DIR",
		Short: "Write claims as theorems, with proofs that Coq accepts",
		Long: `Prove each claim, and write it to DIR/<claim>.v as a theorem with its proof. Then
'make -C DIR' has Coq check them. That needs Coq 8.16 with the libraries Interval and
Coquelicot (Debian: coq, libcoq-interval and libcoq-coquelicot).

Exit status: 0 all are exported, 1 a claim is refuted, 2 bad usage or input, 3 otherwise.`,
		Args:              needs(1, math.MaxInt, "built-in claims, files or directories"),
		ValidArgsFunction: completeClaims,
		RunE:              f.run,
	}
	cmd.Flags().BoolVar(&f.coq, "coq", false, "export to Coq")
	cmd.Flags().StringVar(&f.out, "out", "", "write the project to `DIR`")
	cmd.Flags().StringArrayVar(&f.set, "set", nil, "replace a param: `NAME=EXPR`")
	cmd.Flags().DurationVar(&f.timeout, "timeout", 10*time.Minute, "give up on a claim after this `TIME`; 0 means never")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object a line")
	f.claims = declareChoices(cmd)
	return cmd
}

func (f *exportFlags) run(cmd *cobra.Command, arguments []string) error {
	set, err := assignments("--set", f.set)
	switch {
	case err != nil:
		return err
	case !f.coq:
		return errors.New("say which proof assistant to export to: --coq")
	case f.out == "":
		return errors.New("say where to write the project: --out DIR")
	case f.timeout < 0:
		return errors.New("--timeout cannot be negative")
	}
	entries, err := loadChosen(cmd, arguments, *f.claims, set)
	if err != nil {
		return err
	}
	project, err := export.Open(f.out)
	if err != nil {
		return err
	}
	count := map[string]int{}
	for _, e := range entries {
		record, err := f.export(cmd.Context(), project, e)
		if err == nil {
			err = f.print(cmd.OutOrStdout(), record)
		}
		if err != nil {
			return err
		}
		count[record.Status]++
	}
	if !f.json {
		fmt.Fprintf(cmd.OutOrStdout(), "%d of %d exported; 'make -C %s' has Coq check them\n", count[exported], len(entries), f.out)
	}
	switch {
	case count[string(prover.Refuted)] > 0:
		return exitNo
	case count[exported] < len(entries):
		return exitUndecided
	}
	return nil
}

// export has the prover go first. Coq's functions are total, so Coq might accept a claim that has no value somewhere.
func (f *exportFlags) export(whole context.Context, project export.Project, e entry) (exportRecord, error) {
	ctx := whole
	if f.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(whole, f.timeout-parsed(e.Claim).Overtime())
		defer cancel()
	}
	record := exportRecord{Claim: e.Name(), Status: "not-exported"}
	result, err := &prover.Result{Status: prover.Undecided, Reason: prover.Timeout}, error(nil)
	if parsed(e.Claim).Goal() != nil {
		if result, err = prover.Prove(ctx, e.Claim, io.Discard, prover.Options{}); err != nil {
			return record, err
		}
	}
	switch result.Status {
	case prover.Refuted:
		record.Status = string(prover.Refuted)
	case prover.Undecided:
		record.Reason = fmt.Sprintf("the prover leaves it undecided (%s)", result.Reason)
	default:
		theorem, err := export.Claim(ctx, parsed(e.Claim))
		if err == nil {
			record.Status, record.Boxes, record.Vacuous = exported, theorem.Boxes, result.Vacuous
			record.File, err = project.Add(theorem)
			return record, err
		}
		if record.Reason = err.Error(); errors.Is(err, context.DeadlineExceeded) {
			record.Reason = "the search for Coq's steps reached --timeout"
		}
	}
	if whole.Err() != nil {
		return record, whole.Err()
	}
	record.Stale, err = project.Retire(e.Name())
	return record, err
}

func (f *exportFlags) print(out io.Writer, r exportRecord) error {
	if f.json {
		return printJSON(out, r)
	}
	var text string
	switch r.Status {
	case exported:
		text = fmt.Sprintf("%s  exported, %s  %s\n", r.Claim, counted(int64(r.Boxes), "box", "boxes"), r.File)
	case string(prover.Refuted):
		text = r.Claim + "  refuted; proving it shows where\n"
	default:
		text = fmt.Sprintf("%s  not exported: %s\n", r.Claim, r.Reason)
	}
	if r.Vacuous {
		text += vacuousNote
	}
	if r.Stale != "" {
		text += fmt.Sprintf("    its earlier file is now %s\n", r.Stale)
	}
	_, err := io.WriteString(out, text)
	return err
}
