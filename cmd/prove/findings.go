package main

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/prover"
)

const vacuousNote = "    vacuous: no point of the box meets the assumptions\n"

// writeFindings writes the lines below a claim's row.
func writeFindings(b *strings.Builder, a *attempt.Attempt) {
	b.WriteString(a.OutsideRange.String())
	switch {
	case a.Status == prover.Proved:
		if a.Vacuous {
			b.WriteString(vacuousNote)
		}
		writeLeaves(b, a.Routines)
	case a.Status == prover.Refuted && a.CounterexampleBox != nil:
		fmt.Fprintf(b, "    a counterexample lies within %s\n", boxText(a.Claim, sidesOf(*a.CounterexampleBox)))
		b.WriteString("    the claim fails there where two sides are equal, or at a pole\n")
	case a.Status == prover.Refuted:
		writePoint(b, "counterexample", a.Claim, a.Counterexample)
		writeVerdicts(b, a.Explanation)
	default:
		writeUndecided(b, a)
	}
}
