package main

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/prover"
)

// writeUndecided says why a claim is undecided, where the search is stuck, and what is known of that place.
func writeUndecided(b *strings.Builder, a *attempt.Attempt) {
	fmt.Fprintf(b, "    %s%s\n", reasonText(a), standing(a))
	if a.Deepest != nil {
		writeStuckBoxes(b, a)
		writeLoss(b, a.Deepest.Loss)
	}
	if a.LooksTight {
		b.WriteString("    the claim looks tight there: its margin vanishes, so it may hold with equality.\n" +
			"    Take out the factor that vanishes, or make that place an end of a range.\n")
	}
	if a.Checkpoint != "" && a.Reason != attempt.Rejected {
		fmt.Fprintf(b, "    --resume goes on from %s\n", a.Checkpoint)
	}
}

var reasons = map[prover.Reason]string{
	prover.BoxLimit:    "the limit of --max-boxes was reached",
	prover.Timeout:     "the limit of --timeout was reached",
	prover.Interrupted: "the run was interrupted",
	prover.Precision:   "a box became too small to split",
	prover.TooLarge:    "the derivatives grew past their limit",
	attempt.Rejected:   "the checker rejects the certificate",
}

func reasonText(a *attempt.Attempt) string {
	if a.SeriesInVain {
		return reasons[a.Reason] + " by the series that were tried in vain"
	}
	return reasons[a.Reason]
}

// standing says where an undecided attempt stopped.
func standing(a *attempt.Attempt) string {
	switch {
	case a.Reason == attempt.Rejected:
		return ""
	case a.Stage == attempt.Expanding:
		return " while the claim was being read"
	case a.Stage == attempt.Waiting:
		return " before the search began"
	case a.Stage == attempt.Reading:
		return " while reading the checkpoint"
	case a.Stage == attempt.Checking:
		return "; the search is complete and kept, but its check was cut off"
	}
	share := 0.0
	for _, box := range a.Remaining {
		share += box.Share
	}
	remain := counted(int64(len(a.Remaining)), "box remains", "boxes remain")
	return fmt.Sprintf("; %s, %.3g%% of the domain", remain, 100*share)
}

// writeStuckBoxes says where they lie, and how the routines stand in the deepest.
func writeStuckBoxes(b *strings.Builder, a *attempt.Attempt) {
	if waiting := len(a.Remaining) - len(a.Stuck); waiting > 0 {
		fmt.Fprintf(b, "    the search is stuck on %s of them, and had not come to the rest\n",
			humanize.Comma(int64(len(a.Stuck))))
	}
	if len(a.Deepest.Lo) == 0 {
		writeVerdicts(b, a.Deepest.Verdicts) // a claim without variables has no places
		return
	}
	for _, c := range clusters(a.Stuck) {
		fmt.Fprintf(b, "    %s within %s\n", counted(int64(c.count), "box", "boxes"), boxText(a.Claim, c.hull))
	}
	fmt.Fprintf(b, "    the deepest, at depth %d, is %s\n", a.Deepest.Depth, boxText(a.Claim, sidesOf(a.Deepest.Box)))
	b.WriteString("    at its centre:\n")
	writeVerdicts(b, a.Deepest.Verdicts)
}

func writeLoss(b *strings.Builder, loss *prover.Loss) {
	if loss == nil {
		return
	}
	culprit := fmt.Sprintf("%s:%d:%d: %s", loss.File, loss.Line, loss.Column, loss.Text)
	if loss.MayBeUndefined {
		fmt.Fprintf(b, "    intervals cannot show that this has a value on all of that box:\n      %s\n", culprit)
		return
	}
	subject := "it"
	if loss.Comparison {
		subject = "the difference of its sides"
	}
	fmt.Fprintf(b, "    the enclosure that loses most on that box:\n      %s\n", culprit)
	digits := digitsFor(loss.Enclosure)
	fmt.Fprintf(b, "      intervals put %s in %s, and samples in %s\n",
		subject, loss.Enclosure.Text(digits), loss.Seen.Text(digits))
}
