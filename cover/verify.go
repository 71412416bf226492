package cover

import (
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Verify reports whether the closed disks surely cover the shape. It uses no
// sampling and no tolerance, and knows nothing of how the disks were placed.
// The answer holds both for the doubles and for their shortest decimals, which
// is how they are printed. False means "not shown".
//
// The shape's bounding box is cut into cells that few disks meet. In a cell,
// take any set of disks. Every point has least power with respect to one of
// them, so it is enough that each disk holds the points for which it is the
// one. Those lie in any polygon cut out by the cell's sides, the shape's sides
// and the disk's radical lines with others of the set. This file guesses sets
// and polygons in floating point, which needs no trust; certify.go proves that
// a polygon lies in its disk.
func Verify(shape Shape, disks []Disk) bool {
	if len(shape.corners) < 3 {
		return false
	}
	if slices.ContainsFunc(disks, func(d Disk) bool {
		return !(d.R >= 0 && d.R <= MaxLength && math.Abs(d.X) <= MaxLength && math.Abs(d.Y) <= MaxLength)
	}) {
		return false
	}
	// Powers taken from slightly smaller radii keep each polygon clear of its
	// circle, which a guess needs beside a far smaller disk. An exact fit needs the true radii.
	tolerance := 1e-15 * shape.reach()
	return verifyWith(shape, disks, tolerance, 16*tolerance) || verifyWith(shape, disks, tolerance, 0)
}

// site is a disk, with the radius R that its power is taken from. Any R is sound.
type site struct{ X, Y, R, radius float64 }

func verifyWith(shape Shape, disks []Disk, tolerance, inset float64) bool {
	sites, all := make([]site, len(disks)), make([]*site, len(disks))
	for i, d := range disks {
		sites[i], all[i] = site{d.X, d.Y, max(d.R-inset, 0), d.R}, &sites[i]
	}
	v := &verification{tolerance: tolerance, spare: make(chan struct{}, runtime.GOMAXPROCS(0)-1)}
	v.bounds = cell{shape.corners[0], shape.corners[0]}
	for i, c := range shape.corners {
		v.bounds = v.bounds.including(c)
		v.sides = append(v.sides, line{kind: shapeSide, from: c, to: shape.corners[(i+1)%len(shape.corners)]})
	}
	// With room around it, no side of the shape runs along a side of the first cell.
	room := v.bounds.hi.minus(v.bounds.lo).times(0.01)
	v.cell(new(scratch), cell{v.bounds.lo.minus(room), v.bounds.hi.plus(room)}, all, retries)
	v.helpers.Wait()
	return !v.failed.Load()
}

const (
	fewDisks = 14
	// retries is how often a cell is cut again after a guess has failed.
	retries = 3
)

type cell struct{ lo, hi Point }

func (c cell) including(p Point) cell {
	return cell{Point{min(c.lo.X, p.X), min(c.lo.Y, p.Y)}, Point{max(c.hi.X, p.X), max(c.hi.Y, p.Y)}}
}

func (c cell) corners() [4]Point { return [...]Point{c.lo, {c.hi.X, c.lo.Y}, c.hi, {c.lo.X, c.hi.Y}} }

func (c cell) apartFrom(d cell) bool {
	return c.hi.X < d.lo.X || d.hi.X < c.lo.X || c.hi.Y < d.lo.Y || d.hi.Y < c.lo.Y
}

type verification struct {
	sides  []line
	bounds cell
	// tolerance is the depth of a cut that a guess ignores. It plays no part in the proof.
	tolerance float64
	failed    atomic.Bool
	spare     chan struct{} // a token for each busy helper
	helpers   sync.WaitGroup
}

// vertex is a corner of a guessed polygon, and the line of the edge that starts there.
type vertex struct {
	Point
	edge line
}

// scratch is one goroutine's storage for polygons.
type scratch struct {
	region, polygon, spare []vertex
	polygons               [][]line
}

func (v *verification) cell(s *scratch, c cell, disks []*site, retries int) {
	if v.failed.Load() || c.apartFrom(v.bounds) {
		return
	}
	if !v.region(s, c) {
		if !slices.ContainsFunc(v.sides, func(side line) bool { return excludes(side, c) }) {
			v.failed.Store(true)
		}
		return
	}
	disks = relevant(s.region, disks)
	size := c.hi.minus(c.lo)
	tiny := max(size.X, size.Y) < 16*v.tolerance
	if len(disks) <= fewDisks || tiny {
		if v.covers(s, slices.Clone(disks)) {
			return
		}
		if retries--; retries < 0 || tiny || len(disks) == 0 {
			v.failed.Store(true)
			return
		}
	}
	// Cut off centre, so that a symmetric covering has no vertex on the cut.
	first, second := c, c
	if at := c.lo.plus(size.times(0.4985)); size.X >= size.Y {
		first.hi.X, second.lo.X = at.X, at.X
	} else {
		first.hi.Y, second.lo.Y = at.Y, at.Y
	}
	if len(disks) > 1000 {
		select {
		case v.spare <- struct{}{}:
			v.helpers.Go(func() {
				v.cell(new(scratch), first, disks, retries)
				<-v.spare
			})
			v.cell(s, second, disks, retries)
			return
		default:
		}
	}
	v.cell(s, first, disks, retries)
	v.cell(s, second, disks, retries)
}

// region guesses the part of the cell that is in the shape, and reports whether there is any.
func (v *verification) region(s *scratch, c cell) bool {
	corners := c.corners()
	s.region = s.region[:0]
	for i, outward := range [...]Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}} {
		s.region = append(s.region, vertex{corners[i], line{kind: cellSide, from: corners[i], to: outward}})
	}
	for _, side := range v.sides {
		edge := side.to.minus(side.from)
		outward := Point{edge.Y, -edge.X}.times(1 / math.Hypot(edge.X, edge.Y))
		// Pushed outward, a side leaves a sliver of any cell that it cannot be proved to exclude.
		s.region, s.spare = v.clip(s.spare[:0], s.region, side, side.from.plus(outward.times(4*v.tolerance)), outward), s.region
	}
	return len(s.region) > 0
}

// clip cuts off what is beyond a line through a point, with a unit normal.
func (v *verification) clip(out, polygon []vertex, l line, through, outward Point) []vertex {
	deepest, shallowest := math.Inf(-1), math.Inf(1)
	for i := range polygon {
		depth := polygon[i].minus(through).dot(outward)
		deepest, shallowest = max(deepest, depth), min(shallowest, depth)
	}
	switch {
	case deepest <= v.tolerance:
		return append(out, polygon...)
	case shallowest >= -v.tolerance:
		return out
	}
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)].Point
		// A vertex on the line counts as beyond it, so that no edge of length 0 is kept.
		here, there := p.minus(through).dot(outward), q.minus(through).dot(outward)
		inside, nextInside := here < -v.tolerance, there < -v.tolerance
		if inside {
			out = append(out, p)
		}
		if inside != nextInside {
			crossing := vertex{p.toward(q, max(0, min(1, here/(here-there)))), l}
			if nextInside {
				crossing.edge = p.edge
			}
			out = append(out, crossing)
		}
	}
	return out
}

func (d *site) power(p Point) float64 {
	return (p.X-d.X)*(p.X-d.X) + (p.Y-d.Y)*(p.Y-d.Y) - d.R*d.R
}

// relevant guesses which disks a region needs. Leaving a disk out is always sound.
func relevant(region []vertex, disks []*site) []*site {
	bounds, middle := cell{region[0].Point, region[0].Point}, Point{}
	for _, p := range region {
		bounds = bounds.including(p.Point)
		middle = middle.plus(p.times(1 / float64(len(region))))
	}
	kept := make([]*site, 0, len(disks)*2/3+1)
	var best *site
	for _, d := range disks {
		if d.power(Point{max(bounds.lo.X, min(d.X, bounds.hi.X)), max(bounds.lo.Y, min(d.Y, bounds.hi.Y))}) <= 0 {
			if kept = append(kept, d); best == nil || d.power(middle) < best.power(middle) {
				best = d
			}
		}
	}
	if best == nil || best.power(middle) > 1e-9*best.R*best.R {
		return nil // the middle is bare
	}
	if !slices.ContainsFunc(region, func(p vertex) bool { return best.power(p.Point) > -1e-9*best.R*best.R }) {
		return []*site{best}
	}
	// Drop those that the best one beats everywhere, such as copies of it.
	return slices.DeleteFunc(kept, func(d *site) bool {
		return d != best && !slices.ContainsFunc(region, func(p vertex) bool { return d.power(p.Point) < best.power(p.Point) })
	})
}

// covers guesses each disk's polygon in the region, and has them certified.
func (v *verification) covers(s *scratch, disks []*site) bool {
	for changed := true; changed; {
		changed = false
		for i := 0; i < len(disks); i++ {
			v.polygon(s, disks[i], disks)
			if len(s.polygon) == 0 {
				// It leaves the set, so no polygon may rest on it: go round again.
				disks, changed = slices.Delete(disks, i, i+1), changed || i > 0
				i--
				continue
			}
			for len(s.polygons) <= i {
				s.polygons = append(s.polygons, nil)
			}
			s.polygons[i] = s.polygons[i][:0]
			for _, p := range s.polygon {
				s.polygons[i] = append(s.polygons[i], p.edge)
			}
		}
	}
	return certify(disks, s.polygons)
}

func (v *verification) polygon(s *scratch, d *site, rivals []*site) {
	s.polygon = append(s.polygon[:0], s.region...)
	centre := Point{d.X, d.Y}
	for _, rival := range rivals {
		away := Point{rival.X, rival.Y}.minus(centre)
		apart := math.Sqrt(away.dot(away))
		switch {
		case rival == d || len(s.polygon) == 0:
		case apart+d.R <= rival.R:
			s.polygon = s.polygon[:0]
		case apart > 0:
			outward, reach := away.times(1/apart), (apart+(d.R-rival.R)*(d.R+rival.R)/apart)/2
			s.polygon, s.spare = v.clip(s.spare[:0], s.polygon, line{kind: radical, rival: rival}, centre.plus(outward.times(reach)), outward), s.polygon
		}
	}
}
