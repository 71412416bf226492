package decide

import (
	"math"

	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// termWeights say how much a model's own terms count beside its radius, in the choice of a split.
type termWeights struct{ bend, slope float64 }

var (
	// forSum is for a model that has all that could show a box. Its terms count by about as much as
	// halving gains from them. Trees change by a few percent over a tenfold range of these.
	forSum = termWeights{bend: 0.15, slope: 0.05}
	// forPart is for one test among others, which must come to hold on the box by itself.
	forPart = termWeights{bend: 0.3, slope: 0.3}
)

// roundingOnly is the share of a radius below which the width of the box is not to blame for it.
const roundingOnly = 0x1p-10

// blame picks the variable whose halving helps a model most, and returns what they all lose beyond the linear terms.
// It picks none if the model has overflowed, or if its radius is all rounding errors.
func (l *lane) blame(q *model.Quadratic, weights termWeights) (loss float64) {
	bend := q.Bend()
	most, total := 0.0, 0.0
	l.blamed = noVariable
	for v, slope := range q.Linear() {
		nonlinear := q.Blame[v] + float64(weights.bend*bend[v])
		weight := nonlinear + float64(weights.slope*math.Abs(slope))
		loss, total = loss+nonlinear, total+weight
		if weight > most && !l.Fixed.Has(v) {
			l.blamed, most = v, weight
		}
	}
	hasOverflowed := !(total < math.Inf(1))
	if hasOverflowed || q.Defined() && total < q.Radius*roundingOnly {
		l.blamed = noVariable
		return 0
	}
	return loss
}

// modelScore is the margin at the centre of sign times a model, over what the model loses.
func modelScore(q *model.Quadratic, sign, least float64) float64 {
	margin := float64(sign * q.Centre())
	return margin / (margin - least + q.Radius)
}

// Where no sum is positive even without its radius, the alternatives may all fail at one point, as far as their
// models tell. The best sum is then a poor guide to the split. The bends of its gaps cancel in it,
// and under an equation it may be just a gap less itself. Each gap gets an equal say instead.

// slopeSay is what a slope counts for, beside the bend and the radius.
const slopeSay = 0.1

// blameEach has the variable split that makes up most of how the gaps of the best sum vary.
func (c *combiner) blameEach(l *lane) {
	gaps := c.used
	if isGapLessItself := len(gaps) == 2 && gaps[0].gap == gaps[1].gap; isGapLessItself {
		gaps = c.alternatives
	}
	var shares [expr.MaxVariables]float64
	for _, a := range gaps {
		bend, variation := a.model.Bend(), a.model.Radius
		for v, slope := range a.model.Linear() {
			variation += bend[v] + math.Abs(slope)
		}
		for v, slope := range a.model.Linear() {
			shares[v] += (a.model.Blame[v] + bend[v] + float64(slopeSay*math.Abs(slope))) / variation
		}
	}
	most := 0.0
	for v := range l.Sides {
		if shares[v] > most && !l.Fixed.Has(v) {
			l.blamed, most = v, shares[v]
		}
	}
}
