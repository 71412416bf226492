package cover

import (
	"math"
)

func (s Shape) area() (area float64) {
	for i := 2; i < len(s.corners); i++ {
		area += s.corners[i-1].minus(s.corners[0]).cross(s.corners[i].minus(s.corners[0])) / 2
	}
	return area
}

// farthest returns two corners at the greatest distance.
func (s Shape) farthest() (p, q Point) {
	for _, a := range s.corners {
		for _, b := range s.corners {
			if !(a.distance(b) <= p.distance(q)) { // a corner that is NaN gets through, to be refused
				p, q = a, b
			}
		}
	}
	return p, q
}

func (s Shape) diameter() float64 {
	p, q := s.farthest()
	return p.distance(q)
}

// reach is the size of the coordinates, which sets that of their rounding errors.
func (s Shape) reach() (reach float64) {
	for _, c := range s.corners {
		reach = max(reach, math.Abs(c.X), math.Abs(c.Y))
	}
	return reach
}

// enclosingDisk returns the smallest disk around the shape.
func (s Shape) enclosingDisk() (centre Point, radius float64) {
	p, q := s.farthest()
	centre = p.toward(q, 0.5)
	for _, third := range s.corners {
		if u, v := p.minus(third), q.minus(third); u.dot(v) > 0 {
			// An acute triangle: go from the middle of the side to the circumcentre.
			// That is half the side, times the cotangent of the angle opposite it.
			half := p.distance(q) / 2
			centre = frameOn(p, q, third).at(half, half*u.dot(v)/math.Abs(u.cross(v)))
		}
	}
	return centre, centre.distance(p)
}

// nearest returns the point of the shape that is nearest to p. Moving a centre
// there brings it no farther from any point of the shape.
func (s Shape) nearest(p Point) Point {
	best, least, outside := p, math.Inf(1), false
	for i, from := range s.corners {
		edge := s.corners[(i+1)%len(s.corners)].minus(from)
		outside = outside || edge.cross(p.minus(from)) < 0
		share := p.minus(from).dot(edge) / edge.dot(edge)
		foot := from.plus(edge.times(max(0, min(1, share))))
		if away := foot.minus(p); away.dot(away) < least {
			best, least = foot, away.dot(away)
		}
	}
	if outside {
		return best
	}
	return p
}
