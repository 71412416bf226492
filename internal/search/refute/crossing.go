package refute

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/search/bracket"
	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// A continuous function with opposite signs at the ends of a segment is 0 on it.
// That refutes a claim whose counterexample has no closed form, if the claim
// fails wherever on the segment the function is 0.

// atCrossing returns a counterexample at a zero near a box: exactly if that can
// be guessed, and else bracketed. It returns nil if it finds none.
func (r *Refuter) atCrossing(ctx context.Context, b *problem.Box) problem.Point {
	bracketed := r.crossing(ctx, b)
	if bracketed == nil {
		return nil
	}
	if point := r.guess(ctx, &problem.Box{Sides: bracketed.Enclosure()}); point != nil {
		return point
	}
	return bracketed
}

// crossing looks along the axes through the centre of a box. It returns a point
// that is only bracketed, or nil.
func (r *Refuter) crossing(ctx context.Context, b *problem.Box) problem.Point {
	centre := r.Centre(b, certificate.Pattern{})
	var aroundCentre []interval.Interval
	for _, c := range centre {
		bounds := r.Constants.Enclose(ctx, c.Node)
		aroundCentre = append(aroundCentre, interval.New(bounds.Down, bounds.Up))
	}
	differences := r.differences()
	for v := range b.Sides {
		lo, hi := r.widened(b, v)
		if !(lo < hi) {
			continue
		}
		segment := slices.Clone(aroundCentre)
		segment[v] = interval.New(lo, hi)
		failing := r.failingPart(ctx, differences, segment, v)
		// The segment's ends lie inside the range of v, but the other variables must be in their ranges too.
		if failing != nil && r.inDomain(ctx, centre) && ctx.Err() == nil {
			return problem.PointWithin(failing)
		}
	}
	return nil
}

// nearby is how far, in parts of its ends, a segment goes beyond a box. A box
// that is stuck at a zero is too narrow to show the signs beside it.
const nearby = 0x1p-30

// widened returns a side with what is nearby, as far as that is finite and surely inside the range.
func (r *Refuter) widened(b *problem.Box, v int) (lo, hi float64) {
	side, whole := b.Sides[v], r.Domain[v]
	beyond := float64(math.Min(side.Magnitude(), math.MaxFloat64) * nearby)
	return problem.Finite(max(side.Lo-beyond, whole.Low.Hi)), problem.Finite(min(side.Hi+beyond, whole.High.Lo))
}

// failingPart returns a short part of a segment along v that surely holds a counterexample, or nil.
func (r *Refuter) failingPart(
	ctx context.Context, differences []bracket.Difference, segment []interval.Interval, v int,
) []interval.Interval {
	e := enclose.On(ctx, segment)
	if r.surelyHolds(e) {
		return nil
	}
	for _, d := range differences {
		if ctx.Err() != nil {
			break
		}
		if part := d.Narrow(e, segment, v); part != nil && r.failsAtZeros(ctx, d, part) {
			return part
		}
	}
	return nil
}

// surelyHolds reports whether intervals show the claim on the evaluator's box.
func (r *Refuter) surelyHolds(e *enclose.Evaluator) bool {
	is := func(formula *expr.Node, truth float64) bool {
		value := e.Of(formula)
		return value.Defined && value.Lo() == truth && value.Hi() == truth
	}
	isFalse := func(assumption *expr.Node) bool { return is(assumption, enclosedFalse) }
	return slices.ContainsFunc(r.Goal.Assumptions, isFalse) || is(r.Goal.Show, enclosedTrue)
}

// The truth values, as package enclose has them.
const enclosedFalse, enclosedTrue = 0, 1

// failsAtZeros reports whether the claim fails at each point of a box where the difference is 0.
func (r *Refuter) failsAtZeros(ctx context.Context, d bracket.Difference, box []interval.Interval) bool {
	e := enclose.On(ctx, box)
	if d.B == nil {
		e.Given(d.A, 0)
	}
	r.eachNode(func(n *expr.Node) { d.Settle(e, n) })
	canBeFalse := func(assumption *expr.Node) bool { return e.Of(assumption).Contains(enclosedFalse) }
	return !slices.ContainsFunc(r.Goal.Assumptions, canBeFalse) && !e.Of(r.Goal.Show).Contains(enclosedTrue)
}

// maxDifferences keeps the work on one box to some milliseconds.
const maxDifferences = 32

// differences lists those at whose zeros a claim can fail alone: of the sides of a comparison, divisors,
// and the cosine under a tangent.
func (r *Refuter) differences() (all []bracket.Difference) {
	add := func(d bracket.Difference) {
		if len(all) < maxDifferences && !slices.Contains(all, d) && d.IsContinuous() {
			all = append(all, d)
		}
	}
	r.eachNode(func(n *expr.Node) {
		switch {
		case n.Op.IsComparison():
			add(bracket.Difference{A: n.A, B: n.B})
		case n.Op == expr.Div:
			add(bracket.Difference{A: withSign(n.B)})
		case n.Op == expr.Tan:
			add(bracket.PolesOf(n))
		}
	})
	return all
}

// withSign strips the powers and absolute values that may hide a change of sign. The zeros stay the same.
func withSign(n *expr.Node) *expr.Node {
	for n.Op == expr.Pow || n.Op == expr.Abs {
		n = n.A
	}
	return n
}

// eachNode visits what the statement is made of, but for its constants and for
// what is inside an "exists", which has no value at a point of the box.
func (r *Refuter) eachNode(visit func(*expr.Node)) {
	for _, formula := range append(slices.Clip(r.Goal.Assumptions), r.Goal.Show) {
		formula.Walk(func(n *expr.Node) bool {
			if n.Vars == 0 || n.Op == expr.Exists {
				return false
			}
			visit(n)
			return true
		})
	}
}

func (r *Refuter) inDomain(ctx context.Context, point problem.Point) bool {
	e := exact.At(ctx, point.Nodes())
	defer e.Close()
	return confirm.InBox(e, r.Goal.Statement)
}
