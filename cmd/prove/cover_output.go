package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/tricover/tricover/cover"
	"github.com/tricover/tricover/prover"
)

func describeVerdict(c *cover.Covering, given int) string {
	switch c.Status {
	case cover.Covered:
		placed := humanize.Comma(int64(len(c.Disks)))
		return fmt.Sprintf("covered, and verified: %s of %s placed", placed, counted(int64(given), "disk", "disks"))
	case cover.Impossible:
		return "cannot be covered: " + c.Proof
	}
	return "no covering found"
}

func describeCovering(c *cover.Covering, given int) string {
	critical := c.Shape.CriticalWeight()
	// It is printed with 12 digits, and must not be rounded to below the promise.
	enough := critical * cover.Slack * (1 + 1e-11)
	text := describeVerdict(c, given) + "\n"
	text += fmt.Sprintf("weight %.10g, %.10g times the critical weight %.10g\n", c.Weight, c.Weight/critical, critical)
	text += fmt.Sprintf("weight %.12g is guaranteed to be enough, by %s\n", enough, c.Shape.Theorem())
	counts := map[string]int{}
	for _, d := range c.Disks {
		counts[d.Routine]++
	}
	for _, routine := range slices.Sorted(maps.Keys(counts)) {
		text += fmt.Sprintf("    %-24s %s\n", routine, counted(int64(counts[routine]), "disk", "disks"))
	}
	return text
}

type coverRecord struct {
	Triangle       [][2]float64 `json:"triangle,omitzero"`
	Rectangle      [][2]float64 `json:"rectangle,omitzero"`
	Disks          []diskRecord `json:"disks"`
	Weight         float64      `json:"weight"`
	CriticalWeight float64      `json:"critical_weight"`
	Verified       bool         `json:"verified"`
	Status         cover.Status `json:"status"`
	Theorem        string       `json:"theorem"`
	Proof          string       `json:"proof,omitzero"`
}

// coverTimeoutRecord lacks the shape and the weight, since the time may run out before they are read.
type coverTimeoutRecord struct {
	Disks    []diskRecord  `json:"disks"`
	Verified bool          `json:"verified"`
	Status   cover.Status  `json:"status"`
	Reason   prover.Reason `json:"reason"`
}

type diskRecord struct {
	X                float64 `json:"x"`
	Y                float64 `json:"y"`
	R                float64 `json:"r"`
	Index            int     `json:"index"`
	Routine          string  `json:"routine"`
	RectangleRoutine string  `json:"rectangle_routine,omitzero"`
}

// newCoverRecord leaves the list of disks empty.
func newCoverRecord(c *cover.Covering) coverRecord {
	r := coverRecord{
		Disks: []diskRecord{}, Weight: c.Weight, CriticalWeight: c.Shape.CriticalWeight(),
		Verified: c.Status == cover.Covered, Status: c.Status, Theorem: c.Shape.Theorem(), Proof: c.Proof,
	}
	var corners [][2]float64
	for _, corner := range c.Shape.Corners() {
		corners = append(corners, [2]float64{corner.X, corner.Y})
	}
	if len(corners) == 3 {
		r.Triangle = corners
	} else {
		r.Rectangle = corners
	}
	return r
}

// printCovering prints the JSON. It writes the disks one by one, since millions would take more memory
// as one text than it took to place them.
func printCovering(w io.Writer, c *cover.Covering) error {
	const listStart = `"disks":[`
	var frame bytes.Buffer
	if err := printJSON(&frame, newCoverRecord(c)); err != nil {
		return err
	}
	before, after, _ := bytes.Cut(frame.Bytes(), []byte(listStart))
	out := bufio.NewWriter(w)
	out.Write(before)
	out.WriteString(listStart)
	for i, d := range c.Disks {
		record, err := json.Marshal(diskRecord(d))
		if err != nil {
			return err
		}
		if i > 0 {
			out.WriteByte(',')
		}
		out.Write(record)
	}
	out.Write(after)
	return out.Flush()
}
