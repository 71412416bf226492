//go:build unix

package main

import (
	"fmt"
	"log"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

func init() { parts["inequalities"] = inequalities }

// inequalityLimit is the time in which a problem must be proved and checked.
const inequalityLimit = 2 * time.Second

// inequalities runs each problem of that suite on one core, and lists those that are not proved in time.
func inequalities() {
	suite := shared("suites/inequalities")
	if suite == "" {
		return
	}
	paths, err := filepath.Glob(filepath.Join(suite, "*.claim"))
	must(err)
	times, counts := map[string][]time.Duration{}, map[string]int{}
	var others []string
	for _, path := range paths {
		u := decide(1, path, "--jobs", "1", "--timeout", inequalityLimit.String())
		c := u.claims()[0]
		if c.Status == "refuted" {
			log.Fatalf("%s is refuted, though the suite holds only true claims:\n%s", c.Claim, u.output)
		}
		proved := c.Status == "proved" && u.wall <= inequalityLimit
		if !proved {
			others = append(others, c.Claim)
		}
		source, _, _ := strings.Cut(filepath.Base(path), "_")
		for _, group := range []string{source, "all"} {
			counts[group]++
			if proved {
				times[group] = append(times[group], u.wall)
			}
		}
	}
	header("Source", "Problems", "Proved in "+duration(inequalityLimit), "Share", "Median time")
	for _, group := range slices.Sorted(maps.Keys(counts)) {
		proved := slices.Sorted(slices.Values(times[group]))
		median := ""
		if len(proved) > 0 {
			median = duration(proved[len(proved)/2])
		}
		percent := 100 * float64(len(proved)) / float64(counts[group])
		row(group, fmt.Sprint(counts[group]), fmt.Sprint(len(proved)), fmt.Sprintf("%.1f%%", percent), median)
	}
	fmt.Printf("\nNot proved: %s.\n", strings.Join(others, ", "))
}
