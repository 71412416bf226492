package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/tricover/tricover/cover"
)

func describeCovering(c *cover.Covering, given int) string {
	critical := c.Shape.CriticalWeight()
	text := map[cover.Status]string{
		cover.Covered:    fmt.Sprintf("covered, and verified: %s of %s placed", humanize.Comma(int64(len(c.Disks))), counted(int64(given), "disk", "disks")),
		cover.Impossible: "cannot be covered: " + c.Proof,
		cover.NotFound:   "no covering found",
	}[c.Status] + "\n"
	text += fmt.Sprintf("weight %.10g, %.10g times the critical weight %.10g\n", c.Weight, c.Weight/critical, critical)
	text += fmt.Sprintf("weight %.12g is guaranteed to be enough, by %s\n", critical*cover.Slack*(1+1e-11), c.Shape.Theorem())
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

type diskRecord struct {
	X                float64 `json:"x"`
	Y                float64 `json:"y"`
	R                float64 `json:"r"`
	Index            int     `json:"index"`
	Routine          string  `json:"routine"`
	RectangleRoutine string  `json:"rectangle_routine,omitzero"`
}

func newCoverRecord(c *cover.Covering) coverRecord {
	r := coverRecord{
		Disks: []diskRecord{}, Weight: c.Weight, CriticalWeight: c.Shape.CriticalWeight(),
		Verified: c.Status == cover.Covered, Status: c.Status, Theorem: c.Shape.Theorem(), Proof: c.Proof,
	}
	for _, corner := range c.Shape.Corners() {
		r.Triangle = append(r.Triangle, [2]float64{corner.X, corner.Y})
	}
	if len(r.Triangle) == 4 {
		r.Triangle, r.Rectangle = nil, r.Triangle
	}
	for _, d := range c.Disks {
		r.Disks = append(r.Disks, diskRecord(d))
	}
	return r
}
