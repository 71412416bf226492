package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/advice/spell"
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
	cmd.Flags().Float64Var(&f.tolerance, "tolerance", 0,
		"stop at a bracket this wide (default: a millionth of the range)")
	_ = cmd.MarkFlagRequired("param")
	_ = cmd.MarkFlagRequired("in")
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
	_, alsoSet := set[f.param]
	switch {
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
	logTrial := func(t bisect.Trial) {
		if !f.json {
			screen.Logf("%s = %s: %s, %s", f.param, t.Text, t.Status, counted(t.Boxes, "box", "boxes"))
		}
	}
	search := bisect.Search{Plan: f.Plan, Claim: e.Claim, Param: f.param, Tolerance: f.tolerance, Tried: logTrial}
	b, err := search.Between(cmd.Context(), f.low, f.high)
	if err != nil {
		return err
	}
	interrupted := cmd.Context().Err() != nil
	if err := f.print(screen, b, interrupted); err != nil {
		return err
	}
	switch {
	case b.Best.Proved():
		return nil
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
	f.low = bisect.Trial{Text: texts[0], Value: values[0]}
	f.high = bisect.Trial{Text: texts[1], Value: values[1]}
	warn(cmd, warning.In("--in", f.high.Text)) // the first is warned of as a setting
	stated, err := load.Range("--in", "["+list+"]")
	f.inDegrees = err == nil && spell.InDegrees(stated)
	return nil
}
