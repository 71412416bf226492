// Package cover places disks so that they cover a triangle or a rectangle.
//
// The construction follows the proofs, in floating point, and is not trusted:
// a [Covering] has the status [Covered] only if [Verify] has accepted it.
// If the disks' weight, the sum of their squared radii, is at least [Slack]
// times the shape's critical weight, a covering is to be expected. That is
// proved for triangles, and tested for rectangles.
package cover

import (
	"errors"
	"slices"

	"github.com/tricover/tricover/cover/internal/verify"
)

// Slack is the room that centres need because they are doubles.
const Slack = 1 + 1e-9

// Status says what came of trying to cover.
type Status string

// The outcomes.
const (
	Covered    Status = "covered"    // and verified
	Impossible Status = "impossible" // provably
	NotFound   Status = "not-found"
)

// Disk is a placed disk.
type Disk struct {
	X, Y, R float64
	Index   int // of its radius in the input, from 0
	// Routine placed it. If that routine covered a rectangle with it,
	// RectangleRoutine says how.
	Routine, RectangleRoutine string
}

// Covering is the result of [Cover].
type Covering struct {
	Shape  Shape
	Status Status
	Weight float64 // of all the radii given
	// Disks are those that were needed, in the order of the input. There are
	// none unless the status is Covered.
	Disks []Disk
	// Proof says why the status is Impossible.
	Proof string

	steps map[string]int // how often each routine ran
}

// MaxLength bounds lengths and radii, so that their fourth powers are finite.
const MaxLength = verify.MaxLength

// Verify reports whether the closed disks surely cover the shape. It uses no
// sampling and no tolerance, and knows nothing of how the disks were placed.
// The answer holds both for the doubles and for their shortest decimals, which
// is how they are printed. False means "not shown".
func Verify(shape Shape, disks []Disk) bool {
	corners, plain := make([]verify.Point, len(shape.corners)), make([]verify.Disk, len(disks))
	for i, c := range shape.corners {
		corners[i] = verify.Point(c)
	}
	for i, d := range disks {
		plain[i] = verify.Disk{X: d.X, Y: d.Y, R: d.R}
	}
	return verify.Covers(corners, plain)
}

// Cover tries to cover a shape with disks of the given radii, by the algorithm [Auto].
func Cover(shape Shape, radii []float64) (*Covering, error) { return Auto.Cover(shape, radii) }

// Cover tries to cover a shape with disks of the given radii.
func (a Algorithm) Cover(shape Shape, radii []float64) (*Covering, error) {
	if len(shape.corners) == 0 {
		return nil, errors.New("the shape has no corners")
	}
	constructions, err := shape.constructions(a)
	if err != nil {
		return nil, err
	}
	all, err := newPile(radii)
	if err != nil {
		return nil, err
	}
	c := &Covering{Shape: shape, Status: NotFound, Weight: all.weight()}
	if c.Weight < Slack*shape.CriticalWeight() {
		c.Proof = shape.obstacle(all)
	}
	if c.Proof != "" {
		c.Status = Impossible
		return c, nil
	}
	// The construction works with slightly smaller disks, so that its rounding
	// errors leave no gap. Without that margin it can still meet an exact fit.
	for _, less := range []margin{{share: 1e-10, length: 4e-14 * shape.reach()}, {}} {
		for _, construct := range constructions {
			p := newPlacer()
			if !construct(p, all.shrunk(less)) {
				continue
			}
			placed := shape.finish(p.placed, radii)
			if Verify(shape, placed) {
				c.Status, c.Disks, c.steps = Covered, placed, p.steps
				return c, nil
			}
		}
	}
	return c, nil
}

// finish gives placed disks their true radii again, moves their centres into the shape, and puts them in order.
func (s Shape) finish(placed []Disk, radii []float64) []Disk {
	for i := range placed {
		d := &placed[i]
		centre := s.nearest(Point{d.X, d.Y})
		d.X, d.Y = centre.X+0, centre.Y+0 // adding 0 turns −0 into 0
		d.R = radii[d.Index]
	}
	return inInputOrder(placed, len(radii))
}

// inInputOrder sorts disks by their index. It keeps one for each, so that no radius can count twice.
func inInputOrder(placed []Disk, given int) []Disk {
	position := make([]int, given) // in placed, from 1; 0 for a disk that was not placed
	for i, d := range placed {
		position[d.Index] = i + 1
	}
	ordered := make([]Disk, 0, len(placed))
	for _, at := range position {
		if at > 0 {
			ordered = append(ordered, placed[at-1])
		}
	}
	return ordered
}

// placer collects the disks as they are placed.
type placer struct {
	placed []Disk
	steps  map[string]int // how often each routine ran
}

func newPlacer() *placer { return &placer{steps: map[string]int{}} }

const oneDisk = "one_disk"

func (p *placer) place(routine string, d disk, centre Point) {
	if len(p.placed) == cap(p.placed) {
		p.placed = slices.Grow(p.placed, len(p.placed)) // append grows a long list by only a quarter
	}
	p.placed = append(p.placed, Disk{X: centre.X, Y: centre.Y, R: d.r, Index: d.index, Routine: routine})
}
