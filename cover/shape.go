package cover

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Shape is a triangle or an upright rectangle. It is exactly the hull of its
// corners, which are doubles. [Triangle], [Isosceles], [Sides] and [Rectangle]
// make one; the zero value is no shape.
type Shape struct{ corners []Point }

// maxSkew bounds how thin a shape may be, so that doubles still resolve it.
const maxSkew = 1e9

func checkLengths(lengths ...float64) error {
	for _, length := range lengths {
		if !(length >= 1/MaxLength && length <= MaxLength) {
			return fmt.Errorf("a length of %v is out of range: it must be positive, from %g to %g",
				length, 1/MaxLength, MaxLength)
		}
	}
	return nil
}

func newShape(corners ...Point) (Shape, error) {
	s := Shape{corners}
	if err := checkLengths(s.diameter(), s.reach()); err != nil {
		return Shape{}, err
	}
	if !(s.area()*maxSkew >= s.diameter()*s.reach()) {
		return Shape{}, fmt.Errorf("the shape is too thin for doubles: the limit is 1 to %g", maxSkew)
	}
	return s, nil
}

// Triangle returns the triangle with these corners.
func Triangle(a, b, c Point) (Shape, error) {
	if b.minus(a).cross(c.minus(a)) < 0 {
		b, c = c, b
	}
	return newShape(a, b, c)
}

// Isosceles returns the triangle with an apex angle, in radians, over the base from (0, 0) to (base, 0).
func Isosceles(apex, base float64) (Shape, error) {
	if !(apex > 0 && apex < math.Pi) {
		return Shape{}, errors.New("the apex angle must be between 0 and 180 deg")
	}
	if err := checkLengths(base); err != nil {
		return Shape{}, err
	}
	height := base / 2 / math.Tan(apex/2)
	if apex == math.Pi/2 {
		height = base / 2 // exactly, which the rounded tangent would miss
	}
	return newShape(Point{}, Point{base, 0}, Point{base / 2, height})
}

// Sides returns the triangle with these sides, counter-clockwise, the first from (0, 0) to (a, 0).
func Sides(a, b, c float64) (Shape, error) {
	if err := checkLengths(a, b, c); err != nil {
		return Shape{}, err
	}
	sorted := []float64{a, b, c}
	slices.Sort(sorted)
	short, middle, long := sorted[0], sorted[1], sorted[2]
	slack := short - (long - middle) // in the triangle inequality
	if !(slack > 1e-15*long) {
		const rule = "each must be shorter than the other two together"
		return Shape{}, fmt.Errorf("the sides %v, %v and %v make no triangle: %s", a, b, c, rule)
	}
	// Kahan's arrangement of Heron's formula, which is accurate for thin triangles too.
	area := math.Sqrt((long+(middle+short))*slack*(short+(long-middle))*(long+(middle-short))) / 4
	third := Point{X: (a*a + (c-b)*(c+b)) / (2 * a), Y: 2 * area / a} // X by the law of cosines
	return newShape(Point{}, Point{a, 0}, third)
}

// Rectangle returns the rectangle from (0, 0) to (width, height).
func Rectangle(width, height float64) (Shape, error) {
	if err := checkLengths(width, height); err != nil {
		return Shape{}, err
	}
	return newShape(Point{}, Point{width, 0}, Point{width, height}, Point{0, height})
}

// Corners returns the corners, counter-clockwise.
func (s Shape) Corners() []Point { return slices.Clone(s.corners) }

func (s Shape) isRectangle() bool { return len(s.corners) == 4 }

// CriticalWeight returns the least weight with which any disks can cover the
// shape. For a triangle that is max(a²/2, R²), where a is the shortest side and
// R the radius of the smallest disk around it.
func (s Shape) CriticalWeight() float64 {
	if s.isRectangle() {
		return theorem4Weight(s.corners[2].X, s.corners[2].Y)
	}
	c := s.corners
	shortest := min(c[0].distance(c[1]), c[1].distance(c[2]), c[2].distance(c[0]))
	_, radius := s.enclosingDisk()
	return max(shortest*shortest/2, radius*radius)
}

// Theorem names the result that guarantees the critical weight.
func (s Shape) Theorem() string {
	if s.isRectangle() {
		return "Theorem 4, for rectangles"
	}
	t := enclosing([3]Point(s.corners), s.preferred())
	if !t.enclosesOther {
		return t.theorem
	}
	return fmt.Sprintf("%s, through an enclosing triangle with angles %.4g, %.4g and %.4g deg",
		t.theorem, t.angle[0]/degree, t.angle[1]/degree, t.angle[2]/degree)
}
