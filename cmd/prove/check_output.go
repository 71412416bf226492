package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/trusted/text"
)

type checkRecord struct {
	Certificate  string            `json:"certificate,omitzero"`
	Claim        string            `json:"claim,omitzero"`
	Status       string            `json:"status"`
	Boxes        int64             `json:"boxes,omitzero"`
	Seconds      float64           `json:"seconds"`
	Set          map[string]string `json:"set,omitzero"`
	Statement    string            `json:"statement,omitzero"`
	Vacuous      bool              `json:"vacuous,omitzero"`
	OutsideRange validity.Breaches `json:"outside_range,omitzero"`
	CheckedBy    string            `json:"checked_by,omitzero"`
	DuplicateOf  string            `json:"duplicate_of,omitzero"`
	Line         int               `json:"line,omitzero"`
	Error        string            `json:"error,omitzero"`
	warnings     []string
}

// The statuses of a checkRecord.
const (
	valid      = "valid"
	invalid    = "invalid"
	cutOff     = "undecided"
	missing    = "missing"
	unreadable = "unreadable" // which is printed as an error, and not as a record
)

func (f *checkFlags) print(screen *console, r checkRecord) error {
	var message string
	switch r.Status {
	case unreadable:
		screen.Logf("%s", r.Error)
		return nil
	case missing:
		message = fmt.Sprintf("%s has no valid certificate\n", r.Claim)
		if f.json && !f.complete { // where a program expects a record for each certificate, and no other
			screen.Logf("%s", strings.TrimSpace(message))
			return nil
		}
	case invalid:
		message = fmt.Sprintf("%s: not valid: %s\n", r.Certificate, r.Error)
	case cutOff:
		message = fmt.Sprintf("%s: not checked: %s\n", r.Certificate, r.Error)
	default:
		message = f.describe(r)
	}
	if f.json {
		return printJSON(screen, r)
	}
	_, err := io.WriteString(screen, text.Printable(message))
	return err
}

func (f *checkFlags) printTotal(screen *console, tally checkTally) {
	if f.json {
		return
	}
	line := fmt.Sprintf("%d of %d valid", tally.byStatus[valid], tally.certificates)
	if f.workers != nil {
		line += "; " + checkedOnWorkers
	}
	fmt.Fprintln(screen, line)
}

// describe says what a valid certificate proves.
func (f *checkFlags) describe(r checkRecord) string {
	message := fmt.Sprintf("%s: valid, proves %s", r.Certificate, r.Claim)
	for _, name := range slices.Sorted(maps.Keys(r.Set)) {
		message += fmt.Sprintf(" --set %s=%s", name, r.Set[name])
	}
	message += " (" + counted(r.Boxes, "box", "boxes") + ")\n"
	if r.Vacuous {
		message += vacuousNote
	}
	message += r.OutsideRange.String()
	if r.DuplicateOf != "" {
		return message + "    not counted: " + r.DuplicateOf + " proves the same claim\n"
	}
	if !f.quiet {
		message += "    " + strings.ReplaceAll(strings.TrimSuffix(r.Statement, "\n"), "\n", "\n    ") + "\n"
	}
	return message
}
