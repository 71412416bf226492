package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/goal"
)

// split plans to halve variable v; failing that, the widest of the others.
// The lane is stuck if none of them can be halved.
func (w *worker) split(l *lane, v int, others expr.VarSet) {
	l.step.Kind, l.step.Facts, l.outcome = certificate.Split, l.step.Facts[:0], stuck
	for others &^= l.fixed; l.depth < maxDepth && (v >= 0 || others != 0); v = -1 {
		if v < 0 {
			v = w.widest(l.box, others)
		}
		if at, ok := w.cut(l.box, v); ok {
			l.step.Var, l.step.At, l.outcome = v, at, stepped
			return
		}
		others &^= 1 << v
	}
}

func (p *Problem) widest(b *box, among expr.VarSet) int {
	best, most := -1, -1.0
	for v := range among.All {
		if width := p.relativeWidth(b, v); width > most {
			best, most = v, width
		}
	}
	return best
}

// steepest returns the variable along which f can change most on the box, or
// −1 if it has none. Where slopes are unbounded it is the widest such variable.
func (w *worker) steepest(l *lane, f *function, whole results, at int) int {
	free := f.node.Vars &^ l.fixed
	if len(whole) <= len(f.vars) {
		return w.widest(l.box, free)
	}
	best, most, wild := -1, -1.0, expr.VarSet(0)
	for i, v := range f.vars {
		switch change := whole.at(1+i, at).magnitude() * l.reach[v]; {
		case !free.Has(v):
		case !(change < math.Inf(1)):
			wild |= 1 << v
		case change > most:
			best, most = v, change
		}
	}
	if wild != 0 {
		return w.widest(l.box, wild)
	}
	return best
}

func (w *worker) steepestFor(l *lane, test int32) int {
	f := w.gaps[w.terms[test].gap]
	return w.steepest(l, f, w.slopes.of(f), l.arguments[test].slopes)
}

// worthNarrowing is the least share of a side that an assumption must rule out to get a cut.
const worthNarrowing = 0.3

// narrow plans a cut that takes off a good part of the box where an assumption
// is false: one step of interval Newton on the assumption's gap. It leaves
// sides thinner than least alone, or it would chase a corner for ever.
func (w *worker) narrow(l *lane, least float64) bool {
	for r := range w.goal.Assumptions {
		test := w.routines[r]
		t := &w.terms[test]
		way := t.signs.Direction()
		if t.kind != goal.Single || way == 0 || l.status[test] != open || l.depth >= maxDepth {
			continue
		}
		f, c := w.gaps[t.gap], &l.arguments[test]
		whole, v := w.slopes.of(f), w.steepestFor(l, test)
		face := l.downhill(f, whole, c.slopes, way, nil)
		if v < 0 || !face.Moved().Has(v) || w.relativeWidth(l.box, v) < least {
			continue
		}
		slope := whole.at(1+(f.node.Vars&(1<<v-1)).Len(), c.slopes)
		shortfall := l.slopeLoss(f, whole, c.slopes, certificate.Pattern{Low: 1 << v}) - c.margin
		rate := slope.magnitude()
		if shortfall > 0 {
			rate = min(math.Abs(slope.lo), math.Abs(slope.hi))
		}
		// The assumption is false on this share of the side, at its uphill end.
		gone := 0.5 - float64(shortfall/(rate*l.reach[v])/2)
		if !(gone >= worthNarrowing) {
			continue
		}
		from, to := min(gone, 0.95)-0.15, min(gone, 0.95)-0.01
		if face.Low.Has(v) {
			from, to = 1-to, 1-from
		}
		if at := l.sides[v].between(from, to); w.canCut(l.box, v, at) {
			l.step.Kind, l.step.Var, l.step.At, l.outcome = certificate.Split, v, at, stepped
			return true
		}
	}
	return false
}

// cut returns where to halve a side, if that can be done.
func (p *Problem) cut(b *box, v int) (at float64, ok bool) {
	at = b.sides[v].between(0.33, 0.67)
	return at, p.canCut(b, v, at)
}

// canCut reports whether a cut lies inside the box, and inside the exact range.
func (p *Problem) canCut(b *box, v int, at float64) bool {
	s := b.sides[v]
	return !b.fixed.Has(v) && s.lo < at && at < s.hi && p.end(b, v, false).hi <= at && at <= p.end(b, v, true).lo
}

// between returns the simplest number between two fractions of a side.
func (s span) between(from, to float64) float64 {
	lo, half := finite(s.lo), halfWidth(s.lo, s.hi)
	at := func(fraction float64) float64 { return lo + float64(half*fraction) + float64(half*fraction) }
	return simplest(at(from), at(to))
}
