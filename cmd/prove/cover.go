package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/cover"
	"github.com/tricover/tricover/internal/run/store"
)

type coverFlags struct {
	apex, base, sides, rectangle  string
	radii, column, count, decimal string
	algorithm, svg                string
	diameters, json               bool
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
	flags.StringVar(&f.count, "count", "", "the file's column that says how many disks a row stands for: its `NAME`, its number, or none")
	flags.BoolVar(&f.diameters, "diameters", false, "the values are diameters, not radii")
	flags.StringVar(&f.decimal, "decimal", "", "the file's decimal `MARK`: point or comma")
	flags.StringVar(&f.algorithm, "algorithm", string(cover.Auto), "place the disks by this `ALGORITHM`: auto, paper, or general, which is proved for every triangle")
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

func (f *coverFlags) run(cmd *cobra.Command, arguments []string) error {
	shape, err := f.shape(cmd)
	if err := errors.Join(err, refuseToOverwrite("--svg", f.svg)); err != nil {
		return err
	}
	given, err := f.readRadii(cmd, arguments)
	if err != nil {
		return err
	}
	covering, err := cover.Algorithm(f.algorithm).Cover(shape, given)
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
