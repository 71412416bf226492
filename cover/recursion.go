package cover

import (
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// coverTriangle runs the theorem's algorithm. Every routine uses up a disk, so it ends.
func (p *placer) coverTriangle(t triangle, disks pile) bool {
	var rectangles []piece
	pending := []piece{{triangle: t, disks: disks}}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case len(next.disks) == 0:
			// It is empty but for rounding, or the weight was too low; verification tells.
		case !next.isTriangle():
			rectangles = append(rectangles, next)
		case next.triangle.isResolved():
			pieces, progressed := p.applyRoutine(next.triangle, next.disks)
			if !progressed {
				return false
			}
			pending = append(pending, pieces...)
		}
	}
	return p.coverPieces(rectangles, 1e-9*t.size)
}

// applyRoutine takes one step on a triangle, and returns what is left.
// With too little weight, a routine may find no disk to start from, and makes no progress.
func (p *placer) applyRoutine(t triangle, disks pile) (pieces []piece, progressed bool) {
	// The criteria take the weight to be critical. So leave out the disks that
	// are not needed, and grow the triangle to what the others can cover.
	disks, _ = disks.collect(t.criticalWeight())
	if excess := disks.weight() / t.criticalWeight(); excess > 1+1e-12 && len(disks) > 1 {
		centre, _ := t.incircle()
		t = t.about(centre, math.Sqrt(excess))
	}
	r := t.choose(disks)
	p.steps[r.name]++
	pieces = r.place(step{t, p, r.name, disks})
	keepsAllDisks := func(next piece) bool { return next.isTriangle() && len(next.disks) == len(disks) }
	return pieces, !slices.ContainsFunc(pieces, keepsAllDisks)
}

// coverPieces covers rectangles on all cores. One that is no thicker than a
// sliver may fail, since it can be empty but for rounding; verification tells.
func (p *placer) coverPieces(rectangles []piece, sliver float64) bool {
	var (
		taken   atomic.Int64 // how many rectangles the workers have started on
		failed  atomic.Bool
		workers sync.WaitGroup
	)
	work := func(own *placer) {
		for !failed.Load() {
			at := int(taken.Add(1)) - 1
			if at >= len(rectangles) {
				return
			}
			r := rectangles[at].rectangle
			covered := own.coverPiece(rectangles[at])
			if !covered && min(r.width, r.height) > sliver {
				failed.Store(true)
			}
		}
	}
	placers := make([]*placer, min(runtime.GOMAXPROCS(0), len(rectangles)))
	for i := range placers {
		placers[i] = newPlacer()
		workers.Go(func() { work(placers[i]) })
	}
	workers.Wait()
	for _, own := range placers {
		p.placed = append(p.placed, own.placed...)
		for routine, count := range own.steps {
			p.steps[routine] += count
		}
	}
	return !failed.Load()
}

// coverPiece covers a rectangle on behalf of a triangle's routine.
func (p *placer) coverPiece(rest piece) bool {
	first := len(p.placed)
	ok := p.coverRectangle(rest.rectangle, rest.disks)
	for i := first; i < len(p.placed); i++ {
		d := &p.placed[i]
		d.RectangleRoutine = d.Routine
		d.Routine = rest.routine
	}
	return ok
}

// clearMargin is far above any rounding error of a criterion.
const clearMargin = 0.02

// choose returns the first routine whose criterion holds by a clear margin, or
// else the one with the widest, which rounding is least likely to spoil.
func (t triangle) choose(disks pile) routine {
	if disks[0].r >= t.size/2*(1-1e-12) {
		return routine{name: "base_trapezoid", place: baseTrapezoid}
	}
	// With too little weight no theorem applies, but strips of small disks are
	// more efficient than the worst case, and may make up for it.
	tooLight := disks.weight() < t.criticalWeight()*(1-1e-6)
	mostlySmall := len(disks) > 3 && disks.radius(2) < t.height()/8
	if tooLight && mostlySmall {
		return t.thrifty
	}
	s := t.situation(disks)
	best, most := t.routines[0], math.Inf(-1)
	for _, r := range t.routines {
		if margin := r.success(s); margin > clearMargin {
			return r
		} else if margin > most {
			best, most = r, margin
		}
	}
	return best
}

// situation scales the radii to the critical weight, as the theorems do.
func (t triangle) situation(disks pile) situation {
	scale := math.Sqrt(t.weight / disks.weight())
	s := situation{alpha: t.angle[0], gamma: t.angle[2]}
	s.r1, s.r2, s.r3 = disks.radius(0)*scale, disks.radius(1)*scale, disks.radius(2)*scale
	// With three disks, rounding must not make the rest negative.
	s.r3 = min(s.r3, math.Sqrt(max(0, t.weight*(1-1e-15)-s.r1*s.r1-s.r2*s.r2)))
	return s
}
