package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/text"
)

type checkRecord struct {
	Certificate string            `json:"certificate"`
	Claim       string            `json:"claim,omitzero"`
	Status      string            `json:"status"`
	Boxes       int64             `json:"boxes,omitzero"`
	Seconds     float64           `json:"seconds"`
	Set         map[string]string `json:"set,omitzero"`
	Statement   string            `json:"statement,omitzero"`
	Line        int               `json:"line,omitzero"`
	Error       string            `json:"error,omitzero"`
}

type checkFlags struct {
	against     string
	set         []string
	jobs        int
	json, quiet bool
}

func newCheckCommand() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check [--against FILE.claim] CERT|DIR...",
		Short: "Replay certificates",
		Long: `Replay certificates with arithmetic that shares nothing with the prover's, and
print the statement that each one proves.

Exit status: 0 all valid, 1 a certificate is not valid, 2 bad usage or an unreadable file.`,
		Args: needs(1, math.MaxInt, "certificates, or directories of them"),
		RunE: flags.run,
	}
	cmd.Flags().StringVar(&flags.against, "against", "", "also confirm that each proves a claim of this `FILE`, directory or built-in name")
	cmd.Flags().StringArrayVar(&flags.set, "set", nil, "replace a param of the --against file: `NAME=EXPR`")
	cmd.Flags().IntVar(&flags.jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print one JSON object a line")
	cmd.Flags().BoolVarP(&flags.quiet, "quiet", "q", false, "leave out the statements")
	return cmd
}

func (f *checkFlags) run(cmd *cobra.Command, arguments []string) error {
	set, setErr := assignments("--set", f.set)
	paths, pathsErr := certificatesIn(arguments)
	err := errors.Join(setErr, pathsErr, useCores(f.jobs))
	var expected []entry
	switch {
	case err != nil:
	case cmd.Flags().Changed("against"):
		expected, err = loadClaims(cmd, []string{f.against}, set)
	case len(set) > 0:
		err = errors.New("--set goes with --against: a certificate carries its own settings")
	}
	if err != nil {
		return err
	}
	var worst exitStatus
	valid := 0
	for _, path := range paths {
		record, status := f.checkOne(cmd, path, expected)
		if worst = max(worst, status); status == exitBadInput {
			cmd.PrintErrln(text.Printable(record.Error))
			continue
		}
		if status == 0 {
			valid++
		}
		if err := f.print(cmd.OutOrStdout(), record); err != nil {
			return err
		}
	}
	if !f.json {
		fmt.Fprintf(cmd.OutOrStdout(), "%d of %d valid\n", valid, len(paths))
	}
	if worst != 0 {
		return worst
	}
	return nil
}

func (f *checkFlags) checkOne(cmd *cobra.Command, path string, expected []entry) (checkRecord, exitStatus) {
	start := time.Now()
	report, err := reading(cmd, path, func(r io.Reader) (*checker.Report, error) {
		return checker.Check(cmd.Context(), r, checker.Options{Jobs: f.jobs})
	})
	record := checkRecord{Certificate: path, Status: "invalid", Seconds: float64(time.Since(start).Microseconds()) / 1e6}
	if err != nil {
		record.Error = err.Error()
		if rejection, invalid := errors.AsType[*checker.Rejection](err); invalid {
			record.Line = rejection.Line
			return record, exitNo
		}
		return record, exitBadInput
	}
	record.Claim, record.Boxes, record.Statement = report.Claim.Name(), report.Boxes, report.Claim.Statement()
	for _, setting := range report.Claim.Settings() {
		if record.Set == nil {
			record.Set = map[string]string{}
		}
		record.Set[setting.Name] = setting.Value
	}
	if expected != nil {
		if record.Error = f.mismatch(report.Claim, expected); record.Error != "" {
			return record, exitNo
		}
	}
	record.Status = "valid"
	return record, 0
}

func (f *checkFlags) mismatch(proved *claim.Claim, expected []entry) string {
	i := slices.IndexFunc(expected, func(e entry) bool { return e.Name() == proved.Name() })
	if i < 0 {
		return fmt.Sprintf("it proves %s, and %s has no claim of that name", proved.Name(), f.against)
	}
	part := proved.Difference(expected[i].Claim)
	if part == "" {
		return ""
	}
	message := fmt.Sprintf("it proves a different claim from that in %s: its '%s' differs", f.against, part)
	for _, setting := range proved.Settings() {
		if part == "param "+setting.Name {
			message += fmt.Sprintf("; it was made with --set %s=%s, which --against accepts if you give it too", setting.Name, setting.Value)
		}
	}
	return message
}

func (f *checkFlags) print(out io.Writer, r checkRecord) error {
	if f.json {
		return printJSON(out, r)
	}
	message := fmt.Sprintf("%s: not valid: %s\n", r.Certificate, r.Error)
	if r.Error == "" {
		var settings []string
		for name, value := range r.Set {
			settings = append(settings, fmt.Sprintf(" --set %s=%s", name, value))
		}
		slices.Sort(settings)
		message = fmt.Sprintf("%s: valid, proves %s%s (%s)\n", r.Certificate, r.Claim, strings.Join(settings, ""), counted(r.Boxes, "box", "boxes"))
		if !f.quiet {
			message += "    " + strings.ReplaceAll(strings.TrimSuffix(r.Statement, "\n"), "\n", "\n    ") + "\n"
		}
	}
	_, err := io.WriteString(out, text.Printable(message))
	return err
}
