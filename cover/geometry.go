package cover

import "math"

// Point is a point of the plane.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point { return Point{k * p.X, k * p.Y} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

func (p Point) distance(q Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

// toward returns the point that share of the way from p to q.
func (p Point) toward(q Point, share float64) Point { return p.plus(q.minus(p).times(share)) }

// leg returns √(hypotenuse² − other²), or 0 if that is not real.
func leg(hypotenuse, other float64) float64 {
	return math.Sqrt(math.Max(0, (hypotenuse-other)*(hypotenuse+other)))
}

// angleAt returns the angle at p between q and r.
func angleAt(p, q, r Point) float64 {
	u, v := q.minus(p), r.minus(p)
	return math.Atan2(math.Abs(u.cross(v)), u.dot(v))
}

// frame is a system of orthonormal coordinates.
type frame struct{ origin, x, y Point }

// frameOn has its origin at from, its x axis through to, and inside above that axis.
func frameOn(from, to, inside Point) frame {
	x := to.minus(from).times(1 / from.distance(to))
	y := Point{-x.Y, x.X}
	if y.dot(inside.minus(from)) < 0 {
		y = y.times(-1)
	}
	return frame{from, x, y}
}

func (f frame) at(x, y float64) Point { return f.origin.plus(f.x.times(x).plus(f.y.times(y))) }

func (f frame) local(p Point) Point {
	return Point{p.minus(f.origin).dot(f.x), p.minus(f.origin).dot(f.y)}
}

// rectangle is [0, width] × [0, height] in a frame.
type rectangle struct {
	frame
	width, height float64
}

func (f frame) box(x, y, width, height float64) rectangle {
	return rectangle{frame{f.at(x, y), f.x, f.y}, width, height}
}

func (r rectangle) transposed() rectangle {
	return rectangle{frame{r.origin, r.y, r.x}, r.height, r.width}
}

func (r rectangle) centre() Point { return r.at(r.width/2, r.height/2) }

func (r rectangle) isEmpty() bool { return !(r.width > 0 && r.height > 0) }
