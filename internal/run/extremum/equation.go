package extremum

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// An assumed equation seldom holds at a point of doubles. But if its sides are
// continuous, and change order along a short segment, it holds somewhere on that.

// equationAmong returns the first assumption that equates continuous sides, or nil.
func equationAmong(assumptions []*expr.Node) *expr.Node {
	for _, n := range assumptions {
		if n.Op == expr.Equal && n.Vars != 0 && !n.MayJump() {
			return n
		}
	}
	return nil
}

// imbalance encloses the difference of the equation's sides on a box. It is empty unless they are defined there.
func (o *objective) imbalance(box []interval.Interval) interval.Interval {
	o.intervals.MoveTo(box)
	if a, b := o.intervals.Of(o.equation.A), o.intervals.Of(o.equation.B); a.Defined && b.Defined {
		return a.Sub(b.Interval)
	}
	return interval.Empty()
}

// solve moves x along one variable toward the equation, by the secant method. It
// returns a segment in the box that surely holds a solution, or nil.
func (o *objective) solve(x []float64) []interval.Interval {
	const steps, nudge = 12, 1e-7
	box := pointBox(x)
	at := func(v int, value float64) interval.Interval {
		defer func(old interval.Interval) { box[v] = old }(box[v])
		box[v] = interval.Point(value)
		return o.imbalance(box)
	}
	// The variable that moves the sides the most needs the shortest way.
	here, v, slope := o.imbalance(box).Mid(), -1, 0.0
	for i := range o.equation.Vars.All {
		step := nudge * max(1, math.Abs(x[i]))
		if rate := (at(i, x[i]+step).Mid() - here) / step; math.Abs(rate) > math.Abs(slope) && o.low[i] < o.high[i] {
			v, slope = i, rate
		}
	}
	if v < 0 {
		return nil
	}
	for range steps {
		next := o.clamp(v, x[v]-here/slope)
		if next == x[v] || math.IsNaN(next) {
			break
		}
		there := at(v, next).Mid()
		x[v], here, slope = next, there, (there-here)/(next-x[v])
	}
	reach := resolution / 10 * max(math.Abs(x[v]), nudge)
	box[v] = interval.New(o.clamp(v, x[v]-reach), o.clamp(v, x[v]+reach))
	first, last := at(v, box[v].Lo()), at(v, box[v].Hi())
	if crosses := first.Hi() <= 0 && last.Lo() >= 0 || first.Lo() >= 0 && last.Hi() <= 0; !crosses || o.imbalance(box).IsEmpty() {
		return nil
	}
	return box
}

// searchesInside reports whether every double that is searched lies in its range. A
// range that is one number, or that lies beyond the doubles, may hold none.
func (o *objective) searchesInside() bool {
	for i, v := range o.Variables {
		if o.low[i] < v.Low.Up || o.high[i] > v.High.Down {
			return false
		}
	}
	return true
}
