package cover

import "math"

// centreCase is a case of R1 Center. r1 lies on the incentre, and leaves a copy at the top and two pockets
// on the base. The cases differ in how they share the other disks among those.
func centreCase(name string, share func(s step, top piece, pocket [2]rectangle) []piece) routine {
	success := criterionOf("r1_center.claim", "r1 >= inradius(alpha) and "+name+"(alpha, r1, r2, r3)")
	return routine{name, success, func(s step) []piece {
		incentre, inradius := s.incircle()
		s.put(0, incentre)
		// The disk cuts a chord from each side, around the point where the incircle touches it.
		halfChord := leg(s.r(0), inradius)
		width := s.size/2 - halfChord
		top := s.copyAt(0, (s.length(1)-s.size/2-halfChord)/s.length(1), nil)
		return share(s, top, s.basePockets(width, width*math.Sin(s.angle[1])))
	}}
}

// coverAlone puts disk i on the circumcentre of a copy.
func (s step) coverAlone(i int, t triangle) {
	if t.size > 0 {
		s.put(i, t.aboveMiddle(t.size/2/math.Tan(t.angle[0])))
	}
}

// smallApexRoutines are those of Theorem 1, from small_apex.claim.
var smallApexRoutines = []routine{
	named("small_apex.claim", "rectangle_cover", "alpha", boundingBox),
	centreCase("center_two_pockets", func(s step, top piece, pocket [2]rectangle) []piece {
		s.put(1, pocket[0].centre())
		s.put(2, pocket[1].centre())
		return []piece{top.with(s.disks.from(3))}
	}),
	centreCase("center_top_and_pocket", func(s step, top piece, pocket [2]rectangle) []piece {
		s.coverAlone(1, top.triangle)
		s.put(2, pocket[0].centre())
		return []piece{s.box(pocket[1], s.disks.from(3))}
	}),
	centreCase("center_top", func(s step, top piece, pocket [2]rectangle) []piece {
		s.coverAlone(1, top.triangle)
		return s.splitBetween(pocket, s.disks.from(2))
	}),
	centreCase("center_pocket", func(s step, top piece, pocket [2]rectangle) []piece {
		s.put(1, pocket[0].centre())
		forTop, rest := s.disks.from(2).collect(top.triangle.criticalWeight())
		return []piece{top.with(forTop), s.box(pocket[1], rest)}
	}),
	centreCase("center_shared", func(s step, top piece, pocket [2]rectangle) []piece {
		forTop, rest := s.disks.from(1).collect(top.triangle.criticalWeight())
		return append(s.splitBetween(pocket, rest), top.with(forTop))
	}),
	named("small_apex.claim", "base_from_r1", "alpha, r1, r3", stripByLemma6(0)),
	named("small_apex.claim", "base_from_r2", "alpha, r1, r2, r3", stripByLemma6(1)),
	named("small_apex.claim", "base_from_r3", "alpha, r1, r2, r3", stripByLemma6(2)),
	named("small_apex.claim", "base_of_two", "alpha, r1, r2", stripOf(2)),
	named("small_apex.claim", "base_of_three", "alpha, r1, r2, r3", stripOf(3)),
	named("small_apex.claim", "two_large_disks", "alpha, r1, r2", twoLargeDisks),
}

// twoLargeDisks serves Altitude Disks too. r2 goes through corner 0, centred on
// the altitude; r1 goes through corner 2 and r2's crossing of the far side.
func twoLargeDisks(s step) []piece {
	a, b, c := s.corner[0], s.corner[1], s.corner[2]
	s.put(1, a.minus(s.on(1, 2).y.times(s.r(1))))
	crossing := a.toward(b, 2*s.r(1)*math.Sin(s.angle[1])/s.length(2))
	halfChord := c.distance(crossing) / 2
	centre := frameOn(c, crossing, b).at(halfChord, leg(s.r(0), halfChord))
	s.put(0, centre)
	// A line from a point of the circle leaves it at twice the centre's projection.
	alongSide, alongBase := s.on(0, 1), s.on(2, 1)
	bareSide := crossing.distance(b) - 2*centre.minus(crossing).dot(alongSide.x)
	bareBase := s.size - 2*alongBase.local(centre).X
	return []piece{s.copyAt(1, max(bareSide/s.length(2), bareBase/s.size), s.disks.from(2))}
}
