package extremum

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
	"github.com/tricover/tricover/prover"
)

// witness is a point of the box at which every assumption is shown to be true, and the
// expression to have a value. Only a witness moves the inner end of a bracket.
type witness struct {
	point []prover.Coordinate
	nodes []*expr.Node // the point's coordinates, unless it is approximate
	value float64      // a double next to the objective there
	// approximate says that the true witness has no closed form, and point is only next to it.
	// The value is then a lower bound of the objective at the true one.
	approximate bool
}

// witnessFor turns the result of the numerical search into a witness, with short coordinates if it can.
// It returns nil if the point cannot be confirmed.
func (o *objective) witnessFor(ctx context.Context, c candidate) *witness {
	short, _ := o.confirm(ctx, o.pointAt(o.rounded(c), o.endOrDecimal))
	switch {
	case short != nil:
		return short
	case o.equation == nil:
		// The decimals may lie just across a border, where the doubles did not.
		w, _ := o.confirm(ctx, o.pointAt(c.x, asFraction))
		return w
	case o.searchesInside() && c.value >= -huge:
		// The estimate has shown all that a witness needs, on a segment that holds a solution.
		return &witness{point: o.pointAt(c.x, asDecimal), value: min(c.value, huge), approximate: true}
	}
	return nil
}

// pointAt names a point of doubles. The function writes the value x of variable v.
func (o *objective) pointAt(x []float64, write func(v int, x float64) string) (point []prover.Coordinate) {
	for v, variable := range o.Variables {
		point = append(point, prover.Coordinate{Name: variable.Name, Exact: write(v, x[v]), Near: x[v]})
	}
	return point
}

func asDecimal(_ int, x float64) string { return Text(x) }

func asFraction(_ int, x float64) string { return expr.Double(x).Rat.RatString() }

// endOrDecimal lets the last double of a closed range stand for its end.
func (o *objective) endOrDecimal(v int, x float64) string {
	variable := o.Variables[v]
	switch {
	case x == o.low[v] && !variable.LoOpen:
		return variable.LoText
	case x == o.high[v] && !variable.HiOpen:
		return variable.HiText
	}
	return Text(x)
}

// confirm evaluates a point exactly, and returns it if it is a witness. Otherwise it reports whether the point
// surely lacks a value: no assumption is false there, but one of them or the expression has none.
func (o *objective) confirm(ctx context.Context, point []prover.Coordinate) (_ *witness, lacksValue bool) {
	var nodes []*expr.Node
	for _, c := range point {
		n, err := language.ParseExpression(c.Name, c.Exact, nil, "", language.Options{})
		if err != nil {
			return nil, false
		}
		nodes = append(nodes, n)
	}
	e := exact.At(ctx, nodes)
	defer e.Close()
	if !confirm.InBox(e, o.Statement) {
		return nil, false
	}
	status := e.Status(o.expression)
	isWitness, lacksValue := status == exact.Defined, status == exact.Undefined
	for _, assumption := range o.Assumptions {
		truth := e.Truth(assumption)
		if mayBeFalse := truth&exact.False != 0; mayBeFalse {
			return nil, false
		}
		isWitness = isWitness && truth == exact.True
		lacksValue = lacksValue || truth == exact.Neither
	}
	if !isWitness {
		return nil, lacksValue
	}
	value := o.sign * e.Near(o.expression)
	return &witness{point: point, nodes: nodes, value: max(-huge, min(value, huge))}, false
}

// witnessWithin takes a box that holds a counterexample to a bound. No assumption is false at
// a counterexample. So if everything has a value all over the box, the assumptions are true at it,
// and the objective is above the bound. Otherwise nothing follows, and the result is nil.
func (o *objective) witnessWithin(counterexample *prover.Box, bound float64) *witness {
	var box []interval.Interval
	var centre []float64
	for v := range o.Variables {
		side := interval.New(counterexample.Lo[v], counterexample.Hi[v])
		box, centre = append(box, side), append(centre, side.Mid())
	}
	if !o.hasValuesOn(box) {
		return nil
	}
	least := o.intervals.Of(o.expression).Mul(interval.Point(o.sign)).Lo()
	// The bound stands for a decimal, which may lie below it, but lies above the double before it.
	least = max(least, math.Nextafter(bound, math.Inf(-1)))
	return &witness{point: o.pointAt(centre, asDecimal), value: min(least, huge), approximate: true}
}

// decimalBelow returns a short decimal that exact comparison shows not to exceed
// the objective at a witness. It is within the slack of it, or −∞.
func (o *objective) decimalBelow(ctx context.Context, w *witness) float64 {
	e := exact.At(ctx, w.nodes)
	defer e.Close()
	value := o.expression
	if w.approximate {
		value = expr.Double(o.sign * w.value)
	}
	for _, x := range o.decimalsNear(w.value) {
		order, known := e.Compare(value, expr.Literal(exactly(o.sign*x)))
		if known && o.sign*float64(order) >= 0 {
			return x
		}
	}
	return math.Inf(-1)
}

// decimalsNear returns the decimals that might serve as an inner end for a value, the better first.
func (o *objective) decimalsNear(value float64) []float64 {
	slack := o.slack(value)
	below := simplest.Decimal(value-slack, value-slack/100)
	// The value may be a short decimal itself, but for its rounding.
	rounding := resolution * math.Abs(value) / 100
	same := simplest.Decimal(value-rounding, value+rounding)
	if same == simplest.Decimal(value-slack, value+slack) {
		return []float64{same, below}
	}
	return []float64{below}
}
