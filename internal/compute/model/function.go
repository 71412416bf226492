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
	above := c.sum(c.order, a, c.unit, b, c.scalar(c.store(c.minusOne), zero))
	c.addAbs(above.radius, above.coefficients[0])
	above.radius, above.coefficients[0] = c.bound(), zero // it is a rounding error, and powers are cheaper without it
	u := c.quotient(above, c.sum(c.order, b, c.unit, a, c.scalar(k, zero)))
	c.measure(u)

	angle := c.call(angles(c.intervalTape(c.atan)), 2, k)
	operands := []*model{c.scalar(angle[0], angle[1]), c.unit, u, c.unit}
	// The series alternates, and its remainder is at most the next term for every u.
	magnitude, even, square, n := c.magnitude(u), c.unit, c.unit, 3
	for ; n <= c.order; n += 2 {
		if n == 3 {
			square = c.sum(c.order-1, u, u)
			even = square
		} else {
			even = c.sum(c.order-1, even, square)
		}
		coefficient := float64(2-n%4) / float64(n)
		operands = append(operands, u, c.sum(c.order, even, c.constant(math.Nextafter(coefficient, -1), math.Nextafter(coefficient, 1))))
	}
	remainder := c.number(upward / float64(n))
	for range n {
		c.add(remainder, magnitude)
		remainder = c.bound()
	}
	clearance := c.twiceClearance(b)
	undefined := c.divide(clearance) // 0 over it: NaN if b may vanish
	m := c.widen(c.sum(c.order, operands...), remainder, u)
	c.addAbs(m.radius, undefined)
	m.radius = c.store(c.one)
	return m
}

// angles gives the middle and radius of the arctangent of its input.
func angles(t *tape.Tape) laneFunction {
	return func(m *Machine, in, out []*asm.Vector) {
		intervals := m.intervalMachine(t)
		for i := range m.lanes {
			k := in[0][i]
			intervals.Input(0).Set(i, k+(k-k), k+(k-k)) // NaN for an infinite k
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
	line := c.call(func(m *Machine, in, out []*asm.Vector) {
		for i := range m.lanes {
			centre, deviation := in[0][i], in[1][i]
			slope := max(-1, min(centre/deviation, 1))
			gap := max(0, float64((centre+deviation)*(1-slope)), float64((deviation-centre)*(1+slope)))
			out[0][i], out[1][i] = slope, float64(float64(gap/2)*upward)+tiny
		}
	}, 2, a.coefficients[0], c.deviation(a))
	return c.widen(c.sum(c.order, a, c.scalar(line[0], zero), c.scalar(line[1], zero), c.unit), line[1], a)
}

// function is Taylor's formula for a function of a, about a's constant coefficient.
func (c *compiler) function(derivatives []*expr.Node, a *model) *model {
	series := c.call(taylorSeries(c.intervalTape(derivatives...), c.order), 2*c.order+3, a.coefficients[0], c.deviation(a))
	offset := c.newModel()
	copy(offset.coefficients[1:], a.coefficients[1:])
	offset.radius, offset.blame, offset.shares = a.radius, a.blame, c.sharesOf(a)
	c.measure(offset)
	operands, power := []*model{c.scalar(series[0], series[1]), c.unit}, offset
	for k := 1; k <= c.order; k++ {
		if k > 1 {
			power = c.sum(c.order, power, offset)
		}
		operands = append(operands, power, c.scalar(series[2*k], series[2*k+1]))
	}
	return c.widen(c.sum(c.order, operands...), series[2*c.order+2], a)
}

// taylorSeries gives the middle and radius of each coefficient, and Lagrange's
// remainder. It stops at the degree with the least remainder, or gives the
// function's range as a constant if that is narrower still.
func taylorSeries(t *tape.Tape, order int) laneFunction {
	return func(m *Machine, in, out []*asm.Vector) {
		intervals := m.intervalMachine(t)
		for i := range m.lanes {
			centre, deviation := in[0][i], in[1][i]
			lo, hi := math.Nextafter(centre-deviation, math.Inf(-1)), math.Nextafter(centre+deviation, math.Inf(1))
			if !(hi-lo <= math.MaxFloat64) {
				centre, lo, hi = math.NaN(), math.NaN(), math.NaN()
			}
			intervals.Input(0).Set(i, centre, centre)
			intervals.Input(0).Set(m.lanes+i, lo, hi)
		}
		intervals.Run(2 * m.lanes)
		for i := range m.lanes {
			constant, remainder := middleAndRadius(intervals.Output(0).Bounds(m.lanes + i))
			degree, scale := -1, 1.0
			for k := 1; k <= order+1; k++ {
				lo, hi := intervals.Output(k).Bounds(m.lanes + i)
				if !(lo <= hi) {
					break
				}
				scale = float64(float64(scale*in[1][i]/float64(k))*upward) + tiny
				if term := float64(max(-lo, hi) * scale); term < remainder {
					degree, remainder = k-1, term
				}
			}
			for k, factorial := 0, 1.0; k <= order; k, factorial = k+1, factorial*float64(k+1) {
				if out[2*k][i], out[2*k+1][i] = 0, 0; k <= degree {
					lo, hi := intervals.Output(k).Bounds(i)
					// The radius has room for the rounding of these quotients.
					out[2*k][i], out[2*k+1][i] = middleAndRadius(lo/factorial, hi/factorial)
					out[2*k+1][i] += tiny
				}
			}
			if out[2*order+2][i] = remainder; degree < 0 {
				out[0][i] = constant
			}
		}
	}
}
