package cover

import "math"

// The placements here work along side 0, and leave a copy at corner 0.

// legRoutines serve a wide isosceles triangle as it is. Below the critical weight,
// that may do where the larger triangle of the proof does not.
var legRoutines = []routine{
	named("wide_apex.claim", "leg_of_three", "gamma, r1, r2, r3", stripOf(3)),
	named("wide_apex.claim", "leg_of_two", "gamma, r1, r2", stripOf(2)),
}

// baseTrapezoid puts r1 through both ends of side 0, but no higher than the circumcentre.
// It leaves a copy scaled by k, and mirrored: corners 1 and 2 change sides.
func baseTrapezoid(s step) []piece {
	toCircumcentre := s.size / 2 / math.Tan(s.angle[0])
	offset := min(leg(s.r(0), s.size/2), toCircumcentre)
	s.put(0, s.aboveMiddle(offset))
	k := math.Cos(s.angle[0]) - 2*offset/s.size*math.Sin(s.angle[0])
	rest, a := s.copyAt(0, k, s.disks[1:]), s.corner[0]
	rest.triangle.corner[1] = a.toward(s.corner[2], k*s.side[2]/s.side[1])
	rest.triangle.corner[2] = a.toward(s.corner[1], k*s.side[1]/s.side[2])
	return []piece{rest}
}

func boundingBox(s step) []piece {
	return []piece{s.box(s.on(1, 2).box(0, 0, s.size, s.height()), s.disks)}
}

// collectedStrip covers a strip with the disks from the given one on, at some
// weight per width, and at least some width.
func (s step) collectedStrip(first int, cost, width float64) []piece {
	strip, rest := s.disks.collectAfter(first, cost*width)
	width = min(strip.weight()/cost, s.height())
	return []piece{s.copyAt(0, 1-width/s.height(), rest), s.box(s.on(1, 2).box(0, 0, s.size, width), strip)}
}

func stripByLemma6(first int) func(step) []piece {
	return func(s step) []piece {
		width := s.r(first) / lemma6Radius
		return s.collectedStrip(first, lemma6Density*max(s.size, width), width)
	}
}

func stripByLemma5(first int) func(step) []piece {
	return func(s step) []piece {
		return s.collectedStrip(first, lemma5Density*s.size, s.r(first)/math.Sqrt(sigmaHat))
	}
}

// strip covers as wide a strip as a row of disks can, side by side.
func (s step) strip(row, others pile) []piece {
	width := min(wallWidth(row, s.size), s.height())
	strip := s.on(1, 2).box(0, 0, s.size, width)
	for i, centre := range wallCentres(strip.transposed(), row) {
		s.place(s.name, row[i], centre)
	}
	return []piece{s.copyAt(0, 1-width/s.height(), others)}
}

// stripOf makes a strip of the largest disks.
func stripOf(count int) func(step) []piece {
	return func(s step) []piece { return s.strip(s.disks[:min(count, len(s.disks))], s.disks.from(count)) }
}
