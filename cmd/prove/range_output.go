package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/tricover/tricover/internal/run/extremum"
	"github.com/tricover/tricover/prover"
)

type rangeRecord struct {
	Status         string            `json:"status"`
	Min            []*json.Number    `json:"min,omitzero"`
	Max            []*json.Number    `json:"max,omitzero"`
	MinAt          map[string]string `json:"min_at,omitzero"`
	MaxAt          map[string]string `json:"max_at,omitzero"`
	MinCertificate string            `json:"min_certificate,omitzero"`
	MaxCertificate string            `json:"max_certificate,omitzero"`
	MinReason      prover.Reason     `json:"min_reason,omitzero"`
	MaxReason      prover.Reason     `json:"max_reason,omitzero"`
	UndefinedAt    map[string]string `json:"undefined_at,omitzero"`
}

func newRangeRecord(r *extremum.Result) rangeRecord {
	switch {
	case r.Empty:
		return rangeRecord{Status: "empty"}
	case r.Undefined:
		return rangeRecord{Status: "undefined", UndefinedAt: pointRecord(r.UndefinedAt)}
	}
	record := rangeRecord{
		Status: "bracketed", Min: endsRecord(r.Min), Max: endsRecord(r.Max), MinReason: r.Min.Reason, MaxReason: r.Max.Reason,
		MinCertificate: r.Min.Certificate, MaxCertificate: r.Max.Certificate,
	}
	if r.Min.At != nil {
		record.MinAt = pointRecord(r.Min.At)
	}
	if r.Max.At != nil {
		record.MaxAt = pointRecord(r.Max.At)
	}
	if r.Min.Reason != "" || r.Max.Reason != "" {
		record.Status = "undecided"
	}
	return record
}

// endsRecord gives the decimals that were proved, and null for an infinite end.
func endsRecord(b extremum.Bracket) []*json.Number {
	ends := make([]*json.Number, 2)
	for i, end := range []float64{b.Lo, b.Hi} {
		if !math.IsInf(end, 0) {
			ends[i] = new(json.Number(extremum.Text(end)))
		}
	}
	return ends
}

func bracketsText(r *extremum.Result) string {
	var out strings.Builder
	switch {
	case r.Empty:
		return "no point of the box meets the assumptions\n"
	case r.Undefined:
		out.WriteString("the expression or an assumption has no value at a point; leave such points out with --assume\n")
		writePoint(&out, "at", r.Claim, r.UndefinedAt)
		return out.String()
	}
	for i, b := range []extremum.Bracket{r.Min, r.Max} {
		ends := strings.NewReplacer("+Inf", "inf", "-Inf", "-inf").Replace(extremum.Text(b.Lo) + ", " + extremum.Text(b.Hi))
		fmt.Fprintf(&out, "%s in [%s]\n", []string{"min", "max"}[i], ends)
		if b.At != nil && b.Approximate {
			writePoint(&out, "reached near", r.Claim, b.At)
		} else if b.At != nil {
			writePoint(&out, "reached at", r.Claim, b.At)
		}
		switch b.Reason {
		case "":
		case extremum.Unbounded:
			out.WriteString("    no bound was found; the expression seems to be unbounded, or to pass 1e300 in size\n")
		case prover.Precision:
			out.WriteString("    this is wider than the tolerance: the prover ran out of precision\n")
		default:
			fmt.Fprintf(&out, "    this is wider than the tolerance: %s\n", reasons[b.Reason])
		}
		if b.Certificate != "" {
			fmt.Fprintf(&out, "    certificate: %s\n", b.Certificate)
		}
		if b.Kept != "" {
			fmt.Fprintf(&out, "    the earlier certificate is now %s\n", b.Kept)
		}
	}
	return out.String()
}
