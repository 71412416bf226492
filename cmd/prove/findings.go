package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/dustin/go-humanize"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/prover"
)

const vacuousNote = "    vacuous: no point of the box meets the assumptions\n"

func writeFindings(b *strings.Builder, a *attempt.Attempt) {
	b.WriteString(a.OutsideRange.String())
	switch a.Status {
	case prover.Proved:
		if a.Vacuous {
			b.WriteString(vacuousNote)
		}
		writeLeaves(b, a.Routines)
	case prover.Refuted:
		if a.CounterexampleBox != nil {
			fmt.Fprintf(b, "    a counterexample lies within %s\n    the claim fails there where two sides cross, or a divisor crosses 0\n", boxText(a.Claim, sidesOf(*a.CounterexampleBox)))
		} else {
			writePoint(b, "counterexample", a.Claim, a.Counterexample)
			writeVerdicts(b, a.Explanation)
		}
	default:
		writeRemaining(b, a)
	}
}

func writeLeaves(b *strings.Builder, routines []prover.Routine) {
	const width = 100
	line := "    leaves:"
	for i, routine := range routines {
		item := fmt.Sprintf(" %s %s", routine.Name, humanize.Comma(routine.Leaves))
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

func writePoint(b *strings.Builder, title string, c *claim.Claim, point []prover.Coordinate) {
	var parts []string
	for v, variable := range parsed(c).Goal().Variables {
		parts = append(parts, variable.Name+" = "+coordinateText(point[v], spell.InDegrees(variable)))
	}
	if parts == nil {
		parts = []string{"the claim has no variable"}
	}
	fmt.Fprintf(b, "    %s: %s\n", title, strings.Join(parts, ", "))
}

// coordinateText gives the exact value and a decimal one, in the unit of the variable's range.
func coordinateText(c prover.Coordinate, inDegrees bool) string {
	near := strconv.FormatFloat(c.Near, 'g', 7, 64)
	switch {
	case !inDegrees && near != c.Exact:
		return c.Exact + " (" + near + ")"
	case !inDegrees || c.Near == 0 || strings.HasSuffix(c.Exact, "deg") || strings.HasSuffix(c.Exact, "°"):
		return c.Exact
	}
	return fmt.Sprintf("%.7g deg (%s in radians)", c.Near*180/math.Pi, c.Exact)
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
	attempt.Rejected:   "the checker rejects the certificate",
}

// standing says where an undecided attempt stopped.
func standing(a *attempt.Attempt) string {
	switch {
	case a.Reason == attempt.Rejected:
		return ""
	case a.Stage == attempt.Expanding:
		return " while the claim was being read"
	case a.Stage == attempt.Waiting:
		return " before the search began"
	case a.Stage == attempt.Reading:
		return " while reading the checkpoint"
	case a.Stage == attempt.Checking:
		return "; the search is complete and kept, but its check was cut off"
	}
	share := 0.0
	for _, box := range a.Remaining {
		share += box.Share
	}
	return fmt.Sprintf("; %s, %.3g%% of the domain", counted(int64(len(a.Remaining)), "box remains", "boxes remain"), 100*share)
}

func writeRemaining(b *strings.Builder, a *attempt.Attempt) {
	fmt.Fprintf(b, "    %s%s\n", reasons[a.Reason], standing(a))
	for _, c := range clusters(a.Remaining) {
		if c.hull != nil {
			fmt.Fprintf(b, "    %s within %s\n", counted(int64(c.count), "box", "boxes"), boxText(a.Claim, c.hull))
		}
	}
	if a.LooksTight {
		b.WriteString("    the claim looks tight there: it may hold with equality, or touch the edge of a function's domain.\n" +
			"    Take out the factor that vanishes, or make that place an end of a range.\n")
	}
	if a.Checkpoint != "" && a.Reason != attempt.Rejected {
		fmt.Fprintf(b, "    --resume goes on from %s\n", a.Checkpoint)
	}
}
