package series

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// seriesOf returns a function that gives f(w), or nil if w is too large.
func (c *Calculus) seriesOf(f expansion) func(w *form) *form {
	return func(w *form) *form {
		sums := c.compose(w, f)
		if sums == nil {
			return nil
		}
		return sums[0]
	}
}

// compose returns f(w) for each expansion, or nil if w is too large for one. They share the powers of w.
func (c *Calculus) compose(w *form, functions ...expansion) []*form {
	values := c.enclose(w).Hull(mp.Zero)
	var sums []*form
	for _, f := range functions {
		if !values.Within(f.radius) {
			return nil
		}
		sums = append(sums, c.number(f.coefficient(0)))
	}
	if w.isZero() {
		return sums
	}

	n, base := c.lastPower(w)
	wToTheK := w
	for k := int64(1); k < n; k++ {
		for i, f := range functions {
			sums[i] = c.addMultiple(sums[i], c.rational(f.coefficient(k)), wToTheK)
		}
		wToTheK = c.mulFrom(wToTheK, w, base)
	}
	for i, f := range functions {
		sums[i] = c.addMultiple(sums[i], inexact(f.remainder(c.spans, n, values)), wToTheK)
	}
	return sums
}

// addMultiple returns sum + k·a.
func (c *Calculus) addMultiple(sum *form, k *coefficient, a *form) *form {
	if k.isZero() {
		return sum
	}
	return c.add(sum, c.scaled(k, c.unit, a))
}

// lastPower returns the odd n ≥ 3 at which a series in w takes its remainder, and the degree from which the order of
// its powers is counted. Powers that start beyond the order would only be folded away.
func (c *Calculus) lastPower(w *form) (n int64, base float64) {
	base, order := math.Inf(1), c.order
	for _, m := range w.lowest() {
		base = min(base, max(m.degree, 1))
		if m.growth != c.unit {
			// Powers of an exponential are never folded, so they are kept few.
			base, order = 1, min(order, c.exactDegrees)
		}
	}
	n = max(3, int64(float64(order)/base)+1)
	if n%2 == 0 {
		n++
	}
	return n, base
}
