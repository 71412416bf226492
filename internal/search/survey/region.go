// Package survey shows where a claim holds, fails or is stuck, and why. It proves nothing.
package survey

import (
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/interval"
)

// Region is a box that a search has left open.
type Region struct {
	Lo, Hi []float64
	Depth  int
	Share  float64 // of the domain
	Margin float64 // of the test closest to holding, near its centre
	// OnEquality says that the claim fails there if some gap can be 0, which is not the same as being tight.
	OnEquality bool
}

// RegionsOf describes some boxes.
func RegionsOf(p *problem.Problem, boxes []*problem.Box) (regions []Region) {
	pinned := p.Root().Fixed
	for _, b := range boxes {
		r := Region{Depth: b.Depth, Share: b.Share, Margin: b.Margin, OnEquality: p.OnlyExcludesZero(b)}
		if b.Fixed != pinned {
			r.Share = 0 // a face has no volume
		}
		for _, s := range b.Sides {
			r.Lo, r.Hi = append(r.Lo, s.Lo), append(r.Hi, s.Hi)
		}
		regions = append(regions, r)
	}
	return regions
}

// Box returns the region as a box on which the whole claim is still to be shown.
func (r Region) Box(p *problem.Problem) *problem.Box {
	b := p.Root()
	for v, whole := range b.Sides {
		if r.Lo[v] > whole.Lo {
			b.AtLow &^= 1 << v
		}
		if r.Hi[v] < whole.Hi {
			b.AtHigh &^= 1 << v
		}
		if r.Lo[v] == r.Hi[v] {
			b.Fixed |= 1 << v
		}
		b.Sides[v] = problem.Span{Lo: r.Lo[v], Hi: r.Hi[v]}
	}
	return b
}

func (r Region) sides() (sides []interval.Interval) {
	for v := range r.Lo {
		sides = append(sides, interval.New(r.Lo[v], r.Hi[v]))
	}
	return sides
}
