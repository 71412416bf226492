package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/run/bisect"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/prover"
)

type boundFlags struct {
	runFlags
	param, in string
	tolerance float64
	claim     *string
	// These are read from in.
	low, high bisect.Trial
	inDegrees bool
}

type boundRecord struct {
	Claim        string            `json:"claim"`
	Param        string            `json:"param"`
	Proved       string            `json:"proved,omitzero"`
	Certificate  string            `json:"certificate,omitzero"`
	Vacuous      bool              `json:"vacuous,omitzero"`
	Kept         string            `json:"kept,omitzero"`
	OutsideRange validity.Breaches `json:"outside_range,omitzero"`
	// The other end of the bracket, and the verdict there.
	Other       string        `json:"other"`
	OtherStatus prover.Status `json:"other_status"`
	counterexampleRecord
	Runs int `json:"runs"`
}

func newBoundCommand() *cobra.Command {
	var f boundFlags
	cmd := &cobra.Command{
		Use:   "bound FILE.claim --param NAME --in 'A,B'",
		Short: "Bracket the best value of a param that can be proved",
		Long: `Bisect between a value of the param at which the claim is proved and one at which it
is not, and write the certificate of the best. Each value tried is checked, and has
the limits to itself.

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
	if err := readInTime(cmd, f.Timeout, f.readEnds); err != nil {
		return err
	}
	switch _, alsoSet := set[f.param]; {
	case !(f.tolerance >= 0):
		return errors.New("--tolerance cannot be negative")
	case alsoSet:
		return fmt.Errorf("--set and --param both name %s", f.param)
	case f.tolerance == 0:
		f.tolerance = (f.high.Value - f.low.Value) / 1e6
	}
	set[f.param] = f.low.Text
	e, err := loadOne(cmd, arguments[0], *f.claim, set)
	if err != nil {
		return err
	}
	screen := newConsole(cmd)
	f.Display = screen
	search := bisect.Search{Plan: f.Plan, Claim: e.Claim, Param: f.param, Tolerance: f.tolerance, Tried: func(t bisect.Trial) {
		if !f.json {
			screen.Logf("%s = %s: %s, %s", f.param, t.Text, t.Status, counted(t.Boxes, "box", "boxes"))
		}
	}}
	b, err := search.Between(cmd.Context(), f.low, f.high)
	if err != nil {
		return err
	}
	switch err := f.print(screen, b, cmd.Context().Err() != nil); {
	case err != nil || b.Best.Proved():
		return err
	case b.Best.Status == prover.Refuted && b.Other.Status == prover.Refuted:
		return exitNo
	}
	return exitUndecided
}

func (f *boundFlags) readEnds(cmd *cobra.Command) error {
	list := f.in
	if len(list) > 2 && list[0] == '[' && list[len(list)-1] == ']' {
		list = list[1 : len(list)-1]
	}
	values, err := numbers("--in", list, 2)
	if err != nil {
		return err
	}
	if !(values[0] < values[1]) || math.IsInf(values[1]-values[0], 0) {
		return fmt.Errorf("--in takes two finite values, the lower first, not %q", f.in)
	}
	texts := splitList(list)
	f.low, f.high = bisect.Trial{Text: texts[0], Value: values[0]}, bisect.Trial{Text: texts[1], Value: values[1]}
	warn(cmd, warning.In("--in", f.high.Text)) // the first is warned of as a setting
	stated, err := load.Range("--in", "["+list+"]")
	f.inDegrees = err == nil && spell.InDegrees(stated)
	return nil
}

func (f *boundFlags) record(b bisect.Bracket) boundRecord {
	r := boundRecord{Claim: b.Best.Name(), Param: f.param, Other: b.Other.Text, OtherStatus: b.Other.Status, Runs: b.Runs, Kept: b.Kept, OutsideRange: b.Best.OutsideRange}
	if b.Best.Proved() {
		r.Proved, r.Certificate, r.Vacuous = b.Best.Text, b.Best.Certificate, b.Best.Vacuous
	}
	r.counterexampleRecord = counterexampleOf(b.Other.Attempt)
	return r
}

// valueText adds the angle in degrees, if that is how --in gives it.
func (f *boundFlags) valueText(t bisect.Trial) string {
	if !f.inDegrees {
		return t.Text
	}
	return coordinateText(prover.Coordinate{Exact: t.Text, Near: t.Value}, true)
}

func (f *boundFlags) print(out io.Writer, b bisect.Bracket, interrupted bool) error {
	if f.json {
		return printJSON(out, f.record(b))
	}
	text := b.Best.Name() + "\n"
	for _, t := range []bisect.Trial{b.Best, b.Other} {
		if text += fmt.Sprintf("    %-9s at %s = %s\n", t.Status, f.param, f.valueText(t)); t.Proved() && t.Vacuous {
			text += "    " + vacuousNote
		}
	}
	text += b.Best.OutsideRange.String()
	switch {
	case interrupted:
		text += "    " + reasons[prover.Interrupted] + "\n"
	case !b.Best.Proved():
		text += "    neither end is proved; widen --in\n"
	case b.Other.Proved():
		text += "    both ends are proved, so the best value is not inside; widen --in\n"
	}
	if b.Best.Proved() {
		text += fmt.Sprintf("    certificate for %s = %s: %s\n", f.param, b.Best.Text, b.Best.Certificate)
	}
	if b.Kept != "" {
		text += fmt.Sprintf("    the earlier certificate is now %s\n", b.Kept)
	}
	_, err := io.WriteString(out, text)
	return err
}
