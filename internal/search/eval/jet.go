package eval

import (
	"math"
	"slices"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Jet encloses a function and its first derivatives, perhaps none, on a site.
// Derivatives are numbered as the function's Vars are.
type Jet struct {
	*problem.Function
	site      *Site
	registers []*asm.Register
	lane      int
}

// Value returns the enclosure of the function.
func (j *Jet) Value() problem.Span { return spanAt(j.registers[0], j.lane) }

// HasSlopes reports whether Slope may be called.
func (j *Jet) HasSlopes() bool { return len(j.registers) > len(j.Vars) }

func (j *Jet) hasCurvatures() bool { return len(j.registers) > 1+len(j.Vars) }

// Slope returns the slope along variable number i of the function.
func (j *Jet) Slope(i int) problem.Span { return spanAt(j.registers[1+i], j.lane) }

// SlopeAlong returns the slope along a variable of the claim, on which the function must depend.
func (j *Jet) SlopeAlong(v int) problem.Span { return j.Slope(slices.Index(j.Vars, v)) }

// Curvature returns the second derivative by the function's variables i ≥ k.
func (j *Jet) Curvature(i, k int) problem.Span {
	row := 1 + len(j.Vars) + i*(i+1)/2 // after the value, the slopes and i rows of the triangle
	return spanAt(j.registers[row+k], j.lane)
}

// Free returns the variables of the function that the box does not fix.
func (j *Jet) Free() expr.VarSet { return j.Node.Vars &^ j.site.Fixed }

// A loss bounds how far a function can fall below its value at the centre, and is
// infinite if there is no bound. It is computed in round-to-nearest from terms that
// are not negative, in fewer than 2^12 roundings, so that [inflate] covers the
// relative errors and [times] the underflows. The checker's directed rounding
// is then at least as tight.

const leastNormal = 0x1p-1022

func inflate(loss float64) float64 {
	if math.IsNaN(loss) { // from an undefined derivative
		return math.Inf(1)
	}
	return float64(loss * (1 + 0x1p-40))
}

func times(a, b float64) float64 { return float64(a*b) + leastNormal }

// MeanValueLoss is the loss of the mean-value form on a face.
func (j *Jet) MeanValueLoss(face certificate.Pattern) float64 {
	if !j.HasSlopes() {
		return math.Inf(1)
	}
	fixed := j.site.Fixed | face.Moved()
	loss := 0.0
	for i, v := range j.Vars {
		if !fixed.Has(v) {
			loss += times(j.Slope(i).Magnitude(), j.site.Reach[v])
		}
	}
	return inflate(loss)
}

// TaylorLoss is the loss of the second-order form of direction·f. If it is finite,
// drift[i] says how far slope i can move from its value at the centre.
func (j *Jet) TaylorLoss(centre *Jet, direction int, drift []float64) float64 {
	if !j.hasCurvatures() || j.Node.Vars&j.site.unbounded != 0 {
		return math.Inf(1)
	}
	fixed := j.site.Fixed
	loss := 0.0
	clear(drift)
	for i, v := range j.Vars {
		if fixed.Has(v) {
			continue
		}
		r := j.site.Reach[v]
		// A mixed term loses at most |f_ik|·r_i·r_k.
		for k, u := range j.Vars[:i] {
			if !fixed.Has(u) {
				size := j.Curvature(i, k).Magnitude()
				across := times(size, j.site.Reach[u])
				drift[i] += across
				drift[k] += times(size, r)
				loss += times(across, r)
			}
		}
		// Along the variable itself, the form is a parabola.
		curvature := j.Curvature(i, i).Toward(direction)
		drift[i] += times(curvature.Magnitude(), r)
		loss += dip(centre.Slope(i).Magnitude(), curvature.Lo, r)
	}
	for i := range drift {
		drift[i] = inflate(drift[i])
	}
	return inflate(loss)
}

// dip bounds the greatest value of g·d − h·d²/2 for 0 ≤ d ≤ r. Past the vertex
// the difference is at least g/2, so it loses no accuracy.
func dip(g, h, r float64) float64 {
	if h > 0 && g < float64(h*r) {
		return times(g/h+leastNormal, g) / 2
	}
	return times(g+times(float64(-h*r), 0.5), r)
}
