// Package verify proves that disks cover a convex polygon. It is all that a
// covering is believed on, so it shares no code with what places the disks.
package verify

import (
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// MaxLength bounds coordinates and radii, so that their fourth powers are finite.
const MaxLength = 1e60

// Disk is a closed disk.
type Disk struct{ X, Y, R float64 }

// outOfRange also holds for NaN.
func (d Disk) outOfRange() bool {
	return !(d.R >= 0 && d.R <= MaxLength && math.Abs(d.X) <= MaxLength && math.Abs(d.Y) <= MaxLength)
}

// Covers reports whether the disks surely cover the shape with these corners,
// counter-clockwise, read as doubles and as their shortest decimals alike.
//
// The shape's bounding box is cut into cells that few disks meet. In a cell,
// take any set of disks. Every point has least power with respect to one of
// them, so it is enough that each disk holds the points for which it is the
// one. Those lie in any polygon cut out by the cell's sides, the shape's sides
// and the disk's radical lines with others of the set. Sets and polygons are
// guessed in floating point, which needs no trust. That each polygon lies in its
// disk is then proved.
func Covers(corners []Point, disks []Disk) bool {
	reach := 0.0
	for _, c := range corners {
		reach = max(reach, math.Abs(c.X), math.Abs(c.Y))
	}
	shapeInRange := reach >= 1/MaxLength && reach <= MaxLength
	if len(corners) < 3 || !shapeInRange || slices.ContainsFunc(disks, Disk.outOfRange) {
		return false
	}
	// Powers taken from slightly smaller radii keep each polygon clear of its
	// circle, which a guess needs beside a far smaller disk. An exact fit needs the true radii.
	return verifyWith(corners, disks, reach, 16*resolution*reach) || verifyWith(corners, disks, reach, 0)
}

// site is a disk, with the radius R that its power is taken from. Any R is sound.
type site struct {
	Point
	R, radius float64
}

func verifyWith(corners []Point, disks []Disk, reach, inset float64) bool {
	sites := make([]site, len(disks))
	for i, d := range disks {
		sites[i] = site{Point{d.X, d.Y}, max(d.R-inset, 0), d.R}
	}
	v := &verification{reach: reach, busy: make(chan struct{}, runtime.GOMAXPROCS(0))}
	v.bounds = cell{corners[0], corners[0]}
	for i, c := range corners {
		v.bounds = v.bounds.including(c)
		v.sides = append(v.sides, side{from: c, to: corners[(i+1)%len(corners)]})
	}
	// With room around it, no side of the shape runs along a side of the first cell.
	room := v.bounds.hi.minus(v.bounds.lo).times(0.01)
	v.busy <- struct{}{}
	v.run(cell{v.bounds.lo.minus(room), v.bounds.hi.plus(room)}, sites, retries)
	v.helpers.Wait()
	return !v.failed.Load()
}

const (
	// resolution is the share of the largest coordinate below which a guess sees nothing.
	resolution = 1e-15
	// A diagram is drawn for up to manyDisks. Larger cells cut fewer disks in two,
	// but the work grows with the square of their number.
	manyDisks = 48
	// Where a guess fails, the cell is cut down to fewDisks, and then retries more times.
	fewDisks, retries = 14, 3
	// A cell with sharedDisks is worth another goroutine.
	sharedDisks = 2000
)

type cell struct{ lo, hi Point }

func (c cell) including(p Point) cell {
	return cell{Point{min(c.lo.X, p.X), min(c.lo.Y, p.Y)}, Point{max(c.hi.X, p.X), max(c.hi.Y, p.Y)}}
}

func (c cell) corners() [4]Point { return [...]Point{c.lo, {c.hi.X, c.lo.Y}, c.hi, {c.lo.X, c.hi.Y}} }

// halves cuts across the longer side. The cut is off centre, so that a symmetric covering has no vertex on it.
func (c cell) halves() (first, second cell) {
	size := c.hi.minus(c.lo)
	at := c.lo.plus(size.times(0.4985))
	first, second = c, c
	if size.X >= size.Y {
		first.hi.X, second.lo.X = at.X, at.X
	} else {
		first.hi.Y, second.lo.Y = at.Y, at.Y
	}
	return first, second
}

func (c cell) apartFrom(d cell) bool {
	return c.hi.X < d.lo.X || d.hi.X < c.lo.X || c.hi.Y < d.lo.Y || d.hi.Y < c.lo.Y
}

type verification struct {
	sides   []side // of the shape
	bounds  cell
	reach   float64 // the largest coordinate of a corner
	failed  atomic.Bool
	busy    chan struct{} // a token for each walk
	helpers sync.WaitGroup
}

// walk is one goroutine's way through the cells.
type walk struct {
	*verification
	guess guesser
	kept  [][]site // the disks of the cell at each depth
}

// run walks through a cell, and then gives back its token.
func (v *verification) run(c cell, disks []site, retries int) {
	_, exponent := math.Frexp(v.reach)
	d := diagram{sides: append(make([]side, cellSides), v.sides...), scale: math.Ldexp(1, -exponent)}
	w := walk{verification: v, guess: guesser{diagram: d, tolerance: resolution * v.reach}}
	w.cell(c, disks, 0, retries)
	<-v.busy
}

// cell proves that the disks cover the shape's part of a cell, or sets failed.
func (w *walk) cell(c cell, disks []site, depth, retries int) {
	if w.failed.Load() || c.apartFrom(w.bounds) {
		return
	}
	if meetsShape := w.guess.enter(c); !meetsShape {
		if !slices.ContainsFunc(w.sides, func(s side) bool { return s.excludes(c, w.guess.scale) }) {
			w.failed.Store(true)
		}
		return
	}
	if depth == len(w.kept) {
		w.kept = append(w.kept, nil)
	}
	disks = w.guess.relevant(w.kept[depth], disks)
	w.kept[depth] = disks
	size := c.hi.minus(c.lo)
	tooSmallToCut := max(size.X, size.Y) < 16*w.guess.tolerance
	if len(disks) <= manyDisks || tooSmallToCut {
		w.guess.draw(disks)
		if w.guess.certify() {
			return
		}
		if len(disks) <= fewDisks {
			retries--
		}
		if retries < 0 || tooSmallToCut || len(disks) == 0 {
			w.failed.Store(true)
			return
		}
	}
	first, second := c.halves()
	handedOver := false
	if len(disks) >= sharedDisks {
		handedOver = w.handOver(first, disks, retries)
	}
	if !handedOver {
		w.cell(first, disks, depth+1, retries)
	}
	w.cell(second, disks, depth+1, retries)
}

// handOver gives a cell to a new goroutine, if a core is free.
func (v *verification) handOver(c cell, disks []site, retries int) bool {
	select {
	case v.busy <- struct{}{}:
	default:
		return false
	}
	own := slices.Clone(disks) // the caller reuses its storage
	v.helpers.Go(func() { v.run(c, own, retries) })
	return true
}
