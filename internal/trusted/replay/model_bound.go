package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// weighted is a model times a number.
type weighted struct {
	weight float64
	*model
}

// maxWeighted is the most terms that the bound for rounding errors in isPositive allows.
const maxWeighted = 64

// shows reports whether, in one lane, a model has only some signs.
func (m *modeller) shows(a *model, lane int, signs goal.Signs) bool {
	centre, deviation := m.centre(a)[lane], m.deviation(a, lane)
	switch {
	case !(a.size[lane]+deviation <= math.MaxFloat64):
		return false
	case signs == goal.AnySign:
		return true
	case centre > 0:
		return goal.Positive.Within(signs) && (centre > deviation || m.isPositive(lane, weighted{1, a}))
	}
	return goal.Negative.Within(signs) && (-centre > deviation || m.isPositive(lane, weighted{-1, a}))
}

// isPositive reports whether, in one lane, a sum of models is positive on the cube.
func (m *modeller) isPositive(lane int, sum ...weighted) bool {
	coefficient := func(monomial int) (total float64) {
		for _, w := range sum {
			if term := w.terms[monomial]; term != nil {
				total += w.weight * term[lane]
			}
		}
		return total
	}
	quadratic := func(i, k int) float64 {
		if m.order < 2 {
			return 0
		}
		return coefficient(m.times[1+i][1+k])
	}
	var linear [expr.MaxVariables]float64
	n, least := m.first[2]-1, coefficient(0)
	for i := range n {
		linear[i] = coefficient(1 + i)
	}
	// For any |θ| ≤ |c|, a mixed term c·t_i·t_k is at least −|c| + θ·(t_i + sign(c)·t_k),
	// since |t_i ± t_k| ≤ 1 ± t_i·t_k. Each θ brings both linear terms nearer to 0.
	for i := range n {
		for k := range i {
			c := quadratic(i, k)
			least -= math.Abs(c)
			if math.Signbit(c) == (math.Signbit(linear[i]) != math.Signbit(linear[k])) {
				theta := min(math.Abs(c), math.Abs(linear[i]), math.Abs(linear[k]))
				linear[i], linear[k] = linear[i]-math.Copysign(theta, linear[i]), linear[k]-math.Copysign(theta, linear[k])
			}
		}
	}
	// What is left is a parabola in each variable, which is least at its vertex or at an end.
	for i := range n {
		if slope, square := math.Abs(linear[i]), quadratic(i, i); slope/2 < square {
			least -= slope / square * slope / 4
		} else {
			least += square - slope
		}
	}
	// Each rounding above errs by at most 2^-53 of the weighted sizes: three for a term of the
	// polynomial, and 65 for adding the models up. Within a quarter of the last double, none overflows.
	doubt, size := 0.0, 0.0
	for _, w := range sum {
		radius := w.radius[lane]
		for degree := 3; degree <= m.order; degree++ {
			radius += w.norms[degree][lane]
		}
		doubt, size = doubt+math.Abs(w.weight)*radius, size+math.Abs(w.weight)*w.size[lane]
	}
	return len(sum) <= maxWeighted && size < math.MaxFloat64/4 && least > above(doubt+float64(2*(n+1)*(n+2)+128)*0x1p-53*size)
}
