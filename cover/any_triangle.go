package cover

import "math"

// anyTriangleRoutines are as any_triangle.claim lists them. They are set in
// init because Incentre Disk makes new triangles, which refer to them.
var anyTriangleRoutines []routine

func init() {
	anyTriangleRoutines = []routine{
		named("any_triangle.claim", "bounding_box", "alpha, gamma", boundingBox),
		named("any_triangle.claim", "side_from_r3", "alpha, gamma, r1, r2, r3", stripByLemma6(2)),
		named("any_triangle.claim", "side_of_two", "alpha, gamma, r1, r2", stripOf(2)),
		named("any_triangle.claim", "side_of_three", "alpha, gamma, r1, r2, r3", stripOf(3)),
		named("any_triangle.claim", "incentre_disk", "alpha, gamma, r1, r2, r3", incentreDisk),
		named("any_triangle.claim", "altitude_disks", "alpha, gamma, r1, r2", twoLargeDisks),
	}
}

func incentreDisk(s step) (pockets []piece) {
	incentre, inradius := s.incircle()
	s.put(0, incentre)
	rest := s.disks[1:]
	for i, corner := range s.corner {
		length := inradius/math.Tan(s.angle[i]/2) - leg(s.r(0), inradius)
		if length <= 0 {
			continue
		}
		// The pocket is made at unit size, where its angles are accurate, and then scaled.
		pocket := enclosing([3]Point{{}, s.on(i, (i+1)%3).x, s.on(i, (i+2)%3).x})
		for j, c := range pocket.corner {
			pocket.corner[j] = corner.plus(c.times(length))
		}
		pocket.size *= length
		share := rest
		if i < 2 {
			share, rest = rest.collect(pocket.criticalWeight())
		}
		pockets = append(pockets, piece{triangle: pocket, disks: share})
	}
	return pockets
}
