package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/scheme"
)

// seriesLimits gives the share of its constant coefficient up to which a model's deviation allows
// the series of its root. Any share below 1 is sound. No box is likely to be at these exactly.
var seriesLimits = [...]float64{scheme.Current: 0.9003, scheme.Earlier: 0.997}

// rootSlack covers three roundings, each by at most 2^-53 of the result.
const rootSlack = 0x1p-50

// root solves S² = a as a power series. Then |√a − S| = |a − S²|/(√a + S). In lanes where a may come
// near 0, the root is instead a multiple of a, plus a constant within a band. Then S is the middle of that band.
func (m *modeller) root(a *model) *model {
	s, factor, slope := m.fresh(), m.vectors.take(), m.vectors.take()
	s.terms[0] = m.vectors.take()
	var bands [lanes]span
	var bySeries [lanes]bool
	hasLines := false
	for i := range m.sites {
		centre, deviation := m.centre(a)[i], m.deviation(a, i)
		bySeries[i] = deviation < seriesLimits[m.scheme.Edition]*centre && isFinite(centre)
		// The root's range is a band for the slope 0. The sum, the root and the product are each rounded.
		slope[i] = 0
		bands[i].lo = math.Sqrt(max(centre-deviation, 0)) * (1 - rootSlack)
		bands[i].hi = math.Sqrt(max(centre+deviation, 0)) * (1 + rootSlack)
		if !bySeries[i] && m.scheme.Edition == scheme.Current {
			slope[i], bands[i] = rootLine(centre, deviation)
			hasLines = true
		}
		if bySeries[i] {
			s.terms[0][i] = math.Sqrt(centre)
			factor[i] = -0.5 / s.terms[0][i]
		} else {
			s.terms[0][i] = bands[i].middle()
			factor[i] = 0 // so that the other coefficients are 0
		}
	}
	longest := m.solveSquare(s, a, factor)

	var variation [lanes]float64 // bounds |S − S₀|
	*s.radius = vector{}
	m.measure(s)
	for i := range m.sites {
		variation[i] = m.deviation(s, i)
	}
	m.residual(a, s, s, longest)
	for i := range m.sites {
		if bySeries[i] {
			// This bounds √a + S from below. The slack in its first two terms covers its own roundings.
			divisor := bands[i].lo + s.terms[0][i]*(1-rootSlack) - variation[i]
			s.radius[i] = above(s.radius[i] / max(divisor, 0))
		} else {
			_, s.radius[i] = bands[i].ball()
		}
	}
	if !hasLines {
		return s
	}
	return m.sum(m.order, m.unit, s, m.scalar(slope, &m.zeros), a)
}

// rootLine returns the slope α of the root's chord, and a band that holds g(x) = √max(x, 0) − α·x
// for each x within a deviation of the centre. The band is right for any α ≥ 0, so α need not be accurate.
func rootLine(centre, deviation float64) (alpha float64, band span) {
	lo, hi := math.Nextafter(centre-deviation, math.Inf(-1)), math.Nextafter(centre+deviation, math.Inf(1))
	bottom, top := math.Sqrt(max(lo, 0)), math.Sqrt(max(hi, 0))
	alpha = (top - bottom) / (hi - lo)

	// Up to 0, g falls, and from there it is concave. So it is least at the point nearest to 0, or at hi.
	nearestZero := min(max(lo, 0), hi)
	least := min(bottom-alpha*nearestZero, top-alpha*hi)

	// Up to 0, g is greatest at lo. From there, it is s − α·s² for s = √x between 0 and top. That parabola
	// lies below its tangent α·q² + (1 − 2·α·q)·s at any q, and the best q is its vertex, if that is in reach.
	q := min(0.5/alpha, top)
	greatest := max(bottom-alpha*lo, alpha*q*q+max(0, 1-2*alpha*q)*top)

	// Each bound has fewer than 16 roundings, each by at most 2^-53 of this size, or by an underflow.
	size := top + alpha*max(-lo, hi)
	slack := size*0x1p-48 + tiny
	return alpha, span{least - slack, greatest + slack}
}

// solveSquare sets the later coefficients of S so that S² = a, given the factor −1/(2·S₀).
// It returns the most products in one of them.
func (m *modeller) solveSquare(s, a *model, factor *vector) (longest int) {
	for k := 1; k < m.count(); k++ {
		m.subtract(a, k)
		longest = max(longest, m.collect(s, k, factor))
		// Its product with itself occurs once, and that with each earlier term twice.
		m.spread(k, s.terms[k], s, 1, k+1)
		m.spread(k, s.terms[k], s, 1, k)
	}
	return longest
}
