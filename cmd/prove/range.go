package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/run/extremum"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

type rangeFlags struct {
	runFlags
	problem   extremum.Problem
	variables []string
}

func newRangeCommand() *cobra.Command {
	var f rangeFlags
	cmd := &cobra.Command{
		Use:   "range EXPR --var 'x=[0,3]'... [--assume COND]...",
		Short: "Bracket the least and the greatest value of an expression",
		Long: `Bracket the least and the greatest value of an expression, say where they are taken,
and write a checked certificate for each outer bound. Each bound tried has the limits
to itself. Put -- before an expression that starts with a minus.

Exit status: 0 both brackets meet the tolerance, 1 the expression has no value at a point
or no point meets the assumptions, 2 bad usage or input, 3 a bracket is wider.`,
		Args: needs(1, 1, "one expression, in quotes"),
		RunE: f.run,
	}
	f.declare(cmd, prover.DefaultMaxBoxes/500)
	flags := cmd.Flags()
	_ = flags.MarkHidden("set") // there are no params
	flags.StringArrayVar(&f.variables, "var", nil, "give a variable a range or a value: `NAME=[LO,HI]`")
	flags.StringArrayVar(&f.problem.Assumptions, "assume", nil, "count only the points where `COND` is true")
	flags.Float64Var(&f.problem.Tolerance, "tolerance", 0, "stop at brackets this wide (default: 1e-6, or a millionth of the values if those are below 1)")
	flags.StringVar(&f.problem.Name, "name", "range", "call the two claims `NAME`_min and NAME_max")
	cmd.SetFlagErrorFunc(hintAtLeadingMinus)
	return cmd
}

func (f *rangeFlags) run(cmd *cobra.Command, arguments []string) error {
	switch set, err := f.validate(); {
	case err != nil:
		return err
	case len(set) > 0:
		return errors.New("an expression has no params for --set; give a value with --var NAME=VALUE")
	case !(f.problem.Tolerance >= 0) || math.IsInf(f.problem.Tolerance, 0):
		return errors.New("--tolerance must be finite, and cannot be negative")
	}
	f.problem.Expression = arguments[0]
	if err := readInTime(cmd, f.Timeout, f.read); err != nil {
		return err
	}
	screen := newConsole(cmd)
	f.Display = screen
	f.problem.Plan = f.Plan
	result, err := f.problem.Solve(cmd.Context())
	if err != nil {
		return err
	}
	record := newRangeRecord(result)
	if f.json {
		err = printJSON(screen, record)
	} else {
		_, err = io.WriteString(screen, bracketsText(result))
	}
	switch {
	case err != nil || record.Status == "bracketed":
		return err
	case record.Status == "undecided":
		return exitUndecided
	}
	return exitNo
}

// read parses each text by itself, so that an error names its flag and no text can reach into another.
func (f *rangeFlags) read(cmd *cobra.Command) error {
	p := &f.problem
	ranges, err := assignments("--var", f.variables)
	if err != nil {
		return err
	}
	if strings.Contains(strings.Join(append(append([]string{p.Name, p.Expression}, f.variables...), p.Assumptions...), ""), "#") {
		return errors.New("the texts of a range cannot hold a comment")
	}
	if _, err := language.ParseExpression("--name", "0", []string{p.Name + "_max"}, "", language.Options{}); err != nil {
		return err
	}
	var names []string
	for _, assignment := range f.variables {
		name, _, _ := strings.Cut(assignment, "=")
		name = strings.TrimSpace(name)
		v, err := parseVariable(name, ranges[name])
		if err != nil {
			return err
		}
		warn(cmd, language.WarningsIn("--var "+name, ranges[name]))
		names, p.Variables = append(names, name), append(p.Variables, extremum.Variable{Name: name, Range: v.Range()})
	}
	for i, text := range append([]string{p.Expression}, p.Assumptions...) {
		where, kind := "expression", "a number, not a truth value"
		if i > 0 {
			where, kind = "--assume", "a comparison, not a number"
		}
		if n, err := language.ParseExpression(where, text, names, "", language.Options{}); err != nil {
			return err
		} else if n.IsTruth() != (i > 0) {
			return fmt.Errorf("%s: %q must be %s", where, text, kind)
		}
		warn(cmd, language.WarningsIn(where, text))
	}
	return nil
}
