package cover

import "math"

// The halfsquare has its right angle at corner 2.

// baseCorners puts r1 through corner 0 and r2 through corner 1, with their
// centres on the base, or lifted so that they meet on it.
func baseCorners(lifted bool) func(step) []piece {
	return func(s step) []piece {
		base := s.length(2)
		// Each centre lies at some distance along the base from its corner, and both at one height above it.
		along, lift := [2]float64{s.r(0), s.r(1)}, 0.0
		if lifted {
			along[0] = (s.r(0)-s.r(1))*(s.r(0)+s.r(1))/base + base/4
			along[1] = base/2 - along[0]
			lift = leg(s.r(0), along[0])
		}
		var bare [2]float64 // of the leg at each corner
		for corner, other := range [2]int{1, 0} {
			s.put(corner, s.on(corner, other).at(along[corner], lift))
			// A chord from a point of a circle is twice as long as the centre's projection on it.
			chord := 2 * (along[corner]*math.Cos(s.angle[corner]) + lift*math.Sin(s.angle[corner]))
			bare[corner] = s.length(other) - chord
		}
		top := s.on(2, 0).box(0, 0, bare[0], bare[1]*math.Sin(s.angle[2]))
		return []piece{s.box(top, s.disks.from(2))}
	}
}

// halfsquareCase is a case of Theorem 3. Case 1 is Base Trapezoid.
func halfsquareCase(name, condition string, place func(step) []piece) routine {
	return routine{"halfsquare_" + name, criterionOf("halfsquare.claim", condition), place}
}

var halfsquareRoutines = []routine{
	halfsquareCase("2", "r1 >= 1 / sqrt(8) and r1 + r2 < 1 / sqrt(2)", func(s step) []piece {
		along := s.r(0) / math.Sqrt2
		s.put(0, s.on(2, 0).at(along, along))
		first, second := s.disks[1:].split(0.5)
		scale := 1 - 2*along/s.size
		return []piece{s.copyAt(0, scale, first), s.copyAt(1, scale, second)}
	}),
	halfsquareCase("3", "r1 >= 1 / sqrt(8) and r1 + r2 >= 1 / sqrt(2)", baseCorners(true)),
	halfsquareCase("4", "r1 < 1 / sqrt(8) and r1 + r2 >= 5 / (6 * sqrt(2))", baseCorners(false)),
	halfsquareCase("5", "r1 < 1 / sqrt(8) and r1 + r2 < 5 / (6 * sqrt(2))", stripByLemma5(1)),
}
