package verify

// side is a line of the shape or of a cell.
type side struct {
	from Point
	// A side of the shape goes to the next corner, counter-clockwise. One of
	// a cell has an exact outward normal instead.
	to, normal Point
}

func (s *side) isOfShape() bool { return s.normal == Point{} }

// line bounds the points that a disk must cover. It is a side, or the radical line with a rival disk,
// where both have equal power. The rivals are numbered 0, 1, 2 and so on, and the sides −1, −2, −3.
type line int

func rivalLine(disk int) line { return line(disk) }
func sideLine(side int) line  { return line(-1 - side) }

func (l line) isSide() bool { return l < 0 }
func (l line) side() int    { return int(-1 - l) }
func (l line) rival() int   { return int(l) }

// diagram is a guess at the power diagram of some disks within a cell.
type diagram struct {
	sides []side
	disks []site
	// polygons lists the lines around each disk, counter-clockwise. A disk without any is left out.
	polygons [][]line
	scale    float64 // a power of two that brings the shape to about unit size
}

// certify proves that each disk holds the intersection of its half-planes.
//
// If each normal is a left turn from the one before, all the way round, then
// any direction lies between two neighbouring normals, and in that direction no
// point of the intersection is beyond the point where those two lines meet. So
// the intersection lies in the hull of these points, whatever the guess was.
func (d *diagram) certify() bool {
	used := false
	for disk := range d.disks {
		if d.isLeftOut(disk) {
			continue
		}
		if !d.holdsItsPolygon(disk) {
			return false
		}
		used = true
	}
	return used
}

func (d *diagram) isLeftOut(disk int) bool { return len(d.polygons[disk]) == 0 }

// isVoid holds for the radical line with a disk that is left out. Nothing covers the points beyond it.
func (d *diagram) isVoid(l line) bool { return !l.isSide() && d.isLeftOut(l.rival()) }

// holdsItsPolygon tests the corner between each line of a disk and the one before.
func (d *diagram) holdsItsPolygon(disk int) bool {
	lines, radius := d.polygons[disk], printed(d.disks[disk].radius, d.scale)
	var g, h halfPlane
	before := lines[len(lines)-1]
	d.halfPlane(&g, disk, before)
	for _, l := range lines {
		if d.isVoid(l) {
			return false
		}
		d.halfPlane(&h, disk, l)
		good, known := corner(&g, &h, radius)
		if !known {
			good = d.exactCorner(disk, before, l)
		}
		if !good {
			return false
		}
		before, g = l, h
	}
	return true
}

// halfPlane is a·x + b·y ≤ c, with the origin at a disk's centre.
type halfPlane struct{ a, b, c ball }

// halfPlane sets h to the side of a line on which a disk's polygon lies.
func (d *diagram) halfPlane(h *halfPlane, disk int, l line) {
	own := &d.disks[disk]
	if l.isSide() {
		h.setSide(&d.sides[l.side()], own.Point, d.scale)
		return
	}
	// |p|² − r² ≤ |p − q|² − s², for the rival's centre q and radius s. That is 2q·p ≤ |q|² + (r − s)(r + s).
	rival := &d.disks[l.rival()]
	qx := printed(rival.X, d.scale).sub(printed(own.X, d.scale))
	qy := printed(rival.Y, d.scale).sub(printed(own.Y, d.scale))
	r, s := printed(own.R, d.scale), printed(rival.R, d.scale)
	h.a, h.b = qx.add(qx), qy.add(qy)
	h.c = qx.mul(qx).add(qy.mul(qy)).add(r.sub(s).mul(r.add(s)))
}

// setSide sets h to the inner side of s: n·p ≤ n·(from − origin), for the outward normal n.
func (h *halfPlane) setSide(s *side, origin Point, scale float64) {
	fromX, fromY := printed(s.from.X, scale), printed(s.from.Y, scale)
	a, b := ball{mid: s.normal.X}, ball{mid: s.normal.Y}
	if s.isOfShape() {
		a, b = printed(s.to.Y, scale).sub(fromY), fromX.sub(printed(s.to.X, scale))
	}
	// A cell's corners are read like the shape's, so that both readings order them alike.
	x, y := fromX.sub(printed(origin.X, scale)), fromY.sub(printed(origin.Y, scale))
	h.a, h.b, h.c = a, b, a.mul(x).add(b.mul(y))
}

// corner reports whether the second normal is a left turn from the first, and
// the two lines meet in the disk; or that the balls cannot tell.
func corner(g, h *halfPlane, radius ball) (good, known bool) {
	turn := g.a.mul(h.b).sub(h.a.mul(g.b))
	if !turn.positive() {
		return false, turn.negative()
	}
	// By Cramer's rule the lines meet at (x, y)/turn.
	x := g.c.mul(h.b).sub(h.c.mul(g.b))
	y := g.a.mul(h.c).sub(h.a.mul(g.c))
	r := radius.mul(turn)
	room := r.mul(r).sub(x.mul(x)).sub(y.mul(y))
	return room.positive(), room.positive() || room.negative()
}

// excludes proves that a cell lies beyond a side of the shape.
func (s side) excludes(c cell, scale float64) bool {
	for _, corner := range c.corners() {
		var h halfPlane
		h.setSide(&s, corner, scale)
		if !h.c.negative() { // the corner is the origin, which is beyond the side if 0 > c
			return false
		}
	}
	return true
}
