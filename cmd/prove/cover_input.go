package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/cover"
	"github.com/tricover/tricover/internal/radii"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/language"
)

func (f *coverFlags) shape(cmd *cobra.Command) (cover.Shape, error) {
	given := slices.DeleteFunc([]string{"apex", "sides", "rectangle"}, func(flag string) bool { return !cmd.Flags().Changed(flag) })
	switch {
	case len(given) != 1:
		return cover.Shape{}, errors.New("give one shape: --apex ANGLE, --sides A,B,C or --rectangle W,H")
	case given[0] != "apex" && cmd.Flags().Changed("base"):
		return cover.Shape{}, errors.New("--base goes with --apex")
	case given[0] == "sides":
		s, err := numbers("--sides", f.sides, 3)
		if err != nil {
			return cover.Shape{}, err
		}
		return cover.Sides(s[0], s[1], s[2])
	case given[0] == "rectangle":
		s, err := numbers("--rectangle", f.rectangle, 2)
		if err != nil {
			return cover.Shape{}, err
		}
		return cover.Rectangle(s[0], s[1])
	}
	warn(cmd, language.WarningsIn("--apex", f.apex))
	apex, apexErr := numbers("--apex", f.apex, 1)
	base, baseErr := numbers("--base", f.base, 1)
	if err := errors.Join(apexErr, baseErr); err != nil {
		return cover.Shape{}, err
	}
	if _, err := radii.Parse(f.apex, '.'); err == nil && apex[0] > math.Pi {
		return cover.Shape{}, fmt.Errorf("--apex %s is in radians, and more than pi; for degrees write %[1]sdeg", f.apex)
	}
	return cover.Isosceles(apex[0], base[0])
}

func (f *coverFlags) readRadii(cmd *cobra.Command, arguments []string) (all []float64, err error) {
	mark, known := map[string]rune{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}[f.decimal]
	if !known {
		return nil, errors.New("--decimal takes point or comma")
	}
	path := f.radii
	if path == "" && len(arguments) == 0 && isTerminal(cmd.InOrStdin()) {
		return nil, errors.New("give the radii as arguments, with --radii FILE, or on standard input")
	}
	if slices.Contains(arguments, "-") && path != "" {
		return nil, errors.New("give the radii in one file, not with both --radii and -")
	}
	if path == "" && (len(arguments) == 0 || slices.Contains(arguments, "-")) {
		path = "-"
	}
	if path == "" && f.count != "" {
		return nil, errors.New("--count names a column, so it goes with a file of radii")
	}
	if path != "" {
		name := path
		if path == "-" {
			name = stdinName
		}
		table, err := reading(cmd, path, func(r io.Reader) (*radii.Reading, error) {
			return radii.Read(name, r, radii.Options{Column: f.column, Count: f.count, Diameters: f.diameters, Decimal: mark})
		})
		if err != nil {
			return nil, err
		}
		cmd.PrintErr(table)
		all = table.Radii
	}
	for i, argument := range slices.DeleteFunc(arguments, func(argument string) bool { return argument == "-" }) {
		r, err := parseRadius(argument, cmp.Or(mark, '.'))
		if err != nil {
			return nil, fmt.Errorf("argument %d: %w", i+1, err)
		}
		if f.diameters {
			r /= 2
		}
		all = append(all, r)
	}
	return all, nil
}

// parseRadius reads a number, or else a constant expression such as sqrt(1/2).
func parseRadius(argument string, mark rune) (float64, error) {
	r, err := radii.Parse(argument, mark)
	if err == nil {
		return r, nil
	}
	if value, notConstant := language.ParseConstant("radius", argument); notConstant == nil && exact.Near(value) >= 0 {
		return exact.Near(value), nil
	}
	return 0, err
}
