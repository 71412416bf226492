package search

import (
	"math"

	"github.com/tricover/tricover/internal/certificate"
)

// The bounds here say by how much a function can fall below its value at the
// centre: its loss. They are computed in round-to-nearest from terms that are
// not negative, in fewer than 2^12 roundings, so that [inflate] covers the
// relative errors and [times] the underflows. The checker's directed rounding
// is then at least as tight. A NaN makes every comparison false.

func inflate(loss float64) float64 { return float64(loss * (1 + 0x1p-40)) }

func times(a, b float64) float64 { return float64(a*b) + 0x1p-1022 }

// slopeLoss is the mean-value form's loss. It is infinite without slopes.
func (l *lane) slopeLoss(f *function, whole results, at int, skip certificate.Pattern) float64 {
	if len(whole) <= len(f.vars) {
		return math.Inf(1)
	}
	loss := 0.0
	for i, v := range f.vars {
		if !(l.fixed | skip.Moved()).Has(v) {
			loss += times(whole.at(1+i, at).magnitude(), l.reach[v])
		}
	}
	return inflate(loss)
}

// downhill returns the ends at which direction·f is least, for the variables
// whose slope keeps its sign. The slack, if given, widens each slope.
func (l *lane) downhill(f *function, slopes results, at, direction int, slack []float64) (p certificate.Pattern) {
	if len(slopes) <= len(f.vars) {
		return p
	}
	for i, v := range f.vars {
		slope, need := slopes.at(1+i, at).toward(direction), 0.0
		if slack != nil {
			need = slack[i]
		}
		switch {
		case l.fixed.Has(v):
		case slope.lo >= need:
			p.Low |= 1 << v
		case slope.hi <= -need:
			p.High |= 1 << v
		}
	}
	return p
}

// lowestCorner guesses where direction·f is least, from the middles of its slopes.
func (l *lane) lowestCorner(f *function, slopes results, at, direction int) (p certificate.Pattern) {
	for i, v := range f.vars {
		if len(slopes) <= len(f.vars) || l.fixed.Has(v) {
			continue
		}
		if slope := slopes.at(1+i, at).toward(direction); slope.hi >= -slope.lo {
			p.Low |= 1 << v
		} else {
			p.High |= 1 << v
		}
	}
	return p
}

// taylorLoss is the second-order form's loss. It leaves in drift[i] how far
// slope i can move from its value at the centre. If a second derivative is
// undefined, all of these are NaN.
func (l *lane) taylorLoss(f *function, whole, centre results, at, direction int, drift []float64) float64 {
	loss := 0.0
	clear(drift)
	for i, v := range f.vars {
		if l.fixed.Has(v) {
			continue
		}
		r := l.reach[v]
		for j, u := range f.vars[:i] {
			if !l.fixed.Has(u) {
				size := whole.second(f, i, j, at).magnitude()
				across := times(size, l.reach[u])
				drift[i] += across
				drift[j] += times(size, r)
				loss += times(across, r)
			}
		}
		curvature := whole.second(f, i, i, at).toward(direction)
		drift[i] += times(curvature.magnitude(), r)
		loss += dip(centre.at(1+i, at).magnitude(), curvature.lo, r)
	}
	for i := range drift {
		drift[i] = inflate(drift[i]) + float64(0*loss)
	}
	return inflate(loss)
}

// dip bounds the greatest value of g·d − h·d²/2 for 0 ≤ d ≤ r. Past the vertex
// the difference is at least g/2, so it loses no accuracy.
func dip(g, h, r float64) float64 {
	if h > 0 && g < float64(h*r) {
		return times(g/h+0x1p-1022, g) / 2
	}
	return times(g+times(float64(-h*r), 0.5), r)
}
