package decide

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/internal/search/findseries"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// bySeries looks at a box that is about to be split, or is stuck.
//
// A series costs as much as some thousand boxes. So it is tried on a box only
// where there is a sign of trouble that splits will not mend, and a trial of the
// cheap arguments has failed. Along a path, each try is twice as deep as the last.
type bySeries struct{ *scout }

const (
	// A claim is small up to these. Only a small one is tried from the root on.
	smallVariables, smallNodes = 4, 300
	// From these depths for each variable, any box of a small claim, or of a large one, may have stalled.
	deepIfSmall, deepIfLarge = 7, 24

	// isolated is the most boxes that a trial leaves open around a single point.
	isolated = 14

	// The boxes of the trial before a try. The patient one is for below a failed
	// try on a bounded domain, where splits may be slow and still end.
	rootTrial, laterTrial, patientTrial = 400, 60, 3000
	// rootBudget is the work of the first try, as package series counts it.
	rootBudget = 1_200_000
)

// laterBudgets gives the work of a try below the root, by how many have failed
// above it. They dwindle, since the boxes along a line of trouble multiply.
var laterBudgets = []int{300_000, 200_000, 50_000, 20_000}

// seriesPlan is how much a try on one box may cost.
type seriesPlan struct {
	free       expr.VarSet
	dimension  int // how many are free, and at least 1
	isSmall    bool
	deepFrom   int
	isDeep     bool
	trialBoxes int
	work       int
}

func (a *bySeries) try(ctx context.Context, l *lane) error {
	isSplit := l.Outcome == Stepped && l.Step.Kind == certificate.Split
	if !l.claim.MayUse(problem.Series) || !isSplit && l.Outcome != Stuck {
		return nil
	}
	if v := l.tail(); v != noVariable && l.Stalls > 0 {
		l.cutOffTail(v)
		return nil
	}
	if isSplit && l.Depth < l.NextSeries || l.Stalls >= len(laterBudgets) {
		return nil
	}
	plan := l.planSeries()
	isWorthIt, err := a.scoutAhead(ctx, l, plan)
	if !isWorthIt {
		return err
	}
	return l.findSeries(ctx, plan.work)
}

func (l *lane) planSeries() seriesPlan {
	free, nodes := l.extent()
	n := max(free.Len(), 1)
	p := seriesPlan{free: free, dimension: n, deepFrom: deepIfLarge * n}
	p.isSmall = n == 1 || n <= smallVariables && nodes <= smallNodes
	if p.isSmall {
		p.deepFrom = deepIfSmall * n
	}
	p.isDeep = l.Depth >= p.deepFrom || l.Outcome == Stuck

	isFirst := l.NextSeries == 0
	switch {
	case isFirst && n > 1 && slices.ContainsFunc(l.Sides, problem.Span.IsUnbounded):
		p.trialBoxes, p.work = rootTrial, laterBudgets[0]
	case isFirst:
		p.trialBoxes, p.work = rootTrial, rootBudget/min(n, 3)
	case !p.isDeep && l.Stalls > 0 && l.claim.IsBounded():
		p.trialBoxes, p.work = patientTrial, laterBudgets[l.Stalls]
	default:
		p.trialBoxes, p.work = laterTrial, laterBudgets[l.Stalls]
	}
	return p
}

// scoutAhead sets the depth of the next try on this path, and reports whether the box itself is worth one.
func (a *bySeries) scoutAhead(ctx context.Context, l *lane, plan seriesPlan) (bool, error) {
	if !plan.isDeep && !plan.isSmall {
		l.NextSeries = plan.deepFrom
		return false, nil
	}
	l.NextSeries = max(2*l.Depth, 2*plan.dimension)
	if !plan.isDeep && plan.dimension > 1 {
		isTroubled, err := a.isTroubled(ctx, l.Box, plan.free)
		if !isTroubled {
			l.NextSeries = plan.deepFrom
			return false, err
		}
	}
	open, err := a.leftOpen(ctx, l.Box, plan.trialBoxes)
	if open == 0 {
		return false, err
	}
	// Far down, only an isolated place is worth a try: along a line there would be one for each of many boxes.
	if plan.dimension > 1 && open > isolated && plan.isDeep && l.Outcome != Stuck {
		l.NextSeries *= 2 // the next trials would be as many, unless the line has ended by then
		return false, nil
	}
	return true, nil
}

// findSeries takes the step if it finds one, and otherwise passes on the points at which it failed.
func (l *lane) findSeries(ctx context.Context, work int) error {
	l.Stalls++
	found := findseries.Find(ctx, l.seriesObligation(), work)
	for _, suspect := range found.Suspects {
		l.addSuspect(suspect)
	}
	if found.Text != "" {
		l.Step.Reset()
		l.holdBy(certificate.Series)
		l.Step.Text = found.Text
		if !l.HasTarget() {
			l.Step.Kind, l.Step.Routine = certificate.By, certificate.AllRoutines
		}
		return ctx.Err()
	}
	l.Wasted = found.Work
	if v := l.tail(); v != noVariable {
		l.cutOffTail(v)
	}
	return ctx.Err()
}

// spelledDepth is the most that a suspect's coordinate may be nested, to be printed.
const spelledDepth = 16

// addSuspect adds a point, if it can be printed.
func (l *lane) addSuspect(coordinates []*expr.Node) {
	var point problem.Point
	for _, x := range coordinates {
		text := spell.Constant(x, spelledDepth)
		if text == "" {
			return
		}
		point = append(point, problem.Coordinate{Node: x, Text: text})
	}
	l.Suspects = append(l.Suspects, point)
}

// tailStart is the size from which an unbounded side is left to series.
const tailStart = 16

// tail returns a variable whose side is unbounded and reaches below tailStart, if the box is to be split.
func (l *lane) tail() int {
	for v, s := range l.Sides {
		if s.IsUnbounded() && s.Lo < tailStart && s.Hi > -tailStart && l.Outcome == Stepped && l.canCut(v, s.Cut()) {
			return v
		}
	}
	return noVariable
}

// cutOffTail splits such a side, once series have failed on the whole. The cheap
// arguments are better at the near part, and the rest gets a try at once.
func (l *lane) cutOffTail(v int) {
	l.cut(v, l.Sides[v].Cut())
	l.NextSeries = l.Depth + 1
}

// extent returns the free variables of what is still to be shown, and its size, counted to just above smallNodes.
func (l *lane) extent() (free expr.VarSet, nodes int) {
	count := func(f *expr.Node) {
		free |= f.Vars &^ l.Fixed
		if nodes > smallNodes {
			return
		}
		f.Walk(func(*expr.Node) bool {
			nodes++
			return nodes <= smallNodes
		})
	}
	if l.HasTarget() {
		count(l.Target.Node)
	}
	for _, test := range l.Tests {
		count(l.claim.GapOf(test).Node)
	}
	return free, nodes
}

func (l *lane) seriesObligation() *series.Obligation {
	sides := make([]series.Side, len(l.Sides))
	for v, variable := range l.claim.Goal.Variables {
		lo, hi := variable.Lo, variable.Hi
		if !l.AtLow.Has(v) {
			lo = expr.Double(problem.Finite(l.Sides[v].Lo))
		}
		if !l.AtHigh.Has(v) {
			hi = expr.Double(problem.Finite(l.Sides[v].Hi))
		}
		// A fixed variable is at one exact end, or at a cut.
		if l.Fixed.Has(v) && l.AtLow.Has(v) {
			hi = lo
		} else if l.Fixed.Has(v) {
			lo = hi
		}
		sides[v] = series.Between(lo, hi)
	}
	if l.HasTarget() {
		return series.ForTarget(l.Target.Node, l.Target.Signs, sides).WithCoefficients(l.Coefficients.Rat)
	}
	return series.ForClaim(l.claim.Goal, sides).WithCoefficients(l.Coefficients.Rat)
}
