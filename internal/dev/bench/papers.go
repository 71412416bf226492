//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"
)

func init() { parts["papers"] = papers }

// papers times the computer proofs of other papers, and small claims with a jump, on one core.
func papers() {
	header("Claims", "Proved", "Boxes", "Time", "Memory")
	paths, err := filepath.Glob("testdata/claims/margin/*.claim")
	must(err)
	for _, path := range paths {
		timeFile(path, 5)
	}
	suite := shared("suites/papers")
	if suite == "" {
		return
	}
	for _, name := range []string{"rect_main", "rings", "squares"} {
		timeFile(filepath.Join(suite, name+".claim"), 1)
	}
	fmt.Println()
	if other := os.Getenv("OTHER_RELEASE"); other != "" {
		header("CPU time", "This release", "OTHER_RELEASE", "Ratio")
		compareReleases(other, "paper", 31)
		compareReleases(other, filepath.Join(suite, "rect_main.claim"), 5)
		compareReleases(other, shared("suites/kepler"), 1)
	} else {
		fmt.Println("Not compared: OTHER_RELEASE does not name the prove of another release.")
	}
}

func timeFile(path string, runs int) {
	u := decide(runs, path, "--jobs", "1")
	row(filepath.Base(path), u.share("proved"), fmt.Sprint(u.boxes()), u.String(), megabytes(u.megabytes))
}

// compareReleases runs the two in turn, so that both meet the same noise, and gives their medians.
func compareReleases(other, claims string, runs int) {
	once := func(program string) time.Duration {
		out, err := os.MkdirTemp(scratch, "")
		must(err)
		return measure(1, program, claims, "--jobs", "1", "--out", out).cpu
	}
	var ours, theirs []time.Duration
	for range runs {
		ours = append(ours, once("bin/prove"))
		theirs = append(theirs, once(other))
	}
	slices.Sort(ours)
	slices.Sort(theirs)
	row(filepath.Base(claims), duration(ours[runs/2]), duration(theirs[runs/2]), ratio(ours[runs/2], theirs[runs/2]))
}
