package search

import (
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/goal"
)

// status is what is known of a term on a box.
type status uint8

const (
	open status = iota
	// holds is by plain evaluation, and so on every part of the box too.
	holds
	fails
)

// target is a single test to be shown.
type target struct {
	*function
	signs     goal.Signs
	radicands bool // its roots are known to have no negative argument
	derived   int  // how many times it is a derivative
}

// box is a place where the claim, or else the target, is still to be shown.
type box struct {
	sides []span
	// atLow and atHigh mark the sides that reach the exact ends of their ranges.
	atLow, atHigh, fixed expr.VarSet

	target target   // with a nil function for the claim
	status []status // by term
	tests  []int32  // the open tests that can still matter

	depth  int
	doubts int     // how many of its ancestors were delicate
	share  float64 // of the domain
	margin float64 // at the centre of its parent
	record int32
}

func (p *Problem) root() *box {
	all := expr.VarSet(1)<<len(p.domain) - 1
	b := &box{atLow: all, atHigh: all, status: make([]status, len(p.terms)), share: 1}
	for v, d := range p.domain {
		b.sides = append(b.sides, span{d.low.Down, d.high.Up})
		if p.goal.Variables[v].Lo == p.goal.Variables[v].Hi {
			b.fixed |= 1 << v
		}
	}
	for i, t := range p.terms {
		if t.kind == goal.Single {
			b.tests = append(b.tests, int32(i))
		}
	}
	return b
}

// end returns the enclosure of one end of a side.
func (p *Problem) end(b *box, v int, high bool) span {
	switch d := p.domain[v]; {
	case high && b.atHigh.Has(v):
		return span{d.high.Down, d.high.Up}
	case high:
		return span{b.sides[v].hi, b.sides[v].hi}
	case b.atLow.Has(v):
		return span{d.low.Down, d.low.Up}
	}
	return span{b.sides[v].lo, b.sides[v].lo}
}

// relativeWidth is the side's share of its range.
func (p *Problem) relativeWidth(b *box, v int) float64 {
	return halfWidth(b.sides[v].lo, b.sides[v].hi) / p.domain[v].radius
}

// pool recycles boxes, so that the search allocates nothing for one.
type pool struct{ spare []*box }

func (pl *pool) release(b *box) {
	if len(pl.spare) < 1<<12 {
		pl.spare = append(pl.spare, b)
	}
}

// child returns a copy of b, one level down, for a target.
func (pl *pool) child(b *box, t target, share float64) *box {
	var c *box
	if last := len(pl.spare) - 1; last >= 0 {
		c, pl.spare = pl.spare[last], pl.spare[:last]
	} else {
		c = new(box)
	}
	c.sides, c.status, c.tests = append(c.sides[:0], b.sides...), c.status[:0], c.tests[:0]
	c.atLow, c.atHigh, c.fixed, c.target = b.atLow, b.atHigh, b.fixed, t
	c.depth, c.share, c.margin = b.depth+1, b.share*share, b.margin
	if c.doubts = b.doubts; t != b.target {
		c.doubts = 0
	}
	if t.function == nil {
		c.status, c.tests = append(c.status, b.status...), append(c.tests, b.tests...)
	}
	return c
}
