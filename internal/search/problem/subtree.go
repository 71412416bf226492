package problem

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Pool makes the boxes that steps leave, from those that are done with. It is for one goroutine.
type Pool struct {
	Problem *Problem
	spare   []*Box
}

// maxSpare is more boxes than a task keeps open, so that none is allocated twice.
const maxSpare = 1 << 12

// Release takes a box back.
func (p *Pool) Release(b *Box) {
	if len(p.spare) < maxSpare {
		p.spare = append(p.spare, b)
	}
}

// take returns a box to overwrite.
func (p *Pool) take() *Box {
	if len(p.spare) == 0 {
		return new(Box)
	}
	last := len(p.spare) - 1
	b := p.spare[last]
	p.spare = p.spare[:last]
	return b
}

// Child returns a copy of b, one level down, for a target and with a part of its share.
func (p *Pool) Child(b *Box, t Target, share float64) *Box {
	c := p.take()
	sides, status, tests := c.Sides[:0], c.Status[:0], c.Tests[:0] // its own memory, which the copy would lose
	*c = *b
	c.Sides = append(sides, b.Sides...)
	c.Status, c.Tests = status, tests
	c.Target = t
	if !c.HasTarget() {
		c.Status = append(status, b.Status...)
		c.Tests = append(tests, b.Tests...)
	}
	c.Depth = b.Depth + 1
	c.Share = b.Share * share
	c.Inherited = b.Coefficients
	if t != b.Target { // what was learnt of another function does not carry over
		c.Borderline = 0
		c.Record = Record{}
	}
	return c
}

// Subtrees appends the boxes that a step leaves, in order. It may panic with [expr.ErrTooLarge].
func (p *Pool) Subtrees(out []*Box, b *Box, s *certificate.Step) []*Box {
	switch s.Kind {
	case certificate.Split:
		lower, upper := p.split(b, s.Var, s.At)
		out = append(out, lower, upper)
	case certificate.By:
		for _, fact := range s.Facts {
			if fact.Method == certificate.Below {
				out = append(out, p.Child(b, p.Problem.FactTarget(fact, s.Facts), 1/float64(s.Subtrees())))
			}
		}
	case certificate.Derive:
		for v := range s.Moved().All {
			out = append(out, p.Child(b, p.Problem.DerivedTarget(b.Target, v, s.High != 0), 0))
		}
		out = append(out, p.face(b, s.Pattern, 1))
	case certificate.Face:
		out = append(out, p.face(b, s.Pattern, 1))
	case certificate.Ends:
		low := p.face(b, certificate.Pattern{Low: 1 << s.Var}, 0.5)
		high := p.face(b, certificate.Pattern{High: 1 << s.Var}, 0.5)
		out = append(out, low, high)
	}
	return out
}

// split returns the parts of b on either side of a cut.
func (p *Pool) split(b *Box, v int, at float64) (lower, upper *Box) {
	whole := b.Sides[v]
	share := Span{whole.Lo, at}.halfWidth() / max(whole.halfWidth(), 0x1p-1022)
	lower = p.Child(b, b.Target, share)
	lower.Sides[v].Hi = at
	lower.AtHigh &^= 1 << v
	upper = p.Child(b, b.Target, 1-share)
	upper.Sides[v].Lo = at
	upper.AtLow &^= 1 << v
	return lower, upper
}

// face returns b with some variables fixed at an end of their sides.
func (p *Pool) face(b *Box, pattern certificate.Pattern, share float64) *Box {
	c := p.Child(b, b.Target, share)
	for v := range pattern.Moved().All {
		c.Sides[v] = p.Problem.End(b, v, pattern.High.Has(v))
	}
	c.AtHigh &^= pattern.Low
	c.AtLow &^= pattern.High
	c.Fixed |= pattern.Moved()
	return c
}

// Fits reports whether a step has a meaning on a box. The checker judges its argument.
func (p *Problem) Fits(b *Box, s *certificate.Step) bool {
	if s.Kind == certificate.Split {
		return p.CanCut(b, s.Var, s.At)
	}
	if s.Kind == certificate.By {
		return !b.HasTarget()
	}
	return b.HasTarget()
}

// DerivedTarget asks for the sign of the derivative that makes t hardest at one end of v.
func (p *Problem) DerivedTarget(t Target, v int, high bool) Target {
	signs := t.Signs
	if high {
		signs = signs.Flip()
	}
	return Target{
		Function:  p.function(p.Goal.Graph.Smooth(t.Node, v)),
		Signs:     signs | goal.Zero,
		Radicands: t.Radicands,
		Derived:   t.Derived + 1,
	}
}

// FactTarget asks for one of the facts of a leaf.
func (p *Problem) FactTarget(fact certificate.Fact, facts []certificate.Fact) Target {
	unshown := func(needed goal.Test) bool {
		shows := func(f certificate.Fact) bool { return f.Gap == needed.Gap && f.Signs.Within(needed.Signs) }
		return !slices.ContainsFunc(facts, shows)
	}
	radicandsShown := !slices.ContainsFunc(p.Goal.Gaps[fact.Gap].Radicands, unshown)
	return Target{Function: p.Gaps[fact.Gap], Signs: fact.Signs, Radicands: radicandsShown}
}
