package cover

import "math"

// equilateralCase is a case of Theorem 2.
func equilateralCase(name, condition string, place func(step) []piece) routine {
	return routine{"equilateral_" + name, criterionOf("equilateral.claim", condition), place}
}

// fromApex puts r1 on the altitude, through corner 0. It returns the height
// that is left, and the pockets that are left if r1 cuts the base.
func (s step) fromApex() (height float64, pocket [2]rectangle) {
	r1 := s.r(0)
	centreHeight := s.height() - r1
	s.put(0, s.on(1, 2).at(s.size/2, centreHeight))
	// The disk leaves the two sides at 1.5·r1 below the apex.
	height = s.height() - 1.5*r1
	return height, s.basePockets(s.size/2-leg(r1, centreHeight), height)
}

var case3LeastHeight = criterionOf("equilateral.claim", "case3_least_height")

var equilateralRoutines = []routine{
	equilateralCase("1_1", "r1 > case1_threshold and r2 < 0.11114", func(s step) []piece {
		_, pocket := s.fromApex()
		return s.splitBetween(pocket, s.disks[1:])
	}),
	equilateralCase("1_2", "r1 > case1_threshold and 0.11114 <= r2 <= 0.47186", func(s step) []piece {
		_, pocket := s.fromApex()
		s.put(1, pocket[0].centre())
		return []piece{s.box(pocket[1], s.disks.from(2))}
	}),
	equilateralCase("1_3", "r1 > case1_threshold and r2 > 0.47186", func(s step) []piece {
		s.fromApex()
		s.put(1, s.on(1, 2).at(s.r(1), 0))
		// r2 reaches the far side at this distance from corner 2, where the angle is 60 deg.
		toCentre := s.size - s.r(1)
		crossing := toCentre/2 - leg(s.r(1), toCentre*math.Sqrt(3)/2)
		return []piece{s.copyAt(2, crossing/s.size, s.disks.from(2))}
	}),
	equilateralCase("2", "case2_threshold < r1 <= case1_threshold", func(s step) []piece {
		height, _ := s.fromApex()
		return []piece{s.box(s.on(1, 2).box(0, 0, s.size, height), s.disks[1:])}
	}),
	equilateralCase("3", "case3_threshold < r1 <= case2_threshold", func(s step) []piece {
		height, _ := s.fromApex()
		weightPerHeight := 11.0 / 12 * s.size
		forStrip, rest := s.disks[1:].collect(weightPerHeight * case3LeastHeight(situation{}) * s.size)
		stripHeight := forStrip.weight() / weightPerHeight
		inset := stripHeight / math.Sqrt(3) // the triangle is that much narrower on each side above the strip
		strip := s.on(1, 2).box(0, 0, s.size, stripHeight)
		middle := s.on(1, 2).box(inset, stripHeight, s.size-2*inset, height-stripHeight)
		return []piece{s.box(strip, forStrip), s.box(middle, rest)}
	}),
	equilateralCase("4", "r1 <= case3_threshold", func(s step) []piece {
		// r1 covers corner 1, up to some height. It leaves a copy above, and a strip beside it.
		r := s.r(0)
		base, height := math.Sqrt2*r/(math.Sqrt(3)-1), math.Sqrt(1.5)*r
		s.put(0, s.on(1, 2).at(base/2, leg(r, base/2)))
		top := s.copyAt(0, 1-math.Sqrt2*r/s.size, nil)
		forTop, rest := s.disks[1:].collect(top.triangle.criticalWeight())
		from := base - r/math.Sqrt2
		return []piece{top.with(forTop), s.box(s.on(1, 2).box(from, 0, s.size-from, height), rest)}
	}),
}
