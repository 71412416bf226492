package cover

import (
	"cmp"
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
	// thrifty needs less than the critical weight if the disks are small.
	thrifty routine
}

// sameAngle allows for the rounding of corners; the margin of the disks covers it.
func sameAngle(a, b float64) bool { return math.Abs(a-b) < 1e-13 }

const generalTheorem = "the theorem on every triangle"

// newForm takes the paper's routines if it has any for these angles, unless the algorithm is General.
func newForm(angle [3]float64, algorithm Algorithm) *form {
	alpha, beta, gamma := angle[0], angle[1], angle[2]
	sinAlpha := math.Sin(alpha)
	f := &form{angle: angle, side: [3]float64{1, math.Sin(beta) / sinAlpha, math.Sin(gamma) / sinAlpha}}
	f.weight = max(0.5, 1/(4*sinAlpha*sinAlpha)) // the second is the square of the circumradius
	f.thrifty = routine{name: "strip_of_small_disks", place: stripByLemma6(2)}
	switch {
	case !atMost(alpha, 45*degree) && !inPaper(angle):
		f.routines = legRoutines // a last resort, without a theorem
	case algorithm == General || !inPaper(angle):
		f.theorem, f.routines, f.thrifty = generalTheorem, generalRoutines, wallRoutine
	case sameAngle(alpha, gamma):
		f.theorem, f.routines = "Theorem 2", equilateralRoutines
	case sameAngle(beta, gamma):
		f.theorem, f.routines = "Theorem 1", smallApexRoutines
	default:
		f.theorem, f.routines = "Theorem 3", halfsquareRoutines
	}
	return f
}

func atMost(a, b float64) bool { return a < b || sameAngle(a, b) }

// inPaper reports whether rising angles are those of an isosceles triangle with an
// apex angle up to 45 deg, of 60 deg, or from 90 deg on.
func inPaper(angle [3]float64) bool {
	smallApex := sameAngle(angle[1], angle[2]) && atMost(angle[0], 45*degree)
	equilateral := sameAngle(angle[0], angle[2])
	wideApex := sameAngle(angle[0], angle[1]) && atMost(90*degree, angle[2])
	return smallApex || equilateral || wideApex
}

// byAngle returns the corners and their angles, the smallest first.
func byAngle(c [3]Point) (corners [3]Point, angles [3]float64) {
	at := func(i int) float64 { return angleAt(c[i], c[(i+1)%3], c[(i+2)%3]) }
	order := []int{0, 1, 2}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(at(i), at(j)) })
	for i, j := range order {
		corners[i], angles[i] = c[j], at(j)
	}
	// A thin angle is known only roughly from its cross product, but well from the law of sines.
	if angles[2] < 135*degree {
		shortest, longest := corners[1].distance(corners[2]), corners[0].distance(corners[1])
		angles[0] = math.Asin(math.Sin(angles[2]) * shortest / longest)
	}
	return corners, angles
}

// enclosing returns a triangle without an obtuse angle that holds the given one, and
// has the same critical weight. For General, its smallest angle is at most 45 deg.
func enclosing(corners [3]Point, algorithm Algorithm) triangle {
	c, angle := byAngle(corners)
	if obtuse := !atMost(angle[2], 90*degree); obtuse {
		// Keep the longest side, and make the angle opposite it a right one.
		wider := max(angle[1], 45*degree)
		return erect(frameOn(c[0], c[1], c[2]), c[1], 90*degree-wider, wider, algorithm)
	}
	wideIsosceles := sameAngle(angle[0], angle[1]) && angle[2] > 67.5*degree
	hasOwnRoutines := algorithm != General && (inPaper(angle) || wideIsosceles)
	if atMost(angle[0], 45*degree) || hasOwnRoutines {
		return triangle{form: newForm(angle, algorithm), corner: c, size: c[1].distance(c[2])}
	}
	// Keep the shortest side, and make the angle opposite it 45 deg.
	wider := max(angle[2], 67.5*degree)
	return erect(frameOn(c[1], c[2], c[0]), c[2], 135*degree-wider, wider, algorithm)
}

// erect returns the triangle over the side from a frame's origin p to a point q on its x axis,
// with the given angles at p and q.
func erect(side frame, q Point, atP, atQ float64, algorithm Algorithm) triangle {
	p := side.origin
	// By the law of sines, with the angle at the third corner being π − atP − atQ.
	opposite := func(angle float64) float64 { return p.distance(q) * math.Sin(angle) / math.Sin(atP+atQ) }
	third := side.at(opposite(atQ)*math.Cos(atP), opposite(atQ)*math.Sin(atP))
	corners, _ := byAngle([3]Point{p, q, third})
	angles := [3]float64{atP, atQ, math.Pi - atP - atQ}
	slices.Sort(angles[:])
	return triangle{form: newForm(angles, algorithm), corner: corners, size: opposite(angles[0]), enclosesOther: true}
}
