package cover

import (
	"math"
	"slices"
)

const degree = math.Pi / 180

// form is a triangle up to similarity, with a theorem of its own. It has no
// obtuse angle. Corner i is opposite side i, and the angles rise.
type form struct {
	angle, side [3]float64 // side 0 is 1
	weight      float64    // the critical one
	theorem     string
	// routines serve while the largest disk is too small for Base Trapezoid.
	routines []routine
}

// sameAngle allows for the rounding of corners; the margin of the disks covers it.
func sameAngle(a, b float64) bool { return math.Abs(a-b) < 1e-13 }

func newForm(alpha, beta, gamma float64) *form {
	f := &form{angle: [3]float64{alpha, beta, gamma}, side: [3]float64{1, math.Sin(beta) / math.Sin(alpha), math.Sin(gamma) / math.Sin(alpha)}}
	f.weight = max(0.5, 1/(4*math.Sin(alpha)*math.Sin(alpha)))
	switch {
	case sameAngle(alpha, gamma):
		f.theorem, f.routines = "Theorem 2", equilateralRoutines
	case sameAngle(alpha, beta) && sameAngle(gamma, 90*degree):
		f.theorem, f.routines = "Theorem 3", halfsquareRoutines
	case sameAngle(beta, gamma):
		f.theorem, f.routines = "Theorem 1", smallApexRoutines
	case sameAngle(alpha, beta):
		f.theorem, f.routines = "the claim wide_apex", wideApexRoutines
	default:
		f.theorem, f.routines = "the claim any_triangle", anyTriangleRoutines
	}
	return f
}

// byAngle returns the corners and their angles, the smallest first.
func byAngle(c [3]Point) (corners [3]Point, angles [3]float64) {
	at := func(i int) float64 { return angleAt(c[i], c[(i+1)%3], c[(i+2)%3]) }
	order := []int{0, 1, 2}
	slices.SortStableFunc(order, func(i, j int) int { return int(math.Copysign(1, at(i)-at(j))) })
	for i, j := range order {
		corners[i], angles[i] = c[j], at(j)
	}
	return corners, angles
}

// enclosing returns a triangle that has a theorem, holds the given one, and has
// the same critical weight.
func enclosing(corners [3]Point) triangle {
	c, angle := byAngle(corners)
	// erect keeps the side from p to q, and opens the angles at its ends.
	erect := func(p, q, inside Point, atP, atQ float64) triangle {
		length := p.distance(q) * math.Sin(atQ) / math.Sin(atP+atQ)
		t := triangle{enclosesOther: true}
		t.corner, _ = byAngle([3]Point{p, q, frameOn(p, q, inside).at(length*math.Cos(atP), length*math.Sin(atP))})
		angles := []float64{atP, atQ, math.Pi - atP - atQ}
		slices.Sort(angles)
		t.form, t.size = newForm(angles[0], angles[1], angles[2]), p.distance(q)*math.Sin(angles[0])/math.Sin(atP+atQ)
		return t
	}
	twoSmallest, twoLargest := sameAngle(angle[0], angle[1]), sameAngle(angle[1], angle[2])
	switch {
	case angle[2] > 90*degree && !sameAngle(angle[2], 90*degree):
		wider := max(angle[1], 45*degree)
		return erect(c[0], c[1], c[2], 90*degree-wider, wider)
	case angle[0] < 45*degree || sameAngle(angle[0], 45*degree), twoSmallest && (twoLargest || angle[2] > 67.5*degree):
		return triangle{form: newForm(angle[0], angle[1], angle[2]), corner: c, size: c[1].distance(c[2])}
	}
	wider := max(angle[2], 67.5*degree)
	return erect(c[1], c[2], c[0], 135*degree-wider, wider)
}
