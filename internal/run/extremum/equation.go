package extremum

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// An assumed equation seldom holds at a point of doubles. But if its sides are
// continuous, and change order along a short segment, it holds somewhere on that.

// equationAmong returns the first assumption that equates continuous sides, or nil.
func equationAmong(assumptions []*expr.Node) *expr.Node {
	for _, n := range assumptions {
		if n.Op == expr.Equal && n.Vars != 0 && !enclose.MayJump(n) {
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

// imbalanceAt is the imbalance at the point x, with variable v moved to another value.
func (o *objective) imbalanceAt(x []float64, v int, value float64) interval.Interval {
	moved := slices.Clone(x)
	moved[v] = value
	return o.imbalance(pointBox(moved))
}

const (
	secantSteps = 12
	// nudge is the step of a difference quotient, relative to the variable.
	nudge = 1e-7
)

// solve moves x along one variable toward the equation, by the secant method. It
// returns a segment in the box that surely holds a solution, or nil.
func (o *objective) solve(x []float64) []interval.Interval {
	here := o.imbalance(pointBox(x)).Mid()
	v, slope := o.steepest(x, here)
	if slope == 0 {
		return nil
	}
	for range secantSteps {
		next := o.clamp(v, x[v]-here/slope)
		if next == x[v] || math.IsNaN(next) {
			break
		}
		there := o.imbalanceAt(x, v, next).Mid()
		slope = (there - here) / (next - x[v])
		x[v], here = next, there
	}
	return o.segmentWithSolution(x, v)
}

// steepest returns the variable that moves the imbalance the most, and so needs the shortest way.
// The slope is 0 if none moves it.
func (o *objective) steepest(x []float64, imbalance float64) (v int, slope float64) {
	for i := range o.equation.Vars.All {
		step := nudge * max(1, math.Abs(x[i]))
		rate := (o.imbalanceAt(x, i, x[i]+step).Mid() - imbalance) / step
		if math.Abs(rate) > math.Abs(slope) && o.low[i] < o.high[i] {
			v, slope = i, rate
		}
	}
	return v, slope
}

// segmentWithSolution returns a short segment through x along variable v, if the
// sides are defined all along it and change order between its ends. Otherwise it returns nil.
func (o *objective) segmentWithSolution(x []float64, v int) []interval.Interval {
	reach := resolution / 10 * max(math.Abs(x[v]), nudge)
	from, to := o.clamp(v, x[v]-reach), o.clamp(v, x[v]+reach)
	segment := pointBox(x)
	segment[v] = interval.New(from, to)
	if o.imbalance(segment).IsEmpty() {
		return nil
	}
	first, last := o.imbalanceAt(x, v, from), o.imbalanceAt(x, v, to)
	rises := first.Hi() <= 0 && last.Lo() >= 0
	falls := first.Lo() >= 0 && last.Hi() <= 0
	if !rises && !falls {
		return nil
	}
	return segment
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
