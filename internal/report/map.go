package report

import (
	"math"

	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/internal/report/palette"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/prover"
)

// kind is a row of the legend.
type kind struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
	// Outside marks a region where an assumption is false.
	Outside bool `json:"outside"`
	leaves  int64
}

type variable struct {
	Name    string  `json:"name"`
	Lo      float64 `json:"lo"`
	Hi      float64 `json:"hi"`
	Degrees bool    `json:"degrees"` // how to show it; the numbers here are radians
}

// mapData is what page.js draws.
type mapData struct {
	Claim     string         `json:"claim"`
	Variables []variable     `json:"variables"`
	Kinds     []kind         `json:"kinds"`
	Nodes     []byte         `json:"nodes"`
	Cuts      []byte         `json:"cuts"`
	Trouble   [][][2]float64 `json:"trouble"` // boxes to mark
}

const white = "#FFFFFF"

// greys are for the regions where an assumption is false.
var greys = []string{"#E4E4E4", "#C8C8C8", "#ADADAD", "#F3F3F3", "#969696"}

func (d *drawing) kinds() []kind {
	together := d.tally.Leaves(certificate.AllRoutines)
	kinds := []kind{
		undecidedLeaf: {Name: "undecided", Colour: white},
		falseLeaf:     {Name: "the claim is false", Colour: "#000000"},
		casesLeaf:     {Name: "several routines together", Colour: "#777777", leaves: together},
	}
	usedGreys, usedColours := 0, 0
	for r, routine := range d.claim.Goal().Routines {
		k := kind{Name: d.label(r), Colour: white, Outside: routine.Assumption, leaves: d.tally.Leaves(r)}
		if routine.Assumption {
			k.Colour = greys[usedGreys%len(greys)]
			usedGreys++
		} else if k.leaves > 0 {
			k.Colour = palette.Colour(usedColours)
			usedColours++
		}
		kinds = append(kinds, k)
	}
	return kinds
}

// label names the region of a routine by its condition, unless a definition gives it a name.
func (d *drawing) label(r int) string {
	g, written := d.claim.Goal(), d.claim.Assumptions()
	routine := g.Routines[r]
	condition := g.Origins[routine.Source].Text
	switch {
	case routine.Assumption && r < len(written):
		return "not (" + shortened(written[r]) + ")"
	case routine.Assumption:
		return "an open end of a range"
	case g.Names[routine.Source] == "" && condition != "":
		return shortened(condition)
	}
	return routine.Name
}

func shortened(condition string) string {
	const longest = 60
	if letters := []rune(condition); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return condition
}

// axis returns the range over which a variable is drawn. An infinite end is drawn a little beyond the last cut.
func (d *drawing) axis(v int) variable {
	stated := d.claim.Goal().Variables[v]
	lo, hi := stated.Low.Down, stated.High.Up
	seen := d.tree.reach[v]
	for _, end := range []float64{lo, hi} {
		if !math.IsInf(end, 0) {
			seen = seen.with(end)
		}
	}
	margin := max(1, seen.hi/4-seen.lo/4)
	if math.IsInf(lo, 0) {
		lo = seen.lo - margin
	}
	if math.IsInf(hi, 0) {
		hi = seen.hi + margin
	}
	return variable{stated.Name, finite(lo), finite(hi), spell.InDegrees(stated)}
}

// maxMarks bounds the remaining boxes that a map marks; they are thinned evenly.
const maxMarks = 500

// finite keeps the ends of a range, and their difference, within what JSON can hold.
func finite(x float64) float64 { return max(-math.MaxFloat64/4, min(x, math.MaxFloat64/4)) }

func mark(box prover.Box) (sides [][2]float64) {
	for v := range box.Lo {
		sides = append(sides, [2]float64{finite(box.Lo[v]), finite(box.Hi[v])})
	}
	return sides
}

func (d *drawing) mapData(kinds []kind) mapData {
	// No list is nil, which the script would get as null.
	data := mapData{
		Claim: d.claim.Name(), Variables: []variable{}, Kinds: kinds,
		Nodes: d.tree.nodes, Cuts: append([]byte{}, d.tree.cuts...), Trouble: [][][2]float64{},
	}
	for v := range d.claim.Goal().Variables {
		data.Variables = append(data.Variables, d.axis(v))
	}
	if d.result == nil {
		return data
	}
	var point [][2]float64
	for _, c := range d.result.Counterexample {
		point = append(point, [2]float64{finite(c.Near), finite(c.Near)})
	}
	if box := d.result.CounterexampleBox; box != nil {
		point = mark(*box)
	}
	if point != nil {
		data.Trouble = append(data.Trouble, point)
	}
	stuck := d.result.Stuck
	stride := 1 + len(stuck)/maxMarks
	for i := 0; i < len(stuck); i += stride {
		data.Trouble = append(data.Trouble, mark(stuck[i]))
	}
	return data
}
