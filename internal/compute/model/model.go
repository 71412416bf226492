// Package model computes the search's Taylor models, on a batch of boxes.
//
// A box is scaled to the cube of points t with each |t_i| ≤ 1. A model of a
// function is a polynomial in t and a radius: the function is defined on the box,
// and within that radius of the polynomial. The radius is infinite or NaN if
// that cannot be shown. docs/certificate.md gives the formulas.
//
// Coefficients are plain doubles. Each operation adds a bound for its rounding
// errors to the radius, and these bounds are 16 times the checker's, so that the
// checker accepts what succeeds here.
package model

import (
	"math"
	"slices"
)

// model is the values that make up one, at compile time.
type model struct {
	coefficients []value // by monomial
	radius       value
	// size is at least the sum of the coefficients' magnitudes, and at least tiny.
	size value
	// blame estimates, by variable, how much of the radius comes from the width of its side.
	blame []value

	// These are computed when first needed.
	norms  []value // the sum of magnitudes, by degree
	shares []value // of each variable in the variation
}

const (
	// upward covers the relative error of a bound that is made, in fewer than
	// 2^12 roundings, of numbers that are not negative.
	upward = 1 + 0x1p-36
	// tiny covers underflows, and is large enough for its square not to be one.
	tiny = 0x1p-400
)

// roundoff bounds the relative error of a sum of that many products, with room for a division.
func roundoff(terms int) float64 { return float64(terms+8) * 0x1p-48 }

// bound ends the current sum, whose terms are not negative, and rounds it up.
func (c *compiler) bound() value {
	c.add(c.number(tiny), c.one)
	return c.store(c.number(upward))
}

func (c *compiler) newModel() *model {
	return &model{coefficients: make([]value, len(c.degree)), blame: make([]value, c.variables)}
}

// scalar returns the model of a number within a radius of middle.
func (c *compiler) scalar(middle, radius value) *model {
	m := c.newModel()
	m.coefficients[0], m.radius = middle, radius
	c.addAbs(middle)
	m.size = c.bound()
	return m
}

// middleAndRadius covers [lo, hi].
func middleAndRadius(lo, hi float64) (middle, radius float64) {
	middle = float64(lo/2) + float64(hi/2)
	// The middle may be a unit in its last place from the checker's, which the last term covers.
	return middle, float64(max(middle-lo, hi-middle)*upward) + float64(math.Abs(middle)*0x1p-50)
}

// around covers the numbers within a deviation of a centre.
func around(centre, deviation float64) (lo, hi float64) {
	return math.Nextafter(centre-deviation, math.Inf(-1)), math.Nextafter(centre+deviation, math.Inf(1))
}

// constant returns the model of a number in [lo, hi].
func (c *compiler) constant(lo, hi float64) *model {
	middle, radius := lo, 0.0
	if lo != hi {
		middle, radius = middleAndRadius(lo, hi)
	}
	m := c.newModel()
	m.coefficients[0] = c.number(middle)
	m.radius = c.number(radius)
	m.size = c.number(math.Abs(middle) + tiny)
	return m
}

// measure computes the norms, and makes the size as small as it can be.
func (c *compiler) measure(m *model) {
	if m.norms != nil {
		return
	}
	for d := range c.order + 1 {
		c.addAbs(m.coefficients[c.start[d]:c.start[d+1]]...)
		m.norms = append(m.norms, c.store(c.one))
	}
	c.addAbs(m.norms...)
	m.size = c.bound()
}

// deviation bounds how far the function is from the constant coefficient.
func (c *compiler) deviation(m *model) value {
	c.measure(m)
	c.addAbs(m.norms[1:]...)
	c.addAbs(m.radius)
	return c.bound()
}

// magnitude bounds the function.
func (c *compiler) magnitude(m *model) value {
	if m.radius == zero {
		return m.size
	}
	c.addAbs(m.size, m.radius)
	return c.bound()
}

// sharesOf says how much of a model's deviation is due to each variable, by its blame and the terms t_i and t_i².
func (c *compiler) sharesOf(m *model) []value {
	if m.shares != nil {
		return m.shares
	}
	for v := range c.variables {
		c.addAbs(m.coefficients[1+v], m.blame[v])
		if c.order > 1 {
			c.addAbs(m.coefficients[c.start[2]+squareAt(v)])
		}
		m.shares = append(m.shares, c.store(c.one))
	}
	// Scale them to a total of 1.
	c.addAbs(m.shares...)
	total := c.bound()
	c.addAbs(c.one)
	inverse := c.divide(total)
	for v, weight := range m.shares {
		c.addAbs(weight)
		m.shares[v] = c.store(inverse)
	}
	return m.shares
}

// widen adds to the radius of a new model an error that is due to the variation of another.
func (c *compiler) widen(m *model, more value, cause *model) *model {
	c.addAbs(m.radius, more)
	m.radius = c.bound()
	for v, share := range c.sharesOf(cause) {
		c.addAbs(m.blame[v])
		c.add(more, share)
		m.blame[v] = c.store(c.one)
	}
	return m
}

func (m *model) isScalar() bool {
	return !slices.ContainsFunc(m.coefficients[1:], func(coefficient value) bool { return coefficient != zero })
}
