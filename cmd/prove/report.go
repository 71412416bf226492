package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/report"
	"github.com/tricover/tricover/internal/run/store"
)

func newReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report CERT|DIR... --out FILE.html",
		Short: "Check certificates, and draw them on one HTML page",
		Args:  needs(1, math.MaxInt, "certificates, or directories of them"),
	}
	out := cmd.Flags().String("out", "", "write the page to this `FILE`")
	_ = cmd.MarkFlagRequired("out")
	cmd.RunE = func(cmd *cobra.Command, arguments []string) error {
		paths, err := certificatesIn(arguments)
		if err := errors.Join(err, refuseToOverwrite("--out", *out)); err != nil {
			return err
		}
		var sections []*report.Section
		for _, path := range paths {
			section, err := readingCertificate(cmd, path, func(r io.Reader) (*report.Section, error) { return report.FromCertificate(cmd.Context(), r) })
			if _, invalid := errors.AsType[*checker.Rejection](err); invalid && cmd.Context().Err() == nil {
				cmd.PrintErrf("%s: not valid: %v\n", path, err)
				return exitNo
			} else if err != nil {
				return err
			}
			section.Notes = validity.OutsideBuiltIn(cmd.Context(), (*claim.Claim)(section.Claim())).String()
			sections = append(sections, section)
		}
		if err := writeReport(*out, sections); err != nil {
			return err
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", *out, counted(int64(len(sections)), "checked certificate", "checked certificates"))
		return err
	}
	return cmd
}

func writeReport(path string, sections []*report.Section) error {
	return store.WriteFile(path, func(w io.Writer) error { return report.Write(w, sections) })
}
