package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/report"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/run/cluster"
	"github.com/tricover/tricover/prover"
)

// runFlags are those of every command that proves.
type runFlags struct {
	attempt.Plan
	set  []string
	json bool
}

func (f *runFlags) declare(cmd *cobra.Command, maxBoxes int64) {
	flags := cmd.Flags()
	flags.StringVar(&f.Dir, "out", "certificates", "write each certificate to `DIR`/<claim>.cert")
	flags.DurationVar(&f.Timeout, "timeout", 10*time.Minute,
		"give up on a claim, its check included, after this `TIME`, such as 30s or 2h; 0 means never")
	flags.Int64Var(&f.MaxBoxes, "max-boxes", maxBoxes, "give up on a claim after `N` boxes")
	flags.StringArrayVar(&f.set, "set", nil, "replace a param: `NAME=EXPR`")
	flags.BoolVar(&f.json, "json", false, "print one JSON object a line")
	flags.BoolVar(&f.Compress, "compress", false, "write <claim>.cert.zst instead")
	declareMachine(cmd, &f.Jobs, &f.Kernel)
}

// validate returns the settings.
func (f *runFlags) validate() (map[string]string, error) {
	switch {
	case f.MaxBoxes < 1:
		return nil, errors.New("--max-boxes must be at least 1")
	case f.Timeout < 0:
		return nil, errors.New("--timeout cannot be negative")
	case f.Dir == "":
		return nil, errors.New("--out needs a directory")
	}
	kernel, kernelErr := asm.Select(f.Kernel)
	jobsErr := useCores(f.Jobs)
	if err := errors.Join(kernelErr, jobsErr); err != nil {
		return nil, err
	}
	f.Kernel = kernel.String()
	return assignments("--set", f.set)
}

// proveFlags are those of the command without a subcommand.
type proveFlags struct {
	runFlags
	claims    *[]string
	page      string
	access    cluster.Access
	onWorkers bool
}

func newRunCommand(name string) *cobra.Command {
	var f proveFlags
	cmd := &cobra.Command{
		Use:   name + " [flags] [NAME | FILE.claim | DIR | -]...",
		Short: "Prove inequalities by interval arithmetic",
		Long: `Prove claims, and write a certificate for each. With no argument, prove the
computer-assisted parts of "Worst-Case Optimal Covering of Triangles by Disks".

Exit status: 0 all proved, 1 a claim is refuted, 2 bad usage or input,
3 none refuted but one undecided.`,
		Example: fmt.Sprintf(`  %[1]s
  %[1]s small_apex --set factor=0.9
  echo 'claim sine { var x in [0, 1] show sin(x) <= x }' | %[1]s -
  %[1]s check certificates`, name),
		Args:              cobra.ArbitraryArgs,
		ValidArgsFunction: completeClaims,
		RunE:              f.run,
	}
	f.declare(cmd, prover.DefaultMaxBoxes)
	f.claims = declareChoices(cmd)
	declareNATS(cmd, &f.access, "share the work through")
	flags := cmd.Flags()
	flags.BoolVar(&f.Resume, "resume", false, "go on from the checkpoints in the output directory")
	flags.BoolVar(&f.NoCheck, "no-check", false, "do not replay each certificate before calling its claim proved")
	flags.StringVar(&f.page, "report", "", "draw the claims, with any trouble marked, in an HTML `FILE`")
	flags.BoolVar(&f.onWorkers, "check-on-workers", false,
		"with --nats, let the workers check each other, and believe them")
	return cmd
}

func (f *proveFlags) run(cmd *cobra.Command, arguments []string) error {
	set, err := f.validate()
	if err := errors.Join(err, refuseToOverwrite("--report", f.page)); err != nil {
		return err
	}
	if f.onWorkers && !cmd.Flags().Changed("nats") {
		return errors.New("--check-on-workers goes with --nats URL")
	}
	if len(arguments) == 0 {
		arguments = []string{"paper"}
	}
	if !cmd.Flags().Changed("max-boxes") {
		f.MaxBoxes = 0 // the same limit, but it leaves out the boxes of a checkpoint
	}
	screen := newConsole(cmd)
	f.Display, f.Draw = screen, f.page != ""
	// This comes first, so that idle workers stay while the claims are read.
	f.Cluster, err = coordinate(cmd, f.access, f.Jobs, screen)
	if err != nil {
		return err
	}
	if f.Cluster != nil {
		defer f.Cluster.Close()
		f.Cluster.ChecksOnWorkers = f.onWorkers
	}
	entries, err := loadChosen(cmd, arguments, *f.claims, set)
	if err != nil {
		return err
	}
	return runAll(cmd, &f.Plan, entries, newSummary(screen, entries, f.json), f.page)
}

func runAll(cmd *cobra.Command, plan *attempt.Plan, entries []entry, out *summary, page string) error {
	var claims []*claim.Claim
	for _, e := range entries {
		claims = append(claims, e.Claim)
	}
	var sections []*report.Section
	for a, err := range plan.All(cmd.Context(), claims) {
		if err != nil {
			return err
		}
		if err := out.claim(a); err != nil {
			return err
		}
		if a.Section != nil {
			sections = append(sections, noted(a))
		}
	}
	out.total(plan)
	if sections != nil {
		if err := writeReport(page, sections); err != nil {
			return err
		}
	}
	return out.status()
}

// noted returns an attempt's section, with the findings if it is not proved.
func noted(a *attempt.Attempt) *report.Section {
	a.Section.Notes = a.OutsideRange.String()
	if a.Status != prover.Proved {
		var notes strings.Builder
		writeFindings(&notes, a)
		a.Section.Notes = notes.String()
	}
	return a.Section
}
