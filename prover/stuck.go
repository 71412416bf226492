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

// After a run's time is up, a survey gets surveyingTime, of which the choice of the stuck boxes may take siftingTime.
const surveyingTime, siftingTime = time.Second / 2, time.Second / 10

// describeOpen fills in what a result says of the regions that its search left open.
func (r *Result) describeOpen(ctx context.Context, c *language.Claim, p *problem.Problem, open []survey.Region) {
	r.Remaining = boxesOf(open)
	// A search that was stopped before its first step has tried nothing, and a survey would be as slow.
	if len(open) == 0 || r.Boxes == 0 && r.Reason != Precision {
		r.Stuck = r.Remaining
		return
	}
	surveying, stopSurveying := inflight.Grace(ctx, surveyingTime)
	defer stopSurveying()
	sifting, stopSifting := inflight.Grace(ctx, siftingTime)
	defer stopSifting()

	stuck := survey.Stuck(sifting, p, open)
	deepest := stuck[0]
	r.Stuck = boxesOf(stuck)
	r.Deepest = &StuckBox{Box: r.Stuck[0], Depth: deepest.Depth}
	r.Deepest.Centre, r.Deepest.Verdicts = explain(ctx, p.Goal, p.Centre(deepest.Box(p), certificate.Pattern{}))
	r.LooksTight = survey.IsTight(surveying, p.Goal, stuck)
	r.Deepest.Loss = worstLoss(surveying, c, deepest)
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
