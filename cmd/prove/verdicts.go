package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/prover"
)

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
	saysDegrees := strings.HasSuffix(c.Exact, "deg") || strings.HasSuffix(c.Exact, "°")
	switch {
	case inDegrees && !saysDegrees && c.Near != 0:
		return fmt.Sprintf("%.7g deg (%s in radians)", c.Near*180/math.Pi, c.Exact)
	case inDegrees || near == c.Exact:
		return c.Exact
	}
	return c.Exact + " (" + near + ")"
}

// writeVerdicts writes a row for each routine. Of a large family, it writes those that come
// nearest to making the claim hold, and counts the rest.
func writeVerdicts(b *strings.Builder, verdicts []prover.Verdict) {
	var rows []string
	for _, f := range familiesOf(verdicts, func(v prover.Verdict) string { return v.Name }) {
		if !f.isLarge() {
			rows = append(rows, verdictRows(f.members)...)
			continue
		}
		slices.SortStableFunc(f.members, mostHelpfulFirst)
		rows = append(rows, verdictRows(f.members[:shownPerFamily])...)
		rows = append(rows, countedRows(f.name, f.members[shownPerFamily:])...)
	}
	writeTable(b, rows)
}

// writeTable aligns the cells of some rows, which tabs separate.
func writeTable(b *strings.Builder, rows []string) {
	table := tabwriter.NewWriter(b, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintf(table, "    %s\n", row)
	}
	table.Flush()
}

func verdictRows(verdicts []prover.Verdict) (rows []string) {
	for _, v := range verdicts {
		comparison := v.Comparison
		switch {
		case v.Line > 0 && v.File == "":
			comparison += fmt.Sprintf(" (line %d)", v.Line)
		case v.Line > 0:
			comparison += fmt.Sprintf(" (%s:%d)", v.File, v.Line)
		}
		rows = append(rows, strings.Join([]string{v.Name, string(v.Truth), marginText(v.Margin), comparison}, "\t"))
		if v.Witnesses != nil {
			rows = append(rows, "\t\t\t"+witnessesText(v.Witnesses))
		}
	}
	return rows
}

func witnessesText(w *prover.Witnesses) string {
	var parts []string
	for _, value := range w.Found {
		parts = append(parts, "witness: "+value.Name+" = "+coordinateText(value, false))
	}
	for _, name := range w.Impossible {
		parts = append(parts, "no "+name+" works")
	}
	for _, name := range w.Unknown {
		parts = append(parts, "no witness was found for "+name+", though one may exist")
	}
	return strings.Join(parts, "; ")
}

func marginText(margin float64) string {
	if math.IsNaN(margin) {
		return ""
	}
	return fmt.Sprintf("by %.3g", math.Abs(margin))
}

// mostHelpfulFirst orders routines by how much they do for the claim, which an assumption does by failing.
func mostHelpfulFirst(a, b prover.Verdict) int {
	rank := func(v prover.Verdict) int {
		if v.Assumption {
			return slices.Index([]prover.Truth{prover.Fails, prover.Unknown, prover.Holds, prover.Undefined}, v.Truth)
		}
		return slices.Index([]prover.Truth{prover.Holds, prover.Unknown, prover.Fails, prover.Undefined}, v.Truth)
	}
	help := func(v prover.Verdict) float64 {
		if v.Assumption {
			return -v.Margin
		}
		return v.Margin
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(help(b), help(a)))
}

// countedRows returns a row for each truth value among some members of a family, with their least margin.
func countedRows(familyName string, verdicts []prover.Verdict) (rows []string) {
	for _, truth := range []prover.Truth{prover.Holds, prover.Fails, prover.Unknown, prover.Undefined} {
		count, least := 0, math.Inf(1)
		for _, v := range verdicts {
			if v.Truth == truth {
				count++
				least = min(least, math.Abs(v.Margin))
			}
		}
		if count == 0 {
			continue
		}
		note := fmt.Sprintf("(other routines of %s)", familyName)
		if !math.IsNaN(least) {
			note = "or more " + note
		}
		name := fmt.Sprintf("%d more", count)
		rows = append(rows, strings.Join([]string{name, string(truth), marginText(least), note}, "\t"))
	}
	return rows
}
