package cover

// routine is a way to start covering a triangle.
type routine struct {
	name    string
	success criterion
	// place puts some disks down, and returns what is left with the disks for it.
	place func(s step) []piece
}

// piece is a triangle, or else a rectangle, that a routine leaves to some disks.
type piece struct {
	routine   string
	triangle  triangle
	rectangle rectangle
	disks     pile
}

// step is one use of a routine.
type step struct {
	triangle
	*placer
	name  string
	disks pile
}

// r returns the radius of disk i, counted from 0, or 0 if there are fewer.
func (s step) r(i int) float64 { return s.disks.radius(i) }

// put places disk i, if there is one.
func (s step) put(i int, centre Point) {
	if i < len(s.disks) {
		s.place(s.name, s.disks[i], centre)
	}
}

// copyAt is the piece that is a copy scaled by k at a corner.
func (s step) copyAt(corner int, k float64, disks pile) piece {
	return piece{triangle: s.about(s.corner[corner], max(k, 0)), disks: disks}
}

// box is the piece that is a rectangle.
func (s step) box(r rectangle, disks pile) piece {
	return piece{routine: s.name, rectangle: r, disks: disks}
}

func (p piece) isTriangle() bool { return p.triangle.form != nil }

func (p piece) with(disks pile) piece {
	p.disks = disks
	return p
}

// basePockets returns two rectangles that stand on side 0, one at each of its ends.
func (s step) basePockets(width, height float64) [2]rectangle {
	return [2]rectangle{s.on(1, 2).box(0, 0, width, height), s.on(2, 1).box(0, 0, width, height)}
}

func (s step) splitBetween(pocket [2]rectangle, disks pile) []piece {
	first, second := disks.split(0.5)
	return []piece{s.box(pocket[0], first), s.box(pocket[1], second)}
}

// named is a routine with the criterion of that name.
func named(file, name, arguments string, place func(step) []piece) routine {
	return routine{name, criterionOf(file, name+"("+arguments+")"), place}
}
