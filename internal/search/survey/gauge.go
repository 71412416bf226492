package survey

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/interval"
)

// gauge encloses the parts of a claim, as it is written, on one box after another. Its work is bounded.
type gauge struct {
	*enclose.Evaluator
	*goal.Goal
	ctx context.Context
	// What is known on the current box: margins of formulas, and gaps of comparisons.
	margins, gaps map[*expr.Node]interval.Interval
	// boxesLeft counts down those that it may still move to.
	boxesLeft int
	random    *rand.Rand
}

// maxGaugeWork bounds the boxes times the nodes of the claim, to a fraction of a second.
const maxGaugeWork = 1_000_000

func newGauge(ctx context.Context, g *goal.Goal) *gauge {
	nodes := len(partsOf(append([]*expr.Node{g.Show}, g.Assumptions...)...))
	return &gauge{
		Evaluator: enclose.On(ctx, nil), Goal: g, ctx: ctx,
		margins:   map[*expr.Node]interval.Interval{},
		gaps:      map[*expr.Node]interval.Interval{},
		boxesLeft: maxGaugeWork / (1 + nodes),
		random:    rand.New(rand.NewPCG(1, 1)),
	}
}

func (g *gauge) spent() bool { return g.boxesLeft <= 0 || g.ctx.Err() != nil }

func (g *gauge) moveTo(box []interval.Interval) {
	g.MoveTo(box)
	clear(g.margins)
	clear(g.gaps)
	g.boxesLeft--
}

func (g *gauge) moveToPoint(point []float64) {
	box := make([]interval.Interval, len(point))
	for v, x := range point {
		box[v] = interval.Point(x)
	}
	g.moveTo(box)
}

// partsOf lists the nodes with variables in some formulas, operands first. It leaves
// out what is inside an "exists", which has no value at a point of the box.
func partsOf(formulas ...*expr.Node) (parts []*expr.Node) {
	seen := map[*expr.Node]bool{}
	var add func(n *expr.Node)
	add = func(n *expr.Node) {
		if n == nil || n.Vars == 0 || n.Op == expr.Exists || seen[n] {
			return
		}
		seen[n] = true
		add(n.A)
		add(n.B)
		add(n.C)
		parts = append(parts, n)
	}
	for _, formula := range formulas {
		add(formula)
	}
	return parts
}

// gap encloses the right side of a comparison less the left.
func (g *gauge) gap(comparison *expr.Node) interval.Interval {
	if gap, known := g.gaps[comparison]; known {
		return gap
	}
	return g.Of(comparison.B).Sub(g.Of(comparison.A).Interval)
}

// value encloses a number, or the gap of a comparison.
func (g *gauge) value(n *expr.Node) interval.Interval {
	if n.Op.IsComparison() {
		return g.gap(n)
	}
	return g.Of(n).Interval
}

// suppose replaces the [gauge.value] of a node on the current box, before anything that holds it is enclosed.
func (g *gauge) suppose(n *expr.Node, value interval.Interval) {
	if n.Op.IsComparison() {
		g.gaps[n] = value
	} else {
		g.Within(n, value)
	}
}

// margin encloses by how much a formula holds: the least margin of the parts of an "and", and the
// greatest of those of an "or". It is negative where the formula fails, and empty where that has no value.
func (g *gauge) margin(formula *expr.Node) interval.Interval {
	margin, known := g.margins[formula]
	if known {
		return margin
	}
	switch formula.Op {
	case expr.Less, expr.LessEq:
		margin = g.gap(formula)
	case expr.Equal:
		margin = g.gap(formula).Abs().Neg()
	case expr.Not:
		margin = g.margin(formula.A).Neg()
	case expr.And:
		margin = best(g.margin(formula.A).Neg(), g.margin(formula.B).Neg()).Neg()
	case expr.Or:
		margin = best(g.margin(formula.A), g.margin(formula.B))
	default:
		margin = interval.Empty()
	}
	g.margins[formula] = margin
	return margin
}

// best is the margin of an "or". A part that holds gets it past one that has no value.
func best(a, b interval.Interval) interval.Interval {
	switch {
	case a.IsEmpty() && b.Hi() >= 0:
		return b
	case b.IsEmpty() && a.Hi() >= 0:
		return a
	}
	return a.Max(b)
}

// routineMargin is that by which an alternative holds, or an assumption fails.
func (g *gauge) routineMargin(routine goal.Routine) interval.Interval {
	if routine.Assumption {
		return g.margin(routine.Source).Neg()
	}
	return g.margin(routine.Source)
}

// bestRoutine returns the one with the greatest margin at the current point, and about that margin.
// The margin is −∞ if none has a value there.
func (g *gauge) bestRoutine() (best goal.Routine, margin float64) {
	best, margin = g.Routines[len(g.Routines)-1], math.Inf(-1)
	for _, routine := range g.Routines {
		if m := g.routineMargin(routine); !m.IsEmpty() && m.Mid() > margin {
			best, margin = routine, m.Mid()
		}
	}
	return best, margin
}

// window is the part of a box from which points are taken: all of it, unless a side is infinite.
type window []interval.Interval

// farReach is how far a window goes along an infinite side, in multiples of its finite end.
const farReach = 16

func windowOn(box []interval.Interval) (w window) {
	reach := func(end float64) float64 { return farReach * max(1, math.Abs(end)) }
	for _, side := range box {
		lo, hi := side.Lo(), side.Hi()
		switch {
		case side.IsEntire():
			lo, hi = -farReach, farReach
		case math.IsInf(hi, 1):
			hi = min(lo+reach(lo), math.MaxFloat64)
		case math.IsInf(lo, -1):
			lo = max(hi-reach(hi), -math.MaxFloat64)
		}
		w = append(w, interval.New(lo, hi))
	}
	return w
}

// at returns the coordinate that lies a share of the way along side v, and at an end if the share is beyond it.
func (w window) at(v int, share float64) float64 {
	lo, hi := w[v].Lo(), w[v].Hi()
	return max(lo, min(float64(lo*(1-share))+float64(hi*share), hi))
}

// point returns the one that lies, along each side, the share of the way that a function gives.
func (w window) point(share func(v int) float64) []float64 {
	point := make([]float64, len(w))
	for v := range w {
		point[v] = w.at(v, share(v))
	}
	return point
}

func (w window) centre() []float64 { return w.point(func(int) float64 { return 0.5 }) }

func (w window) draw(random *rand.Rand) []float64 {
	return w.point(func(int) float64 { return random.Float64() })
}
