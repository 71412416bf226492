package report

import (
	_ "embed"
	"math"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/exact"
	"github.com/tricover/tricover/internal/goal"
	"github.com/tricover/tricover/internal/palette"
)

// kind is a row of the legend.
type kind struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
	leaves int64
}

type variable struct {
	Name string  `json:"name"`
	Lo   float64 `json:"lo"`
	Hi   float64 `json:"hi"`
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
	kinds := []kind{undecidedLeaf: {"undecided", "#FFFFFF", 0}, falseLeaf: {"the claim is false", "#000000", 0}, casesLeaf: {goal.Cases, "#777777", s.tally.Leaves(certificate.AllRoutines)}}
	greys, colours := 0, 0
	for r, routine := range routines {
		k := kind{routine.Name, "#FFFFFF", s.tally.Leaves(r)}
		if routine.Assumption {
			k.Name, k.Colour = routine.Name+" is false", []string{"#E4E4E4", "#C8C8C8", "#ADADAD"}[greys%3]
			greys++
		} else if k.leaves > 0 {
			k.Colour = palette.Colour(colours)
			colours++
		}
		kinds = append(kinds, k)
	}
	return kinds
}

// maxMarks bounds the remaining boxes that a map marks; they are thinned evenly.
const maxMarks = 500

func finite(x float64) float64 { return max(-math.MaxFloat64/4, min(x, math.MaxFloat64/4)) }

func (s *Section) mapData(kinds []kind) mapData {
	data := mapData{s.claim.Name(), []variable{}, kinds, s.tree.nodes, append([]byte{}, s.tree.cuts...), [][][2]float64{}}
	for _, v := range s.claim.Goal().Variables {
		data.Variables = append(data.Variables, variable{v.Name, finite(exact.Bounds(v.Lo).Down), finite(exact.Bounds(v.Hi).Up)})
	}
	if s.result == nil {
		return data
	}
	var point [][2]float64
	for _, c := range s.result.Counterexample {
		point = append(point, [2]float64{finite(c.Near), finite(c.Near)})
	}
	if point != nil {
		data.Trouble = append(data.Trouble, point)
	}
	for remaining, i := s.result.Remaining, 0; i < len(remaining); i += 1 + len(remaining)/maxMarks {
		var box [][2]float64
		for v := range remaining[i].Lo {
			box = append(box, [2]float64{finite(remaining[i].Lo[v]), finite(remaining[i].Hi[v])})
		}
		data.Trouble = append(data.Trouble, box)
	}
	return data
}
