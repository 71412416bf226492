package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/run/cluster"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/prover"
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
	flags.StringVar(&f.against, "against", "", "also confirm that each proves a claim of this `FILE`, directory or built-in name")
	flags.BoolVar(&f.complete, "complete", false, "fail unless every claim of --against has a valid certificate")
	flags.StringArrayVar(&f.set, "set", nil, "replace a param of the --against file: `NAME=EXPR`")
	flags.DurationVar(&f.Timeout, "timeout", 0, "give up on a certificate after this `TIME`; 0 means never")
	flags.IntVar(&f.Jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	flags.BoolVar(&f.json, "json", false, "print one JSON object a line")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "leave out the statements")
	declareNATS(cmd, &f.access, "spread the check over, and believe, the workers of")
	return cmd
}

// prepare validates the flags, reads the claims, and returns the certificates.
func (f *checkFlags) prepare(cmd *cobra.Command, arguments []string) ([]string, error) {
	set, setErr := assignments("--set", f.set)
	paths, pathsErr := certificatesIn(arguments)
	if f.complete && errors.Is(pathsErr, errNoCertificate) {
		pathsErr = nil // the claims that lack one are named
	}
	switch err := errors.Join(setErr, pathsErr, useCores(f.Jobs)); {
	case err != nil:
		return nil, err
	case f.Timeout < 0:
		return nil, errors.New("--timeout cannot be negative")
	case cmd.Flags().Changed("against"):
		expected, err := loadClaims(cmd, []string{f.against}, set)
		f.list = newChecklist(f.against, expected)
		return paths, err
	case len(set) > 0:
		return nil, errors.New("--set goes with --against: a certificate carries its own settings")
	case f.complete:
		return nil, errors.New("--complete goes with --against, which says what claims there are")
	}
	return paths, nil
}

func (f *checkFlags) run(cmd *cobra.Command, arguments []string) error {
	paths, err := f.prepare(cmd, arguments)
	if err != nil {
		return err
	}
	screen, total, counts := newConsole(cmd), len(paths), map[string]int{}
	if f.workers, err = coordinate(cmd, f.access, f.Jobs, screen); err != nil {
		return err
	} else if f.workers != nil {
		defer f.workers.Close()
		f.Admit = f.workers.Admit
	}
	work := func(ctx context.Context, turn *inflight.Turn, path string) checkRecord {
		return f.checkOne(ctx, cmd, turn, path)
	}
	for r := range inflight.Each(cmd.Context(), f.Rules, paths, work) {
		warn(cmd, r.warnings)
		if r.Status == valid && f.list != nil {
			r.DuplicateOf = f.list.tick(r.Claim, r.Certificate)
		}
		if r.DuplicateOf != "" {
			total--
		} else {
			counts[r.Status]++
		}
		if err := f.print(screen, r); err != nil {
			return err
		}
	}
	unfinished := counts[valid]+counts[invalid]+counts[unreadable] < total
	if f.list != nil {
		for _, name := range f.list.missing() {
			counts[missing]++
			if err := f.print(screen, checkRecord{Claim: name, Status: missing}); err != nil {
				return err
			}
		}
	}
	if line := fmt.Sprintf("%d of %d valid", counts[valid], total); !f.json {
		if f.workers != nil {
			line += "; " + checkedOnWorkers
		}
		fmt.Fprintln(screen, line)
	}
	switch {
	case counts[unreadable] > 0:
		return exitBadInput
	case counts[invalid] > 0 || f.complete && counts[missing] > 0 && !unfinished:
		return exitNo
	case unfinished:
		return exitUndecided
	}
	return nil
}

func (f *checkFlags) checkOne(ctx context.Context, cmd *cobra.Command, turn *inflight.Turn, path string) checkRecord {
	report, err := inflight.UnlessStopped(ctx, func() (*checker.Report, error) {
		return readingCertificate(cmd, path, func(r io.Reader) (*checker.Report, error) {
			if f.workers != nil {
				return f.workers.Check(ctx, turn.Paced(r))
			}
			return checker.Check(ctx, turn.Paced(r), checker.Options{Jobs: f.Jobs})
		})
	})
	r := checkRecord{Certificate: path, Status: invalid, Seconds: seconds(turn.Elapsed())}
	switch rejection, rejected := errors.AsType[*checker.Rejection](err); {
	case err != nil && turn.TimedOut():
		r.Status, r.Error = cutOff, reasons[prover.Timeout]
	case err != nil && ctx.Err() != nil:
		r.Status, r.Error = cutOff, reasons[prover.Interrupted]
	case rejected:
		r.Line, r.Error = rejection.Line, err.Error()
	case err != nil:
		r.Status, r.Error = unreadable, err.Error()
	default:
		r.Claim, r.Boxes, r.Statement = report.Claim.Name(), report.Boxes, report.Claim.Statement()
		for _, setting := range report.Claim.Settings() {
			if r.Set == nil {
				r.Set = map[string]string{}
			}
			r.Set[setting.Name] = setting.Value
		}
		if f.list != nil {
			r.Error = f.list.mismatch(report.Claim)
		} else {
			r.warnings = report.Claim.Warnings() // those of a listed claim came when it was read
		}
		if r.Error == "" {
			r.Status, r.Vacuous, r.CheckedBy = valid, prover.IsVacuous(ctx, report.Claim), checkedBy(f.workers != nil)
			if f.list != nil {
				r.OutsideRange = validity.Outside(ctx, f.list.claims[r.Claim])
			} else {
				r.OutsideRange = validity.OutsideBuiltIn(ctx, report.Claim)
			}
		}
	}
	return r
}
