package extremum

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/search/problem"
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

// margins are those inside the inequalities at which a witness is sought. A wide one allows short coordinates.
var margins = []float64{1e-5, 1e-7, 1e-9, 1e-11, 1e-13, 1e-14, 1e-15, 0}

// witnessFor turns a candidate into a witness, with short coordinates if it can.
// It returns nil if no point near it can be confirmed.
func (o *objective) witnessFor(ctx context.Context, c candidate) (best *witness) {
	if math.IsInf(c.value, -1) {
		return nil
	}
	isGood := func(w *witness) bool { return w != nil && w.value >= c.value-o.slack(c.value) }
	for _, margin := range margins {
		x, _ := o.finder.Meet(ctx, c.x, margin)
		if o.estimate(x) < c.value-o.slack(c.value)/2 {
			continue
		}
		short, _ := o.confirm(ctx, o.pointAt(o.rounded(x, c), o.endOrDecimal))
		if isGood(short) {
			return short
		}
		if best = better(best, o.witnessAt(ctx, o.finder.Near(ctx, c.x, margin))); isGood(best) {
			return best
		}
	}
	// Failing all that, a margin may cost value.
	for _, margin := range slices.Backward(margins) {
		if best == nil {
			best = o.witnessAt(ctx, o.finder.Near(ctx, c.x, margin))
		}
	}
	return best
}

func better(a, b *witness) *witness {
	if a == nil || b != nil && b.value > a.value {
		return b
	}
	return a
}

// witnessAt takes a point that is shown to meet the assumptions, or nil. It returns nil unless the expression
// surely has a value there.
func (o *objective) witnessAt(ctx context.Context, found problem.Point) *witness {
	if found == nil {
		return nil
	}
	if found.IsExact() {
		var near []float64
		for _, c := range found {
			near = append(near, exact.Near(c.Node))
		}
		w, _ := o.confirm(ctx, o.pointAt(near, func(v int, x float64) string { return plainest(found[v], x) }))
		return w
	}
	var box []interval.Interval
	for _, side := range found.Enclosure() {
		box = append(box, interval.New(side.Lo, side.Hi))
	}
	if least := o.leastOn(box); least >= -huge {
		return o.approximately(box, least)
	}
	return nil
}

// plainest writes a coordinate as the decimal of a double near it, if it is that.
func plainest(c problem.Coordinate, near float64) string {
	if c.Node.Op == expr.Const && !math.IsInf(near, 0) && c.Node.Rat.Cmp(simplest.Exactly(near)) == 0 {
		return Text(near)
	}
	return c.Text
}

// approximately returns the witness that lies somewhere in a box, given a lower bound of the objective there.
func (o *objective) approximately(box []interval.Interval, least float64) *witness {
	var centre []float64
	for _, side := range box {
		centre = append(centre, side.Mid())
	}
	return &witness{point: o.pointAt(centre, asDecimal), value: min(least, huge), approximate: true}
}

func nearOf(point []prover.Coordinate) (x []float64) {
	for _, c := range point {
		x = append(x, c.Near)
	}
	return x
}

// pointAt names a point of doubles. The function writes the value x of variable v.
func (o *objective) pointAt(x []float64, write func(v int, x float64) string) (point []prover.Coordinate) {
	for v, variable := range o.Variables {
		point = append(point, prover.Coordinate{Name: variable.Name, Exact: write(v, x[v]), Near: x[v]})
	}
	return point
}

func asDecimal(_ int, x float64) string { return Text(x) }

// endOrDecimal lets the last double of a closed range stand for its end.
func (o *objective) endOrDecimal(v int, x float64) string {
	variable := o.Variables[v]
	switch {
	case x == o.finder.Low[v] && !variable.LoOpen:
		return variable.LoText
	case x == o.finder.High[v] && !variable.HiOpen:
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
	for v := range o.Variables {
		box = append(box, interval.New(counterexample.Lo[v], counterexample.Hi[v]))
	}
	if !o.hasValuesOn(box) {
		return nil
	}
	// The bound stands for a decimal, which may lie below it, but lies above the double before it.
	return o.approximately(box, max(o.leastOn(box), math.Nextafter(bound, math.Inf(-1))))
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
		order, known := e.Compare(value, expr.Literal(simplest.Exactly(o.sign*x)))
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
