package extremum

import (
	"math"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
)

// The signs that turn each extreme into a supremum.
const (
	minimum = -1.0
	maximum = 1.0
)

// objective is sign times the expression, on the points that meet the assumptions.
type objective struct {
	*expr.Statement
	sign       float64
	expression *expr.Node
	equation   *equation // which points are moved to meet, or nil
	// slack is how much of the value a point may lose for being written more simply.
	slack func(value float64) float64
	// low and high are the least and the greatest double that are searched in each range.
	low, high []float64
	intervals *enclose.Evaluator
}

// newObjective takes the expression from a claim that bounds it on that side.
func newObjective(c *claim.Claim, sign float64, slack func(float64) float64) *objective {
	s := (*language.Claim)(c).Goal().Statement
	o := &objective{Statement: s, sign: sign, equation: equationAmong(s.Assumptions), slack: slack}
	o.expression = s.Show.A
	if sign == minimum { // "f >= bound" is stored as "bound <= f"
		o.expression = s.Show.B
	}
	for _, v := range s.Variables {
		low, high := searchedRange(v)
		o.low, o.high = append(o.low, low), append(o.high, high)
	}
	return o
}

// searchedRange returns the first and last double of a variable's range, but none beyond huge in size.
// If there is no such double, both are one beside the range.
func searchedRange(v expr.Variable) (low, high float64) {
	low, high = max(v.Low.Up, -huge), min(v.High.Down, huge)
	if v.LoOpen {
		low = math.Nextafter(low, math.Inf(1))
	}
	if v.HiOpen {
		high = math.Nextafter(high, math.Inf(-1))
	}
	high = max(high, -huge)
	return min(low, high), high
}

func pointBox(x []float64) []interval.Interval {
	box := make([]interval.Interval, len(x))
	for v := range x {
		box[v] = interval.Point(x[v])
	}
	return box
}

// estimate returns a lower bound of the objective at a point that surely meets the
// assumptions, or −∞. That point is x, which it first moves to the equation, if any.
func (o *objective) estimate(x []float64) float64 {
	box := pointBox(x)
	if o.equation != nil {
		box = o.solve(x)
		if box == nil {
			return math.Inf(-1)
		}
	}
	o.intervals.MoveTo(box)
	for _, assumption := range o.Assumptions {
		if o.equation != nil && assumption == o.equation.assumption {
			continue // it holds somewhere in the box, and the rest is shown for all of it
		}
		truth := o.intervals.Of(assumption)
		if isTrue := truth.Defined && truth.Lo() == 1; !isTrue {
			return math.Inf(-1)
		}
	}
	r := o.intervals.Of(o.expression)
	if !r.Defined || r.IsEmpty() {
		return math.Inf(-1)
	}
	return r.Mul(interval.Point(o.sign)).Lo()
}

// plainBound is an upper bound of the objective from one interval evaluation.
func (o *objective) plainBound() float64 {
	var box []interval.Interval
	for _, v := range o.Variables {
		box = append(box, interval.New(v.Low.Down, v.High.Up))
	}
	o.intervals.MoveTo(box)
	return o.intervals.Of(o.expression).Mul(interval.Point(o.sign)).Hi()
}

// hasValuesOn reports whether intervals show that the expression and the assumptions have values all over a box.
func (o *objective) hasValuesOn(box []interval.Interval) bool {
	o.intervals.MoveTo(box)
	for _, assumption := range o.Assumptions {
		if !o.intervals.Of(assumption).Defined {
			return false
		}
	}
	return o.intervals.Of(o.expression).Defined
}
