package search

import (
	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/goal"
)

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
