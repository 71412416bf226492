//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

func init() { parts["coq"] = coq }

// coq gives the CPU time of the export and of Coq's check of it. The checker is compiled only once.
func coq() {
	if _, err := exec.LookPath("coqc"); err != nil {
		fmt.Println("Not run: coqc is not installed.")
		return
	}
	header("Claims", "Exported", "Boxes", "Export", "Coq", "Memory")
	exportBundle("first", "lemma9_alpha")
	checker := measure(1, "make", "-C", coqProject(), "checker/Checker.vo")
	row("the checker", "", "", "", duration(checker.cpu), megabytes(checker.megabytes))
	reportExport("`paper`", []string{"paper"})
	if papers := shared("suites/papers"); papers != "" {
		reportExport("`rect_main`", []string{filepath.Join(papers, "rect_main.claim")})
		reportExport("`squares.claim`", []string{filepath.Join(papers, "squares.claim")}, "--timeout", "1m")
	}
	if kepler := shared("suites/kepler"); kepler != "" {
		reportExport("the Kepler suite", claimFiles(kepler), "--timeout", "2m")
	}
	if suite := shared("suites/inequalities"); suite != "" {
		reportExport("the suite of inequalities", claimFiles(suite), "--timeout", "10s")
	}
}

func coqProject() string { return filepath.Join(scratch, "coq") }

// claimFiles leaves out a suite's file of definitions, which has no claim.
func claimFiles(dir string) []string {
	paths, err := filepath.Glob(filepath.Join(dir, "*.claim"))
	must(err)
	return slices.DeleteFunc(paths, func(path string) bool {
		isDefinitions, _ := filepath.Match("*_defs.claim", filepath.Base(path)) // the pattern is well formed
		return isDefinitions
	})
}

func exportBundle(name string, arguments ...string) usage {
	command := []string{"export", "--coq", "--json", "--out", coqProject(), "--bundle", name}
	return measureUnless([]int{exitRefuted, exitUndecided}, 1, "bin/prove", append(command, arguments...)...)
}

// filesPerBundle makes the loading of Coq's libraries a small part of its time, and still keeps its memory low.
const filesPerBundle = 40

func reportExport(title string, files []string, flags ...string) {
	// Each row starts without theorems, so that it pays for all of its own.
	earlier, _ := filepath.Glob(filepath.Join(coqProject(), "*.v*")) // the pattern is well formed
	for _, path := range earlier {
		must(os.Remove(path))
	}
	var exports usage
	for i, part := range slices.Collect(slices.Chunk(files, filesPerBundle)) {
		u := exportBundle(fmt.Sprint("part", i), slices.Concat(part, flags)...)
		exports.cpu += u.cpu
		exports.output += u.output
		exports.megabytes = max(exports.megabytes, u.megabytes)
	}
	check := measure(1, "make", "-C", coqProject())
	memory := megabytes(max(exports.megabytes, check.megabytes))
	boxes := fmt.Sprint(exports.boxes())
	row(title, exports.share("exported"), boxes, duration(exports.cpu), duration(check.cpu), memory)
}
