package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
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

// side is the range of a variable, rounded outward.
type side struct{ lo, hi float64 }

// box is a place where the claim, or else the target, is still to be shown.
type box struct {
	sides []side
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

func finite(x float64) float64 { return max(-math.MaxFloat64, min(x, math.MaxFloat64)) }

func halfWidth(lo, hi float64) float64 { return float64(finite(hi)/2) - float64(finite(lo)/2) }

// middle is the centre that the checker takes.
func (s side) middle() float64 { return float64(s.lo/2) + float64(s.hi/2) }

func (p *Problem) root() *box {
	all := expr.VarSet(1)<<len(p.domain) - 1
	b := &box{atLow: all, atHigh: all, status: make([]status, len(p.terms)), share: 1}
	for v, d := range p.domain {
		b.sides = append(b.sides, side{d.low.Down, d.high.Up})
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
func (p *Problem) end(b *box, v int, high bool) side {
	switch d := p.domain[v]; {
	case high && b.atHigh.Has(v):
		return side{d.high.Down, d.high.Up}
	case high:
		return side{b.sides[v].hi, b.sides[v].hi}
	case b.atLow.Has(v):
		return side{d.low.Down, d.low.Up}
	}
	return side{b.sides[v].lo, b.sides[v].lo}
}

// canCut reports whether a cut lies inside the box, and inside the exact range.
func (p *Problem) canCut(b *box, v int, at float64) bool {
	s := b.sides[v]
	return !b.fixed.Has(v) && s.lo < at && at < s.hi && p.end(b, v, false).hi <= at && at <= p.end(b, v, true).lo
}

// relativeWidth is the side's share of its range.
func (p *Problem) relativeWidth(b *box, v int) float64 {
	return halfWidth(b.sides[v].lo, b.sides[v].hi) / p.domain[v].radius
}

// simplest returns the number in [lo, hi] with the fewest binary digits.
// Cuts at such numbers are short to print, and find the points like 0 and 1/2
// at which claims tend to be tight.
func simplest(lo, hi float64) float64 {
	switch {
	case hi < 0:
		return -simplest(-hi, -lo)
	case lo <= 0:
		return 0
	}
	// Keep hi's bits down to the first in which it exceeds the double before lo.
	below, bits := math.Float64bits(lo)-1, math.Float64bits(hi)
	for rest := bits & (bits - 1); rest > below; rest &= rest - 1 {
		bits = rest
	}
	return math.Float64frombits(bits)
}

// between returns the simplest number between two fractions of a side.
func (s side) between(from, to float64) float64 {
	lo, half := finite(s.lo), halfWidth(s.lo, s.hi)
	at := func(fraction float64) float64 { return lo + float64(half*fraction) + float64(half*fraction) }
	return simplest(at(from), at(to))
}

// cut returns where to halve a side, if that can be done.
func (p *Problem) cut(b *box, v int) (at float64, ok bool) {
	at = b.sides[v].between(0.33, 0.67)
	return at, p.canCut(b, v, at)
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

func (p *Problem) moveToFace(b *box, pattern certificate.Pattern) *box {
	for v := range pattern.Moved().All {
		b.sides[v] = p.end(b, v, pattern.High.Has(v))
	}
	b.atHigh, b.atLow, b.fixed = b.atHigh&^pattern.Low, b.atLow&^pattern.High, b.fixed|pattern.Moved()
	return b
}

// derivedTarget asks for the sign of the derivative that makes t hardest at one end of v.
func (p *Problem) derivedTarget(t target, v int, high bool) target {
	signs := t.signs
	if high {
		signs = signs.Flip()
	}
	return target{p.function(p.goal.Graph.Smooth(t.node, v)), signs | goal.Zero, t.radicands, t.derived + 1}
}

// factTarget asks for one of the facts of a leaf.
func (p *Problem) factTarget(fact certificate.Fact, facts []certificate.Fact) target {
	t := target{function: p.gaps[fact.Gap], signs: fact.Signs, radicands: true}
	for _, needed := range p.goal.Gaps[fact.Gap].Radicands {
		shown := false
		for _, other := range facts {
			shown = shown || other.Gap == needed.Gap && other.Signs.Within(needed.Signs)
		}
		t.radicands = t.radicands && shown
	}
	return t
}

// subtrees appends the boxes that a step leaves, in order.
func (w *worker) subtrees(out []*box, b *box, s *certificate.Step) []*box {
	switch s.Kind {
	case certificate.Split:
		whole := b.sides[s.Var]
		share := halfWidth(whole.lo, s.At) / max(halfWidth(whole.lo, whole.hi), 0x1p-1022)
		lower, upper := w.child(b, b.target, share), w.child(b, b.target, 1-share)
		lower.sides[s.Var].hi, upper.sides[s.Var].lo = s.At, s.At
		lower.atHigh &^= 1 << s.Var
		upper.atLow &^= 1 << s.Var
		out = append(out, lower, upper)
	case certificate.By:
		for _, fact := range s.Facts {
			if fact.Method == certificate.Below {
				out = append(out, w.child(b, w.factTarget(fact, s.Facts), 1/float64(s.Subtrees())))
			}
		}
	case certificate.Derive:
		for v := range s.Moved().All {
			out = append(out, w.child(b, w.derivedTarget(b.target, v, s.High != 0), 0))
		}
		fallthrough
	case certificate.Face:
		out = append(out, w.moveToFace(w.child(b, b.target, 1), s.Pattern))
	case certificate.Ends:
		out = append(out,
			w.moveToFace(w.child(b, b.target, 0.5), certificate.Pattern{Low: 1 << s.Var}),
			w.moveToFace(w.child(b, b.target, 0.5), certificate.Pattern{High: 1 << s.Var}))
	}
	return out
}
