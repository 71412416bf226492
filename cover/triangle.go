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

// routine is a way to start covering a triangle.
type routine struct {
	name    string
	success criterion
	// place puts some disks down, and returns what is left with the disks for it.
	place func(s step) []piece
}

// triangle is a form at a place.
type triangle struct {
	*form
	corner        [3]Point
	size          float64 // of side 0
	enclosesOther bool
}

// piece is a triangle, or else a rectangle, that a routine leaves to some disks.
type piece struct {
	routine   string
	triangle  triangle
	rectangle rectangle
	disks     pile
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

// about returns the copy scaled by k about a point.
func (t triangle) about(centre Point, k float64) triangle {
	for i, c := range t.corner {
		t.corner[i] = centre.toward(c, k)
	}
	t.size *= k
	return t
}

// on returns the frame of the side from corner i to corner j.
func (t triangle) on(i, j int) frame { return frameOn(t.corner[i], t.corner[j], t.corner[3-i-j]) }

func (t triangle) length(side int) float64 { return t.size * t.side[side] }

// height is that over side 0.
func (t triangle) height() float64 { return t.length(1) * math.Sin(t.angle[2]) }

func (t triangle) criticalWeight() float64 { return t.weight * t.size * t.size }

func (t triangle) incircle() (centre Point, radius float64) {
	radius = t.height() / (t.side[0] + t.side[1] + t.side[2])
	return t.on(1, 2).at(radius/math.Tan(t.angle[1]/2), radius), radius
}

// step is one use of a routine.
type step struct {
	triangle
	*placer
	name  string
	disks pile
}

func (s step) r(i int) float64 { return s.disks.radius(i) }

// put places disk i, if there is one.
func (s step) put(i int, centre Point) {
	if i < len(s.disks) {
		s.place(s.name, s.disks[i], centre)
	}
}

// copyAt is the piece that is a copy scaled by k at a corner.
func (s step) copyAt(corner int, k float64, disks pile) piece {
	return piece{triangle: s.about(s.corner[corner], max(k, 0)), disks: disks}
}

func (s step) box(r rectangle, disks pile) piece {
	return piece{routine: s.name, rectangle: r, disks: disks}
}

// situation scales the radii to the critical weight, as the theorems do.
func (t triangle) situation(disks pile) situation {
	scale := math.Sqrt(t.weight / disks.weight())
	s := situation{t.angle[0], t.angle[2], disks.radius(0) * scale, disks.radius(1) * scale, disks.radius(2) * scale}
	// With three disks, rounding must not make the rest negative.
	s.r3 = min(s.r3, math.Sqrt(max(0, t.weight*(1-1e-15)-s.r1*s.r1-s.r2*s.r2)))
	return s
}

const clearMargin = 0.02

// choose returns the first routine whose criterion holds by a clear margin, or
// else the one with the widest, which rounding is least likely to spoil.
func (t triangle) choose(disks pile) routine {
	if disks[0].r >= t.size/2*(1-1e-12) {
		return routine{name: "base_trapezoid", place: baseTrapezoid}
	}
	// With too little weight no theorem applies, but strips of small disks are
	// more efficient than the worst case, and may make up for it.
	if disks.weight() < t.criticalWeight()*(1-1e-6) && disks.radius(2) < t.height()/8 && len(disks) > 3 {
		return routine{name: "strip_of_small_disks", place: stripByLemma6(2)}
	}
	s := t.situation(disks)
	best, most := t.routines[0], math.Inf(-1)
	for _, r := range t.routines {
		if margin := r.success(s); margin > clearMargin {
			return r
		} else if margin > most {
			best, most = r, margin
		}
	}
	return best
}

// coverTriangle runs the theorem's algorithm. Every routine uses up a disk, so it ends.
func (p *placer) coverTriangle(t triangle, disks pile) bool {
	scale := t.size
	for pending := []piece{{triangle: t, disks: disks}}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		t, disks := next.triangle, next.disks
		switch {
		case len(disks) == 0:
			// It is empty but for rounding, or the weight was too low; verification tells.
		case t.form == nil:
			if r := next.rectangle; !p.coverPiece(next) && min(r.width, r.height) > 1e-9*scale {
				return false
			}
		case t.size > 1e-15*math.Hypot(t.corner[0].X, t.corner[0].Y) && t.size > 0:
			// The criteria take the weight to be critical. So leave out the disks that
			// are not needed, and grow the triangle to what the others can cover.
			disks, _ = disks.collect(t.criticalWeight())
			centre, _ := t.incircle()
			if excess := disks.weight() / t.criticalWeight(); excess > 1+1e-12 && len(disks) > 1 {
				t = t.about(centre, math.Sqrt(excess))
			}
			r := t.choose(disks)
			p.steps[r.name]++
			pieces := r.place(step{t, p, r.name, disks})
			if slices.ContainsFunc(pieces, func(next piece) bool { return next.triangle.form != nil && len(next.disks) == len(disks) }) {
				return false // with too little weight, a routine may find no disk to start from
			}
			pending = append(pending, pieces...)
		}
	}
	return true
}

// coverPiece covers a rectangle on behalf of a triangle's routine.
func (p *placer) coverPiece(rest piece) bool {
	first := len(p.placed)
	ok := p.coverRectangle(rest.rectangle, rest.disks)
	for i := first; i < len(p.placed); i++ {
		p.placed[i].Routine, p.placed[i].RectangleRoutine = rest.routine, p.placed[i].Routine
	}
	return ok
}
