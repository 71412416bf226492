package extremum

import (
	"context"
	"math"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
	"github.com/tricover/tricover/prover"
)

// objective is sign times the expression, on the points that meet the assumptions.
type objective struct {
	*expr.Statement
	sign       float64
	expression *expr.Node
	equation   *expr.Node // an assumption that points are moved to meet, or nil
	// slack is how much of the value a point may lose for being written more simply.
	slack func(value float64) float64
	// low and high are the least and the greatest double that are searched in each range.
	low, high []float64
	intervals *enclose.Evaluator
}

// witness is a point that meets the assumptions, with a double next to the objective there.
type witness struct {
	point []prover.Coordinate
	// nodes is nil if the point is only next to a solution of the equation.
	// The value is then a lower bound of the objective at that solution.
	nodes []*expr.Node
	value float64
}

// newObjective takes the expression from a claim that bounds it on that side.
func newObjective(c *claim.Claim, sign float64, slack func(float64) float64) *objective {
	s := (*language.Claim)(c).Goal().Statement
	o := &objective{Statement: s, sign: sign, expression: s.Show.A, equation: equationAmong(s.Assumptions), slack: slack}
	if sign < 0 {
		o.expression = s.Show.B
	}
	for _, v := range s.Variables {
		low, high := max(v.Low.Up, -huge), min(v.High.Down, huge)
		if v.LoOpen {
			low = math.Nextafter(low, math.Inf(1))
		}
		if v.HiOpen {
			high = math.Nextafter(high, math.Inf(-1))
		}
		high = max(high, -huge)
		o.low, o.high = append(o.low, min(low, high)), append(o.high, high)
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

// estimate returns a lower bound of the objective at a point that surely meets the
// assumptions, or −∞. That point is x, which it first moves to the equation, if any.
func (o *objective) estimate(x []float64) float64 {
	box := pointBox(x)
	if o.equation != nil {
		if box = o.solve(x); box == nil {
			return math.Inf(-1)
		}
	}
	o.intervals.MoveTo(box)
	for _, assumption := range o.Assumptions {
		if r := o.intervals.Of(assumption); assumption != o.equation && (!r.Defined || r.Lo() != 1) {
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

// coordinates names a point of doubles. With atEnds, the last double of a closed range stands for its end.
func (o *objective) coordinates(x []float64, atEnds bool) (point []prover.Coordinate) {
	for i, v := range o.Variables {
		text := Text(x[i])
		switch {
		case atEnds && x[i] == o.low[i] && !v.LoOpen:
			text = v.LoText
		case atEnds && x[i] == o.high[i] && !v.HiOpen:
			text = v.HiText
		case !atEnds && o.equation == nil:
			text = expr.Double(x[i]).Rat.RatString()
		}
		point = append(point, prover.Coordinate{Name: v.Name, Exact: text, Near: x[i]})
	}
	return point
}

// confirm evaluates exactly. It gives no witness unless the point surely counts, and
// reports whether the point is surely one at which a value is missing.
func (o *objective) confirm(ctx context.Context, point []prover.Coordinate) (_ *witness, lacksValue bool) {
	w := &witness{point: point, nodes: []*expr.Node{}}
	for _, c := range point {
		n, err := language.ParseExpression(c.Name, c.Exact, nil, "", language.Options{})
		if err != nil {
			return nil, false
		}
		w.nodes = append(w.nodes, n)
	}
	if len(w.nodes) != len(o.Variables) {
		return nil, false
	}
	e := exact.At(ctx, w.nodes)
	defer e.Close()
	counts, status := e.InBox(o.Statement), e.Status(o.expression)
	certain := counts && status == exact.Defined
	for _, assumption := range o.Assumptions {
		truth := e.Truth(assumption)
		if counts, certain = counts && truth&exact.False == 0, certain && truth == exact.True; truth == exact.Neither {
			status = exact.Undefined
		}
	}
	if w.value = max(-huge, min(o.sign*e.Near(o.expression), huge)); !certain {
		return nil, counts && status == exact.Undefined
	}
	return w, false
}

// decimalBelow returns a short decimal that exact comparison shows not to exceed
// the objective at a witness. It is within the slack of it, or −∞.
func (o *objective) decimalBelow(ctx context.Context, w *witness) float64 {
	e := exact.At(ctx, w.nodes)
	defer e.Close()
	value := o.expression
	if w.nodes == nil {
		value = expr.Double(o.sign * w.value)
	}
	slack, rounding := o.slack(w.value), resolution*math.Abs(w.value)/100
	tries := []float64{simplest.Decimal(w.value-slack, w.value-slack/100)}
	if same := simplest.Decimal(w.value-rounding, w.value+rounding); same == simplest.Decimal(w.value-slack, w.value+slack) {
		tries = []float64{same, tries[0]} // the value may be a short decimal itself
	}
	for _, x := range tries {
		if side, ok := e.Compare(value, expr.Literal(exactly(o.sign*x))); ok && o.sign*float64(side) >= 0 {
			return x
		}
	}
	return math.Inf(-1)
}
