package verify

import (
	"math"
	"slices"
)

// Nothing in this file needs trust: a wrong guess only fails to be certified.

// vertex is a corner of a guessed polygon, and the line of the edge that starts there.
type vertex struct {
	Point
	edge line
}

// guesser draws diagrams. It is one goroutine's, and reuses its storage.
type guesser struct {
	diagram
	// tolerance is the depth of a cut that a guess ignores.
	tolerance      float64
	region         []vertex // the cell's part of the shape
	polygon, spare []vertex // the polygon that is being clipped, and room for the next
	near           []int    // the disks that overlap the one being drawn
}

// cellSides is how many of a diagram's first sides are the cell's. The shape's follow.
const cellSides = 4

// enter guesses the part of a cell that is in the shape, and reports whether there is any.
func (g *guesser) enter(c cell) bool {
	corners := c.corners()
	g.polygon = g.polygon[:0]
	for i, outward := range [cellSides]Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}} {
		g.sides[i] = side{from: corners[i], normal: outward}
		g.polygon = append(g.polygon, vertex{corners[i], sideLine(i)})
	}
	for i := cellSides; i < len(g.sides); i++ {
		edge := g.sides[i].to.minus(g.sides[i].from)
		outward := Point{edge.Y, -edge.X}.times(1 / math.Sqrt(edge.dot(edge)))
		// Pushed outward, a side leaves a sliver of any cell that it cannot be proved to exclude.
		g.clip(sideLine(i), g.sides[i].from, outward, 8*g.tolerance)
	}
	g.region = append(g.region[:0], g.polygon...)
	return len(g.region) > 0
}

// clip cuts off what is beyond a line, which has a unit normal and lies at some distance from a point.
func (g *guesser) clip(l line, from, outward Point, distance float64) {
	polygon, tolerance := g.polygon, g.tolerance
	depth := func(p Point) float64 { return p.minus(from).dot(outward) - distance }
	if !slices.ContainsFunc(polygon, func(p vertex) bool { return depth(p.Point) > tolerance }) {
		return
	}
	out, p := g.spare[:0], polygon[len(polygon)-1]
	here := depth(p.Point)
	for _, q := range polygon {
		// A vertex on the line counts as beyond it, so that no edge of length 0 is kept.
		there := depth(q.Point)
		inside, nextInside := here < -tolerance, there < -tolerance
		if inside != nextInside {
			share := max(0, min(1, here/(here-there)))
			crossing := vertex{p.plus(q.minus(p.Point).times(share)), l}
			if nextInside {
				crossing.edge = p.edge
			}
			out = append(out, crossing)
		}
		if nextInside {
			out = append(out, q)
		}
		p, here = q, there
	}
	g.polygon, g.spare = out, polygon
}

// power is negative inside the disk, and positive outside.
func (d *site) power(p Point) float64 {
	return (p.X-d.X)*(p.X-d.X) + (p.Y-d.Y)*(p.Y-d.Y) - d.R*d.R
}

// positivePart is max(x, 0), without a branch.
func positivePart(x float64) float64 { return (x + math.Abs(x)) / 2 }

// relevant guesses which disks the region needs, and stores them in kept. Leaving a disk out is always sound.
func (g *guesser) relevant(kept, disks []site) []site {
	kept = g.nearRegion(kept, disks)
	cuttingWorksWell := len(kept) > manyDisks && 4*len(kept) < 3*len(disks)
	if len(kept) == 0 || cuttingWorksWell {
		return kept
	}
	var middle Point
	for _, p := range g.region {
		middle = middle.plus(p.times(1 / float64(len(g.region))))
	}
	best := kept[0]
	for i := range kept {
		if kept[i].power(middle) < best.power(middle) {
			best = kept[i]
		}
	}
	hair := 1e-9 * best.R * best.R
	if best.power(middle) > hair {
		return kept[:0] // the middle is bare
	}
	if !slices.ContainsFunc(g.region, func(p vertex) bool { return best.power(p.Point) > -hair }) {
		return append(kept[:0], best) // it covers the region alone
	}
	// Drop those that the best one beats everywhere, itself and its copies among them.
	beaten := func(d site) bool {
		return !slices.ContainsFunc(g.region, func(p vertex) bool { return d.power(p.Point) < best.power(p.Point) })
	}
	return append(slices.DeleteFunc(kept, beaten), best)
}

// nearRegion stores in kept the disks that meet the box around the region.
func (g *guesser) nearRegion(kept, disks []site) []site {
	bounds := cell{g.region[0].Point, g.region[0].Point}
	for _, p := range g.region {
		bounds = bounds.including(p.Point)
	}
	centre, half := bounds.lo.plus(bounds.hi).times(0.5), bounds.hi.minus(bounds.lo).times(0.5)
	kept = slices.Grow(kept[:0], len(disks))[:len(disks)]
	count := 0
	for i := range disks {
		d := &disks[i]
		away := Point{positivePart(math.Abs(d.X-centre.X) - half.X), positivePart(math.Abs(d.Y-centre.Y) - half.Y)}
		// Storing every disk, and counting only some, spares this hot loop a branch that cannot be predicted.
		kept[count] = *d
		if away.dot(away) <= d.R*d.R {
			count++
		}
	}
	return kept[:count]
}

// draw guesses each disk's polygon in the region.
func (g *guesser) draw(disks []site) {
	g.disks = disks
	for len(g.polygons) < len(disks) {
		g.polygons = append(g.polygons, nil)
	}
	for i := range disks {
		g.polygons[i] = append(g.polygons[i][:0], rivalLine(0)) // any line says that it is not left out so far
	}
	for i := range disks {
		g.drawPolygon(i)
	}
	// No polygon may rest on a disk that was left out after it was drawn.
	for again := true; again; {
		again = false
		for i := range disks {
			if slices.ContainsFunc(g.polygons[i], g.isVoid) {
				g.drawPolygon(i)
				again = true
			}
		}
	}
}

func (g *guesser) drawPolygon(disk int) {
	d := &g.disks[disk]
	g.polygon = append(g.polygon[:0], g.region...)
	// Only the disks that overlap it can cut its polygon down to within it.
	for _, rival := range g.overlapping(d) {
		g.clipByRival(disk, rival)
	}
	// If some of it still lies outside, another disk may take that part.
	if slices.ContainsFunc(g.polygon, func(p vertex) bool { return d.power(p.Point) > 0 }) {
		for rival := range g.disks {
			g.clipByRival(disk, rival)
		}
	}
	lines := g.polygons[disk][:0]
	for _, p := range g.polygon {
		lines = append(lines, p.edge)
	}
	g.polygons[disk] = lines
}

// overlapping returns the numbers of the disks that meet one. It avoids a branch as nearRegion does.
func (g *guesser) overlapping(d *site) []int {
	g.near = slices.Grow(g.near[:0], len(g.disks))
	near, count := g.near[:len(g.disks)], 0
	for i := range g.disks {
		rival := &g.disks[i]
		away, reach := rival.minus(d.Point), rival.R+d.R
		near[count] = i
		if away.dot(away) <= reach*reach {
			count++
		}
	}
	return near[:count]
}

// clipByRival cuts off the points where another disk has less power.
func (g *guesser) clipByRival(disk, other int) {
	if other == disk || g.isLeftOut(other) {
		return
	}
	d, rival := &g.disks[disk], &g.disks[other]
	away := rival.minus(d.Point)
	switch apart := math.Sqrt(away.dot(away)); {
	case apart+d.R <= rival.R:
		g.polygon = g.polygon[:0] // the rival holds the whole disk
	case apart > 0:
		inverse := 1 / apart
		toRadicalLine := (apart + (d.R-rival.R)*(d.R+rival.R)*inverse) / 2
		g.clip(rivalLine(other), d.Point, away.times(inverse), toRadicalLine)
	}
}
