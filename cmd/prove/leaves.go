package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/tricover/tricover/prover"
)

// writeLeaves says how many leaves each routine decided. A large family gets a line of its own.
func writeLeaves(b *strings.Builder, routines []prover.Routine) {
	var items, summaries []string
	for _, f := range familiesOf(routines, func(r prover.Routine) string { return r.Name }) {
		if f.isLarge() {
			summaries = append(summaries, leavesOfFamily(f))
			continue
		}
		for _, routine := range f.members {
			items = append(items, leavesOf(routine))
		}
	}
	const title, width = "    leaves: ", 100
	lines := append(fillLines(items, width-len(title)), summaries...)
	b.WriteString(title + strings.Join(lines, "\n"+strings.Repeat(" ", len(title))) + "\n")
}

func leavesOf(routine prover.Routine) string {
	return routine.Name + " " + humanize.Comma(routine.Leaves)
}

// leavesOfFamily gives the total, how many members have leaves, and the members with the most.
func leavesOfFamily(f family[prover.Routine]) string {
	used := slices.DeleteFunc(slices.Clone(f.members), func(r prover.Routine) bool { return r.Leaves == 0 })
	if len(used) == 0 {
		return fmt.Sprintf("%s 0 by all %d routines", f.name, len(f.members))
	}
	slices.SortStableFunc(used, func(a, b prover.Routine) int { return cmp.Compare(b.Leaves, a.Leaves) })
	var total int64
	var busiest []string
	for i, routine := range used {
		total += routine.Leaves
		if i < shownPerFamily {
			busiest = append(busiest, leavesOf(routine))
		}
	}
	if len(used) > shownPerFamily {
		busiest = append(busiest, "...")
	}
	return fmt.Sprintf("%s %s by %d of %d routines: %s",
		f.name, humanize.Comma(total), len(used), len(f.members), strings.Join(busiest, ", "))
}

// fillLines joins items with commas, and begins a new line where one would grow beyond a width.
func fillLines(items []string, width int) (lines []string) {
	for i, item := range items {
		if i < len(items)-1 {
			item += ","
		}
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(" ")+len(item) <= width {
			lines[last] += " " + item
		} else {
			lines = append(lines, item)
		}
	}
	return lines
}
