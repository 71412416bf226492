//go:build unix

package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

func init() { parts["smtlib"] = smtlib }

// scriptLimit is the time in which a script must be answered.
const scriptLimit = 2 * time.Second

// solver is a command that takes a script's path as its last argument, and how it has fared.
type solver struct {
	name     string
	command  []string
	answered map[string]int // by source
	wrong    int
}

// smtlib runs each script of that suite on one core, with z3 and cvc5 beside us if they are installed.
func smtlib() {
	suite := shared("suites/smtlib")
	if suite == "" {
		return
	}
	solvers := installedSolvers()
	counts := map[string]int{}
	var unanswered []string
	statuses := readStatuses(filepath.Join(suite, "status.tsv"))
	for _, file := range slices.Sorted(maps.Keys(statuses)) {
		source, _, _ := strings.Cut(file, "__")
		counts[source]++
		counts["all"]++
		for i, s := range solvers {
			isOurs := i == 0
			answer := s.answer(filepath.Join(suite, file))
			switch {
			case answer == statuses[file]:
				s.answered[source]++
				s.answered["all"]++
			case answer != "" && isOurs:
				log.Fatalf("%s is %s, but was answered %s", file, statuses[file], answer)
			case answer != "":
				s.wrong++
			case isOurs:
				unanswered = append(unanswered, strings.TrimSuffix(file, ".smt2"))
			}
		}
	}
	printSolvers(solvers, counts)
	fmt.Printf("\nNot answered in %s: %s.\n", duration(scriptLimit), strings.Join(unanswered, ", "))
}

// installedSolvers returns ours first.
func installedSolvers() []*solver {
	ours := []string{"bin/prove", "smt", "--jobs", "1", "--timeout", scriptLimit.String()}
	solvers := []*solver{{name: "prove smt", command: ours, answered: map[string]int{}}}
	for _, name := range []string{"z3", "cvc5"} {
		if _, err := exec.LookPath(name); err != nil {
			fmt.Printf("%s is not installed.\n\n", name)
			continue
		}
		solvers = append(solvers, &solver{name: name, command: []string{name}, answered: map[string]int{}})
	}
	return solvers
}

func readStatuses(path string) map[string]string {
	text, err := os.ReadFile(path)
	must(err)
	table := csv.NewReader(strings.NewReader(string(text)))
	table.Comma = '\t'
	rows, err := table.ReadAll()
	must(err)
	statuses := map[string]string{}
	for _, row := range rows[1:] {
		statuses[row[0]] = row[1]
	}
	return statuses
}

// answer returns sat, unsat, or "" for neither. What follows an error is not an answer to the whole script.
func (s *solver) answer(path string) string {
	ctx, cancel := context.WithTimeout(context.Background(), scriptLimit)
	defer cancel()
	arguments := append(slices.Clone(s.command[1:]), path)
	out, _ := exec.CommandContext(ctx, s.command[0], arguments...).Output() // a failure prints no answer
	for line := range strings.Lines(string(out)) {
		line = strings.TrimSpace(line)
		switch {
		case line == "sat" || line == "unsat":
			return line
		case strings.HasPrefix(line, "(error") && !strings.Contains(line, "unknown parameter"):
			return ""
		}
	}
	return ""
}

func printSolvers(solvers []*solver, counts map[string]int) {
	titles, wrong := []string{"Source", "Scripts"}, []string{"answered wrongly", ""}
	for _, s := range solvers {
		titles = append(titles, s.name)
		wrong = append(wrong, fmt.Sprint(s.wrong))
	}
	header(titles...)
	for _, source := range slices.Sorted(maps.Keys(counts)) {
		cells := []string{source, fmt.Sprint(counts[source])}
		for _, s := range solvers {
			share := 100 * float64(s.answered[source]) / float64(counts[source])
			cells = append(cells, fmt.Sprintf("%d (%.1f%%)", s.answered[source], share))
		}
		row(cells...)
	}
	row(wrong...)
}
