package main

import (
	"encoding/json"
	"io"
	"math"

	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/run/attempt"
	"github.com/tricover/tricover/interval"
	"github.com/tricover/tricover/prover"
)

func printJSON(out io.Writer, record any) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(record)
}

// runRecord is the JSON of one claim of a run.
type runRecord struct {
	Claim       string        `json:"claim"`
	Status      prover.Status `json:"status"`
	Boxes       int64         `json:"boxes"`
	Seconds     float64       `json:"seconds"`
	Kernel      string        `json:"kernel"`
	Certificate string        `json:"certificate,omitzero"`
	CheckedBy   string        `json:"checked_by,omitzero"`
	counterexampleRecord
	Depth        int               `json:"depth"`
	Place        string            `json:"place,omitzero"`
	Vacuous      bool              `json:"vacuous,omitzero"`
	OutsideRange validity.Breaches `json:"outside_range,omitzero"`
	Leaves       map[string]int64  `json:"leaves,omitzero"`
	Routines     []verdictRecord   `json:"routines,omitzero"`
	Reason       prover.Reason     `json:"reason,omitzero"`
	Remaining    int               `json:"remaining,omitzero"`
	Clusters     []clusterRecord   `json:"clusters,omitzero"`
	LooksTight   bool              `json:"looks_tight,omitzero"`
	Checkpoint   string            `json:"checkpoint,omitzero"`
	SeriesInVain bool              `json:"series_in_vain,omitzero"`
	Stuck        int               `json:"stuck,omitzero"`
	Deepest      *deepestRecord    `json:"deepest,omitzero"`
}

type deepestRecord struct {
	Depth    int                    `json:"depth"`
	Box      map[string][2]*float64 `json:"box"`
	Centre   map[string]string      `json:"centre"`
	Routines []verdictRecord        `json:"routines"`
	Loss     *lossRecord            `json:"loss,omitzero"`
}

type lossRecord struct {
	Expression     string      `json:"expression"`
	File           string      `json:"file"`
	Line           int         `json:"line"`
	Column         int         `json:"column"`
	Enclosure      [2]*float64 `json:"enclosure"`
	Seen           [2]*float64 `json:"seen"`
	Comparison     bool        `json:"comparison,omitzero"`
	MayBeUndefined bool        `json:"may_be_undefined,omitzero"`
}

type verdictRecord struct {
	Name       string         `json:"name"`
	Assumption bool           `json:"assumption,omitzero"`
	Verdict    prover.Truth   `json:"verdict"`
	Comparison string         `json:"comparison"`
	File       string         `json:"file,omitzero"`
	Line       int            `json:"line,omitzero"`
	Margin     *float64       `json:"margin"`
	Witnesses  []existsRecord `json:"witnesses,omitzero"`
}

type existsRecord struct {
	Name    string       `json:"name"`
	Verdict prover.Truth `json:"verdict"`
	Value   string       `json:"value,omitzero"`
}

type clusterRecord struct {
	Boxes  int                    `json:"boxes"`
	Within map[string][2]*float64 `json:"within"`
}

// finiteOrNull is x for JSON, which has no infinity and no NaN.
func finiteOrNull(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	x += 0 // which turns −0 into 0
	return &x
}

func pointRecord(point []prover.Coordinate) map[string]string {
	record := map[string]string{}
	for _, c := range point {
		record[c.Name] = c.Exact
	}
	return record
}

func boxRecord(variables []string, sides []interval.Interval) map[string][2]*float64 {
	record := map[string][2]*float64{}
	for v, name := range variables {
		record[name] = intervalRecord(sides[v])
	}
	return record
}

func intervalRecord(x interval.Interval) [2]*float64 {
	return [2]*float64{finiteOrNull(x.Lo()), finiteOrNull(x.Hi())}
}

func deepestOf(a *attempt.Attempt) *deepestRecord {
	if a.Deepest == nil {
		return nil
	}
	r := &deepestRecord{
		Depth:    a.Deepest.Depth,
		Box:      boxRecord(a.Variables(), sidesOf(a.Deepest.Box)),
		Centre:   pointRecord(a.Deepest.Centre),
		Routines: verdictRecords(a.Deepest.Verdicts),
	}
	if loss := a.Deepest.Loss; loss != nil {
		r.Loss = &lossRecord{
			Expression: loss.Text, File: loss.File, Line: loss.Line, Column: loss.Column,
			Enclosure: intervalRecord(loss.Enclosure), Seen: intervalRecord(loss.Seen),
			Comparison: loss.Comparison, MayBeUndefined: loss.MayBeUndefined,
		}
	}
	return r
}

// counterexampleRecord has one of its fields if a claim is refuted.
type counterexampleRecord struct {
	Point map[string]string      `json:"counterexample,omitzero"`
	Box   map[string][2]*float64 `json:"counterexample_box,omitzero"`
}

func counterexampleOf(a *attempt.Attempt) (r counterexampleRecord) {
	if a.CounterexampleBox != nil {
		r.Box = boxRecord(a.Variables(), sidesOf(*a.CounterexampleBox))
	} else if a.Status == prover.Refuted {
		r.Point = pointRecord(a.Counterexample)
	}
	return r
}

func verdictRecords(verdicts []prover.Verdict) (records []verdictRecord) {
	for _, v := range verdicts {
		records = append(records, verdictRecord{
			Name:       v.Name,
			Assumption: v.Assumption,
			Verdict:    v.Truth,
			Comparison: v.Comparison,
			File:       v.File,
			Line:       v.Line,
			Margin:     finiteOrNull(v.Margin),
			Witnesses:  existsRecords(v.Witnesses),
		})
	}
	return records
}

func existsRecords(w *prover.Witnesses) (records []existsRecord) {
	if w == nil {
		return nil
	}
	for _, value := range w.Found {
		records = append(records, existsRecord{Name: value.Name, Verdict: prover.Holds, Value: value.Exact})
	}
	for _, name := range w.Impossible {
		records = append(records, existsRecord{Name: name, Verdict: prover.Fails})
	}
	for _, name := range w.Unknown {
		records = append(records, existsRecord{Name: name, Verdict: prover.Unknown})
	}
	return records
}

func newRunRecord(a *attempt.Attempt, place string) runRecord {
	r := runRecord{
		Claim:                a.Name(),
		Status:               a.Status,
		Boxes:                a.Boxes,
		Seconds:              seconds(a.Elapsed),
		Kernel:               a.Kernel,
		Certificate:          a.Certificate,
		Depth:                a.Depth,
		Place:                place,
		Vacuous:              a.Vacuous,
		OutsideRange:         a.OutsideRange,
		Routines:             verdictRecords(a.Explanation),
		Reason:               a.Reason,
		Remaining:            len(a.Remaining),
		LooksTight:           a.LooksTight,
		Checkpoint:           a.Checkpoint,
		SeriesInVain:         a.SeriesInVain,
		Stuck:                len(a.Stuck),
		Deepest:              deepestOf(a),
		counterexampleRecord: counterexampleOf(a),
	}
	if a.Status == prover.Proved {
		r.Leaves, r.CheckedBy = map[string]int64{}, checkedBy(a.CheckedOnWorkers)
		for _, routine := range a.Routines {
			r.Leaves[routine.Name] = routine.Leaves
		}
	}
	for _, c := range clusters(a.Stuck) {
		r.Clusters = append(r.Clusters, clusterRecord{c.count, boxRecord(a.Variables(), c.hull)})
	}
	return r
}
