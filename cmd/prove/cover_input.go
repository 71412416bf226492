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
	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/radii"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/exact"
)

// shape returns the one that the flags give.
func (f *coverFlags) shape(cmd *cobra.Command) (cover.Shape, error) {
	var given []string
	for _, flag := range []string{"apex", "sides", "rectangle"} {
		if cmd.Flags().Changed(flag) {
			given = append(given, flag)
		}
	}
	switch {
	case len(given) != 1:
		return cover.Shape{}, errors.New("give one shape: --apex ANGLE, --sides A,B,C or --rectangle W,H")
	case given[0] == "apex":
		return f.isosceles(cmd)
	case cmd.Flags().Changed("base"):
		return cover.Shape{}, errors.New("--base goes with --apex")
	case given[0] == "sides":
		sides, err := numbers("--sides", f.sides, 3)
		if err != nil {
			return cover.Shape{}, err
		}
		return cover.Sides(sides[0], sides[1], sides[2])
	}
	size, err := numbers("--rectangle", f.rectangle, 2)
	if err != nil {
		return cover.Shape{}, err
	}
	return cover.Rectangle(size[0], size[1])
}

func (f *coverFlags) isosceles(cmd *cobra.Command) (cover.Shape, error) {
	warn(cmd, warning.In("--apex", f.apex))
	apex, apexErr := numbers("--apex", f.apex, 1)
	base, baseErr := numbers("--base", f.base, 1)
	if err := errors.Join(apexErr, baseErr); err != nil {
		return cover.Shape{}, err
	}
	_, notPlain := radii.Parse(f.apex, '.')
	if notPlain == nil && apex[0] > math.Pi {
		const message = "--apex %s is in radians, and more than pi; for degrees write %[1]sdeg"
		return cover.Shape{}, fmt.Errorf(message, f.apex)
	}
	return cover.Isosceles(apex[0], base[0])
}

// readRadii returns those of the file, if there is one, and then those of the arguments.
func (f *coverFlags) readRadii(cmd *cobra.Command, arguments []string) (all []float64, err error) {
	mark, markErr := decimalMark(f.decimal)
	path, pathErr := f.radiiPath(cmd, arguments)
	limit, limitErr := newDiskLimit(f.maxDisks)
	if err := cmp.Or(markErr, pathErr, limitErr); err != nil {
		return nil, err
	}
	limit.holdMemory()
	if path != "" {
		all, err = f.readFile(cmd, path, mark, limit)
		if err != nil {
			return nil, err
		}
	}
	written := slices.DeleteFunc(arguments, func(argument string) bool { return argument == "-" })
	for i, argument := range written {
		r, err := parseRadius(argument, cmp.Or(mark, '.'))
		if err != nil {
			return nil, fmt.Errorf("argument %d: %w", i+1, err)
		}
		if f.diameters {
			r /= 2
		}
		all = append(all, r)
	}
	if len(all) > limit.disks {
		return nil, fmt.Errorf("there are %s: %s", counted(int64(len(all)), "radius", "radii"), limit)
	}
	return all, nil
}

// decimalMark reads --decimal. It gives 0 if the file is to show the mark.
func decimalMark(flag string) (rune, error) {
	switch flag {
	case "":
		return 0, nil
	case "point", ".":
		return '.', nil
	case "comma", ",":
		return ',', nil
	}
	return 0, errors.New("--decimal takes point or comma")
}

// radiiPath returns the file of radii: "-" for standard input, and "" if there is none.
func (f *coverFlags) radiiPath(cmd *cobra.Command, arguments []string) (string, error) {
	dash := slices.Contains(arguments, "-")
	switch {
	case f.radii != "" && dash:
		return "", errors.New("give the radii in one file, not with both --radii and -")
	case f.radii != "":
		return f.radii, nil
	case len(arguments) == 0 && isTerminal(cmd.InOrStdin()):
		return "", errors.New("give the radii as arguments, with --radii FILE, or on standard input")
	case len(arguments) == 0 || dash:
		return "-", nil
	case f.count != "":
		return "", errors.New("--count names a column, so it goes with a file of radii")
	}
	return "", nil
}

// readFile returns the radii in a file, and tells the user what it has read.
func (f *coverFlags) readFile(cmd *cobra.Command, path string, mark rune, limit diskLimit) ([]float64, error) {
	name := path
	if path == "-" {
		name = stdinName
	}
	data, err := reading(cmd, path, func(r io.Reader) ([]byte, error) { return limit.readAll(name, r) })
	if err != nil {
		return nil, err
	}
	table, err := radii.Read(name, data, radii.Options{
		Column: f.column, Count: f.count, Diameters: f.diameters, Decimal: mark, MaxDisks: limit.disks,
	})
	if errors.Is(err, radii.ErrTooMany) {
		return nil, fmt.Errorf("%w: %s", err, limit)
	} else if err != nil {
		return nil, err
	}
	cmd.PrintErr(table)
	return table.Radii, nil
}

// parseRadius reads a number, or else a constant expression such as sqrt(1/2).
func parseRadius(argument string, mark rune) (float64, error) {
	r, err := radii.Parse(argument, mark)
	if err == nil {
		return r, nil
	}
	value, notConstant := load.Constant("radius", argument)
	if notConstant == nil && exact.Near(value) >= 0 {
		return exact.Near(value), nil
	}
	return 0, err
}
