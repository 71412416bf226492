package main

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/text"
	"github.com/tricover/tricover/prover"
)

// summary prints the results of a run as they come.
type summary struct {
	out       io.Writer
	json      bool
	nameWidth int
	claims    int
	kernel    string
}

func newSummary(cmd *cobra.Command, entries []entry, json bool) *summary {
	s := &summary{out: cmd.OutOrStdout(), json: json, claims: len(entries)}
	for _, e := range entries {
		s.nameWidth = max(s.nameWidth, utf8.RuneCountInString(e.Name()))
	}
	return s
}

func (s *summary) claim(a *attempt) error {
	if s.json {
		return printJSON(s.out, newRunRecord(a))
	}
	s.kernel = a.Kernel
	var b strings.Builder
	row := fmt.Sprintf("%-*s  %-9s %11s  depth %-3d %9s  %s", s.nameWidth, a.Name(), a.Status, counted(a.Boxes, "box", "boxes"), a.Depth, duration(a.elapsed), a.place)
	b.WriteString(strings.TrimRight(row, " ") + "\n")
	writeFindings(&b, a)
	if a.stale != "" {
		fmt.Fprintf(&b, "    its earlier certificate is now %s\n", a.stale)
	}
	_, err := io.WriteString(s.out, text.Printable(b.String()))
	return err
}

func (s *summary) total(counts map[prover.Status]int, dir string) {
	if s.json {
		return
	}
	line := fmt.Sprintf("%d of %d proved", counts[prover.Proved], s.claims)
	for _, status := range []prover.Status{prover.Refuted, prover.Undecided} {
		if counts[status] > 0 {
			line += fmt.Sprintf(", %d %s", counts[status], status)
		}
	}
	if line += " (kernel " + s.kernel + ")"; counts[prover.Proved] > 0 {
		line += "; certificates in " + dir
	}
	fmt.Fprintln(s.out, line)
}
