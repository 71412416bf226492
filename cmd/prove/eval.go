package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
	"github.com/tricover/tricover/prover"
)

type evalRecord struct {
	Enclosure string        `json:"enclosure,omitzero"`
	Lo        *float64      `json:"lo"`
	Hi        *float64      `json:"hi"`
	Truth     string        `json:"truth,omitzero"`
	Defined   bool          `json:"defined"`
	Reason    prover.Reason `json:"reason,omitzero"` // why there is no result
}

type evalFlags struct {
	variables []string
	json      bool
	timeout   time.Duration
}

func newEvalCommand() *cobra.Command {
	var f evalFlags
	cmd := &cobra.Command{
		Use:   "eval EXPR [--var 'x=[0,1]']...",
		Short: "Print an enclosure of an expression",
		Long: `Print an interval that holds the expression's value at every point where it is
defined, rounded outward. Put -- before an expression that starts with a minus.`,
		Args: needs(1, 1, "one expression, in quotes"),
		RunE: f.run,
	}
	cmd.Flags().StringArrayVar(&f.variables, "var", nil, "give a variable an interval or a value: `NAME=[LO,HI]`")
	cmd.Flags().BoolVar(&f.json, "json", false, "print a JSON object")
	cmd.Flags().DurationVar(&f.timeout, "timeout", 0, "give up after this `TIME`; 0 means never")
	cmd.SetFlagErrorFunc(hintAtLeadingMinus)
	return cmd
}

func (f *evalFlags) run(cmd *cobra.Command, arguments []string) error {
	if f.timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	ctx, cancel := language.WithTimeout(cmd.Context(), f.timeout)
	defer cancel()
	record, err := inflight.UnlessStopped(ctx, func() (evalRecord, error) { return f.evaluate(ctx, cmd, arguments[0]) })
	if errors.Is(err, context.DeadlineExceeded) {
		return f.reportTimeout(cmd)
	} else if err != nil {
		return err
	}
	if f.json {
		return printJSON(cmd.OutOrStdout(), record)
	}
	line := record.Enclosure + record.Truth
	if !record.Defined {
		line += "  (may be undefined at some points)"
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), line)
	return err
}

func (f *evalFlags) evaluate(ctx context.Context, cmd *cobra.Command, source string) (evalRecord, error) {
	names, box, err := f.box(cmd)
	if err != nil {
		return evalRecord{}, err
	}
	node, err := load.Expression("expression", source, names, "", load.Options{})
	if err != nil {
		return evalRecord{}, err
	}
	warn(cmd, warning.In("expression", source))
	result := enclose.On(ctx, box).Of(node)
	record := evalRecord{Defined: result.Defined}
	if node.IsTruth() {
		record.Truth = result.Truth()
	} else {
		record.Enclosure, record.Lo, record.Hi = result.String(), finiteOrNull(result.Lo()), finiteOrNull(result.Hi())
	}
	return record, ctx.Err() // an enclosure that was cut short is wider than it need be
}

// box reads the values of --var, in the order of their names.
func (f *evalFlags) box(cmd *cobra.Command) (names []string, box []interval.Interval, _ error) {
	ranges, err := assignments("--var", f.variables)
	if err != nil {
		return nil, nil, err
	}
	names = slices.Sorted(maps.Keys(ranges))
	for _, name := range names {
		side, err := parseRange(name, ranges[name])
		if err != nil {
			return nil, nil, err
		}
		warn(cmd, warning.In("--var "+name, ranges[name]))
		box = append(box, side)
	}
	return names, box, nil
}

func (f *evalFlags) reportTimeout(cmd *cobra.Command) error {
	cmd.PrintErrln("no enclosure: " + reasons[prover.Timeout])
	if f.json {
		if err := printJSON(cmd.OutOrStdout(), evalRecord{Reason: prover.Timeout}); err != nil {
			return err
		}
	}
	return exitUndecided
}

// parseRange reads an interval literal, or else ends that are constant expressions.
// An open end is enclosed like a closed one.
func parseRange(name, text string) (interval.Interval, error) {
	if x, err := interval.Parse(text); err == nil {
		return x, nil
	}
	v, err := parseVariable(name, text)
	if err != nil {
		return interval.Empty(), err
	}
	return interval.New(v.Low.Down, v.High.Up), nil
}

// parseVariable reads the value of --var: a range as the language writes it, or one number.
func parseVariable(name, text string) (expr.Variable, error) {
	flag, value := "--var "+name, text
	if isBracketed(text) {
		inner := text[1 : len(text)-1]
		if len(splitList(inner)) > 1 {
			return load.Range(flag, text)
		}
		if text == "["+inner+"]" {
			value = inner
		}
	}
	if strings.HasPrefix(value, "[") || len(splitList(value)) > 1 {
		return expr.Variable{}, fmt.Errorf("%s: write a value or [LO, HI], not %q", flag, text)
	}
	n, err := load.Constant(flag, value)
	if err != nil {
		return expr.Variable{}, err
	}
	bounds := exact.Bounds(n)
	return expr.Variable{Lo: n, Hi: n, Low: bounds, High: bounds, LoText: value, HiText: value}, nil
}

func isBracketed(text string) bool {
	return len(text) > 2 && strings.ContainsAny(text[:1], "[(") && strings.ContainsAny(text[len(text)-1:], "])")
}

func hintAtLeadingMinus(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; put -- before an expression that starts with a minus: %s -- '-x^2'", err, cmd.CommandPath())
}
