package cover

import (
	"fmt"
	"math"

	"github.com/tricover/tricover/interval"
)

// obstacle returns a proof that the disks cannot cover the shape, or "". It
// holds for the doubles, and for the decimals that they are printed as.
func (s Shape) obstacle(disks pile) string {
	var weight, radii interval.Interval
	for _, d := range disks {
		weight = weight.Add(around(d.r).Sqr())
		radii = radii.Add(around(d.r))
	}
	c := s.corners
	area := twiceArea(c[0], c[1], c[2])
	if !s.isRectangle() {
		area = area.Div(interval.Point(2))
	}
	if diskArea := weight.Mul(interval.Pi()); diskArea.StrictPrecedes(area) {
		return fmt.Sprintf("the disks have area %.6g, less than the shape's %.6g", diskArea.Mid(), area.Mid())
	}
	if !s.cornersInReach(disks, make([]int, 0, len(c))) {
		return "however the corners are shared among the disks, one disk is too small for its corners"
	}
	p, q := s.farthest()
	if diameters := radii.Add(radii); diameters.StrictPrecedes(distance(p, q)) {
		return fmt.Sprintf("the disks' diameters add up to %.6g, less than the distance %.6g between two corners",
			2*radii.Mid(), p.distance(q))
	}
	return ""
}

// around holds x and its shortest decimal. That reads back as x, so it lies between the neighbours of x.
func around(x float64) interval.Interval {
	if x == 0 {
		return interval.Point(0)
	}
	return interval.New(math.Nextafter(x, math.Inf(-1)), math.Nextafter(x, math.Inf(1)))
}

func difference(p, q Point) (x, y interval.Interval) {
	return around(p.X).Sub(around(q.X)), around(p.Y).Sub(around(q.Y))
}

func distance(p, q Point) interval.Interval {
	x, y := difference(p, q)
	return x.Sqr().Add(y.Sqr()).Sqrt()
}

func twiceArea(p, q, r Point) interval.Interval {
	ux, uy := difference(q, p)
	vx, vy := difference(r, p)
	return ux.Mul(vy).Sub(uy.Mul(vx)).Abs()
}

// cornersInReach reports whether the corners may be dealt to the largest disks
// so that each disk can hold its own. owners gives the disks of the first corners.
func (s Shape) cornersInReach(disks pile, owners []int) bool {
	if len(owners) == len(s.corners) {
		return true
	}
	for owner := range min(len(disks), len(s.corners)) {
		held := []Point{s.corners[len(owners)]}
		for i, other := range owners {
			if other == owner {
				held = append(held, s.corners[i])
			}
		}
		if around(disks[owner].r).Hi() >= leastRadius(held) && s.cornersInReach(disks, append(owners, owner)) {
			return true
		}
	}
	return false
}

// leastRadius bounds from below the radius of a disk that holds the points.
func leastRadius(points []Point) (radius float64) {
	two := interval.Point(2)
	for _, p := range points {
		for _, q := range points {
			radius = max(radius, distance(p, q).Div(two).Lo())
		}
	}
	if len(points) != 3 {
		return radius
	}
	a, b, c := distance(points[0], points[1]), distance(points[1], points[2]), distance(points[2], points[0])
	// If the triangle is surely acute, its smallest disk is the circumscribed one.
	longest, squares := a.Max(b).Max(c), a.Sqr().Add(b.Sqr()).Add(c.Sqr())
	if acute := longest.Sqr().Mul(two).StrictPrecedes(squares); acute {
		fourAreas := twiceArea(points[0], points[1], points[2]).Mul(two)
		circumradius := a.Mul(b).Mul(c).Div(fourAreas)
		radius = max(radius, circumradius.Lo())
	}
	return radius
}
