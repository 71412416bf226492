package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/cover"
	"github.com/tricover/tricover/internal/radii"
	"github.com/tricover/tricover/internal/store"
)

type coverFlags struct {
	apex, base, sides, rectangle string
	radii, column, decimal, svg  string
	json                         bool
}

func newCoverCommand() *cobra.Command {
	var f coverFlags
	cmd := &cobra.Command{
		Use:   "cover (--apex ANGLE [--base LEN] | --sides A,B,C | --rectangle W,H) [--radii FILE] [RADIUS...]",
		Short: "Place disks over a triangle or rectangle, and verify the covering",
		Long: `Place disks of the given radii so that they cover the shape, and verify that they do.
With no radius and no --radii, the radii are read from standard input.

Exit status: 0 covered and verified, 1 the disks provably cannot cover, 2 bad usage
or input, 3 no covering found.`,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.apex, "apex", "", "an isosceles triangle with this apex `ANGLE`: 30deg, 30°, pi/6")
	flags.StringVar(&f.base, "base", "1", "the `LEN`gth of its base")
	flags.StringVar(&f.sides, "sides", "", "a triangle with the sides `A,B,C`")
	flags.StringVar(&f.rectangle, "rectangle", "", "a rectangle of size `W,H`")
	flags.StringVar(&f.radii, "radii", "", "read radii from a `FILE`, or - for standard input")
	flags.StringVar(&f.column, "column", "", "the file's column with the radii: its `NAME`, or its number from 1")
	flags.StringVar(&f.decimal, "decimal", "", "the file's decimal `MARK`: point or comma")
	flags.StringVar(&f.svg, "svg", "", "draw the covering in a `FILE`")
	flags.BoolVar(&f.json, "json", false, "print a JSON object")
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if _, argument, _ := strings.Cut(err.Error(), " in -"); argument != "" && strings.ContainsAny(argument[:1], ".0123456789") {
			return fmt.Errorf("the radius -%s is negative", argument)
		}
		return cmd.Root().FlagErrorFunc()(cmd, err)
	})
	return cmd
}

// numbers reads a flag's list of constant expressions.
func numbers(flag, list string, count int) (values []float64, err error) {
	items := splitList(list)
	if len(items) != count {
		return nil, fmt.Errorf("%s takes %d number(s), not %q; commas separate them, and decimals are written with a point", flag, count, list)
	}
	for _, item := range items {
		value, err := claim.ParseConstant(flag, item)
		if err != nil {
			return nil, err
		}
		values = append(values, value.Float())
	}
	return values, nil
}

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
	if path != "" {
		name := cmp.Or(map[string]string{"-": "<stdin>"}[path], path)
		all, err = reading(cmd, path, func(r io.Reader) ([]float64, error) {
			return radii.Read(name, r, radii.Options{Column: f.column, Decimal: mark})
		})
		if err != nil {
			return nil, err
		}
	}
	for i, argument := range slices.DeleteFunc(arguments, func(argument string) bool { return argument == "-" }) {
		r, err := radii.Parse(argument, cmp.Or(mark, '.'))
		if value, notConstant := claim.ParseConstant("radius", argument); err != nil && notConstant == nil && value.Float() >= 0 {
			r, err = value.Float(), nil
		}
		if err != nil {
			return nil, fmt.Errorf("argument %d: %w", i+1, err)
		}
		all = append(all, r)
	}
	return all, nil
}

func (f *coverFlags) run(cmd *cobra.Command, arguments []string) error {
	shape, err := f.shape(cmd)
	if err := errors.Join(err, refuseToOverwrite("--svg", f.svg)); err != nil {
		return err
	}
	given, err := f.readRadii(cmd, arguments)
	if err != nil {
		return err
	}
	covering, err := cover.Cover(shape, given)
	if err != nil {
		return err
	}
	if f.json {
		err = printJSON(cmd.OutOrStdout(), newCoverRecord(covering))
	} else {
		_, err = fmt.Fprint(cmd.OutOrStdout(), describeCovering(covering, len(given)))
	}
	switch {
	case err != nil:
		return err
	case covering.Status == cover.Covered && f.svg != "":
		return store.WriteFile(f.svg, covering.WriteSVG)
	case covering.Status == cover.Covered:
		return nil
	case f.svg != "":
		cmd.PrintErrf("there is no covering to draw, so %s is not written\n", f.svg)
	}
	if covering.Status == cover.Impossible {
		return exitNo
	}
	return exitUndecided
}

func describeCovering(c *cover.Covering, given int) string {
	critical := c.Shape.CriticalWeight()
	text := map[cover.Status]string{
		cover.Covered:    fmt.Sprintf("covered, and verified: %s of %s placed", grouped(int64(len(c.Disks))), counted(int64(given), "disk", "disks")),
		cover.Impossible: "cannot be covered: " + c.Proof,
		cover.NotFound:   "no covering found",
	}[c.Status] + "\n"
	text += fmt.Sprintf("weight %.10g, %.10g times the critical weight %.10g\n", c.Weight, c.Weight/critical, critical)
	text += fmt.Sprintf("weight %.12g is guaranteed to be enough, by %s\n", critical*cover.Slack*(1+1e-11), c.Shape.Theorem())
	counts := map[string]int{}
	for _, d := range c.Disks {
		counts[d.Routine]++
	}
	for _, routine := range slices.Sorted(maps.Keys(counts)) {
		text += fmt.Sprintf("    %-24s %s\n", routine, counted(int64(counts[routine]), "disk", "disks"))
	}
	return text
}

type coverRecord struct {
	Triangle       [][2]float64 `json:"triangle,omitzero"`
	Rectangle      [][2]float64 `json:"rectangle,omitzero"`
	Disks          []diskRecord `json:"disks"`
	Weight         float64      `json:"weight"`
	CriticalWeight float64      `json:"critical_weight"`
	Verified       bool         `json:"verified"`
	Status         cover.Status `json:"status"`
	Theorem        string       `json:"theorem"`
	Proof          string       `json:"proof,omitzero"`
}

type diskRecord struct {
	X                float64 `json:"x"`
	Y                float64 `json:"y"`
	R                float64 `json:"r"`
	Index            int     `json:"index"`
	Routine          string  `json:"routine"`
	RectangleRoutine string  `json:"rectangle_routine,omitzero"`
}

func newCoverRecord(c *cover.Covering) coverRecord {
	r := coverRecord{
		Disks: []diskRecord{}, Weight: c.Weight, CriticalWeight: c.Shape.CriticalWeight(),
		Verified: c.Status == cover.Covered, Status: c.Status, Theorem: c.Shape.Theorem(), Proof: c.Proof,
	}
	for _, corner := range c.Shape.Corners() {
		r.Triangle = append(r.Triangle, [2]float64{corner.X, corner.Y})
	}
	if len(r.Triangle) == 4 {
		r.Triangle, r.Rectangle = nil, r.Triangle
	}
	for _, d := range c.Disks {
		r.Disks = append(r.Disks, diskRecord(d))
	}
	return r
}
