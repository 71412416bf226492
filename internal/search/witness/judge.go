package witness

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// Finding is how an "exists" stands at a point.
type Finding struct {
	// Truth is True if the condition is shown for Value, False if it is shown for no value, and else both.
	Truth exact.Truth
	// Value is a witness, or else the last value that was tried. It is NaN if the range is empty.
	Value float64
}

const undecided = exact.False | exact.True

// FullBudget is the enclosures that one point is worth: some tenths of a second.
const FullBudget = 50_000

// Settle decides the outermost "exists" of a statement at a point, as far as a budget of enclosures goes, and
// tells the evaluator. That must be at the same point, and must not have been asked about a formula yet.
// Unlike the choice of a witness, this is rigorous. What it shows within one budget, it shows within a larger.
func Settle(
	ctx context.Context, e *exact.Evaluator, s *expr.Statement, point []*expr.Node, budget int,
) (findings map[*expr.Node]Finding, left int) {
	if !s.HasExists() {
		return nil, budget
	}
	j := newJudge(ctx, s.Graph, budget)
	for v, x := range point {
		bounds := e.Bounds(x)
		j.box[v] = interval.New(bounds.Down, bounds.Up)
	}
	findings = map[*expr.Node]Finding{}
	for _, formula := range append([]*expr.Node{s.Show}, s.Assumptions...) {
		formula.Walk(func(n *expr.Node) bool {
			if _, known := findings[n]; n.Op == expr.Exists && !known {
				findings[n] = j.search(n, maxHalvings)
				e.Assume(n, findings[n].Truth)
			}
			return n.Op.IsConnective()
		})
	}
	return findings, j.budget
}

// judge decides formulas on a box whose sides are the point's, and pieces of the ranges of bound variables.
type judge struct {
	ctx      context.Context
	graph    *expr.Graph
	budget   int
	box      []interval.Interval // by variable, bound ones too
	on       *enclose.Evaluator
	atCentre *enclose.Evaluator
	isSmooth map[*expr.Node]bool
}

func newJudge(ctx context.Context, g *expr.Graph, budget int) *judge {
	box := make([]interval.Interval, expr.VarSetSize)
	return &judge{
		ctx: ctx, graph: g, budget: budget, box: box,
		on: enclose.On(ctx, box), atCentre: enclose.On(ctx, nil),
		isSmooth: map[*expr.Node]bool{},
	}
}

// maxHalvings takes a range down to neighbouring doubles, unless they are near 0.
const maxHalvings = 80

func (j *judge) setSide(v int, side interval.Interval) {
	j.box[v] = side
	j.on.MoveTo(j.box)
}

// search says whether an "exists" is true throughout the box, or false throughout. It drops the pieces
// of the range on which the condition cannot be true, and tries a value in each of the others.
func (j *judge) search(exists *expr.Node, halvings int) Finding {
	v, shadowed := exists.N, j.box[exists.N]
	defer j.setSide(v, shadowed)
	finding := Finding{exact.False, math.NaN()}
	pieces := j.wholeRange(exists)
	for level := 0; len(pieces) > 0; level++ {
		var halves []problem.Span
		for _, piece := range pieces {
			if j.budget <= 0 || j.ctx.Err() != nil {
				return Finding{undecided, finding.Value}
			}
			// An inner range is cut about as finely as this one: finer pieces would not make up for its width.
			finding.Value = piece.Cut()
			if !j.mayHold(exists, interval.New(piece.Lo, piece.Hi), level+1) {
				continue
			}
			for _, value := range trialValues(piece, level) {
				if j.surelyHolds(exists, value, level+1) {
					return Finding{exact.True, value}
				}
			}
			if cut := piece.Cut(); level < halvings && piece.Lo < cut && cut < piece.Hi {
				halves = append(halves, problem.Span{Lo: piece.Lo, Hi: cut}, problem.Span{Lo: cut, Hi: piece.Hi})
			} else {
				finding.Truth = undecided
			}
		}
		pieces = halves
	}
	if j.ctx.Err() != nil { // which may have spoilt a constant
		finding.Truth = undecided
	}
	return finding
}

// wholeRange returns one piece that holds the range at each point of the box, or none if that is empty.
func (j *judge) wholeRange(exists *expr.Node) []problem.Span {
	end := func(n *expr.Node) interval.Interval {
		if n.Op == expr.Inf {
			return interval.Entire()
		}
		return j.on.Of(n).Interval
	}
	lo, hi := end(exists.A), end(exists.B)
	if lo.IsEmpty() || hi.IsEmpty() || lo.Lo() > hi.Hi() {
		return nil
	}
	return []problem.Span{{Lo: lo.Lo(), Hi: hi.Hi()}}
}

// trialValues returns a short number in a piece, and for the whole range also its finite ends.
func trialValues(piece problem.Span, level int) []float64 {
	values := []float64{piece.Cut()}
	if level == 0 {
		values = append(values, problem.Finite(piece.Lo), problem.Finite(piece.Hi))
	}
	return values
}

func (j *judge) mayHold(exists *expr.Node, side interval.Interval, halvings int) bool {
	j.budget--
	j.setSide(exists.N, side)
	return j.truthOf(exists.C, true, halvings)&exact.True != 0
}

func (j *judge) surelyHolds(exists *expr.Node, value float64, halvings int) bool {
	j.budget--
	j.setSide(exists.N, interval.Point(value))
	return j.truthOf(exists.C, true, halvings) == exact.True
}

// truthOf says whether n has the wanted value on the box: True if everywhere, False if nowhere, and else both.
func (j *judge) truthOf(n *expr.Node, wanted bool, halvings int) exact.Truth {
	return (&inquiry{j, halvings, map[question]exact.Truth{}}).answer(question{n, wanted})
}

type question struct {
	formula *expr.Node
	wanted  bool
}

// inquiry answers each question once, for one box.
type inquiry struct {
	*judge
	halvings int
	answers  map[question]exact.Truth
}

func (i *inquiry) answer(q question) exact.Truth {
	t, known := i.answers[q]
	if known {
		return t
	}
	switch n := q.formula; n.Op {
	case expr.Not:
		t = i.answer(question{n.A, !q.wanted})
	case expr.And, expr.Or:
		t = i.ofConnective(n, q.wanted)
	case expr.Exists: // which is asserted, or the statement would have been refused
		t = i.search(n, i.halvings).Truth
	default:
		t = i.ofComparison(n, q.wanted)
	}
	i.answers[q] = t
	return t
}

func (i *inquiry) ofConnective(n *expr.Node, wanted bool) exact.Truth {
	decisive := exact.True
	if needsBoth := (n.Op == expr.And) == wanted; needsBoth {
		decisive = exact.False
	}
	first := i.answer(question{n.A, wanted})
	if first == decisive {
		return decisive
	}
	second := i.answer(question{n.B, wanted})
	if second == decisive {
		return decisive
	}
	return first | second
}

func (j *judge) ofComparison(n *expr.Node, wanted bool) exact.Truth {
	result := j.on.Of(n)
	switch {
	case !result.Contains(double.TruthValue(wanted)):
		return exact.False
	case !result.Defined:
		return undecided
	case !result.Contains(double.TruthValue(!wanted)):
		return exact.True
	}
	gap := j.meanValue(n)
	switch {
	case gap.IsEmpty() || gap.Contains(0):
		return undecided
	case wanted == (gap.Lo() > 0 && n.Op != expr.Equal):
		return exact.True
	}
	return exact.False
}

// meanValue encloses B − A for a comparison that is defined on the box, by the mean-value form in the
// bound variables. Near the best value it loses far less than plain evaluation. It is entire if it cannot be had.
func (j *judge) meanValue(comparison *expr.Node) (gap interval.Interval) {
	if !j.hasDerivatives(comparison) {
		return interval.Entire()
	}
	var tooLarge error
	gap = interval.Entire()
	defer expr.Recover(&tooLarge)
	centre, change := append([]interval.Interval(nil), j.box...), interval.Point(0)
	for v := range comparison.Vars.All {
		if v < expr.MaxVariables || j.box[v].Width() == 0 {
			continue
		}
		slopeA, slopeB := j.on.Of(j.graph.Smooth(comparison.A, v)), j.on.Of(j.graph.Smooth(comparison.B, v))
		if !slopeA.Defined || !slopeB.Defined || !double.IsFinite(j.box[v].Width()) {
			return interval.Entire()
		}
		centre[v] = interval.Point(j.box[v].Mid())
		change = change.Add(slopeB.Sub(slopeA.Interval).Mul(j.box[v].Sub(centre[v])))
	}
	j.atCentre.MoveTo(centre)
	return j.atCentre.Of(comparison.B).Sub(j.atCentre.Of(comparison.A).Interval).Add(change)
}

// hasDerivatives reports whether a comparison is free of kinks and jumps.
func (j *judge) hasDerivatives(comparison *expr.Node) bool {
	smooth, known := j.isSmooth[comparison]
	if known {
		return smooth
	}
	smooth = true
	comparison.Walk(func(n *expr.Node) bool {
		if n.Vars == 0 {
			return false
		}
		switch n.Op {
		case expr.Abs, expr.Min, expr.Max, expr.If, expr.Atan2, expr.Diff, expr.Guard:
			smooth = false
		}
		return smooth
	})
	j.isSmooth[comparison] = smooth
	return smooth
}
