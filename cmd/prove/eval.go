package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

type evalRecord struct {
	Enclosure string   `json:"enclosure,omitzero"`
	Lo        *float64 `json:"lo"`
	Hi        *float64 `json:"hi"`
	Truth     string   `json:"truth,omitzero"`
	Defined   bool     `json:"defined"`
}

func newEvalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval EXPR [--var 'x=[0,1]']...",
		Short: "Print an enclosure of an expression",
		Long: `Print an interval that holds the expression's value at every point where it is
defined, rounded outward. Put -- before an expression that starts with a minus.`,
		Args: needs(1, 1, "one expression, in quotes"),
	}
	variables := cmd.Flags().StringArray("var", nil, "give a variable an interval or a value: `NAME=[LO,HI]`")
	asJSON := cmd.Flags().Bool("json", false, "print a JSON object")
	cmd.SetFlagErrorFunc(hintAtLeadingMinus)
	cmd.RunE = func(cmd *cobra.Command, arguments []string) error {
		ranges, err := assignments("--var", *variables)
		if err != nil {
			return err
		}
		var names []string
		var box []interval.Interval
		for _, name := range slices.Sorted(maps.Keys(ranges)) {
			x, err := parseRange(name, ranges[name])
			if err != nil {
				return err
			}
			warn(cmd, warning.In("--var "+name, ranges[name]))
			names, box = append(names, name), append(box, x)
		}
		node, err := load.Expression("expression", arguments[0], names, "", load.Options{})
		if err != nil {
			return err
		}
		warn(cmd, warning.In("expression", arguments[0]))
		result := enclose.On(context.Background(), box).Of(node)
		record := evalRecord{Enclosure: result.String(), Lo: finiteOrNull(result.Lo()), Hi: finiteOrNull(result.Hi()), Defined: result.Defined}
		if node.IsTruth() {
			record = evalRecord{Truth: result.Truth(), Defined: result.Defined}
		}
		if *asJSON {
			return printJSON(cmd.OutOrStdout(), record)
		}
		line := record.Enclosure + record.Truth
		if !result.Defined {
			line += "  (may be undefined at some points)"
		}
		_, err = fmt.Fprintln(cmd.OutOrStdout(), line)
		return err
	}
	return cmd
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
	if bracketed := len(text) > 2 && strings.ContainsAny(text[:1], "[(") && strings.ContainsAny(text[len(text)-1:], "])"); bracketed {
		if len(splitList(text[1:len(text)-1])) > 1 {
			return load.Range(flag, text)
		}
		if text[0] == '[' && text[len(text)-1] == ']' {
			value = text[1 : len(text)-1]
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

func hintAtLeadingMinus(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; put -- before an expression that starts with a minus: %s -- '-x^2'", err, cmd.CommandPath())
}
