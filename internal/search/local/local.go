// Package local moves a point to where some conditions are met, and from there to where an objective is least.
// It works in plain doubles and only proposes. Its results are the same on every processor.
//
// Steps and margins are measured in units that suit the point: for each variable its size, but
// at least 1 and at most the width of its range.
package local

import (
	"context"
	"math"
	"slices"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Solver is for one goroutine.
type Solver struct {
	Ranges
	// Work counts about the operations on doubles so far.
	Work int

	program    *program
	conditions []Condition
}

// New returns a solver for conditions without "exists". The evaluator gives it the values of their constants.
func New(constants *enclose.Evaluator, variables []expr.Variable, conditions []Condition) *Solver {
	s := &Solver{Ranges: RangesOf(variables), program: newProgram(constants), conditions: conditions}
	for _, c := range conditions {
		s.program.compile(c.Formula)
	}
	return s
}

// Linear is a requirement as it looks from a point.
type Linear struct {
	Requirement
	// Normal is the gradient of the left side less the right, divided by its length unless that is 0.
	Normal []float64
	// Distance is how far the point is beyond where the sides are equal, if they were linear.
	Distance float64

	length float64 // of the gradient, or 1
}

// Linearize returns the requirements that are nearest to being met at a point.
func (s *Solver) Linearize(x []float64) []Linear { return s.linearize(x, s.Units(x)) }

func (s *Solver) linearize(x, units []float64) (all []Linear) {
	s.moveTo(x)
	for _, r := range s.program.requirements(s.conditions) {
		gradient := s.gradient(r.left, r.right, units)
		length := norm(gradient)
		if !double.IsFinite(length) || !double.IsFinite(1/length) {
			length = 1
			clear(gradient)
		}
		all = append(all, Linear{r, scaled(gradient, 1/length), s.program.excess(r) / length, length})
	}
	return all
}

// operationsPerInstruction allows for the choice of an operation, and for the dear ones.
const operationsPerInstruction = 10

func (s *Solver) moveTo(x []float64) {
	s.program.moveTo(x)
	s.Work += operationsPerInstruction * len(s.program.instructions)
}

func (s *Solver) gradient(a, b register, units []float64) []float64 {
	gradient := s.program.gradient(a, b, len(units))
	for v := range gradient {
		gradient[v] *= units[v]
	}
	s.Work += len(s.program.instructions)
	return gradient
}

// miss is how far a point at some distance is from meeting the requirement, with a margin for an inequality.
func (l Linear) miss(distance, margin float64) float64 {
	if l.Relation == Equal {
		return math.Abs(distance)
	}
	return max(distance+margin, 0)
}

// totalMiss is the norm of the misses at the program's current point. It is NaN if one has no value.
func (s *Solver) totalMiss(requirements []Linear, margin float64) float64 {
	misses := make([]float64, len(requirements))
	for i, l := range requirements {
		misses[i] = l.miss(s.program.excess(l.Requirement)/l.length, margin)
	}
	return norm(misses)
}

// SeemsMet reports whether a point meets the conditions, but for the rounding of a few operations.
func (s *Solver) SeemsMet(x []float64) bool { return s.totalMiss(s.Linearize(x), 0) <= roundingMiss }

// constraints returns those on a step from x: one for each requirement, in order, and then the ends of the ranges.
func (s *Solver) constraints(x, units []float64, requirements []Linear, margin, softness float64) (all []constraint) {
	for _, l := range requirements {
		c := constraint{l.Normal, l.Distance + margin, false, softness}
		switch {
		case norm(l.Normal) == 0: // no step helps
			c.value = 0
		case l.Relation == Equal:
			c.value, c.isEquation = l.Distance, true
		}
		all = append(all, c)
	}
	for v, axis := range diagonal(len(x), 1) {
		if units[v] > 0 {
			all = append(all,
				constraint{scaled(axis, -1), (s.Low[v] - x[v]) / units[v], false, hard},
				constraint{axis, (x[v] - s.High[v]) / units[v], false, hard})
		}
	}
	return all
}

// moved returns x after a step. A variable that comes to an end of its range, but for rounding, is put there.
func (s *Solver) moved(x, units, step []float64) []float64 {
	next, rounding := slices.Clone(x), 100*hard*min(norm(step), 1)
	for v := range next {
		next[v] += float64(step[v] * units[v])
		switch reach := rounding * units[v]; {
		case next[v]-s.Low[v] <= reach:
			next[v] = s.Low[v]
		case s.High[v]-next[v] <= reach:
			next[v] = s.High[v]
		}
	}
	return next
}

const (
	maxMeetingSteps = 60
	// roundingMiss is what rounding alone may leave.
	roundingMiss = 0x1p-52
	// softening is the factor by which a step that fails makes the requirements softer, and so the next step shorter.
	softening    = 30
	firstSoft    = 1e-4
	mostSoftness = 1e4
	// After maxSlowSteps that each leave more than slowProgress of the miss, the point is taken to be trapped.
	slowProgress = 0.95
	maxSlowSteps = 6
)

// Meet moves a point toward the conditions, by the method of Levenberg and Marquardt. It aims at
// a margin inside each inequality. It returns where it ends, and by how far that misses the aim.
func (s *Solver) Meet(ctx context.Context, x []float64, margin float64) (_ []float64, miss float64) {
	softness, slowSteps := hard, 0
	for steps := 0; ; steps++ {
		units := s.Units(x)
		requirements := s.linearize(x, units)
		miss = s.totalMiss(requirements, margin)
		if !double.IsFinite(miss) {
			return x, math.Inf(1)
		}
		if miss <= roundingMiss || steps == maxMeetingSteps || slowSteps == maxSlowSteps || ctx.Err() != nil {
			return x, miss
		}
		for {
			q := newQuadratic(nil, make([]float64, len(x)), s.constraints(x, units, requirements, margin, softness))
			next := s.moved(x, units, q.solve())
			s.Work += q.work
			s.moveTo(next)
			if left := s.totalMiss(requirements, margin); left < miss && !slices.ContainsFunc(next, math.IsNaN) {
				if left > slowProgress*miss {
					slowSteps++
				}
				x, softness = next, max(softness/softening, hard)
				break
			}
			softness = max(softness*softening, firstSoft)
			// A product with a huge miss would overflow, and then never be exceeded.
			if softness/max(miss, 1) > mostSoftness || miss < Met {
				return x, miss
			}
		}
	}
}

// Met is a miss that is small enough to be put down to rounding.
const Met = 1e-13
