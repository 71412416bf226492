package problem

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Status is what is known of a term on a box, and so on every part of it.
type Status uint8

// A term is open until an enclosure shows that it holds or fails throughout.
const (
	Open Status = iota
	Holds
	Fails
)

// Target is a single test to be shown.
type Target struct {
	*Function
	Signs     goal.Signs
	Radicands bool // its roots are known to have no negative argument
	Derived   int  // how many times it is a derivative
}

// Box is a place where the claim, or else the target, is still to be shown.
type Box struct {
	Sides []Span
	// AtLow and AtHigh mark the sides that reach the exact ends of their ranges.
	// Fixed also holds [expr.Coefficients], which no step moves.
	AtLow, AtHigh, Fixed expr.VarSet

	Target Target   // with a nil Function for the claim
	Status []Status // by term
	Tests  []int32  // the open tests that can still matter

	// Coefficients are those of the witnesses on the box, and Inherited those of its parent.
	// Neither is changed in place.
	Coefficients, Inherited certificate.Coefficients
	FailedChoices           int // on how many of its ancestors the claim failed with the witnesses that were found

	Depth      int
	Borderline int // on how many of its ancestors doubles could not tell
	Stalls     int // how often series have been tried on its ancestors
	NextSeries int // the depth from which they are tried again
	Record     Record
	Share      float64 // of the domain
	Margin     float64 // at the centre of its parent
}

// Record is the best that the search has done on the way to a box. It tells whether cuts still help.
type Record struct {
	Score, Loss float64
	Idle        int // how many more cuts have not helped than have
}

// HasTarget reports whether a target is to be shown on the box, and not the claim.
func (b *Box) HasTarget() bool { return b.Target.Function != nil }

// Root returns the whole domain.
func (p *Problem) Root() *Box {
	all := p.Variables()
	b := &Box{AtLow: all, AtHigh: all, Fixed: expr.Coefficients, Status: make([]Status, len(p.Terms)), Share: 1}
	for v, d := range p.Domain {
		b.Sides = append(b.Sides, Span{d.Low.Lo, d.High.Hi})
		if p.Goal.Variables[v].Lo == p.Goal.Variables[v].Hi {
			b.Fixed |= 1 << v
		}
	}
	for i, t := range p.Terms {
		if t.Kind == goal.Single {
			b.Tests = append(b.Tests, int32(i))
		}
	}
	return b
}

// Middle returns the centre that the checker takes for a side. If it has none,
// because the side is unbounded, the result is some point of the side.
func (b *Box) Middle(v int) (middle float64, isCentre bool) {
	s := b.Sides[v]
	middle = float64(s.Lo/2) + float64(s.Hi/2)
	if s.Lo <= middle && middle <= s.Hi && math.Abs(middle) <= math.MaxFloat64 {
		return middle, true
	}
	return s.Cut(), false
}

// End returns the enclosure of one end of a side.
func (p *Problem) End(b *Box, v int, high bool) Span {
	switch s := b.Sides[v]; {
	case high && b.AtHigh.Has(v):
		return p.Domain[v].High
	case high:
		return Span{s.Hi, s.Hi}
	case b.AtLow.Has(v):
		return p.Domain[v].Low
	default:
		return Span{s.Lo, s.Lo}
	}
}

// generous is how many times wider than 1, and than a side's distance from 0, a range counts at most.
// Authors write wide ranges and let the assumptions narrow them, so beyond that a range tells nothing of the scale.
const generous = 4

// RelativeWidth is the side's share of its range. In a range that is unbounded or generous, a side is
// measured against 1 and its own distance from 0. In a range of many scales, its share of those counts too.
func (p *Problem) RelativeWidth(b *Box, v int) float64 {
	s, d := b.Sides[v], &p.Domain[v]
	ownScale := max(0.5, Finite(s.Magnitude())/2)
	if d.isUnbounded() {
		return s.halfWidth() / max(ownScale, s.halfWidth())
	}
	share := s.halfWidth() / min(d.radius, generous*ownScale)
	if d.octaves > 0 {
		return max(share, s.octaves()/d.octaves)
	}
	return share
}

// Widest returns the variable whose side has the greatest share of its range, or −1 if there is none.
func (p *Problem) Widest(b *Box, among expr.VarSet) int {
	best, most := -1, -1.0
	for v := range among.All {
		if width := p.RelativeWidth(b, v); width > most {
			best, most = v, width
		}
	}
	return best
}

// OpenVariables returns those on which a box's target or one of its open tests depends, and which it does not fix.
func (p *Problem) OpenVariables(b *Box) (vars expr.VarSet) {
	if b.HasTarget() {
		vars = b.Target.Node.Vars
	}
	for _, test := range b.Tests {
		vars |= p.GapOf(test).Node.Vars
	}
	return vars &^ b.Fixed
}

// CanCut reports whether a cut lies inside the box, and inside the exact range.
func (p *Problem) CanCut(b *Box, v int, at float64) bool {
	s := b.Sides[v]
	return !b.Fixed.Has(v) && s.Lo < at && at < s.Hi && p.End(b, v, false).Hi <= at && at <= p.End(b, v, true).Lo
}

// OnlyExcludesZero reports whether all that is left to show on a box is that some gap is not 0.
func (p *Problem) OnlyExcludesZero(b *Box) bool {
	if b.HasTarget() {
		return b.Target.Signs == NonZero
	}
	asksMore := func(test int32) bool { return p.Terms[test].Signs != NonZero }
	return len(b.Tests) > 0 && !slices.ContainsFunc(b.Tests, asksMore)
}

// MeetsAssumptions reports whether the whole box is known to.
func (p *Problem) MeetsAssumptions(b *Box) bool {
	// The first routines are the negations of the assumptions.
	mayBeFalse := func(routine int32) bool { return b.Status[routine] != Fails }
	return !b.HasTarget() && !slices.ContainsFunc(p.Routines[:len(p.Goal.Assumptions)], mayBeFalse)
}
