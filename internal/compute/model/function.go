package model

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// arctangent turns the point (b, a) back by its angle at the centre, whose tangent
// is k: atan(a/b) = atan k + atan u for u = (a − k·b)/(b + k·a). That holds if neither
// divisor vanishes, since their constant coefficients have one sign. Now u is small,
// and varies no faster than the angle does, however small b is.
func (c *compiler) arctangent(a, b *model) *model {
	c.add(a.coefficients[0], c.one)
	k := c.divide(b.coefficients[0])
	c.add(k, c.one)
	minusK := c.store(c.minusOne)
	above := c.sum(c.order, a, c.unit, b, c.scalar(minusK, zero))
	// Its constant coefficient is a rounding error, and powers are cheaper without it.
	c.addAbs(above.radius, above.coefficients[0])
	above.radius = c.bound()
	above.coefficients[0] = zero
	below := c.sum(c.order, b, c.unit, a, c.scalar(k, zero))
	u := c.quotient(above, below)
	c.measure(u)

	angle := c.call(angles(c.intervalTape(c.atan)), 2, k)
	atanK := c.scalar(angle[0], angle[1])
	series, remainder := c.atanSeries(u)
	operands := append([]*model{atanK, c.unit}, series...)
	clearance := c.twiceClearance(b)
	undefined := c.divide(clearance) // 0 over it: NaN if b may vanish
	m := c.widen(c.sum(c.order, operands...), remainder, u)
	c.addAbs(m.radius, undefined)
	m.radius = c.store(c.one)
	return m
}

// atanSeries returns u − u³/3 + u⁵/5 − … up to the order, as operands of [compiler.sum].
// The series alternates, and its remainder is at most the next term for every u.
func (c *compiler) atanSeries(u *model) (operands []*model, remainder value) {
	magnitude := c.magnitude(u)
	operands = []*model{u, c.unit}
	var square, even *model // u² and u^(n−1)
	n, sign := 3, -1.0
	for ; n <= c.order; n += 2 {
		if n == 3 {
			square = c.sum(c.order-1, u, u)
			even = square
		} else {
			even = c.sum(c.order-1, even, square)
		}
		nearest := sign / float64(n)
		coefficient := c.constant(math.Nextafter(nearest, -1), math.Nextafter(nearest, 1))
		operands = append(operands, u, c.sum(c.order, even, coefficient))
		sign = -sign
	}
	remainder = c.number(upward / float64(n)) // times |u|^n
	for range n {
		c.add(remainder, magnitude)
		remainder = c.bound()
	}
	return operands, remainder
}

// angles gives the middle and radius of the arctangent of its input.
func angles(t *tape.Tape) laneFunction {
	return func(m *Machine, in, out []*asm.Vector) {
		intervals := m.intervalMachine(t)
		for i := range m.lanes {
			k := in[0][i]
			k += k - k // NaN for an infinite k
			intervals.Input(0).Set(i, k, k)
		}
		intervals.Run(m.lanes)
		for i := range m.lanes {
			out[0][i], out[1][i] = middleAndRadius(intervals.Output(0).Bounds(i))
		}
	}
}

// abs lies between the line of slope α through 0, for any |α| ≤ 1, and the
// parallel through the higher end of its graph.
func (c *compiler) abs(a *model) *model {
	line := c.call(absLine, 2, a.coefficients[0], c.deviation(a))
	slope, halfGap := line[0], line[1]
	midway := c.sum(c.order, a, c.scalar(slope, zero), c.scalar(halfGap, zero), c.unit)
	return c.widen(midway, halfGap, a)
}

// absLine gives the slope for [compiler.abs], and half the gap between its two lines.
func absLine(m *Machine, in, out []*asm.Vector) {
	for i := range m.lanes {
		centre, deviation := in[0][i], in[1][i]
		slope := max(-1, min(centre/deviation, 1))
		atRight := float64((centre + deviation) * (1 - slope))
		atLeft := float64((deviation - centre) * (1 + slope))
		gap := max(0, atRight, atLeft)
		out[0][i] = slope
		out[1][i] = float64(float64(gap/2)*upward) + tiny
	}
}

// function is Taylor's formula for a function of a, about a's constant coefficient.
func (c *compiler) function(derivatives []*expr.Node, a *model) *model {
	remainderAt := 2 * (c.order + 1) // after the middle and radius of each coefficient
	expand := taylorSeries(c.intervalTape(derivatives...), c.order)
	series := c.call(expand, remainderAt+1, a.coefficients[0], c.deviation(a))

	offset := c.newModel() // a less its constant coefficient
	copy(offset.coefficients[1:], a.coefficients[1:])
	offset.radius = a.radius
	offset.blame = a.blame
	offset.shares = c.sharesOf(a)
	c.measure(offset)

	operands := []*model{c.scalar(series[0], series[1]), c.unit}
	power := offset
	for k := 1; k <= c.order; k++ {
		if k > 1 {
			power = c.sum(c.order, power, offset)
		}
		operands = append(operands, power, c.scalar(series[2*k], series[2*k+1]))
	}
	return c.widen(c.sum(c.order, operands...), series[remainderAt], a)
}

// taylorSeries gives the middle and radius of each coefficient, and Lagrange's
// remainder. It stops at the degree with the least remainder, or gives the
// function's range as a constant if that is narrower still.
func taylorSeries(t *tape.Tape, order int) laneFunction {
	return func(m *Machine, in, out []*asm.Vector) {
		// Lane i of the intervals has a centre, and lane m.lanes+i the range around it.
		intervals := m.intervalMachine(t)
		centres, deviations := in[0], in[1]
		for i := range m.lanes {
			centre := centres[i]
			lo, hi := around(centre, deviations[i])
			if !(hi-lo <= math.MaxFloat64) {
				centre, lo, hi = math.NaN(), math.NaN(), math.NaN()
			}
			intervals.Input(0).Set(i, centre, centre)
			intervals.Input(0).Set(m.lanes+i, lo, hi)
		}
		intervals.Run(2 * m.lanes)
		for i := range m.lanes {
			constant, spread := middleAndRadius(intervals.Output(0).Bounds(m.lanes + i))
			degree, remainder := bestDegree(intervals, m.lanes+i, order, deviations[i], spread)
			factorial := 1.0
			for k := range order + 1 {
				var middle, radius float64
				if k <= degree {
					lo, hi := intervals.Output(k).Bounds(i)
					// The radius has room for the rounding of these quotients.
					middle, radius = middleAndRadius(lo/factorial, hi/factorial)
					radius += tiny
				}
				out[2*k][i], out[2*k+1][i] = middle, radius
				factorial *= float64(k + 1)
			}
			if degree < 0 {
				out[0][i] = constant
			}
			out[2*order+2][i] = remainder
		}
	}
}

// bestDegree returns the degree whose remainder is least, from the derivatives on a lane's range.
// If none is below the spread of the function's values, it returns −1 and that spread.
func bestDegree(derivatives *tape.Machine, lane, order int, deviation, spread float64) (degree int, remainder float64) {
	degree, remainder = -1, spread
	scale := 1.0 // at least deviation^k / k!
	for k := 1; k <= order+1; k++ {
		lo, hi := derivatives.Output(k).Bounds(lane)
		if !(lo <= hi) {
			break
		}
		scale = float64(float64(scale*deviation/float64(k))*upward) + tiny
		if term := float64(max(-lo, hi) * scale); term < remainder {
			degree, remainder = k-1, term
		}
	}
	return degree, remainder
}
