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
	for i := range m.boxes {
		k[i] = m.centre(a)[i] / m.centre(b)[i]
		minusK[i] = -k[i]
	}
	turned := m.sum(m.order, m.unit, a, m.scalar(minusK, &m.zeros), b)
	for i := range m.boxes {
		turned.radius[i] = above(turned.radius[i] + math.Abs(m.centre(turned)[i]))
	}
	turned.terms[0] = nil
	u := m.quotient(m.measure(turned), m.sum(m.order, m.unit, b, m.scalar(k, &m.zeros), a))
	operands := []*model{m.unit, u, m.unit, m.around(func(i int) span {
		if m.clearance(b, i) > 0 && math.Abs(k[i]) <= math.MaxFloat64 {
			return m.functions.angles.elementary(expr.Atan, point(k[i]))
		}
		return undefined
	})}
	// For every u, the remainder of u − u³/3 + u⁵/5 − … is at most the next term.
	var square, even *model
	n := 3
	for sign := -1.0; n <= m.order; n, sign = n+2, -sign {
		if n == 3 {
			square = m.sum(m.order-1, u, u)
			even = square
		} else {
			even = m.sum(m.order-1, even, square)
		}
		operands = append(operands, m.sum(m.order, m.constant(point(sign).div(point(float64(n)))), even), u)
	}
	result := m.sum(m.order, operands...)
	for i := range m.boxes {
		remainder := 1 / float64(n)
		for range n {
			remainder = above(remainder * (u.size[i] + u.radius[i]))
		}
		result.radius[i] = above(result.radius[i] + remainder)
	}
	return result
}

// abs uses that |x| − α·x is convex, and not negative for |α| ≤ 1. So it is
// between 0 and its greater value at the ends of a's range.
func (m *modeller) abs(a *model) *model {
	slope := m.vectors.take()
	excess := m.around(func(i int) span {
		centre, deviation := m.centre(a)[i], m.deviation(a, i)
		slope[i] = max(-1, min(centre/deviation, 1))
		return span{0, above(max(0, (centre+deviation)*(1-slope[i]), (deviation-centre)*(1+slope[i])))}
	})
	return m.sum(m.order, m.scalar(slope, &m.zeros), a, m.unit, excess)
}

// call is Taylor's formula for a function, given with its derivatives, about a's constant coefficient.
func (m *modeller) call(derivatives []*expr.Node, a *model) *model {
	coefficients := make([][lanes]span, m.order+1)
	for i := range m.boxes {
		m.expand(derivatives, m.centre(a)[i], m.deviation(a, i), func(k int, c span) { coefficients[k][i] = c })
	}
	offset := m.fresh()
	copy(offset.terms[1:], a.terms[1:])
	*offset.radius = *a.radius
	m.measure(offset)
	var operands []*model
	for k, power := 0, m.unit; k <= m.order; k++ {
		if k == 1 {
			power = offset
		} else if k > 1 {
			power = m.sum(m.order, power, offset)
		}
		operands = append(operands, m.around(func(i int) span { return coefficients[k][i] }), power)
	}
	return m.sum(m.order, operands...)
}

// expand gives the coefficients that are not 0 of a polynomial in x − centre, which
// holds the function within a deviation of the centre. It is Taylor's, of the degree with
// the least remainder by Lagrange, or else the function's range if that is narrower.
func (m *modeller) expand(derivatives []*expr.Node, centre, deviation float64, set func(k int, coefficient span)) {
	if !(math.Abs(centre)+deviation <= math.MaxFloat64) {
		set(0, undefined)
		return
	}
	e := &m.functions
	e.reset()
	e.inputs[0] = point(centre).add(span{-deviation, deviation})
	whole := e.value(derivatives[0])
	_, remainder := whole.ball()
	degree, scale := -1, 1.0
	for k := 1; k < len(derivatives) && e.value(derivatives[k]).defined(); k++ {
		scale = above(scale * deviation / float64(k))
		if term := above(scale * e.value(derivatives[k]).magnitude()); term < remainder {
			degree, remainder = k-1, term
		}
	}
	set(0, whole)
	e.reset()
	e.inputs[0] = point(centre)
	for k, factorial := 0, 1.0; k <= degree; k, factorial = k+1, factorial*float64(k+1) {
		coefficient := e.value(derivatives[k]).div(point(factorial))
		if k == 0 {
			coefficient = coefficient.add(span{-remainder, remainder})
		}
		set(k, coefficient)
	}
}
