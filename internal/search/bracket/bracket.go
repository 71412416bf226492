// Package bracket shows that equations have a solution in a box, where no point of doubles need be one.
// A [System] takes several, but needs their derivatives to be regular. For a single [Difference], it is
// enough that its sides are continuous on a segment, and change order.
//
// A segment is a box with one side, that of the variable v, along which it runs.
// Its other sides are points, or enclose one each.
package bracket

import (
	"slices"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// Difference is A − B, or just A if B is nil.
type Difference struct{ A, B *expr.Node }

// PolesOf returns a difference that is 0 just where a tangent has a pole: the cosine of its argument.
func PolesOf(tangent *expr.Node) Difference {
	cosine := *tangent
	cosine.Op = expr.Cos
	return Difference{A: &cosine}
}

// Settle tells an evaluator what n is where the difference is 0, if that follows from n's operation and operands alone.
func (d Difference) Settle(e *enclose.Evaluator, n *expr.Node) {
	comparesTheSides := n.Op.IsComparison() && (n.A == d.A && n.B == d.B || n.A == d.B && n.B == d.A)
	switch {
	case comparesTheSides:
		e.Given(n, double.TruthValue(n.Op != expr.Less))
	case n.Op == expr.Tan && d.B == nil && d.A.Op == expr.Cos && d.A.A == n.A:
		e.GivenNoValue(n)
	}
}

// IsContinuous reports whether the difference is so wherever it is defined.
func (d Difference) IsContinuous() bool {
	return !enclose.MayJump(d.A) && (d.B == nil || !enclose.MayJump(d.B))
}

// On moves the evaluator to a box, and encloses the difference. That is empty unless it is defined throughout.
func (d Difference) On(e *enclose.Evaluator, box []interval.Interval) interval.Interval {
	e.MoveTo(box)
	a, b := e.Of(d.A), enclose.Result{Interval: interval.Point(0), Defined: true}
	if d.B != nil {
		b = e.Of(d.B)
	}
	if !a.Defined || !b.Defined {
		return interval.Empty()
	}
	return a.Sub(b.Interval)
}

// At is [Difference.On] with variable v at x.
func (d Difference) At(e *enclose.Evaluator, segment []interval.Interval, v int, x float64) interval.Interval {
	point := slices.Clone(segment)
	point[v] = interval.Point(x)
	return d.On(e, point)
}

// HasZero reports whether a continuous difference is surely 0 somewhere on a segment.
func (d Difference) HasZero(e *enclose.Evaluator, segment []interval.Interval, v int) bool {
	first, last := d.At(e, segment, v, segment[v].Lo()), d.At(e, segment, v, segment[v].Hi())
	if first.IsEmpty() || last.IsEmpty() {
		return false
	}
	rises := first.Hi() <= 0 && last.Lo() >= 0
	falls := first.Lo() >= 0 && last.Hi() <= 0
	// Across a pole the sign changes with no zero.
	return (rises || falls) && !d.On(e, segment).IsEmpty()
}

// maxHalvings narrows a side of any ordinary size to a few doubles.
const maxHalvings = 128

// Narrow halves a segment for as long as intervals show opposite signs at its ends. It returns
// the part that is left if a continuous difference surely has a zero there, and else nil.
func (d Difference) Narrow(e *enclose.Evaluator, segment []interval.Interval, v int) []interval.Interval {
	signAt := func(x float64) int { return sureSign(d.At(e, segment, v, x)) }
	lo, hi := segment[v].Lo(), segment[v].Hi()
	lowSign := signAt(lo)
	if lowSign == 0 || signAt(hi) != -lowSign {
		return nil
	}
	for range maxHalvings {
		// A zero at a short number must not end the halving early, so each cut is a little off the middle.
		middle := float64(lo*0.5001) + float64(hi*0.4999)
		sign := signAt(middle)
		if sign == 0 || middle <= lo || middle >= hi {
			break
		}
		if sign == lowSign {
			lo = middle
		} else {
			hi = middle
		}
	}
	narrow := slices.Clone(segment)
	narrow[v] = interval.New(lo, hi)
	if !d.HasZero(e, narrow, v) {
		return nil
	}
	return narrow
}

// sureSign returns the sign of all members of x, or 0 if they have none in common.
func sureSign(x interval.Interval) int {
	switch {
	case x.IsEmpty():
		return 0
	case x.Lo() > 0:
		return 1
	case x.Hi() < 0:
		return -1
	}
	return 0
}
