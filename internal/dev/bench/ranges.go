//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
)

func init() { parts["ranges"] = ranges }

// rangeLimit is the time in which both extremes of a problem must be bracketed.
const rangeLimit = 2 * time.Second

// ranges runs each problem of that suite on one core, and lists those that are not bracketed in time.
func ranges() {
	suite := shared("suites/range.tsv")
	if suite == "" {
		return
	}
	table, err := os.ReadFile(suite)
	must(err)
	var times []time.Duration
	var others []string
	for _, line := range slices.Collect(strings.Lines(string(table)))[1:] {
		cells := strings.Split(line, "\t")
		name, expression, variables, assumptions := cells[0], cells[1], cells[2], cells[3]
		u := measureUnless([]int{1, 3}, 1, "bin/prove", rangeArguments(expression, variables, assumptions)...)
		var result struct{ Status string }
		must(json.Unmarshal([]byte(u.output), &result))
		if result.Status == "bracketed" && u.wall <= rangeLimit {
			times = append(times, u.wall)
		} else {
			others = append(others, fmt.Sprintf("%s (%s after %s)", name, result.Status, u))
		}
	}
	slices.Sort(times)
	median := ""
	if len(times) > 0 {
		median = duration(times[len(times)/2])
	}
	header("Problems", "Bracketed in "+duration(rangeLimit), "Median time")
	row(fmt.Sprint(len(times)+len(others)), fmt.Sprint(len(times)), median)
	fmt.Printf("\nNot bracketed: %s.\n", strings.Join(others, ", "))
}

// rangeArguments takes the cells of the table: spaces divide the variables, and semicolons the assumptions.
func rangeArguments(expression, variables, assumptions string) []string {
	arguments := []string{"range", "--jobs", "1", "--timeout", rangeLimit.String(), "--out", scratch, "--json"}
	for variable := range strings.FieldsSeq(variables) {
		arguments = append(arguments, "--var", variable)
	}
	for assumption := range strings.FieldsFuncSeq(assumptions, func(r rune) bool { return r == ';' }) {
		arguments = append(arguments, "--assume", assumption)
	}
	return append(arguments, "--", expression)
}
