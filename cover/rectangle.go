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

// ease is that of the theorems, or better if the rectangle is so thin that one row of disks may cover it.
func (p part) ease() float64 {
	short, long := min(p.width, p.height), max(p.width, p.height)
	rowLength := 0.0
	if p.disks.radius(0) > short {
		for _, d := range p.disks[:min(len(p.disks), leading+1)] {
			rowLength += leg(2*d.r, short)
		}
	}
	const notZero = 0x1p-1000 // keeps 0/0 away
	byRow := rowLength * rowLength / (long*long + notZero)
	return max(ease(p.width, p.height, p.disks.weight(), p.disks.radius(0)), byRow)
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
	used   []string // the routines of the plans that are being followed
	budget int      // of work: later rounds cost more, and more with more disks
}

const (
	// gambles is how many times on one path a part may be harder than the theorems allow.
	gambles = 4
	// breadth is how many plans of each round are tried for a rectangle.
	breadth = 10
	// worstGamble is the least share of the fair ease at which a plan is still tried.
	worstGamble = 0.6
	// A search may do baseBudget units of work, and budgetPerDisk more for each disk.
	baseBudget, budgetPerDisk = 100_000, 50
)

func (p *placer) coverRectangle(r rectangle, disks pile) bool {
	// Most rectangles need no gamble, and a search that has none fails fast.
	for allowed := range gambles + 1 {
		search := &rectangleSearch{placer: p, budget: baseBudget + budgetPerDisk*len(disks)}
		if covered := search.cover(part{r, disks}, allowed); covered {
			for _, routine := range search.used {
				p.steps[routine]++
			}
			return true
		}
	}
	return false
}

// roundCost estimates the work of making the plans of a round, counted from 0, for some disks.
func roundCost(round, disks int) int { return 1 + round*(10*round+disks/16) }

// cover reports whether it has covered a part. If not, it has placed nothing.
func (s *rectangleSearch) cover(whole part, gambles int) bool {
	if whole.width < whole.height {
		whole.rectangle = whole.transposed()
	}
	r := whole.disks.radius(0)
	diagonalSquared := whole.width*whole.width + whole.height*whole.height
	switch {
	case whole.isEmpty():
		return true
	case 4*r*r >= diagonalSquared*(1-1e-13):
		s.place(oneDisk, whole.disks[0], whole.centre())
		s.used = append(s.used, oneDisk)
		return true
	case len(whole.disks) < 2 || whole.disks.weight() < 0.45*whole.width*whole.height:
		return false // a disk's inscribed rectangles have at most twice its weight
	}
	fair := 1 - 1e-12 // the ease from which a plan is no gamble
	if whole.disks[0].r < whole.height/4 {
		fair *= min(1, whole.ease()) // small disks beat the theorems, so no worse is good enough
	}
	var doubtful []plan
	for i, round := range rounds {
		s.budget -= roundCost(i, len(whole.disks))
		if s.budget < 0 {
			return false
		}
		plans := round(whole)
		slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(b.ease, a.ease) })
		for _, p := range plans[:min(len(plans), breadth)] {
			if p.ease < fair {
				doubtful = append(doubtful, p)
				continue
			}
			if covered := s.follow(p, fair, gambles); covered {
				return true
			}
		}
	}
	if gambles == 0 {
		return false
	}
	for _, p := range doubtful {
		if p.ease > worstGamble*fair {
			if covered := s.follow(p, fair, gambles); covered {
				return true
			}
		}
	}
	return false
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
		if covered := s.cover(next, max(left, 0)); !covered {
			s.placed, s.used = s.placed[:placed], s.used[:used]
			return false
		}
	}
	return true
}
