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
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/report"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/prover"
)

type reportFlags struct {
	inflight.Rules
	out string
}

func newReportCommand() *cobra.Command {
	var f reportFlags
	cmd := &cobra.Command{
		Use:   "report CERT|DIR... --out FILE.html",
		Short: "Check certificates, and draw them on one HTML page",
		Long: `Check certificates, and draw them on one HTML page. It is written only if all are valid.

Exit status: 0 written, 1 a certificate is not valid, 2 bad usage or an unreadable file,
3 a check was cut off.`,
		Args: needs(1, math.MaxInt, "certificates, or directories of them"),
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "", "write the page to this `FILE`")
	flags.DurationVar(&f.Timeout, "timeout", 0, "give up on a certificate after this `TIME`; 0 means never")
	flags.IntVar(&f.Jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	_ = cmd.MarkFlagRequired("out")
	return cmd
}

// drawnCertificate is a certificate's section, or why it has none.
type drawnCertificate struct {
	path     string
	section  *report.Section
	err      error
	timedOut bool
}

func (f *reportFlags) run(cmd *cobra.Command, arguments []string) error {
	paths, err := certificatesIn(arguments)
	if err := errors.Join(err, refuseToOverwrite("--out", f.out), useCores(f.Jobs)); err != nil {
		return err
	}
	if f.Timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	draw := func(ctx context.Context, turn *inflight.Turn, path string) drawnCertificate {
		section, err := inflight.UnlessStopped(ctx, func() (*report.Section, error) {
			return readingCertificate(cmd, path, func(r io.Reader) (*report.Section, error) {
				return drawCertificate(ctx, turn.Paced(r))
			})
		})
		return drawnCertificate{path, section, err, turn.TimedOut()}
	}
	var sections []*report.Section
	for drawn := range inflight.Each(cmd.Context(), f.Rules, paths, draw) {
		if drawn.err != nil {
			return drawn.failure(cmd)
		}
		sections = append(sections, drawn.section)
	}
	if err := cmd.Context().Err(); err != nil {
		return err // some were not started
	}
	if err := writeReport(f.out, sections); err != nil {
		return err
	}
	checked := counted(int64(len(sections)), "checked certificate", "checked certificates")
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", f.out, checked)
	return err
}

func drawCertificate(ctx context.Context, r io.Reader) (*report.Section, error) {
	section, proved, err := report.FromCertificate(ctx, r)
	if err != nil {
		return nil, err
	}
	section.Notes = validity.OutsideBuiltIn(ctx, (*claim.Claim)(proved)).String()
	return section, ctx.Err() // if it was cut off, the notes are not to be believed
}

// failure reports why a certificate has no section, and returns what the command ends with.
func (d drawnCertificate) failure(cmd *cobra.Command) error {
	_, rejected := errors.AsType[*checker.Rejection](d.err)
	switch {
	case cmd.Context().Err() != nil:
		return cmd.Context().Err()
	case d.timedOut:
		cmd.PrintErrf("%s: not checked: %s\n", d.path, reasons[prover.Timeout])
		return exitUndecided
	case rejected:
		cmd.PrintErrf("%s: not valid: %v\n", d.path, d.err)
		return exitNo
	}
	return d.err
}

func writeReport(path string, sections []*report.Section) error {
	return store.WriteFile(path, func(w io.Writer) error { return report.Write(w, sections) })
}
