package decide

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/search/findseries"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// A series costs as much as some thousand boxes. So it is tried on a box only
// where there is a sign of trouble that splits will not mend, and a trial of the
// cheap arguments has failed. Along a path, each try is twice as deep as the last.
const (
	// A claim is small up to these. Only a small one is tried from the root on.
	smallVariables, smallNodes = 4, 300
	// From these depths for each variable, any box of a small claim, or of a large one, may have stalled.
	deepIfSmall, deepIfLarge = 7, 24

	// isolated is the most boxes that a trial leaves open around a single point.
	isolated = 14

	rootTrial, laterTrial = 400, 60   // boxes
	patientTrial          = 3000      // boxes, below a failed try on a bounded domain, where splits may be slow and still end
	rootBudget            = 1_200_000 // work, as package series counts it
)

// laterBudgets gives the work of a try below the root, by how many have failed
// above it. They dwindle, since the boxes along a line of trouble multiply.
var laterBudgets = []int{300_000, 200_000, 50_000, 20_000}

// spelledDepth is the most that a suspect's coordinate may be nested, to be printed.
const spelledDepth = 16

// bySeries looks at a box that is about to be split, or is stuck.
func (d *Decider) bySeries(ctx context.Context, l *lane) error {
	if l.Stalls > 0 && d.cutOffTail(l) || l.Outcome != Stuck && l.Depth < l.NextSeries || l.Stalls >= len(laterBudgets) {
		return nil
	}
	free, nodes := d.extent(l)
	n := max(free.Len(), 1)
	small, deepFrom := n == 1 || n <= smallVariables && nodes <= smallNodes, deepIfLarge*n
	if small {
		deepFrom = deepIfSmall * n
	}
	deep := l.Depth >= deepFrom || l.Outcome == Stuck
	if !deep && !small {
		l.NextSeries = deepFrom
		return nil
	}
	boxes, budget := laterTrial, laterBudgets[l.Stalls]
	if !deep && l.Stalls > 0 && !slices.ContainsFunc(d.Root().Sides, unbounded) {
		boxes = patientTrial
	}
	if l.NextSeries == 0 {
		boxes, budget = rootTrial, rootBudget/min(n, 3)
	}
	if l.NextSeries == 0 && n > 1 && slices.ContainsFunc(l.Sides, unbounded) {
		budget = laterBudgets[0]
	}
	l.NextSeries = max(2*l.Depth, 2*n)
	if !deep && n > 1 {
		if troubled, err := d.troubled(ctx, l.Box, free); !troubled {
			l.NextSeries = deepFrom
			return err
		}
	}
	// Far down, only an isolated place is worth a try: along a line there would be one for each of many boxes.
	open, err := d.leftOpen(ctx, l.Box, boxes)
	if open == 0 {
		return err
	}
	if n > 1 && open > isolated && deep && l.Outcome != Stuck {
		l.NextSeries *= 2 // the next trials would be as many, unless the line has ended by then
		return nil
	}
	return d.trySeries(ctx, l, budget)
}

// trySeries takes the step if it finds one, and otherwise passes on the points at which it failed.
func (d *Decider) trySeries(ctx context.Context, l *lane, budget int) error {
	l.Stalls++
	found := findseries.Find(ctx, d.obligation(l.Box), budget)
	for _, suspect := range found.Suspects {
		var point problem.Point
		for _, x := range suspect {
			point = append(point, problem.Coordinate{Node: x, Text: expr.Spell(x, spelledDepth)})
		}
		if !slices.ContainsFunc(point, func(c problem.Coordinate) bool { return c.Text == "" }) {
			l.Suspects = append(l.Suspects, point)
		}
	}
	if found.Text == "" {
		d.cutOffTail(l)
	} else {
		l.Step.Reset()
		l.take(certificate.Holds, certificate.Argument{Method: certificate.Series})
		if l.Step.Text = found.Text; l.Target.Function == nil {
			l.Step.Kind, l.Step.Routine = certificate.By, certificate.AllRoutines
		}
	}
	return ctx.Err()
}

func unbounded(s problem.Span) bool { return math.IsInf(s.Magnitude(), 0) }

// tailStart is the size from which an unbounded side is left to series.
const tailStart = 16

// cutOffTail splits an unbounded side that reaches below that, once series have failed on
// the whole. The cheap arguments are better at the near part, and the rest gets a try at once.
func (d *Decider) cutOffTail(l *lane) bool {
	for v, s := range l.Sides {
		if unbounded(s) && s.Lo < tailStart && s.Hi > -tailStart && l.Outcome == Stepped && d.cut(l, v, s.Cut()) {
			l.NextSeries = l.Depth + 1
			return true
		}
	}
	return false
}

// extent returns the free variables of what is still to be shown, and about its size.
func (d *Decider) extent(l *lane) (free expr.VarSet, nodes int) {
	count := func(f *expr.Node) {
		if free |= f.Vars &^ l.Fixed; nodes <= smallNodes {
			f.Walk(func(*expr.Node) bool { nodes++; return nodes <= smallNodes })
		}
	}
	if l.Target.Function != nil {
		count(l.Target.Node)
	}
	for _, test := range l.Tests {
		count(d.GapOf(test).Node)
	}
	return free, nodes
}

func (d *Decider) obligation(b *problem.Box) *series.Obligation {
	sides := make([]series.Side, len(b.Sides))
	for v, variable := range d.Goal.Variables {
		lo, hi := variable.Lo, variable.Hi
		if !b.AtLow.Has(v) {
			lo = expr.Double(problem.Finite(b.Sides[v].Lo))
		}
		if !b.AtHigh.Has(v) {
			hi = expr.Double(problem.Finite(b.Sides[v].Hi))
		}
		// A fixed variable is at one exact end, or at a cut.
		if b.Fixed.Has(v) && b.AtLow.Has(v) {
			hi = lo
		} else if b.Fixed.Has(v) {
			lo = hi
		}
		sides[v] = series.Between(lo, hi)
	}
	if b.Target.Function == nil {
		return series.ForClaim(d.Goal, sides)
	}
	return series.ForTarget(b.Target.Node, b.Target.Signs, sides)
}
