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

// Child returns a copy of b, one level down, for a target and with a part of its share.
func (p *Pool) Child(b *Box, t Target, share float64) *Box {
	var c *Box
	if last := len(p.spare) - 1; last >= 0 {
		c, p.spare = p.spare[last], p.spare[:last]
	} else {
		c = new(Box)
	}
	sides, status, tests := append(c.Sides[:0], b.Sides...), c.Status[:0], c.Tests[:0]
	if t.Function == nil {
		status, tests = append(status, b.Status...), append(tests, b.Tests...)
	}
	*c = *b
	c.Sides, c.Status, c.Tests, c.Target, c.Depth, c.Share = sides, status, tests, t, b.Depth+1, b.Share*share
	c.Inherited = b.Coefficients
	if t != b.Target {
		c.Borderline, c.Record = 0, Record{}
	}
	return c
}

// Subtrees appends the boxes that a step leaves, in order. It may panic with [expr.ErrTooLarge].
func (p *Pool) Subtrees(out []*Box, b *Box, s *certificate.Step) []*Box {
	switch s.Kind {
	case certificate.Split:
		whole := b.Sides[s.Var]
		share := Span{whole.Lo, s.At}.halfWidth() / max(whole.halfWidth(), 0x1p-1022)
		lower, upper := p.Child(b, b.Target, share), p.Child(b, b.Target, 1-share)
		lower.Sides[s.Var].Hi, upper.Sides[s.Var].Lo = s.At, s.At
		lower.AtHigh &^= 1 << s.Var
		upper.AtLow &^= 1 << s.Var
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
		fallthrough
	case certificate.Face:
		out = append(out, p.face(b, s.Pattern, 1))
	case certificate.Ends:
		out = append(out, p.face(b, certificate.Pattern{Low: 1 << s.Var}, 0.5), p.face(b, certificate.Pattern{High: 1 << s.Var}, 0.5))
	}
	return out
}

func (p *Pool) face(b *Box, pattern certificate.Pattern, share float64) *Box {
	c := p.Child(b, b.Target, share)
	for v := range pattern.Moved().All {
		c.Sides[v] = p.Problem.End(b, v, pattern.High.Has(v))
	}
	c.AtHigh, c.AtLow, c.Fixed = b.AtHigh&^pattern.Low, b.AtLow&^pattern.High, b.Fixed|pattern.Moved()
	return c
}

// Fits reports whether a step has a meaning on a box. The checker judges its argument.
func (p *Problem) Fits(b *Box, s *certificate.Step) bool {
	if s.Kind == certificate.Split {
		return p.CanCut(b, s.Var, s.At)
	}
	return (s.Kind == certificate.By) == (b.Target.Function == nil)
}

// DerivedTarget asks for the sign of the derivative that makes t hardest at one end of v.
func (p *Problem) DerivedTarget(t Target, v int, high bool) Target {
	signs := t.Signs
	if high {
		signs = signs.Flip()
	}
	return Target{p.function(p.Goal.Graph.Smooth(t.Node, v)), signs | goal.Zero, t.Radicands, t.Derived + 1}
}

// FactTarget asks for one of the facts of a leaf.
func (p *Problem) FactTarget(fact certificate.Fact, facts []certificate.Fact) Target {
	unshown := func(needed goal.Test) bool {
		return !slices.ContainsFunc(facts, func(f certificate.Fact) bool { return f.Gap == needed.Gap && f.Signs.Within(needed.Signs) })
	}
	return Target{Function: p.Gaps[fact.Gap], Signs: fact.Signs, Radicands: !slices.ContainsFunc(p.Goal.Gaps[fact.Gap].Radicands, unshown)}
}
