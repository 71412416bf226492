package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/run/extremum"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/prover"
)

type rangeFlags struct {
	runFlags
	problem   extremum.Problem
	variables []string
	min, max  bool
}

func newRangeCommand() *cobra.Command {
	var f rangeFlags
	cmd := &cobra.Command{
		Use:   "range EXPR --var 'x=[0,3]'... [--assume COND]...",
		Short: "Bracket the least and the greatest value of an expression",
		Long: `Bracket the least and the greatest value of an expression, say where they are taken,
and write a checked certificate for each outer bound. Each bound tried has the limits
to itself. Put -- before an expression that starts with a minus.

Exit status: 0 the brackets meet the tolerance, 1 the expression has no value at a point
or no point meets the assumptions, 2 bad usage or input, 3 a bracket is wider.`,
		Args: needs(1, 1, "one expression, in quotes"),
		RunE: f.run,
	}
	f.declare(cmd, prover.DefaultMaxBoxes/500)
	flags := cmd.Flags()
	_ = flags.MarkHidden("set") // there are no params
	flags.StringArrayVar(&f.variables, "var", nil, "give a variable a range or a value: `NAME=[LO,HI]`")
	flags.StringArrayVar(&f.problem.Assumptions, "assume", nil, "count only the points where `COND` is true")
	flags.Float64Var(&f.problem.Tolerance, "tolerance", 0,
		"stop at brackets this wide (default: 1e-6, or a millionth of the values if those are below 1)")
	flags.StringVar(&f.problem.Name, "name", "range", "call the two claims `NAME`_min and NAME_max")
	flags.BoolVar(&f.min, "min", false, "bracket only the least value")
	flags.BoolVar(&f.max, "max", false, "bracket only the greatest value")
	cmd.SetFlagErrorFunc(hintAtLeadingMinus)
	return cmd
}

func (f *rangeFlags) run(cmd *cobra.Command, arguments []string) error {
	set, err := f.validate()
	switch {
	case err != nil:
		return err
	case len(set) > 0:
		return errors.New("an expression has no params for --set; give a value with --var NAME=VALUE")
	case !(f.problem.Tolerance >= 0) || math.IsInf(f.problem.Tolerance, 0):
		return errors.New("--tolerance must be finite, and cannot be negative")
	}
	f.problem.Expression = arguments[0]
	f.problem.SkipMin, f.problem.SkipMax = f.max && !f.min, f.min && !f.max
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
	if err := f.print(screen, result); err != nil {
		return err
	}
	switch rangeStatus(result) {
	case rangeBracketed:
		return nil
	case rangeTooWide:
		return exitUndecided
	}
	return exitNo
}

func (f *rangeFlags) print(out io.Writer, result *extremum.Result) error {
	if f.json {
		return printJSON(out, newRangeRecord(result))
	}
	_, err := io.WriteString(out, bracketsText(result))
	return err
}

// read parses each text by itself, so that an error names its flag and no text can reach into another.
func (f *rangeFlags) read(cmd *cobra.Command) error {
	p := &f.problem
	texts := slices.Concat([]string{p.Name, p.Expression}, f.variables, p.Assumptions)
	if strings.Contains(strings.Join(texts, ""), "#") {
		return errors.New("the texts of a range cannot hold a comment")
	}
	// What can name a variable can name a claim.
	if _, err := load.Expression("--name", "0", []string{p.Name + "_max"}, "", load.Options{}); err != nil {
		return err
	}
	names, err := f.readVariables(cmd)
	if err != nil {
		return err
	}
	if err := readFormula(cmd, "expression", p.Expression, names, aNumber); err != nil {
		return err
	}
	for _, assumption := range p.Assumptions {
		if err := readFormula(cmd, "--assume", assumption, names, aComparison); err != nil {
			return err
		}
	}
	return nil
}

// readVariables gives the problem its variables in the order of the flags, and returns their names.
func (f *rangeFlags) readVariables(cmd *cobra.Command) (names []string, err error) {
	ranges, err := assignments("--var", f.variables)
	if err != nil {
		return nil, err
	}
	for _, assignment := range f.variables {
		name, _, _ := strings.Cut(assignment, "=")
		name = strings.TrimSpace(name)
		v, err := parseVariable(name, ranges[name])
		if err != nil {
			return nil, err
		}
		warn(cmd, warning.In("--var "+name, ranges[name]))
		names = append(names, name)
		f.problem.Variables = append(f.problem.Variables, extremum.Variable{Name: name, Range: v.Range()})
	}
	return names, nil
}

// formulaKind is what a text must be, in the words of the error if it is not.
type formulaKind string

const (
	aNumber     formulaKind = "a number, not a truth value"
	aComparison formulaKind = "a comparison, not a number"
)

func readFormula(cmd *cobra.Command, where, text string, variables []string, wanted formulaKind) error {
	n, err := load.Expression(where, text, variables, "", load.Options{})
	if err != nil {
		return err
	}
	kind := aNumber
	if n.IsTruth() {
		kind = aComparison
	}
	if kind != wanted {
		return fmt.Errorf("%s: %q must be %s", where, text, wanted)
	}
	warn(cmd, warning.In(where, text))
	return nil
}
