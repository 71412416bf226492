package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/run/bisect"
	"github.com/tricover/tricover/prover"
)

type boundRecord struct {
	Claim        string            `json:"claim"`
	Param        string            `json:"param"`
	Proved       string            `json:"proved,omitzero"`
	Certificate  string            `json:"certificate,omitzero"`
	Vacuous      bool              `json:"vacuous,omitzero"`
	Kept         string            `json:"kept,omitzero"`
	OutsideRange validity.Breaches `json:"outside_range,omitzero"`
	// The other end of the bracket, and the verdict there.
	Other       string        `json:"other"`
	OtherStatus prover.Status `json:"other_status"`
	counterexampleRecord
	Runs int `json:"runs"`
}

func (f *boundFlags) record(b bisect.Bracket) boundRecord {
	r := boundRecord{
		Claim:                b.Best.Name(),
		Param:                f.param,
		Kept:                 b.Kept,
		OutsideRange:         b.Best.OutsideRange,
		Other:                b.Other.Text,
		OtherStatus:          b.Other.Status,
		counterexampleRecord: counterexampleOf(b.Other.Attempt),
		Runs:                 b.Runs,
	}
	if b.Best.Proved() {
		r.Proved, r.Certificate, r.Vacuous = b.Best.Text, b.Best.Certificate, b.Best.Vacuous
	}
	return r
}

// valueText adds the angle in degrees, if that is how --in gives it.
func (f *boundFlags) valueText(t bisect.Trial) string {
	if !f.inDegrees {
		return t.Text
	}
	return coordinateText(prover.Coordinate{Exact: t.Text, Near: t.Value}, true)
}

func (f *boundFlags) print(out io.Writer, b bisect.Bracket, interrupted bool) error {
	if f.json {
		return printJSON(out, f.record(b))
	}
	var text strings.Builder
	text.WriteString(b.Best.Name() + "\n")
	for _, t := range []bisect.Trial{b.Best, b.Other} {
		fmt.Fprintf(&text, "    %-9s at %s = %s\n", t.Status, f.param, f.valueText(t))
		if t.Proved() && t.Vacuous {
			text.WriteString("    " + vacuousNote)
		}
	}
	text.WriteString(b.Best.OutsideRange.String())
	switch {
	case interrupted:
		text.WriteString("    " + reasons[prover.Interrupted] + "\n")
	case !b.Best.Proved():
		text.WriteString("    neither end is proved; widen --in\n")
	case b.Other.Proved():
		text.WriteString("    both ends are proved, so the best value is not inside; widen --in\n")
	}
	if b.Best.Proved() {
		fmt.Fprintf(&text, "    certificate for %s = %s: %s\n", f.param, b.Best.Text, b.Best.Certificate)
	}
	if b.Kept != "" {
		fmt.Fprintf(&text, "    the earlier certificate is now %s\n", b.Kept)
	}
	_, err := io.WriteString(out, text.String())
	return err
}
