package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/cover"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

type coverFlags struct {
	apex, base, sides, rectangle  string
	radii, column, count, decimal string
	algorithm, svg                string
	diameters, json               bool
	maxDisks                      int
	timeout                       time.Duration
}

func newCoverCommand() *cobra.Command {
	var f coverFlags
	cmd := &cobra.Command{
		Use:   "cover (--apex ANGLE [--base LEN] | --sides A,B,C | --rectangle W,H) [--radii FILE] [RADIUS...]",
		Short: "Place disks over a triangle or rectangle, and verify the covering",
		Long: `Place disks of the given radii so that they cover the shape, and verify that they do.
With no radius and no --radii, the radii are read from standard input.

Exit status: 0 covered and verified, 1 the disks provably cannot cover, 2 bad usage
or input, 3 no covering found, or the search was cut off.`,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.apex, "apex", "", "an isosceles triangle with this apex `ANGLE`: 30deg, 30°, pi/6")
	flags.StringVar(&f.base, "base", "1", "the `LEN`gth of its base")
	flags.StringVar(&f.sides, "sides", "", "a triangle with the sides `A,B,C`")
	flags.StringVar(&f.rectangle, "rectangle", "", "a rectangle of size `W,H`")
	flags.StringVar(&f.radii, "radii", "", "read radii from a `FILE`, or - for standard input")
	flags.StringVar(&f.column, "column", "", "the file's column with the radii: its `NAME`, or its number from 1")
	flags.StringVar(&f.count, "count", "",
		"the file's column that says how many disks a row stands for: its `NAME`, its number, or none")
	flags.BoolVar(&f.diameters, "diameters", false, "the values are diameters, not radii")
	flags.StringVar(&f.decimal, "decimal", "", "the file's decimal `MARK`: point or comma")
	flags.StringVar(&f.algorithm, "algorithm", string(cover.Auto),
		"place the disks by this `ALGORITHM`: auto, paper, or general, which is proved for every triangle")
	flags.StringVar(&f.svg, "svg", "", "draw the covering in a `FILE`")
	flags.BoolVar(&f.json, "json", false, "print a JSON object")
	flags.IntVar(&f.maxDisks, "max-disks", defaultMaxDisks, "refuse more than `N` disks")
	flags.DurationVar(&f.timeout, "timeout", 0, "give up after this `TIME`; 0 means never")
	cmd.SetFlagErrorFunc(explainNegativeRadius)
	return cmd
}

// explainNegativeRadius catches an argument such as -0.5, which is taken for an unknown flag.
func explainNegativeRadius(cmd *cobra.Command, err error) error {
	_, argument, _ := strings.Cut(err.Error(), " in -")
	if argument != "" && strings.ContainsAny(argument[:1], ".0123456789") {
		return fmt.Errorf("the radius -%s is negative", argument)
	}
	return cmd.Root().FlagErrorFunc()(cmd, err)
}

func (f *coverFlags) run(cmd *cobra.Command, arguments []string) error {
	if f.timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	ctx, cancel := language.WithTimeout(cmd.Context(), f.timeout)
	defer cancel()
	// Nothing is written until the search has ended, so it can be left at any moment.
	result, err := inflight.UnlessStopped(ctx, func() (coverResult, error) { return f.search(cmd, arguments) })
	if errors.Is(err, context.DeadlineExceeded) {
		return f.reportTimeout(cmd)
	} else if err != nil {
		return err
	}
	if err := f.write(cmd, result); err != nil {
		return err
	}
	switch result.Status {
	case cover.Covered:
		return nil
	case cover.Impossible:
		return exitNo
	}
	return exitUndecided
}

// coverResult is a covering, and how many disks there were to choose from.
type coverResult struct {
	*cover.Covering
	given int
}

func (f *coverFlags) search(cmd *cobra.Command, arguments []string) (coverResult, error) {
	shape, err := f.shape(cmd)
	if err := errors.Join(err, refuseToOverwrite("--svg", f.svg)); err != nil {
		return coverResult{}, err
	}
	given, err := f.readRadii(cmd, arguments)
	if err != nil {
		return coverResult{}, err
	}
	covering, err := cover.Algorithm(f.algorithm).Cover(shape, given)
	return coverResult{covering, len(given)}, err
}

func (f *coverFlags) reportTimeout(cmd *cobra.Command) error {
	cmd.PrintErrln("no covering found: " + reasons[prover.Timeout])
	if f.json {
		record := coverTimeoutRecord{Disks: []diskRecord{}, Status: cover.NotFound, Reason: prover.Timeout}
		if err := printJSON(cmd.OutOrStdout(), record); err != nil {
			return err
		}
	}
	return exitUndecided
}

// write prints the result, and draws it if that is asked for.
func (f *coverFlags) write(cmd *cobra.Command, result coverResult) (err error) {
	if f.json {
		err = printCovering(cmd.OutOrStdout(), result.Covering)
	} else {
		_, err = fmt.Fprint(cmd.OutOrStdout(), describeCovering(result.Covering, result.given))
	}
	if err != nil || f.svg == "" {
		return err
	}
	if result.Status != cover.Covered {
		cmd.PrintErrf("there is no covering to draw, so %s is not written\n", f.svg)
		return nil
	}
	return store.WriteFile(f.svg, result.WriteSVG)
}
