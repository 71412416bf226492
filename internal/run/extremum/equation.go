package extremum

import (
	"math"

	"github.com/tricover/tricover/internal/search/bracket"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// An assumed equation seldom holds at a point of doubles. But if its sides are
// continuous, and change order along a short segment, it holds somewhere on that.

// equation is an assumption that equates continuous sides. Their difference is its imbalance.
type equation struct {
	assumption *expr.Node
	imbalance  bracket.Difference
}

// equationAmong returns the first among the assumptions, or nil.
func equationAmong(assumptions []*expr.Node) *equation {
	for _, n := range assumptions {
		imbalance := bracket.Difference{A: n.A, B: n.B}
		if n.Op == expr.Equal && n.Vars != 0 && imbalance.IsContinuous() {
			return &equation{n, imbalance}
		}
	}
	return nil
}

// imbalanceAt estimates the imbalance at the point x, with variable v moved to another value.
func (o *objective) imbalanceAt(x []float64, v int, value float64) float64 {
	return o.equation.imbalance.At(o.intervals, pointBox(x), v, value).Mid()
}

const (
	secantSteps = 12
	// nudge is the step of a difference quotient, relative to the variable.
	nudge = 1e-7
)

// solve moves x along one variable toward the equation, by the secant method. It
// returns a segment in the box that surely holds a solution, or nil.
func (o *objective) solve(x []float64) []interval.Interval {
	here := o.equation.imbalance.On(o.intervals, pointBox(x)).Mid()
	v, slope := o.steepest(x, here)
	if slope == 0 {
		return nil
	}
	for range secantSteps {
		next := o.clamp(v, x[v]-here/slope)
		if next == x[v] || math.IsNaN(next) {
			break
		}
		there := o.imbalanceAt(x, v, next)
		slope = (there - here) / (next - x[v])
		x[v], here = next, there
	}
	return o.segmentWithSolution(x, v)
}

// steepest returns the variable that moves the imbalance the most, and so needs the shortest way.
// The slope is 0 if none moves it.
func (o *objective) steepest(x []float64, imbalance float64) (v int, slope float64) {
	for i := range o.equation.assumption.Vars.All {
		step := nudge * max(1, math.Abs(x[i]))
		rate := (o.imbalanceAt(x, i, x[i]+step) - imbalance) / step
		if math.Abs(rate) > math.Abs(slope) && o.low[i] < o.high[i] {
			v, slope = i, rate
		}
	}
	return v, slope
}

// segmentWithSolution returns a short segment through x along variable v if it surely holds a solution, or nil.
func (o *objective) segmentWithSolution(x []float64, v int) []interval.Interval {
	reach := resolution / 10 * max(math.Abs(x[v]), nudge)
	segment := pointBox(x)
	segment[v] = interval.New(o.clamp(v, x[v]-reach), o.clamp(v, x[v]+reach))
	if !o.equation.imbalance.HasZero(o.intervals, segment, v) {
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
