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

func (s *Section) kinds() []kind {
	routines := s.claim.Goal().Routines
	kinds := []kind{
		undecidedLeaf: {Name: "undecided", Colour: "#FFFFFF"},
		falseLeaf:     {Name: "the claim is false", Colour: "#000000"},
		casesLeaf:     {Name: "several routines together", Colour: "#777777", leaves: s.tally.Leaves(certificate.AllRoutines)},
	}
	greys, colours := 0, 0
	for r, routine := range routines {
		k := kind{s.label(r), "#FFFFFF", routine.Assumption, s.tally.Leaves(r)}
		if routine.Assumption {
			k.Colour = []string{"#E4E4E4", "#C8C8C8", "#ADADAD", "#F3F3F3", "#969696"}[greys%5]
			greys++
		} else if k.leaves > 0 {
			k.Colour = palette.Colour(colours)
			colours++
		}
		kinds = append(kinds, k)
	}
	return kinds
}

// label names the region of a routine by its condition, unless a definition gives it a name.
func (s *Section) label(r int) string {
	g, written := s.claim.Goal(), s.claim.Assumptions()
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
func (s *Section) axis(v int) variable {
	stated := s.claim.Goal().Variables[v]
	lo, hi := stated.Low.Down, stated.High.Up
	seen := s.tree.reach[v]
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

func finite(x float64) float64 { return max(-math.MaxFloat64/4, min(x, math.MaxFloat64/4)) }

func mark(box prover.Box) (sides [][2]float64) {
	for v := range box.Lo {
		sides = append(sides, [2]float64{finite(box.Lo[v]), finite(box.Hi[v])})
	}
	return sides
}

func (s *Section) mapData(kinds []kind) mapData {
	data := mapData{s.claim.Name(), []variable{}, kinds, s.tree.nodes, append([]byte{}, s.tree.cuts...), [][][2]float64{}}
	for v := range s.claim.Goal().Variables {
		data.Variables = append(data.Variables, s.axis(v))
	}
	if s.result == nil {
		return data
	}
	var point [][2]float64
	for _, c := range s.result.Counterexample {
		point = append(point, [2]float64{finite(c.Near), finite(c.Near)})
	}
	if box := s.result.CounterexampleBox; box != nil {
		point = mark(*box)
	}
	if point != nil {
		data.Trouble = append(data.Trouble, point)
	}
	for remaining, i := s.result.Remaining, 0; i < len(remaining); i += 1 + len(remaining)/maxMarks {
		data.Trouble = append(data.Trouble, mark(remaining[i]))
	}
	return data
}
