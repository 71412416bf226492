//go:build unix

package main

import (
	"fmt"
	"os"
)

func init() { parts["collector"] = collector }

// collector holds the command's own pacing of the garbage collector against two fixed settings.
func collector() {
	header("CPU time and memory on one core", "Paced", "GOGC=100, Go's default", "GOGC=400")
	compareCollectors("paper", 31, "paper")
	if suite := shared("suites/kepler"); suite != "" {
		compareCollectors("Kepler", 1, suite)
	}
}

func compareCollectors(name string, runs int, claims string) {
	cells := []string{name}
	for _, percent := range []string{"", "100", "400"} {
		must(os.Setenv("GOGC", percent)) // the command paces only if this is empty
		u := prove(runs, claims, "--jobs", "1")
		cells = append(cells, fmt.Sprintf("%s, %.0f MB", duration(u.cpu), u.megabytes))
	}
	row(cells...)
}
