package cover

import (
	"math"
	"sort"
)

var sqrt3 = math.Sqrt(3)

// generalRoutines are those of the claim without_rectangles. They are set in
// init because Incentre Disk makes new triangles, which refer to them.
var generalRoutines []routine

var wallRoutine = named("wall.claim", "wall", "alpha, gamma, r1, r2, r3", wallOfBand)

func init() {
	generalRoutines = []routine{
		wallRoutine,
		named("any_triangle.claim", "side_of_two", "alpha, gamma, r1, r2", stripOf(2)),
		named("any_triangle.claim", "side_of_three", "alpha, gamma, r1, r2, r3", stripOf(3)),
		named("any_triangle.claim", "incentre_disk", "alpha, gamma, r1, r2, r3", incentreDisk),
		named("any_triangle.claim", "altitude_disks", "alpha, gamma, r1, r2", twoLargeDisks),
	}
}

// wallOfBand is the Wall. From r3 on, it finds the first band of radii, from some
// width down to that width over √3, that is heavy enough for a strip of that width.
func wallOfBand(s step) []piece {
	for first := 2; first < len(s.disks); {
		width, others := s.r(first), s.disks[first:]
		bandEnd := sort.Search(len(others), func(i int) bool { return others[i].r < width/sqrt3 })
		band := others[:bandEnd]
		if needed := s.size * width / sqrt3; band.weight() >= needed {
			return s.strip(s.disks.collectAfter(first, needed))
		}
		first += len(band)
	}
	return nil // the criterion excludes this, given the critical weight
}

// incentreDisk puts r1 on the incentre, which leaves a pocket at each corner that it does not reach.
func incentreDisk(s step) (pockets []piece) {
	incentre, inradius := s.incircle()
	s.put(0, incentre)
	rest := s.disks[1:]
	for i, corner := range s.corner {
		// This much of each side at the corner is left bare.
		length := inradius/math.Tan(s.angle[i]/2) - leg(s.r(0), inradius)
		if length <= 0 {
			continue
		}
		// The pocket is made at unit size, where its angles are accurate, and then scaled.
		pocket := enclosing([3]Point{{}, s.on(i, (i+1)%3).x, s.on(i, (i+2)%3).x}, General)
		for j, c := range pocket.corner {
			pocket.corner[j] = corner.plus(c.times(length))
		}
		pocket.size *= length
		share := rest // the last pocket gets all that is left
		if i < 2 {
			share, rest = rest.collect(pocket.criticalWeight())
		}
		pockets = append(pockets, piece{triangle: pocket, disks: share})
	}
	return pockets
}
