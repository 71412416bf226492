package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/run/extremum"
	"github.com/tricover/tricover/prover"
)

type rangeRecord struct {
	Status         string                 `json:"status"`
	Min            []*json.Number         `json:"min,omitzero"`
	Max            []*json.Number         `json:"max,omitzero"`
	MinAt          map[string]string      `json:"min_at,omitzero"`
	MaxAt          map[string]string      `json:"max_at,omitzero"`
	MinCertificate string                 `json:"min_certificate,omitzero"`
	MaxCertificate string                 `json:"max_certificate,omitzero"`
	MinReason      prover.Reason          `json:"min_reason,omitzero"`
	MaxReason      prover.Reason          `json:"max_reason,omitzero"`
	UndefinedAt    map[string]string      `json:"undefined_at,omitzero"`
	UndefinedBox   map[string][2]*float64 `json:"undefined_box,omitzero"`
}

// The statuses of a rangeRecord.
const (
	rangeBracketed = "bracketed"
	rangeTooWide   = "undecided"
	rangeUndefined = "undefined"
	rangeEmpty     = "empty"
)

func rangeStatus(r *extremum.Result) string {
	switch {
	case r.Empty:
		return rangeEmpty
	case r.Undefined != nil:
		return rangeUndefined
	case r.Min != nil && r.Min.Reason != "", r.Max != nil && r.Max.Reason != "":
		return rangeTooWide
	}
	return rangeBracketed
}

func newRangeRecord(r *extremum.Result) rangeRecord {
	record := rangeRecord{Status: rangeStatus(r)}
	switch {
	case r.Empty:
	case r.Undefined != nil && r.Undefined.Box != nil:
		record.UndefinedBox = boxRecord(r.Claim.Variables(), sidesOf(*r.Undefined.Box))
	case r.Undefined != nil:
		record.UndefinedAt = pointRecord(r.Undefined.Point)
	default:
		if b := r.Min; b != nil {
			record.Min, record.MinAt = endsRecord(b), witnessRecord(b)
			record.MinReason, record.MinCertificate = b.Reason, b.Certificate
		}
		if b := r.Max; b != nil {
			record.Max, record.MaxAt = endsRecord(b), witnessRecord(b)
			record.MaxReason, record.MaxCertificate = b.Reason, b.Certificate
		}
	}
	return record
}

func witnessRecord(b *extremum.Bracket) map[string]string {
	if b.At == nil {
		return nil
	}
	return pointRecord(b.At)
}

// endsRecord gives the decimals that were proved, and null for an infinite end.
func endsRecord(b *extremum.Bracket) []*json.Number {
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
		out.WriteString("no point of the box meets the assumptions\n")
	case r.Undefined != nil:
		writeUndefined(&out, r.Claim, r.Undefined)
	default:
		writeBracket(&out, "min", r.Claim, r.Min)
		writeBracket(&out, "max", r.Claim, r.Max)
	}
	return out.String()
}

func writeUndefined(out *strings.Builder, c *claim.Claim, place *extremum.Place) {
	out.WriteString("the expression or an assumption has no value at a point; leave such points out with --assume\n")
	if place.Box != nil {
		fmt.Fprintf(out, "    within: %s\n", boxText(c, sidesOf(*place.Box)))
		return
	}
	writePoint(out, "at", c, place.Point)
}

func writeBracket(out *strings.Builder, extreme string, c *claim.Claim, b *extremum.Bracket) {
	if b == nil {
		return
	}
	fmt.Fprintf(out, "%s in [%s, %s]\n", extreme, endText(b.Lo), endText(b.Hi))
	switch {
	case b.At == nil:
	case b.Approximate:
		writePoint(out, "reached near", c, b.At)
	default:
		writePoint(out, "reached at", c, b.At)
	}
	if b.Reason != "" {
		fmt.Fprintf(out, "    %s\n", whyWide(b.Reason))
	}
	if b.Certificate != "" {
		fmt.Fprintf(out, "    certificate: %s\n", b.Certificate)
	}
	if b.Kept != "" {
		fmt.Fprintf(out, "    the earlier certificate is now %s\n", b.Kept)
	}
}

func endText(end float64) string {
	switch {
	case math.IsInf(end, 1):
		return "inf"
	case math.IsInf(end, -1):
		return "-inf"
	}
	return extremum.Text(end)
}

func whyWide(reason prover.Reason) string {
	switch reason {
	case extremum.Unbounded:
		return "no bound was found; the expression seems to be unbounded, or to pass 1e300 in size"
	case prover.Precision:
		return "this is wider than the tolerance: the prover ran out of precision"
	}
	return "this is wider than the tolerance: " + reasons[reason]
}
