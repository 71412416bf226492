package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// weighted is a model times a number.
type weighted struct {
	weight float64
	*model
}

// shows reports whether, in one lane, a model has only some signs.
func (m *modeller) shows(a *model, lane int, signs goal.Signs) bool {
	centre, deviation := m.centre(a)[lane], m.deviation(a, lane)
	switch {
	case !isFinite(a.size[lane] + deviation):
		return false
	case signs == goal.AnySign:
		return true
	case centre > 0:
		return goal.Positive.Within(signs) && (centre > deviation || m.isPositive(lane, weighted{1, a}))
	}
	return goal.Negative.Within(signs) && (-centre > deviation || m.isPositive(lane, weighted{-1, a}))
}

// isPositive reports whether, in one lane, a sum of models is positive on the cube. It is if the least
// value of the terms up to degree 2 exceeds the higher terms, the radii and the rounding errors together.
func (m *modeller) isPositive(lane int, sum ...weighted) bool {
	q := quadratic{m.monomials, sum, lane}
	doubt, size := 0.0, 0.0
	for _, w := range sum {
		radius := w.radius[lane]
		for degree := 3; degree <= m.order; degree++ {
			radius += w.norms[degree][lane]
		}
		doubt += math.Abs(w.weight) * radius
		size += math.Abs(w.weight) * w.size[lane]
	}
	// Each rounding in q.least errs by at most 2^-53 of the weighted sizes. There are at most four for each
	// of the (n + 1)(n + 2)/2 terms, and at most two for each model that is added up.
	// While the sizes are within a quarter of the last double, nothing overflows.
	n := m.variables
	roundings := 2*(n+1)*(n+2) + 2*certificate.MaxMultiples
	withinLimits := len(sum) <= certificate.MaxMultiples && size < math.MaxFloat64/4
	return withinLimits && q.least() > above(doubt+float64(roundings)*0x1p-53*size)
}

// quadratic is the terms up to degree 2 of a sum of models, in one lane.
type quadratic struct {
	*monomials
	sum  []weighted
	lane int
}

func (q *quadratic) coefficient(monomial int) (total float64) {
	for _, w := range q.sum {
		if term := w.terms[monomial]; term != nil {
			total += w.weight * term[q.lane]
		}
	}
	return total
}

// ofProduct returns the coefficient of t_i·t_k.
func (q *quadratic) ofProduct(i, k int) float64 {
	if q.order < 2 {
		return 0
	}
	return q.coefficient(q.times[linear(i)][linear(k)])
}

// least bounds it from below on the cube, but for rounding.
func (q *quadratic) least() float64 {
	least := q.coefficient(0)
	var slopes [expr.MaxVariables]float64
	for i := range q.variables {
		slopes[i] = q.coefficient(linear(i))
	}
	// For any |θ| ≤ |c|, a mixed term c·t_i·t_k is at least −|c| + θ·(t_i + sign(c)·t_k),
	// since |t_i ± t_k| ≤ 1 ± t_i·t_k. If c has the sign of the product of the two slopes,
	// some θ brings both nearer to 0.
	for i := range q.variables {
		for k := range i {
			c, a, b := q.ofProduct(i, k), slopes[i], slopes[k]
			least -= math.Abs(c)
			productIsNegative := math.Signbit(a) != math.Signbit(b)
			if math.Signbit(c) == productIsNegative {
				theta := min(math.Abs(c), math.Abs(a), math.Abs(b))
				slopes[i], slopes[k] = a-math.Copysign(theta, a), b-math.Copysign(theta, b)
			}
		}
	}
	// What is left is a parabola in each variable.
	for i := range q.variables {
		least += leastOfParabola(math.Abs(slopes[i]), q.ofProduct(i, i))
	}
	return least
}

// leastOfParabola is that of slope·t + square·t² for |t| ≤ 1, where the slope is not negative.
func leastOfParabola(slope, square float64) float64 {
	if slope/2 < square { // the vertex, at −slope/(2·square), is inside
		return -(slope / square * slope / 4)
	}
	return square - slope
}
