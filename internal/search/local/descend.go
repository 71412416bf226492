package local

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// The descent is sequential quadratic programming, with the curvature learnt by the update of
// Broyden, Fletcher, Goldfarb and Shanno. Each step is moved back to the conditions before it is judged.

const (
	// maxRounds bounds how often the units are chosen anew, and the curvature forgotten.
	maxRounds        = 4
	maxStepsPerRound = 100
	maxShortenings   = 12
	// leastGain, relative to the objective, is what a step must promise.
	leastGain = 1e-15
)

// descent is one round.
type descent struct {
	*Solver
	// The objective is the difference of these registers.
	plus, minus register
	units       []float64
	metric      matrix // the inverse of the Lagrangian's curvature, as far as it is learnt

	x     []float64
	value float64
}

// Ascend takes a point that meets the conditions, to rounding, and returns one that does so too,
// at which sign times an expression is as great as it can find.
func (s *Solver) Ascend(ctx context.Context, x []float64, n *expr.Node, sign float64) []float64 {
	d := descent{Solver: s, minus: s.program.compile(n), x: x}
	if sign < 0 {
		d.plus, d.minus = d.minus, d.plus
	}
	d.value = d.valueAt(x)
	for range maxRounds {
		before := d.value
		d.round(ctx)
		if gained := before-d.value > Met*math.Abs(before); !gained {
			break
		}
	}
	return d.x
}

func (d *descent) valueAt(x []float64) float64 {
	d.moveTo(x)
	return d.program.values[d.plus] - d.program.values[d.minus]
}

func (d *descent) round(ctx context.Context) {
	d.units, d.metric = d.Units(d.x), nil
	for range maxStepsPerRound {
		requirements := d.linearize(d.x, d.units)
		slope := d.gradient(d.plus, d.minus, d.units)
		if d.metric == nil { // the first step is at most one unit long
			d.metric = diagonal(len(d.x), 1/norm(slope))
		}
		q := newQuadratic(d.metric, slope, d.constraints(d.x, d.units, requirements, 0, hard))
		step := q.solve()
		d.Work += q.work
		if promising := -dot(slope, step) > leastGain*math.Abs(d.value); !promising || ctx.Err() != nil {
			return
		}
		from, before := d.x, d.lagrangianSlope(requirements, q.multipliers)
		next, value := d.along(ctx, step)
		if next == nil {
			return
		}
		d.x, d.value = next, value
		change := d.lagrangianSlope(requirements, q.multipliers)
		addScaled(change, before, -1)
		d.learn(d.stepFrom(from), change)
	}
}

// along returns a better point, from a step or a part of it, or nil. The program is left at that point.
func (d *descent) along(ctx context.Context, step []float64) (next []float64, value float64) {
	for range maxShortenings {
		next, miss := d.Meet(ctx, d.moved(d.x, d.units, step), 0)
		if value := d.valueAt(next); miss < Met && value < d.value && double.IsFinite(value) {
			return next, value
		}
		step = scaled(step, 0.25)
	}
	return nil, 0
}

// lagrangianSlope is the gradient of the objective plus multiples of the requirements, at the program's point.
func (d *descent) lagrangianSlope(requirements []Linear, multipliers []float64) []float64 {
	slope := d.gradient(d.plus, d.minus, d.units)
	for i, l := range requirements {
		if multipliers[i] != 0 {
			addScaled(slope, d.gradient(l.left, l.right, d.units), multipliers[i]/l.length)
		}
	}
	return slope
}

func (d *descent) stepFrom(from []float64) []float64 {
	step := make([]float64, len(from))
	for v, unit := range d.units {
		if unit > 0 {
			step[v] = (d.x[v] - from[v]) / unit
		}
	}
	return step
}

// learn makes the metric agree with the change of slope over a step.
// Where there is no curvature to stop the descent, it makes the next step longer instead.
func (d *descent) learn(step, change []float64) {
	curvature := dot(step, change)
	if isCurved := curvature > 1e-8*norm(step)*norm(change); !isCurved {
		for i, row := range d.metric {
			d.metric[i] = scaled(row, 4)
		}
		return
	}
	image := d.metric.times(change)
	stretch := 1 + dot(change, image)/curvature
	for i, row := range d.metric {
		addScaled(row, step, (float64(stretch*step[i])-image[i])/curvature)
		addScaled(row, image, -step[i]/curvature)
	}
}
