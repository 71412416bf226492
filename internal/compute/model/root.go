package model

import (
	"math"

	"github.com/tricover/tricover/asm"
)

// The results of [startRoot]. Each has one meaning for a series, and one for a line.
const (
	rootConstant = iota // the constant coefficient s; the middle of the band
	rootFactor          // −1/2s; 0
	rootLeast           // a lower bound of √a; 1
	rootIsSeries        // 1; 0
	rootSlope           // 0; that of the line
	rootBand            // 0; the radius of the band
	rootResults
)

// root takes the square root S of the polynomial as a power series. Then |√a − S| = |a − S²|/(√a + S).
// Where a comes near 0, the model is instead a multiple of a, plus a constant S within a band.
func (c *compiler) root(a *model) *model {
	start := c.call(startRoot, rootResults, a.coefficients[0], c.deviation(a))
	s := c.newModel()
	s.coefficients[0] = start[rootConstant]
	terms := 0
	for k := 1; k < len(c.factors); k++ {
		// The coefficient itself is still zero, so its two products with the constant are left out.
		c.add(a.coefficients[k], c.minusOne)
		terms = max(terms, c.addProducts(s, s, c.factors[k]))
		s.coefficients[k] = c.store(start[rootFactor])
	}
	c.addAbs(start[rootFactor])
	blameFactor := c.store(c.one)
	c.add(c.residual(a, s, s, terms, blameFactor), start[rootIsSeries])
	residual := c.store(c.one)

	// Bound √a + S from below.
	deviation := c.deviation(s)
	c.add(s.coefficients[0], c.number(1/upward)) // low enough to cover the roundings of this sum
	c.add(deviation, c.minusOne)
	c.addAbs(start[rootLeast])
	divisor := c.store(c.one)
	s.radius = c.over(residual, c.twicePositivePart(divisor))

	withLine := c.sum(c.order, s, c.unit, a, c.scalar(start[rootSlope], zero))
	return c.widen(withLine, start[rootBand], a)
}

// nearZero is the deviation, as a share of the constant coefficient, from which a line
// fits a root better than its series. It is no short fraction, so that no box is at it exactly.
const nearZero = 0.9003

// startRoot chooses a series or a line, for a within a deviation of its centre.
func startRoot(m *Machine, in, out []*asm.Vector) {
	for i := range m.lanes {
		centre, deviation := in[0][i], in[1][i]
		var results [rootResults]float64
		if deviation < float64(nearZero*centre) {
			s := math.Sqrt(centre)
			results[rootConstant] = s
			results[rootFactor] = -0.5 / s
			results[rootLeast] = math.Sqrt(centre-deviation) / upward
			results[rootIsSeries] = 1
		} else {
			slope, least, greatest := rootLine(centre, deviation)
			results[rootConstant], results[rootBand] = middleAndRadius(least, greatest)
			results[rootSlope] = slope
			results[rootLeast] = 1
		}
		for k, x := range results {
			out[k][i] = x
		}
	}
}

// rootLine returns the slope of the root's chord, and bounds of how far the root is above the parallel through 0.
func rootLine(centre, deviation float64) (slope, least, greatest float64) {
	lo, hi := around(centre, deviation)
	bottom, top := math.Sqrt(max(lo, 0)), math.Sqrt(max(hi, 0))
	slope = (top - bottom) / (hi - lo)
	// The difference falls up to 0, and is concave from there.
	least = min(bottom-float64(slope*min(max(lo, 0), hi)), top-float64(slope*hi))
	// In s = √x it is a parabola, which lies below its tangent at any q.
	q := min(0.5/slope, top)
	tangent := float64(float64(slope*q)*q) + float64(max(0, 1-float64(2*slope*q))*top)
	greatest = max(bottom-float64(slope*lo), tangent)
	// Each has fewer than 16 roundings, of terms no greater than this size.
	size := top + float64(slope*max(-lo, hi))
	slack := float64(size*0x1p-44) + tiny
	return slope, least - slack, greatest + slack
}
