//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

func init() { parts["coq"] = coq }

// coq times the export and Coq's check of it. Coq runs on one core, and compiles the checker only once.
func coq() {
	if _, err := exec.LookPath("coqc"); err != nil {
		fmt.Println("Not run: coqc is not installed.")
		return
	}
	project := filepath.Join(scratch, "coq")
	header("Claims", "Exported", "Boxes", "Export", "Coq")
	export := func(claims ...string) usage {
		arguments := append([]string{"export", "--coq", "--json", "--out", project}, claims...)
		return measureUnless([]int{exitUndecided}, 1, "bin/prove", arguments...)
	}
	export("lemma9_alpha")
	row("the checker", "", "", "", measure(1, "make", "-C", project, "checker/Checker.vo").String())
	report := func(title string, claims ...string) {
		// Each row starts without theorems, so that it pays for all of its own.
		earlier, _ := filepath.Glob(filepath.Join(project, "*.v*"))
		for _, path := range earlier {
			must(os.Remove(path))
		}
		u := export(claims...)
		row(title, u.share("exported"), fmt.Sprint(u.boxes()), u.String(), measure(1, "make", "-C", project).String())
	}
	report("`paper`", "paper")
	report("`without_rectangles`, `thin_by_wall`, `tight_line`", "without_rectangles", "thin_by_wall", "tight_line")
	report("`all`", "all")
	if kepler := shared("suites/kepler"); kepler != "" {
		for _, name := range []string{"3318775219", "2445657182"} {
			report("Kepler's "+name, filepath.Join(kepler, name+".claim"))
		}
	}
	if suite := shared("suites/inequalities"); suite != "" {
		report("the suite of inequalities", suite, "--timeout", "5s")
	}
}
