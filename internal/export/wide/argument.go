package wide

import (
	"math/big"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Box tells which arguments Coq accepts on a box.
type Box struct {
	term.Box
	whole, centre *evaluator
}

var half = rational(big.NewRat(1, 2))

// On prepares for arguments on a box.
func (r *Rehearsal) On(b term.Box) *Box {
	sides, centres := make([]span, len(b)), make([]span, len(b))
	box := &Box{b, r.evaluator(sides), r.evaluator(centres)}
	for v, side := range b {
		lo, hi := mp.WholeLine, mp.WholeLine
		if side.Lo != nil {
			lo = box.whole.value(side.Lo)
		}
		if side.Hi != nil {
			hi = box.whole.value(side.Hi)
		}
		if isDefined(lo) && isDefined(hi) {
			sides[v] = span{Lo: lo.Lo, Hi: hi.Hi}
		}
		centres[v] = sides[v]
		if side.HasCentre() {
			centres[v] = product(half, sum(lo, hi))
		}
	}
	return box
}

// Bounds returns doubles around a side. It reports false if Coq may not be able to enclose the side.
func (b *Box) Bounds(v int) (lo, hi float64, ok bool) {
	x := b.whole.sides[v]
	if !isDefined(x) {
		return 0, 0, false
	}
	return mp.FloatBounds(x.Lo).Down, mp.FloatBounds(x.Hi).Up, true
}

// ByValue reports whether plain evaluation shows that t has one of the signs.
func (b *Box) ByValue(t *term.Term, s goal.Signs) bool { return shows(b.whole.value(t), s) }

// BySlope reports whether the mean-value form shows it.
func (b *Box) BySlope(t *term.Term, s goal.Signs) bool {
	return b.ByValue(t, goal.AnySign) && shows(sum(b.centre.value(t), b.spread(t, 0)), s)
}

func (b *Box) offset(v int) span { return difference(b.whole.sides[v], b.centre.sides[v]) }

// spread encloses how far t may be from its value at the centre, as the variables from first on move.
func (b *Box) spread(t *term.Term, first int) span {
	total := mp.Zero
	for v := len(b.Box) - 1; v >= first; v-- {
		if b.Box[v].HasCentre() && t.Has(v) {
			total = sum(hull(product(b.whole.slope(t, v), b.offset(v)), mp.Zero), total)
		}
	}
	return total
}

// SlopeHas reports whether t is defined, and its slope along a side that is not fixed has only these signs.
func (b *Box) SlopeHas(t *term.Term, v int, s goal.Signs) bool {
	return b.ByValue(t, goal.AnySign) && shows(b.whole.slope(t, v), s)
}

// ByTaylor reports whether the second-order form shows that t has one of the signs.
func (b *Box) ByTaylor(t *term.Term, s goal.Signs) bool {
	if !b.ByValue(t, goal.AnySign) {
		return false
	}
	bends := mp.Zero
	for v := len(b.Box) - 1; v >= 0; v-- {
		if !b.Box[v].HasCentre() {
			continue
		}
		slope := b.whole.graph.Derivative(v, t)
		if !b.ByValue(slope, goal.AnySign) {
			return false
		}
		own := parabola(b.centre.value(slope), b.whole.slope(slope, v), b.offset(v))
		mixed := product(b.offset(v), b.spread(slope, v+1))
		bends = sum(hull(sum(own, mixed), mp.Zero), bends)
	}
	return shows(sum(b.centre.value(t), bends), s)
}

// parabola encloses g·d + h·d²/2.
func parabola(g, h, d span) span {
	plain := sum(product(d, g), product(square(d), product(half, h)))
	if !isDefined(plain) || !h.Bounded() {
		return plain
	}
	// Around an end of h, the complete square gives the exact bound on that side. So Coq's narrower h does no worse.
	around := func(end *big.Float) span {
		m := mp.Point(end)
		inverse := quotient(mp.One, m)
		complete := difference(product(m, square(sum(d, product(g, inverse)))), product(square(g), inverse))
		return product(half, sum(complete, product(square(d), difference(h, m))))
	}
	return meet(plain, meet(around(h.Lo), around(h.Hi)))
}
