package prover

import (
	"context"
	"time"

	"github.com/tricover/tricover/internal/advice/places"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
)

// StuckBox is a box on which the search is stuck, and how the claim stands there.
type StuckBox struct {
	Box
	Depth int
	// Verdicts are those at the Centre.
	Centre   []Coordinate
	Verdicts []Verdict
	// Loss is nil if no subexpression is to blame, or if the time ran out before one was found.
	Loss *Loss
}

// Loss is the subexpression whose enclosure on a box loses most, in the routine that has the greatest
// margin at the box's centre. What its operands have lost is not held against it.
type Loss struct {
	Text         string
	File         string
	Line, Column int
	// Enclosure is what plain intervals give, and Seen is the hull of its values at sample points.
	Enclosure, Seen interval.Interval
	// Comparison says that the subexpression is one. Its values are then the differences of its sides.
	Comparison bool
	// MayBeUndefined says that the trouble is not the width: intervals do not show it to have a value throughout.
	MayBeUndefined bool
}

// surveyingTime is what each part of a survey gets after a run's time is up.
const surveyingTime = time.Second / 10

// briefly does some work with a context that ends [surveyingTime] after another.
func briefly[T any](ctx context.Context, work func(context.Context) T) T {
	ctx, stop := inflight.Grace(ctx, surveyingTime)
	defer stop()
	return work(ctx)
}

// describeOpen fills in what a result says of the regions that its search left open.
func (r *Result) describeOpen(ctx context.Context, c *language.Claim, p *problem.Problem, open []survey.Region) {
	r.Remaining = boxesOf(open)
	// A search that was stopped before its first step has tried nothing, and a survey would be as slow.
	if len(open) == 0 || r.Boxes == 0 && r.Reason != Precision {
		r.Stuck = r.Remaining
		return
	}
	stuck := briefly(ctx, func(ctx context.Context) []survey.Region { return survey.Stuck(ctx, p, open) })
	r.Stuck = boxesOf(stuck)
	r.LooksTight = briefly(ctx, func(ctx context.Context) bool { return survey.IsTight(ctx, p.Goal, stuck) })

	deepest := stuck[0]
	r.Deepest = &StuckBox{Box: r.Stuck[0], Depth: deepest.Depth}
	r.Deepest.Centre, r.Deepest.Verdicts = explain(ctx, p.Goal, p.Centre(deepest.Box(p), certificate.Pattern{}))
	r.Deepest.Loss = briefly(ctx, func(ctx context.Context) *Loss { return worstLoss(ctx, c, deepest) })
}

func boxesOf(regions []survey.Region) (boxes []Box) {
	for _, region := range regions {
		boxes = append(boxes, Box{region.Lo, region.Hi, region.Share})
	}
	return boxes
}

func worstLoss(ctx context.Context, c *language.Claim, region survey.Region) *Loss {
	isWritten := func(n *expr.Node) bool {
		_, found := places.Of(c, n)
		return found
	}
	loss := survey.WorstLoss(ctx, c.Goal(), region, isWritten)
	if loss == nil {
		return nil
	}
	place, _ := places.Of(c, loss.Node)
	return &Loss{
		Text: place.Text, File: place.File, Line: place.Line, Column: place.Column,
		Enclosure: loss.Enclosure, Seen: loss.Seen,
		Comparison: loss.Node.Op.IsComparison(), MayBeUndefined: loss.MayBeUndefined,
	}
}
