package refute

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// A continuous function with opposite signs at the ends of a segment is 0 on it.
// That refutes a claim whose counterexample has no closed form, if the claim
// fails wherever on the segment the function is 0.

// difference is a − b, or just a if b is nil.
type difference struct{ a, b *expr.Node }

// maxDifferences keeps the work on one box to some milliseconds.
const maxDifferences = 32

// eachNode visits what the statement is made of, but for its constants.
func (r *Refuter) eachNode(visit func(*expr.Node)) {
	for _, formula := range append(slices.Clip(r.Goal.Assumptions), r.Goal.Show) {
		formula.Walk(func(n *expr.Node) bool {
			if n.Vars != 0 {
				visit(n)
			}
			return n.Vars != 0
		})
	}
}

// differences lists those at whose zeros a claim can fail alone: of the sides of a comparison, and divisors.
func (r *Refuter) differences() (all []difference) {
	r.eachNode(func(n *expr.Node) {
		d := difference{n.A, n.B}
		if n.Op == expr.Div {
			for d = (difference{a: n.B}); d.a.Op == expr.Pow || d.a.Op == expr.Abs; {
				d.a = d.a.A
			}
		}
		if (n.Op.IsComparison() || n.Op == expr.Div) && len(all) < maxDifferences && !slices.Contains(all, d) && !d.a.MayJump() && !d.b.MayJump() {
			all = append(all, d)
		}
	})
	return all
}

func (d difference) on(ctx context.Context, box []interval.Interval) enclose.Result {
	e := enclose.On(ctx, box)
	result := e.Of(d.a)
	if d.b != nil {
		result = enclose.Result{Interval: result.Sub(e.Of(d.b).Interval), Defined: result.Defined && e.Of(d.b).Defined}
	}
	return result
}

// bracket halves the side of variable v for as long as intervals show opposite
// signs at its ends. It reports whether they did at first.
func (d difference) bracket(ctx context.Context, box []interval.Interval, v int) bool {
	lo, hi := box[v].Lo(), box[v].Hi()
	sign := func(x float64) int {
		box[v] = interval.Point(x)
		if value := d.on(ctx, box); value.Defined && value.Lo() > 0 {
			return 1
		} else if value.Defined && value.Hi() < 0 {
			return -1
		}
		return 0
	}
	first := sign(lo)
	if first*sign(hi) >= 0 {
		return false
	}
	// A zero at a short number must not end the halving early, so each cut is a little off the middle.
	for range 128 {
		middle := float64(lo*0.5001) + float64(hi*0.4999)
		if found := sign(middle); found == 0 || middle <= lo || middle >= hi {
			break
		} else if found == first {
			lo = middle
		} else {
			hi = middle
		}
	}
	box[v] = interval.New(lo, hi)
	return true
}

// failsAtZeros reports whether the claim fails at each point of a box where the difference is 0.
func (r *Refuter) failsAtZeros(ctx context.Context, d difference, box []interval.Interval) bool {
	e := enclose.On(ctx, box)
	if d.b == nil {
		e.Given(d.a, 0)
	}
	r.eachNode(func(n *expr.Node) {
		if sides := (difference{n.A, n.B}); n.Op.IsComparison() && (sides == d || sides == difference{d.b, d.a}) {
			e.Given(n, map[bool]float64{true: 1}[n.Op != expr.Less])
		}
	})
	canBeFalse := func(assumption *expr.Node) bool { return e.Of(assumption).Contains(0) }
	return !slices.ContainsFunc(r.Goal.Assumptions, canBeFalse) && !e.Of(r.Goal.Show).Contains(1)
}

// mayFail spares the halving of a segment on which intervals show the claim.
func (r *Refuter) mayFail(ctx context.Context, box []interval.Interval) bool {
	e := enclose.On(ctx, box)
	is := func(formula *expr.Node, truth float64) bool {
		value := e.Of(formula)
		return value.Defined && value.Lo() == truth && value.Hi() == truth
	}
	isFalse := func(assumption *expr.Node) bool { return is(assumption, 0) }
	return !slices.ContainsFunc(r.Goal.Assumptions, isFalse) && !is(r.Goal.Show, 1)
}

// nearby is how far, in parts of its ends, a segment goes beyond a box. A box
// that is stuck at a zero is too narrow to show the signs beside it.
const nearby = 0x1p-30

// crossing looks along the axes through the centre of a box. It returns a point
// that is only bracketed, or nil.
func (r *Refuter) crossing(ctx context.Context, b *problem.Box) problem.Point {
	centre := r.Centre(b, certificate.Pattern{})
	var around []interval.Interval
	for _, c := range centre {
		bounds := r.Constants.Enclose(ctx, c.Node)
		around = append(around, interval.New(bounds.Down, bounds.Up))
	}
	differences := r.differences()
	for v, side := range b.Sides {
		beyond := float64(math.Min(side.Magnitude(), math.MaxFloat64) * nearby)
		lo, hi := problem.Finite(max(side.Lo-beyond, r.Domain[v].Low.Hi)), problem.Finite(min(side.Hi+beyond, r.Domain[v].High.Lo))
		segment := slices.Clone(around)
		if segment[v] = interval.New(lo, hi); !(lo < hi) || !r.mayFail(ctx, segment) {
			continue
		}
		for _, d := range differences {
			box := slices.Clone(segment)
			if ctx.Err() != nil || !d.bracket(ctx, box, v) || !d.on(ctx, box).Defined || !r.failsAtZeros(ctx, d, box) {
				continue
			}
			// The segment's ends lie between the enclosures of the ends of the range, but the centre must be in the domain too.
			e := exact.At(ctx, centre.Nodes())
			inBox := e.InBox(r.Goal.Statement)
			if e.Close(); inBox && ctx.Err() == nil {
				for i, side := range box {
					centre[i] = problem.Coordinate{Within: &problem.Span{Lo: side.Lo(), Hi: side.Hi()}}
				}
				return centre
			}
		}
	}
	return nil
}

// atCrossing returns a counterexample at a zero near a box: exactly if that can
// be guessed, and else bracketed. It returns nil if it finds none.
func (r *Refuter) atCrossing(ctx context.Context, b *problem.Box) problem.Point {
	bracketed := r.crossing(ctx, b)
	if bracketed == nil {
		return nil
	}
	narrow := &problem.Box{Sides: bracketed.Enclosure()}
	if point := r.guess(ctx, narrow); point != nil {
		return point
	}
	return bracketed
}
