package cover

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// halfOf returns the part of a convex polygon on one side of a line, moved by some distance to that side.
func halfOf(polygon []Point, through, normal Point, shift float64) (half []Point) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		here, there := p.minus(through).dot(normal)-shift, q.minus(through).dot(normal)-shift
		if here >= 0 {
			half = append(half, p)
		}
		if (here > 0 && there < 0) || (here < 0 && there > 0) {
			half = append(half, p.toward(q, here/(here-there)))
		}
	}
	return half
}

// without returns convex polygons that make up what is more than a hair outside a piece.
func without(polygons [][]Point, p piece) (outside [][]Point) {
	r := p.rectangle
	corners := []Point{r.at(0, 0), r.at(r.width, 0), r.at(r.width, r.height), r.at(0, r.height)}
	if p.triangle.form != nil {
		corners = p.triangle.corner[:]
	}
	if p.triangle.size < 1e-9 && r.isEmpty() {
		return polygons
	}
	for _, polygon := range polygons {
		for i, from := range corners {
			inward := frameOn(from, corners[(i+1)%len(corners)], corners[(i+2)%len(corners)]).y
			outside = append(outside, halfOf(polygon, from, inward.times(-1), 1e-9))
			polygon = halfOf(polygon, from, inward, -1e-9)
		}
	}
	return outside
}

// Wherever a criterion holds, whether or not its routine is the one chosen there,
// the disks placed and the pieces named must cover the triangle, and each piece
// must get the weight that a theorem asks for it.
func TestPlacementsLeaveOnlyTheirPieces(t *testing.T) {
	for _, aim := range slices.Concat(paperAims(), beyondAims()) {
		t.Run(aim.name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(11, 12))
			for i := range *instances / 50 {
				// Every other point is near the border of the criterion.
				most := []float64{math.Inf(1), 0.01}[i%2]
				whole, radii := seek(rng, aim.shape, func(t triangle, p pile) bool {
					margin := aim.success(t.situation(p))
					return margin >= 0 && margin < most
				})
				require.NoError(t, leavesOnlyItsPieces(whole, aim.place, radii), radii[:3])
			}
		})
	}
}

// leavesOnlyItsPieces runs a placement, and says what is wrong with it.
func leavesOnlyItsPieces(whole triangle, place func(step) []piece, radii []float64) error {
	p := &placer{}
	pieces := place(step{whole, p, "", pileOf(radii)})
	bare, dealt := [][]Point{must(Triangle(whole.corner[0], whole.corner[1], whole.corner[2])).corners}, len(p.placed)
	for _, piece := range pieces {
		bare, dealt = without(bare, piece), dealt+len(piece.disks)
		if err := getsItsWeight(piece, whole); err != nil {
			return err
		}
	}
	if dealt > len(radii) {
		return errors.New("a disk is used twice")
	}
	for i := range p.placed {
		p.placed[i].R += 1e-8
	}
	for _, polygon := range bare {
		for i := 2; i < len(polygon); i++ {
			if fan, err := Triangle(polygon[0], polygon[i-1], polygon[i]); err == nil && !Verify(fan, p.placed) {
				return fmt.Errorf("%v is left bare", fan.corners)
			}
		}
	}
	return nil
}

func getsItsWeight(p piece, whole triangle) error {
	if r := p.rectangle; p.triangle.form == nil {
		if !(ease(r.width, r.height, p.disks.weight(), p.disks.radius(0)) >= 1-1e-9) {
			return errors.New("a rectangle gets too little weight")
		}
		return nil
	}
	c := p.triangle.corner
	if own, err := Triangle(c[0], c[1], c[2]); err == nil {
		// A piece of the whole's form needs what the induction assumes of that, if it is a true copy.
		needed := own.CriticalWeight()
		if p.triangle.form == whole.form {
			original := must(Triangle(whole.corner[0], whole.corner[1], whole.corner[2]))
			needed *= whole.criticalWeight() / original.CriticalWeight()
		}
		if math.Abs(needed-p.triangle.criticalWeight()) > 1e-9*max(1, needed) {
			return errors.New("a triangle has not the size that it says")
		}
	}
	if !(p.disks.weight()*(1+1e-12)+1e-9 >= p.triangle.criticalWeight()) {
		return errors.New("a triangle gets too little weight")
	}
	return nil
}

func TestRectangleWeightIsThatOfTheCriteria(t *testing.T) {
	stated := criterionOf("rectangle.claim",
		"min(theorem4_weight(r1, r2), lemma5_weight(r1, r2, r3), lemma6_weight(r1, r2, r3))")
	rng := rand.New(rand.NewPCG(13, 14))
	for range 2000 {
		a, b, r := rng.Float64(), rng.Float64(), rng.Float64()
		assert.InEpsilon(t, stated(situation{r1: a, r2: b, r3: r}), rectangleWeight(a, b, r), 1e-12)
	}
}

func TestEnclosingTriangleHoldsTheShapeAtItsWeight(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	for range 2000 {
		shape := beyondShape(rng)
		outer := enclosing([3]Point(shape.corners), General)
		around := must(Triangle(outer.corner[0], outer.corner[1], outer.corner[2]))
		require.InEpsilon(t, shape.CriticalWeight(), outer.criticalWeight(), 1e-11)
		for _, corner := range shape.corners {
			require.Less(t, around.nearest(corner).distance(corner), 1e-11)
		}
	}
}
