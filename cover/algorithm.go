package cover

import (
	"errors"
	"fmt"
	"math"
)

// Algorithm is a way to place disks.
type Algorithm string

// The algorithms.
const (
	// Auto is Paper for the paper's shapes and General for all others. If that
	// finds no covering, as it may below the critical weight, it tries the rest.
	Auto Algorithm = "auto"
	// Paper serves rectangles, and isosceles triangles with an apex angle up to
	// 45°, of 60°, or from 90° on. It covers rectangles by a search that is only tested.
	Paper Algorithm = "paper"
	// General serves every triangle. It follows a proof, and does not search.
	General Algorithm = "general"
)

// preferred returns the algorithm that Auto starts with.
func (s Shape) preferred() Algorithm {
	if s.isRectangle() {
		return Paper
	}
	if _, angles := byAngle([3]Point(s.corners)); inPaper(angles) {
		return Paper
	}
	return General
}

// construction places disks, and reports whether it believes that they cover.
type construction func(*placer, pile) bool

// constructions lists what an algorithm tries, in order.
func (s Shape) constructions(algorithm Algorithm) ([]construction, error) {
	switch {
	case algorithm != Auto && algorithm != Paper && algorithm != General:
		return nil, fmt.Errorf("there is no algorithm %q; choose %s, %s or %s", algorithm, Auto, Paper, General)
	case algorithm == General && s.isRectangle():
		return nil, errors.New("the general algorithm is for triangles, not rectangles")
	case algorithm == Paper && s.preferred() != Paper:
		return nil, errors.New("the paper has no algorithm for this triangle: " +
			"it treats isosceles ones with an apex angle up to 45 deg, of 60 deg, or from 90 deg on")
	case s.isRectangle():
		return []construction{s.byOneDisk, s.byRectangleSearch}, nil
	case algorithm == General:
		return []construction{s.byRoutines(General), s.byOneDisk}, nil
	case algorithm == Paper:
		return []construction{s.byOneDisk, s.byRoutines(Paper)}, nil
	case s.preferred() == Paper:
		return []construction{s.byOneDisk, s.byRoutines(Paper), s.byRoutines(General), s.byBoundingBox}, nil
	}
	// Without the proof's reduction the triangle is smaller, or has the paper's routines, so less weight may do.
	paper, boundingBox := s.belowPromise(s.byRoutines(Paper)), s.belowPromise(s.byBoundingBox)
	return []construction{s.byRoutines(General), s.byOneDisk, paper, boundingBox}, nil
}

// belowPromise keeps a construction for the weights of which the theorem says nothing.
func (s Shape) belowPromise(c construction) construction {
	return func(p *placer, disks pile) bool { return disks.weight() < s.CriticalWeight() && c(p, disks) }
}

// byOneDisk can meet an exact fit.
func (s Shape) byOneDisk(p *placer, disks pile) bool {
	centre, radius := s.enclosingDisk()
	if disks.radius(0) < radius*(1-1e-15) {
		return false
	}
	p.place(oneDisk, disks[0], centre)
	return true
}

func (s Shape) byRectangleSearch(p *placer, disks pile) bool {
	c := s.corners
	return p.coverRectangle(rectangle{frame{c[0], Point{1, 0}, Point{0, 1}}, c[2].X, c[2].Y}, disks)
}

func (s Shape) byRoutines(algorithm Algorithm) construction {
	return func(p *placer, disks pile) bool {
		return p.coverTriangle(enclosing([3]Point(s.corners), algorithm), disks)
	}
}

// byBoundingBox tries the rectangle on each side of a triangle.
func (s Shape) byBoundingBox(p *placer, disks pile) bool {
	for i, from := range s.corners {
		to, third := s.corners[(i+1)%3], s.corners[(i+2)%3]
		f := frameOn(from, to, third)
		apex := f.local(third)
		left, right := math.Min(0, apex.X), math.Max(from.distance(to), apex.X)
		box := piece{routine: "rectangle_cover", rectangle: f.box(left, 0, right-left, apex.Y), disks: disks}
		if p.coverPiece(box) {
			return true
		}
	}
	return false
}
