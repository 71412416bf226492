package cover

import (
	"math"
)

// triangle is a form at a place.
type triangle struct {
	*form
	corner        [3]Point
	size          float64 // of side 0
	enclosesOther bool    // it stands in for a smaller triangle
}

// about returns the copy scaled by k about a point.
func (t triangle) about(centre Point, k float64) triangle {
	for i, c := range t.corner {
		t.corner[i] = centre.toward(c, k)
	}
	t.size *= k
	return t
}

// on returns the frame of the side from corner i to corner j.
func (t triangle) on(i, j int) frame {
	third := 3 - i - j // the three numbers add up to 3
	return frameOn(t.corner[i], t.corner[j], t.corner[third])
}

// isResolved holds if doubles can still tell the triangle from a point.
func (t triangle) isResolved() bool {
	return t.size > 0 && t.length(2) > 1e-15*math.Hypot(t.corner[0].X, t.corner[0].Y)
}

func (t triangle) length(side int) float64 { return t.size * t.side[side] }

// height is that over side 0.
func (t triangle) height() float64 { return t.length(1) * math.Sin(t.angle[2]) }

// aboveMiddle returns the point at some height over the middle of side 0. It takes
// its direction from the altitude, since a needle's side 0 may be too short for doubles.
func (t triangle) aboveMiddle(height float64) Point {
	a, b, c := t.corner[0], t.corner[1], t.corner[2]
	foot := b.toward(c, t.side[2]*math.Cos(t.angle[1]))
	return b.toward(c, 0.5).plus(a.minus(foot).times(height / t.height()))
}

func (t triangle) criticalWeight() float64 { return t.weight * t.size * t.size }

func (t triangle) incircle() (centre Point, radius float64) {
	radius = t.height() / (t.side[0] + t.side[1] + t.side[2])
	return t.on(1, 2).at(radius/math.Tan(t.angle[1]/2), radius), radius
}
