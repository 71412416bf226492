package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/prover"
)

type boundFlags struct {
	runFlags
	param, in string
	tolerance float64
	claim     *string
}

type boundRecord struct {
	Claim       string `json:"claim"`
	Param       string `json:"param"`
	Proved      string `json:"proved,omitzero"`
	Certificate string `json:"certificate,omitzero"`
	// The other end of the bracket, and the verdict there.
	Other          string            `json:"other"`
	OtherStatus    prover.Status     `json:"other_status"`
	Counterexample map[string]string `json:"counterexample,omitzero"`
	Runs           int               `json:"runs"`
}

func newBoundCommand() *cobra.Command {
	var f boundFlags
	cmd := &cobra.Command{
		Use:   "bound FILE.claim --param NAME --in 'A,B'",
		Short: "Bracket the best value of a param that can be proved",
		Long: `Bisect between a value of the param at which the claim is proved and one at which it
is not, and write the certificate of the best. The limits apply to each value tried.

Exit status: 0 a value is proved, 1 both ends are refuted, 2 bad usage or input, 3 otherwise.`,
		Args:              needs(1, 1, "one built-in claim or file"),
		ValidArgsFunction: completeClaims,
		RunE:              f.run,
	}
	f.declare(cmd, prover.DefaultMaxBoxes/50)
	f.claim = declareChoice(cmd)
	cmd.Flags().StringVar(&f.param, "param", "", "the param's `NAME`")
	cmd.Flags().StringVar(&f.in, "in", "", "the values to search between: `A,B`")
	cmd.Flags().Float64Var(&f.tolerance, "tolerance", 0, "stop at a bracket this wide (default: a millionth of the range)")
	_, _ = cmd.MarkFlagRequired("param"), cmd.MarkFlagRequired("in")
	return cmd
}

func (f *boundFlags) run(cmd *cobra.Command, arguments []string) error {
	set, err := f.validate()
	if err != nil {
		return err
	}
	list := f.in
	if len(list) > 2 && list[0] == '[' && list[len(list)-1] == ']' {
		list = list[1 : len(list)-1]
	}
	values, err := numbers("--in", list, 2)
	switch _, alsoSet := set[f.param]; {
	case err != nil:
		return err
	case !(values[0] < values[1]) || math.IsInf(values[1]-values[0], 0):
		return fmt.Errorf("--in takes two finite values, the lower first, not %q", f.in)
	case !(f.tolerance >= 0):
		return errors.New("--tolerance cannot be negative")
	case alsoSet:
		return fmt.Errorf("--set and --param both name %s", f.param)
	case f.tolerance == 0:
		f.tolerance = (values[1] - values[0]) / 1e6
	}
	texts := splitList(list)
	set[f.param] = texts[0]
	e, err := loadOne(cmd, arguments[0], *f.claim, set)
	if err != nil {
		return err
	}
	best, other, runs, err := f.bisect(cmd, e.Claim, [2]trial{{text: texts[0], value: values[0]}, {text: texts[1], value: values[1]}})
	if err != nil {
		return err
	}
	record := boundRecord{Claim: e.Name(), Param: f.param, Other: other.text, OtherStatus: other.result.Status, Runs: runs}
	if other.result.Status == prover.Refuted {
		record.Counterexample = pointRecord(other.result.Counterexample)
	}
	if best.proved() {
		// The trials kept no certificate. This run does, and has it checked, even after Ctrl-C.
		cmd.SetContext(context.WithoutCancel(cmd.Context()))
		a, err := attemptClaim(cmd, &f.runFlags, entry{Claim: best.claim})
		if err != nil {
			return err
		}
		if best.result, record.Certificate = a.Result, a.certificate; best.proved() {
			record.Proved = best.text
		}
	}
	switch err := f.print(cmd.OutOrStdout(), record, best, other); {
	case err != nil || best.proved():
		return err
	case best.result.Status == prover.Refuted && other.result.Status == prover.Refuted:
		return exitNo
	}
	return exitUndecided
}

func (f *boundFlags) print(out io.Writer, record boundRecord, best, other trial) error {
	if f.json {
		return printJSON(out, record)
	}
	text := record.Claim + "\n"
	for _, t := range []trial{best, other} {
		text += fmt.Sprintf("    %-9s at %s = %s\n", t.result.Status, f.param, t.text)
	}
	switch {
	case !best.proved():
		text += "    neither end is proved; widen --in\n"
	case other.proved():
		text += "    both ends are proved, so the best value is not inside; widen --in\n"
	}
	if best.proved() {
		text += fmt.Sprintf("    certificate for %s = %s: %s\n", f.param, best.text, record.Certificate)
	}
	_, err := io.WriteString(out, text)
	return err
}
