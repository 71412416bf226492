package feasible

import (
	"context"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/search/bracket"
	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// All that the package returns rests on this file, and on package bracket.

var exactTruth = map[bool]exact.Truth{false: exact.False, true: exact.True}

// ifExactlyMet returns an exact point if it is surely in the box and meets the conditions, and else nil.
func (f *Finder) ifExactlyMet(ctx context.Context, point problem.Point) problem.Point {
	e := exact.At(ctx, point.Nodes())
	defer e.Close()
	if !confirm.InBox(e, f.statement) {
		return nil
	}
	for _, c := range f.conditions {
		if e.Truth(c.Formula) != exactTruth[c.Truth] {
			return nil
		}
	}
	return point
}

// metAtSolution reports whether the ranges and the conditions are met at each point of a box
// that has some exact coordinates, and at which some differences are 0.
func (f *Finder) metAtSolution(
	ctx context.Context, e *enclose.Evaluator, fixed problem.Point, box []interval.Interval, zeros []bracket.Difference,
) bool {
	exactly := exact.At(ctx, fixed.Nodes())
	defer exactly.Close()
	unknowns := draft{point: fixed}.unknowns()
	for v, variable := range f.statement.Variables {
		inside := variable.Low.Up <= box[v].Lo() && box[v].Hi() <= variable.High.Down
		if !inside && (unknowns.Has(v) || !confirm.InRange(exactly, f.statement, v)) {
			return false
		}
	}
	e.MoveTo(box)
	for _, c := range f.conditions {
		c.Formula.Walk(func(n *expr.Node) bool {
			for _, d := range zeros {
				d.Settle(e, n)
			}
			if n.Op.IsComparison() && n.Vars&unknowns == 0 {
				settleExactly(e, n, exactly)
			}
			return n.Vars != 0
		})
	}
	for _, c := range f.conditions {
		if truth := e.Of(c.Formula); !truth.Defined || !truth.Equal(interval.Point(double.TruthValue(c.Truth))) {
			return false
		}
	}
	return true
}

// settleExactly gives a comparison of exact coordinates its value, if it surely has one.
func settleExactly(e *enclose.Evaluator, comparison *expr.Node, exactly *exact.Evaluator) {
	if truth := exactly.Truth(comparison); truth == exact.True || truth == exact.False {
		e.Given(comparison, double.TruthValue(truth == exact.True))
	}
}
