package main

import (
	"context"
	"errors"
	"math"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/run/cluster"
	"github.com/tricover/tricover/internal/run/inflight"
)

type checkFlags struct {
	inflight.Rules
	against               string
	set                   []string
	complete, json, quiet bool
	access                cluster.Access
	workers               *cluster.Coordinator // nil without --nats
	list                  *checklist           // nil without --against
}

func newCheckCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check [--against FILE.claim [--complete]] CERT|DIR...",
		Short: "Replay certificates",
		Long: `Replay certificates with interval arithmetic that is not the prover's, and
print the statement that each one proves.

Exit status: 0 all valid, 1 a certificate is not valid or, with --complete, missing,
2 bad usage or an unreadable file, 3 a check was cut off.`,
		Args: needs(1, math.MaxInt, "certificates, or directories of them"),
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.against, "against", "",
		"also confirm that each proves a claim of this `FILE`, directory or built-in name")
	flags.BoolVar(&f.complete, "complete", false, "fail unless every claim of --against has a valid certificate")
	flags.StringArrayVar(&f.set, "set", nil, "replace a param of the --against file: `NAME=EXPR`")
	flags.DurationVar(&f.Timeout, "timeout", 0, "give up on a certificate after this `TIME`; 0 means never")
	flags.IntVar(&f.Jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	flags.BoolVar(&f.json, "json", false, "print one JSON object a line")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "leave out the statements")
	declareNATS(cmd, &f.access, "spread the check over, and believe, the workers of")
	return cmd
}

// validate returns the settings and the certificates.
func (f *checkFlags) validate(cmd *cobra.Command, arguments []string) (map[string]string, []string, error) {
	set, setErr := assignments("--set", f.set)
	paths, pathsErr := certificatesIn(arguments)
	if f.complete && errors.Is(pathsErr, errNoCertificate) {
		pathsErr = nil // the claims that lack one are named
	}
	jobsErr := useCores(f.Jobs)
	err := errors.Join(setErr, pathsErr, jobsErr)
	hasList := cmd.Flags().Changed("against")
	switch {
	case err != nil:
	case f.Timeout < 0:
		err = errors.New("--timeout cannot be negative")
	case len(set) > 0 && !hasList:
		err = errors.New("--set goes with --against: a certificate carries its own settings")
	case f.complete && !hasList:
		err = errors.New("--complete goes with --against, which says what claims there are")
	}
	return set, paths, err
}

func (f *checkFlags) run(cmd *cobra.Command, arguments []string) error {
	set, paths, err := f.validate(cmd, arguments)
	if err != nil {
		return err
	}
	screen := newConsole(cmd)
	// This comes first, so that idle workers stay while the claims are read.
	f.workers, err = coordinate(cmd, f.access, f.Jobs, screen)
	if err != nil {
		return err
	}
	if f.workers != nil {
		defer f.workers.Close()
		f.Admit = f.workers.Admit
	}
	if cmd.Flags().Changed("against") {
		expected, err := loadClaims(cmd, []string{f.against}, set)
		if err != nil {
			return err
		}
		f.list = newChecklist(f.against, expected)
	}
	tally := checkTally{certificates: len(paths), byStatus: map[string]int{}}
	if err := f.checkAll(cmd, screen, paths, &tally); err != nil {
		return err
	}
	if err := f.nameMissing(screen, &tally); err != nil {
		return err
	}
	f.printTotal(screen, tally)
	return tally.exitStatus(f.complete)
}

func (f *checkFlags) checkAll(cmd *cobra.Command, screen *console, paths []string, tally *checkTally) error {
	work := func(ctx context.Context, turn *inflight.Turn, path string) checkRecord {
		return f.checkOne(ctx, cmd, turn, path)
	}
	for r := range inflight.Each(cmd.Context(), f.Rules, paths, work) {
		warn(cmd, r.warnings)
		if r.Status == valid && f.list != nil {
			r.DuplicateOf = f.list.tick(r.Claim, r.Certificate)
		}
		tally.add(r)
		if err := f.print(screen, r); err != nil {
			return err
		}
	}
	return nil
}

// nameMissing prints the listed claims that have no valid certificate.
func (f *checkFlags) nameMissing(screen *console, tally *checkTally) error {
	if f.list == nil {
		return nil
	}
	for _, name := range f.list.missing() {
		r := checkRecord{Claim: name, Status: missing}
		tally.add(r)
		if err := f.print(screen, r); err != nil {
			return err
		}
	}
	return nil
}

// checkTally counts the records of a check. A second certificate of one claim is not counted.
type checkTally struct {
	certificates int
	byStatus     map[string]int
}

func (t *checkTally) add(r checkRecord) {
	if r.DuplicateOf != "" {
		t.certificates--
		return
	}
	t.byStatus[r.Status]++
}

func (t *checkTally) exitStatus(mustBeComplete bool) error {
	// After Ctrl-C, some certificates have no record at all.
	finished := t.byStatus[valid]+t.byStatus[invalid] == t.certificates
	switch {
	case t.byStatus[unreadable] > 0:
		return exitBadInput
	case t.byStatus[invalid] > 0:
		return exitNo
	case !finished:
		return exitUndecided
	case mustBeComplete && t.byStatus[missing] > 0:
		return exitNo
	}
	return nil
}
