package local

import (
	"math"
	"slices"
)

// constraint asks of a step d that value + normal·d be 0, or at most 0.
type constraint struct {
	normal     []float64
	value      float64
	isEquation bool
	// softness lets it be missed, at the cost of the square of the miss over this. So some step is always best.
	softness float64
}

// hard is the least softness. It still keeps constraints that depend on each other from a singular matrix.
const hard = 1e-13

// quadratic is the problem to find the step d with the least slope·d + d·H⁻¹d/2 under some constraints.
// It is solved for the multipliers λ, which give d = −H(slope + Σ λ·normal), by a method of active sets.
type quadratic struct {
	metric      matrix // H, or nil for the identity
	constraints []constraint

	free        []float64   // the step without constraints
	directions  [][]float64 // H·normal, for those that have been active
	multipliers []float64
	active      []int
	factor      matrix // Cholesky's, of the products of the first active normals with their directions
	work        int
}

func newQuadratic(metric matrix, slope []float64, constraints []constraint) *quadratic {
	return &quadratic{
		metric:      metric,
		constraints: constraints,
		free:        scaled(metric.times(slope), -1),
		directions:  make([][]float64, len(constraints)),
		multipliers: make([]float64, len(constraints)),
	}
}

// solve returns the step, and leaves the multipliers.
func (q *quadratic) solve() []float64 {
	for i, c := range q.constraints {
		if c.isEquation {
			q.activate(i)
		}
	}
	// Rounding can make the method cycle.
	for range 2*len(q.constraints) + 1 {
		q.settle()
		worst := q.mostViolated(q.step())
		if worst < 0 {
			break
		}
		q.activate(worst)
	}
	return q.step()
}

func (q *quadratic) activate(i int) {
	q.active = append(q.active, i)
	q.directions[i] = q.metric.times(q.constraints[i].normal)
}

func (q *quadratic) step() []float64 {
	step := slices.Clone(q.free)
	for _, i := range q.active {
		addScaled(step, q.directions[i], -q.multipliers[i])
	}
	return step
}

// mostViolated returns an inactive constraint that a step misses by more than rounding, or −1.
func (q *quadratic) mostViolated(step []float64) int {
	worst, most := -1, hard*norm(step)
	for i, c := range q.constraints {
		if miss := c.value + dot(c.normal, step); miss > most && !slices.Contains(q.active, i) {
			worst, most = i, miss
		}
	}
	q.work += len(q.constraints) * len(step)
	return worst
}

// settle moves the multipliers to where the active constraints hold as equations.
// An inequality whose multiplier reaches 0 on the way is active no longer.
func (q *quadratic) settle() {
	for {
		targets := q.targets()
		share, blocking := 1.0, -1
		for k, i := range q.active {
			if q.constraints[i].isEquation || targets[k] >= 0 {
				continue
			}
			if reach := q.multipliers[i] / (q.multipliers[i] - targets[k]); reach < share {
				share, blocking = reach, k
			}
		}
		for k, i := range q.active {
			q.multipliers[i] += float64(share * (targets[k] - q.multipliers[i]))
		}
		if blocking < 0 {
			return
		}
		q.multipliers[q.active[blocking]] = 0
		q.active, q.factor = slices.Delete(q.active, blocking, blocking+1), q.factor[:blocking]
	}
}

// targets returns the multipliers with which all active constraints hold as equations.
func (q *quadratic) targets() []float64 {
	for len(q.factor) < len(q.active) {
		q.extendFactor()
	}
	targets := make([]float64, len(q.active))
	for k, i := range q.active {
		miss := q.constraints[i].value + dot(q.constraints[i].normal, q.free)
		targets[k] = (miss - dot(q.factor[k][:k], targets)) / q.factor[k][k]
	}
	for k, row := range slices.Backward(q.factor) {
		targets[k] /= row[k]
		addScaled(targets, row[:k], -targets[k])
	}
	q.work += len(targets) * (len(targets) + len(q.free))
	return targets
}

// extendFactor adds the row of the next active constraint.
func (q *quadratic) extendFactor() {
	k := len(q.factor)
	c, row := q.constraints[q.active[k]], make([]float64, k+1)
	for j, earlier := range q.factor {
		row[j] = (dot(c.normal, q.directions[q.active[j]]) - dot(earlier[:j], row)) / earlier[j]
	}
	diagonal := dot(c.normal, q.directions[q.active[k]])
	row[k] = math.Sqrt(max(diagonal-dot(row[:k], row), 0) + float64(c.softness*diagonal))
	q.factor = append(q.factor, row)
	q.work += k * (k + len(q.free))
}
