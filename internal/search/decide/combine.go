package decide

import (
	"math"

	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// combiner looks for multiples of gaps whose sum is positive on a box.
// At each point some gap then has the sign of its weight.
type combiner struct {
	alternatives []alternative
	isIncomplete bool          // the claim has other alternatives than those
	used         []alternative // in the last sum

	minimax     minimax
	multipliers [maxAlternatives]float64
	sum         model.Quadratic
}

// alternative is a strict sign of a gap that is enough for the claim, wherever the gap has it.
type alternative struct {
	gap    int
	sign   float64
	test   int32 // the one that it makes true; none if the sign is ruled out
	model  *model.Quadratic
	scale  float64 // the reciprocal of what its model loses
	weight float32
}

// maxAlternatives keeps the linear program small, and a sum within what the roundings of [model.Quadratic] allow.
const maxAlternatives = 32

// What a model loses is its radius and some of its bend, which Least cannot bound
// exactly. A trace of its slopes keeps an exact model from outweighing all others.
const bendLoss, slopeLoss = 0.1, 1e-6

func (c *combiner) reset() { c.alternatives, c.isIncomplete = c.alternatives[:0], false }

// offer adds the strict signs of a test that is enough. Its gap has the model q, if any.
func (c *combiner) offer(enough goal.Test, q *model.Quadratic, test int32) {
	if q == nil || !q.Defined() || enough.Signs == goal.Zero || len(c.alternatives)+2 > maxAlternatives {
		c.isIncomplete = true
		return
	}
	bend, loss := q.Bend(), q.Radius
	for v, slope := range q.Linear() {
		loss += float64(bendLoss*bend[v]) + float64(slopeLoss*math.Abs(slope))
	}
	for _, sign := range [...]int{1, -1} {
		if goal.Sign(sign).Within(enough.Signs) {
			a := alternative{gap: enough.Gap, sign: float64(sign), test: test, model: q, scale: 1 / loss}
			c.alternatives = append(c.alternatives, a)
		}
	}
}

// combine reports whether it has found a sum. If not, it blames the variable that the best sum loses
// most by. An alternative that is not needed has no part in that sum, so nothing is split for it.
func (c *combiner) combine(l *lane) bool {
	l.blamed, l.progress = noVariable, progress{}
	if len(c.alternatives) == 0 {
		return false
	}
	c.addUp(len(l.Sides))
	if len(c.used) == 0 {
		return false
	}
	least := c.sum.Least(1)
	if least > c.sum.Radius {
		return true
	}
	// The sum chooses the split if only its radius is in the way, or if no alternative is kept waiting.
	if c.isTight(l, least) || least <= 0 && c.isIncomplete {
		return false
	}
	loss := l.blame(&c.sum, forSum)
	l.progress.score = modelScore(&c.sum, 1, least)
	if least <= 0 && len(c.used) > 1 {
		c.blameEach(l)
	}
	if !c.isIncomplete {
		l.progress.loss = loss
	}
	return false
}

// touchingShare is the share of its value at the centre below which the least of a sum is taken for 0.
const touchingShare = 0x1p-20

// isTight reports whether the sum seems to be 0 on the edge of the box, as where a border
// runs along a cut. No model will then show it, however small its radius gets.
func (c *combiner) isTight(l *lane, least float64) bool {
	if only := c.used[0].test; len(c.used) == 1 && only != noTest && l.rating(only).tightAtCorner {
		return true
	}
	return math.Abs(least)+c.sum.Radius < touchingShare*c.sum.Centre()
}

// addUp finds the best multipliers for the linear parts, rounds them for the step, and forms their sum.
func (c *combiner) addUp(variables int) {
	c.minimax.reset()
	for _, a := range c.alternatives {
		c.minimax.addPlane(a.sign*a.scale, a.model.Centre(), a.model.Linear())
	}
	multipliers := c.multipliers[:len(c.alternatives)]
	c.minimax.solve(variables, multipliers)
	largest := 0.0
	for i, a := range c.alternatives {
		largest = max(largest, multipliers[i]*a.scale)
	}
	c.sum.Clear(variables)
	c.used = c.used[:0]
	for i := range c.alternatives {
		a := &c.alternatives[i]
		weight := float32(a.sign * multipliers[i] * a.scale / largest)
		if weight < 0 || weight > 0 { // and so it is not NaN
			a.weight = weight
			c.used = append(c.used, *a)
			c.sum.Add(float64(weight), a.model)
		}
	}
}
