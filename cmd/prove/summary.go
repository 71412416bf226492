package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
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

func writeFindings(b *strings.Builder, a *attempt) {
	switch a.Status {
	case prover.Proved:
		if a.Vacuous {
			b.WriteString("    vacuous: no point of the box meets the assumptions\n")
		}
		writeLeaves(b, a.Routines)
	case prover.Refuted:
		writePoint(b, "counterexample", a.Counterexample)
		writeVerdicts(b, a.Explanation)
	default:
		writeRemaining(b, a)
	}
}

func writeLeaves(b *strings.Builder, routines []prover.Routine) {
	const width = 100
	line := "    leaves:"
	for i, routine := range routines {
		item := fmt.Sprintf(" %s %s", routine.Name, grouped(routine.Leaves))
		if i < len(routines)-1 {
			item += ","
		}
		if i > 0 && len(line)+len(item) > width {
			b.WriteString(line + "\n")
			line = "           "
		}
		line += item
	}
	b.WriteString(line + "\n")
}

func writePoint(b *strings.Builder, title string, point []prover.Coordinate) {
	var parts []string
	for _, c := range point {
		part := c.Name + " = " + c.Exact
		if near := strconv.FormatFloat(c.Near, 'g', 7, 64); near != c.Exact {
			part += " (" + near + ")"
		}
		parts = append(parts, part)
	}
	if parts == nil {
		parts = []string{"the claim has no variable"}
	}
	fmt.Fprintf(b, "    %s: %s\n", title, strings.Join(parts, ", "))
}

func writeVerdicts(b *strings.Builder, verdicts []prover.Verdict) {
	table := tabwriter.NewWriter(b, 0, 0, 2, ' ', 0)
	for _, v := range verdicts {
		margin, where := "", ""
		if !math.IsNaN(v.Margin) {
			margin = fmt.Sprintf("by %.3g", math.Abs(v.Margin))
		}
		if v.Line > 0 {
			where = fmt.Sprintf(" (%s:%d)", v.File, v.Line)
			where = strings.Replace(where, "(:", "(line ", 1)
		}
		fmt.Fprintf(table, "    %s\t%s\t%s\t%s%s\n", v.Name, v.Truth, margin, v.Comparison, where)
	}
	table.Flush()
}

var reasons = map[prover.Reason]string{
	prover.BoxLimit:    "the limit of --max-boxes was reached",
	prover.Timeout:     "the limit of --timeout was reached",
	prover.Interrupted: "the run was interrupted",
	prover.Precision:   "a box became too small to split",
	prover.TooLarge:    "the derivatives grew past their limit",
	rejected:           "the checker rejects the certificate",
}

func writeRemaining(b *strings.Builder, a *attempt) {
	share := 0.0
	for _, box := range a.Remaining {
		share += box.Share
	}
	fmt.Fprintf(b, "    %s; %s, %.3g%% of the domain\n", reasons[a.Reason], counted(int64(len(a.Remaining)), "box remains", "boxes remain"), 100*share)
	for _, c := range clusters(a.Remaining) {
		var sides []string
		for v, name := range a.Variables() {
			sides = append(sides, name+" in "+c.side(v))
		}
		if sides != nil {
			fmt.Fprintf(b, "    %s within %s\n", counted(int64(c.count), "box", "boxes"), strings.Join(sides, ", "))
		}
	}
	if a.LooksTight {
		b.WriteString("    the claim looks tight there: it may hold with equality, or touch the edge of a function's domain.\n" +
			"    Take out the factor that vanishes, or make that place an end of a range.\n")
	}
	if a.checkpoint != "" && a.Reason != rejected {
		fmt.Fprintf(b, "    --resume goes on from %s\n", a.checkpoint)
	}
}

// grouped writes 1234567 as 1,234,567.
func grouped(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func counted(n int64, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return grouped(n) + " " + many
}

func duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}
