package main

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/internal/trusted/text"
	"github.com/tricover/tricover/prover"
)

// summary prints the results of a run as they come.
type summary struct {
	out       io.Writer
	json      bool
	nameWidth int
	places    map[string]string // of every claim
	counts    map[prover.Status]int
	outside   int  // claims that may leave a range
	onWorkers bool // some proof was checked there
}

func newSummary(out io.Writer, entries []entry, json bool) *summary {
	s := &summary{out: out, json: json, places: map[string]string{}, counts: map[prover.Status]int{}}
	for _, e := range entries {
		s.nameWidth = max(s.nameWidth, utf8.RuneCountInString(e.Name()))
		s.places[e.Name()] = e.place
	}
	return s
}

func (s *summary) claim(a *attempt.Attempt) error {
	s.count(a)
	if s.json {
		return printJSON(s.out, newRunRecord(a, s.places[a.Name()]))
	}
	var b strings.Builder
	b.WriteString(s.row(a) + "\n")
	writeFindings(&b, a)
	if a.Stale != "" {
		fmt.Fprintf(&b, "    its earlier certificate is now %s\n", a.Stale)
	}
	_, err := io.WriteString(s.out, text.Printable(b.String()))
	return err
}

func (s *summary) count(a *attempt.Attempt) {
	s.counts[a.Status]++
	if a.Status == prover.Proved && a.CheckedOnWorkers {
		s.onWorkers = true
	}
	if len(a.OutsideRange) > 0 {
		s.outside++
	}
}

// row is a claim's line in the table.
func (s *summary) row(a *attempt.Attempt) string {
	boxes, place := counted(a.Boxes, "box", "boxes"), s.places[a.Name()]
	row := fmt.Sprintf("%-*s  %-9s %11s  depth %-3d %9s  %s",
		s.nameWidth, a.Name(), a.Status, boxes, a.Depth, duration(a.Elapsed), place)
	return strings.TrimRight(row, " ")
}

func (s *summary) total(plan *attempt.Plan) {
	if s.json {
		return
	}
	line := fmt.Sprintf("%d of %d proved", s.counts[prover.Proved], len(s.places))
	for _, status := range []prover.Status{prover.Refuted, prover.Undecided} {
		if s.counts[status] > 0 {
			line += fmt.Sprintf(", %d %s", s.counts[status], status)
		}
	}
	line += " (kernel " + plan.Kernel + ")"
	if s.counts[prover.Proved] > 0 {
		line += "; certificates in " + plan.Dir
	}
	if s.onWorkers {
		line += "; " + checkedOnWorkers
	}
	if s.outside > 0 {
		line += fmt.Sprintf("; WARNING: %d not shown to stay in range", s.outside)
	}
	fmt.Fprintln(s.out, line)
}

func (s *summary) status() error {
	switch {
	case s.counts[prover.Refuted] > 0:
		return exitNo
	case s.counts[prover.Proved] < len(s.places):
		return exitUndecided
	}
	return nil
}
