package main

import (
	"errors"
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/smtlib"
)

func newSMTCommand() *cobra.Command {
	var options smtlib.Options
	cmd := &cobra.Command{
		Use:   "smt [FILE | -]",
		Short: "Answer an SMT-LIB script over the reals",
		Long: `Answer a script in SMT-LIB 2.6 over the reals without quantifiers, with the functions
that dReal and cvc5 add. With no file, read standard input and answer each command
as it comes. "unsat" rests on checked certificates, and "sat" on a verified model.

Exit status: 0 no command failed, whatever the answers; 2 bad usage, or an error response.`,
		Args: needs(0, 1, "one file, or none for standard input"),
		RunE: func(cmd *cobra.Command, arguments []string) error { return answerScript(cmd, arguments, options) },
	}
	flags := cmd.Flags()
	flags.DurationVar(&options.Timeout, "timeout", time.Minute,
		"answer unknown to a check-sat after this `TIME`, such as 2s or 1h; 0 means never")
	flags.IntVar(&options.Jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	flags.StringVar(&options.Dir, "out", "", "keep the certificates of each unsat in `DIR`")
	flags.BoolVar(&options.PrintClaim, "print-claim", false, "print the claim of each check-sat, and decide nothing")
	return cmd
}

func answerScript(cmd *cobra.Command, arguments []string, options smtlib.Options) error {
	switch {
	case options.Timeout < 0:
		return errors.New("--timeout cannot be negative")
	case options.Dir == "" && cmd.Flags().Changed("out"):
		return errors.New("--out needs a directory")
	}
	if err := useCores(options.Jobs); err != nil {
		return err
	}
	path := "-"
	options.Name = "smt"
	if len(arguments) > 0 && arguments[0] != "-" {
		path = arguments[0]
		options.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	}
	options.Version, options.Out, options.Diagnostics = releaseName(), cmd.OutOrStdout(), cmd.ErrOrStderr()
	summary, err := reading(cmd, path, func(script io.Reader) (smtlib.Summary, error) {
		return smtlib.Run(cmd.Context(), script, options)
	})
	if err == nil && summary.Errors > 0 {
		return exitBadInput
	}
	return err
}
