package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// arctangent is atan(a/b) = atan k + atan u, for u = (a − k·b)/(b + k·a) and k near
// a/b. That holds where 1 + k·a/b > 0. So it is enough that b and b + k·a do not
// vanish: their constant coefficients have one sign.
func (m *modeller) arctangent(a, b *model) *model {
	k, minusK := m.vectors.take(), m.vectors.take()
	for i := range m.sites {
		k[i] = m.centre(a)[i] / m.centre(b)[i]
		minusK[i] = -k[i]
	}
	dividend := m.sum(m.order, m.unit, a, m.scalar(minusK, &m.zeros), b)
	m.dropCentre(dividend)
	divisor := m.sum(m.order, m.unit, b, m.scalar(k, &m.zeros), a)
	u := m.quotient(dividend, divisor) // which says nothing if the divisor may vanish
	turn := m.around(func(i int) span {
		if m.clearance(b, i) > 0 && isFinite(k[i]) {
			return m.functions.angles.elementary(expr.Atan, point(k[i]))
		}
		return undefined
	})
	return m.plusArctangent(turn, u)
}

// dropCentre moves a constant coefficient that is only a rounding error into the radius.
func (m *modeller) dropCentre(a *model) {
	for i := range m.sites {
		a.radius[i] = above(a.radius[i] + math.Abs(m.centre(a)[i]))
	}
	a.terms[0] = nil
	m.measure(a)
}

// plusArctangent is a + atan u, by the series u − u³/3 + u⁵/5 − … up to the order.
// For every u, its remainder is at most the next term.
func (m *modeller) plusArctangent(a, u *model) *model {
	pairs := []*model{m.unit, u, m.unit, a}
	var square, even *model // u², and u^(n−1)
	n, sign := 3, -1.0
	for ; n <= m.order; n, sign = n+2, -sign {
		if n == 3 {
			square = m.sum(m.order-1, u, u)
			even = square
		} else {
			even = m.sum(m.order-1, even, square)
		}
		coefficient := m.constant(point(sign).div(point(float64(n))))
		pairs = append(pairs, m.sum(m.order, coefficient, even), u)
	}
	result := m.sum(m.order, pairs...)
	for i := range m.sites {
		nextTerm := 1 / float64(n)
		for range n {
			nextTerm = above(nextTerm * (u.size[i] + u.radius[i]))
		}
		result.radius[i] = above(result.radius[i] + nextTerm)
	}
	return result
}

// abs is α·a + excess. For |α| ≤ 1, the excess |x| − α·x is convex and not negative.
// So it is between 0 and its greater value at the ends of a's range.
func (m *modeller) abs(a *model) *model {
	alpha := m.vectors.take()
	for i := range m.sites {
		alpha[i] = max(-1, min(m.centre(a)[i]/m.deviation(a, i), 1))
	}
	excess := m.around(func(i int) span {
		centre, deviation := m.centre(a)[i], m.deviation(a, i)
		// The excess is the greater of x·(1 − α), which rises, and −x·(1 + α), which falls.
		atTop, atBottom := (centre+deviation)*(1-alpha[i]), (deviation-centre)*(1+alpha[i])
		return span{0, above(max(0, atTop, atBottom))}
	})
	return m.sum(m.order, m.scalar(alpha, &m.zeros), a, m.unit, excess)
}

// call is Taylor's formula for a function, given with its derivatives, about a's constant coefficient.
func (m *modeller) call(derivatives []*expr.Node, a *model) *model {
	coefficients := make([][lanes]span, m.order+1)
	for i := range m.sites {
		m.expand(derivatives, m.centre(a)[i], m.deviation(a, i), func(k int, c span) { coefficients[k][i] = c })
	}
	offset := m.fresh() // a less that coefficient
	copy(offset.terms[1:], a.terms[1:])
	*offset.radius = *a.radius
	m.measure(offset)

	powers := []*model{m.unit, offset}
	for k := 2; k <= m.order; k++ {
		powers = append(powers, m.sum(m.order, powers[k-1], offset))
	}
	var pairs []*model
	for k, power := range powers {
		pairs = append(pairs, m.around(func(i int) span { return coefficients[k][i] }), power)
	}
	return m.sum(m.order, pairs...)
}

// expand gives the coefficients that are not 0 of a polynomial in x − centre, which
// holds the function within a deviation of the centre. It is Taylor's, of the degree with
// the least remainder, or else the function's range if that is narrower.
func (m *modeller) expand(derivatives []*expr.Node, centre, deviation float64, set func(k int, coefficient span)) {
	if !isFinite(math.Abs(centre) + deviation) {
		set(0, undefined)
		return
	}
	e := &m.functions
	e.reset()
	e.inputs[0] = point(centre).add(span{-deviation, deviation})
	whole := e.value(derivatives[0])
	_, halfWidth := whole.ball()
	degree, remainder := bestDegree(e, derivatives, deviation, halfWidth)
	if degree < 0 {
		set(0, whole)
		return
	}
	e.reset()
	e.inputs[0] = point(centre)
	set(0, e.value(derivatives[0]).add(span{-remainder, remainder}))
	factorial := 1.0 // which is small, and so exact
	for k := 1; k <= degree; k++ {
		factorial *= float64(k)
		set(k, e.value(derivatives[k]).div(point(factorial)))
	}
}

// bestDegree returns the degree with the least remainder on the evaluator's range, or −1 if none is below
// a limit. By Lagrange, that of degree k − 1 is at most the k-th derivative times deviation^k/k!.
func bestDegree(e *evaluator, derivatives []*expr.Node, deviation, limit float64) (degree int, remainder float64) {
	degree, remainder = -1, limit
	scale := 1.0
	for k := 1; k < len(derivatives); k++ {
		derivative := e.value(derivatives[k])
		if !derivative.defined() {
			break
		}
		scale = above(scale * deviation / float64(k))
		if bound := above(scale * derivative.magnitude()); bound < remainder {
			degree, remainder = k-1, bound
		}
	}
	return degree, remainder
}
