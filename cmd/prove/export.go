package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/export"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/prover"
)

type exportFlags struct {
	coq, json bool
	out       string
	bundle    string
	jobs      int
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

var bundleName = regexp.MustCompile(`^[A-Za-z]\w*$`)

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
	cmd.Flags().DurationVar(&f.timeout, "timeout", 10*time.Minute,
		"give up on a claim after this `TIME`; 0 means never")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object a line")
	cmd.Flags().StringVar(&f.bundle, "bundle", "", "write all theorems to the one file `NAME`.v")
	cmd.Flags().IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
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
	case f.jobs < 1:
		return errors.New("--jobs must be at least 1")
	case cmd.Flags().Changed("bundle") && !bundleName.MatchString(f.bundle):
		return errors.New("--bundle takes a name of letters, digits and underscores, which starts with a letter")
	}
	entries, err := loadChosen(cmd, arguments, *f.claims, set)
	if err != nil {
		return err
	}
	project, err := export.Open(f.out)
	if err != nil {
		return err
	}
	total := len(entries)
	count, err := f.exportAll(cmd, project, entries)
	if err != nil {
		return err
	}
	if !f.json {
		const summary = "%d of %d exported; 'make -C %s' has Coq check them\n"
		fmt.Fprintf(cmd.OutOrStdout(), summary, count[exported], total, f.out)
	}
	switch {
	case count[string(prover.Refuted)] > 0:
		return exitNo
	case count[exported] < total:
		return exitUndecided
	}
	return nil
}

// exportOutcome is what came of one claim. It has a theorem if its status is "exported".
type exportOutcome struct {
	exportRecord
	theorem *export.Theorem
	err     error
}

// exportAll works on several claims at once, writes them in order, and counts them by status.
func (f *exportFlags) exportAll(cmd *cobra.Command, project export.Project, entries []entry) (map[string]int, error) {
	// Each claim has one core to the end, so none needs the whole machine.
	cores := make(chan struct{}, f.jobs)
	admit := func(ctx context.Context) (leave func(), err error) {
		select {
		case cores <- struct{}{}:
			return func() { <-cores }, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	proverJobs := max(f.jobs/len(entries), 1)
	work := func(ctx context.Context, _ *inflight.Turn, e entry) exportOutcome {
		return f.export(ctx, e, proverJobs)
	}
	count := map[string]int{}
	var bundled []*export.Theorem
	for o := range inflight.Each(cmd.Context(), inflight.Rules{Jobs: f.jobs, Admit: admit}, entries, work) {
		var err error
		switch {
		case o.err != nil:
			err = o.err
		case f.bundle != "" && o.theorem != nil:
			o.File, bundled = project.PathOf(f.bundle), append(bundled, o.theorem)
		case o.theorem != nil:
			o.File, err = project.Add(o.theorem)
		}
		// A theorem that was exported before must not outlive its claim.
		if err == nil && o.theorem == nil {
			o.Stale, err = project.Retire(o.Claim)
		}
		if err == nil {
			err = f.print(cmd.OutOrStdout(), o.exportRecord)
		}
		if err != nil {
			return nil, err
		}
		count[o.Status]++
	}
	if err := cmd.Context().Err(); err != nil || f.bundle == "" {
		return count, err
	}
	_, err := project.Add(export.Bundle(f.bundle, bundled))
	return count, err
}

// export has the prover go first. Coq's functions are total, so Coq might accept a claim that has no value somewhere.
func (f *exportFlags) export(whole context.Context, e entry, jobs int) (o exportOutcome) {
	ctx := whole
	if f.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(whole, f.timeout-parsed(e.Claim).Overtime())
		defer cancel()
	}
	o.Claim, o.Status = e.Name(), "not-exported"
	result := &prover.Result{Status: prover.Undecided, Reason: prover.Timeout}
	if parsed(e.Claim).Goal() != nil {
		result, o.err = prover.Prove(ctx, e.Claim, io.Discard, prover.Options{Jobs: jobs})
	}
	switch {
	case o.err != nil:
		return o
	case result.Status == prover.Refuted:
		o.Status = string(prover.Refuted)
	case result.Status == prover.Undecided:
		o.Reason = fmt.Sprintf("the prover leaves it undecided (%s)", result.Reason)
	default:
		theorem, err := export.Claim(ctx, parsed(e.Claim))
		switch {
		case err == nil:
			o.theorem, o.Status, o.Boxes, o.Vacuous = theorem, exported, theorem.Boxes, result.Vacuous
			return o
		case errors.Is(err, context.DeadlineExceeded):
			o.Reason = "the search for Coq's steps reached --timeout"
		default:
			o.Reason = err.Error()
		}
	}
	o.err = whole.Err()
	return o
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
