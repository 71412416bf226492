package extremum

import (
	"math"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/search/feasible"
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
	// slack is how much of the value a point may lose for being written more simply.
	slack func(value float64) float64
	// These two serve for one spell of work, under one context.
	intervals *enclose.Evaluator
	finder    *feasible.Finder
}

// newObjective takes the expression from a claim that bounds it on that side.
func newObjective(c *claim.Claim, sign float64, slack func(float64) float64) *objective {
	s := (*language.Claim)(c).Goal().Statement
	o := &objective{Statement: s, sign: sign, slack: slack}
	o.expression = s.Show.A
	if sign == minimum { // "f >= bound" is stored as "bound <= f"
		o.expression = s.Show.B
	}
	return o
}

func pointBox(x []float64) []interval.Interval {
	box := make([]interval.Interval, len(x))
	for v := range x {
		box[v] = interval.Point(x[v])
	}
	return box
}

// estimate returns a lower bound of the objective at a point, or −∞. Unlike a
// value in doubles, it cannot be great for its rounding errors.
func (o *objective) estimate(x []float64) float64 { return o.leastOn(pointBox(x)) }

// leastOn returns a lower bound of the objective on a box, but at most huge.
// It is −∞ unless there is a value throughout.
func (o *objective) leastOn(box []interval.Interval) float64 {
	o.intervals.MoveTo(box)
	r := o.intervals.Of(o.expression)
	if !r.Defined || r.IsEmpty() {
		return math.Inf(-1)
	}
	return min(r.Mul(interval.Point(o.sign)).Lo(), huge)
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
