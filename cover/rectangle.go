package cover

import (
	"cmp"
	"slices"
)

// part is a rectangle and the disks for it.
type part struct {
	rectangle
	disks pile
}

// ease also knows that a thin rectangle needs only one row of disks.
func (p part) ease() float64 {
	short, long, span := min(p.width, p.height), max(p.width, p.height), 0.0
	if p.disks.radius(0) > short {
		for _, d := range p.disks[:min(len(p.disks), leading+1)] {
			span += leg(2*d.r, short)
		}
	}
	return max(ease(p.width, p.height, p.disks.weight(), p.disks.radius(0)), span*span/(long*long+0x1p-1000))
}

// plan is a way to start on a rectangle. Its ease is that of its hardest part.
type plan struct {
	routine string
	ease    float64
	// lay returns the disks to place now, their centres, and the parts that are left.
	lay func() (pile, []Point, []part)
}

// rectangleSearch covers rectangles by trying plans, the easiest first. It goes
// by the theorems, but they do not say which plan works, so it backtracks.
type rectangleSearch struct {
	*placer
	used   []string
	budget int // of work: later rounds cost more, and more with more disks
}

const (
	// gambles is how many times on one path a part may be harder than the theorems allow.
	gambles = 4
	// breadth is how many plans of each round are tried for a rectangle.
	breadth = 10
)

func (p *placer) coverRectangle(r rectangle, disks pile) bool {
	// Most rectangles need no gamble, and a search that has none fails fast.
	for allowed := range gambles + 1 {
		search := &rectangleSearch{placer: p, budget: 100_000 + 50*len(disks)}
		if search.cover(part{r, disks}, allowed) {
			for _, routine := range search.used {
				p.steps[routine]++
			}
			return true
		}
	}
	return false
}

func (s *rectangleSearch) cover(whole part, gambles int) bool {
	if whole.width < whole.height {
		whole.rectangle = whole.transposed()
	}
	switch r := whole.disks.radius(0); {
	case whole.isEmpty():
		return true
	case 4*r*r >= (whole.width*whole.width+whole.height*whole.height)*(1-1e-13):
		s.place(oneDisk, whole.disks[0], whole.centre())
		s.used = append(s.used, oneDisk)
		return true
	case len(whole.disks) < 2 || whole.disks.weight() < 0.45*whole.width*whole.height:
		return false // a disk's inscribed rectangles have at most twice its weight
	}
	fair := 1 - 1e-12
	if whole.disks[0].r < whole.height/4 {
		fair *= min(1, whole.ease()) // small disks beat the theorems, so no worse is good enough
	}
	var doubtful []plan
	for i, round := range rounds {
		if s.budget -= 1 + i*(10*i+len(whole.disks)/16); s.budget < 0 {
			return false
		}
		plans := round(whole)
		slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(b.ease, a.ease) })
		for _, p := range plans[:min(len(plans), breadth)] {
			if p.ease < fair {
				doubtful = append(doubtful, p)
			} else if s.follow(p, fair, gambles) {
				return true
			}
		}
	}
	return gambles > 0 && slices.ContainsFunc(doubtful, func(p plan) bool { return p.ease > 0.6*fair && s.follow(p, fair, gambles) })
}

// follow carries a plan out, or leaves everything as it was.
func (s *rectangleSearch) follow(p plan, fair float64, gambles int) bool {
	placed, used := len(s.placed), len(s.used)
	disks, centres, parts := p.lay()
	s.used = append(s.used, p.routine)
	for i, centre := range centres {
		s.place(p.routine, disks[i], centre)
	}
	// The hardest part goes first, to fail before the others are worked on.
	if len(parts) == 2 && parts[1].ease() < parts[0].ease() {
		slices.Reverse(parts)
	}
	for _, next := range parts {
		left := gambles
		if next.ease() < fair {
			left--
		}
		if !s.cover(next, max(left, 0)) {
			s.placed, s.used = s.placed[:placed], s.used[:used]
			return false
		}
	}
	return true
}
