package cover

import (
	"math"
	"sort"
)

// rounds make plans for a rectangle that is at least as wide as high, the cheap ones first.
var rounds = []func(part) []plan{
	func(whole part) []plan {
		if len(whole.disks) <= 2*leading {
			return nil
		}
		return []plan{evenSplit(whole)}
	},
	func(whole part) []plan { return append(walls(whole), pockets(whole)...) },
	func(whole part) []plan { return append(unevenSplits(whole), grids(whole)...) },
	func(whole part) []plan { return append(notches(whole), cornerPlans(whole)...) },
}

// leading is how many of the largest disks get a place of their own in a plan.
const leading = 7

// bothWays returns a rectangle as it is, and with its axes swapped.
func (r rectangle) bothWays() [2]rectangle { return [2]rectangle{r, r.transposed()} }

// leaving is the plan that puts the first disks at some centres, and leaves some parts.
func leaving(routine string, disks pile, centres []Point, parts ...part) plan {
	p := plan{routine, math.Inf(1), func() (pile, []Point, []part) { return disks, centres, parts }}
	for _, next := range parts {
		p.ease = min(p.ease, next.ease())
	}
	return p
}

func (r rectangle) cutAt(x float64, left, right pile) []part {
	return []part{{r.box(0, 0, x, r.height), left}, {r.box(x, 0, r.width-x, r.height), right}}
}

// evenSplit is greedy splitting, with the cut in proportion to the weights.
func evenSplit(whole part) plan {
	left, right := whole.disks.split(0.5)
	x := whole.width * left.weight() / whole.disks.weight()
	return leaving("greedy_split", nil, nil, whole.cutAt(x, left, right)...)
}

// cutWhere returns, by bisection, where to cut so that the right part has the ease that is wanted for that cut.
func (r rectangle) cutWhere(right pile, wanted func(x float64) float64) float64 {
	lo, hi := 0.0, r.width
	for range 40 {
		x := (lo + hi) / 2
		if ease(r.width-x, r.height, right.weight(), right.radius(0)) < wanted(x) {
			lo = x
		} else {
			hi = x
		}
	}
	return hi
}

// unevenSplits cut the rectangle in two, either way, for many ways of dealing the disks.
func unevenSplits(whole part) (plans []plan) {
	add := func(left, right pile) {
		if len(left) == 0 || len(right) == 0 {
			return
		}
		for _, r := range whole.bothWays() {
			leftEase := func(x float64) float64 { return ease(x, r.height, left.weight(), left.radius(0)) }
			balanced := r.cutWhere(right, leftEase)
			plans = append(plans, leaving("uneven_split", nil, nil, r.cutAt(balanced, left, right)...))
			// A few disks often do better than the theorems promise, so give them all that the others cannot do.
			if len(left) <= leading {
				justEnough := r.cutWhere(right, func(float64) float64 { return 1 })
				plans = append(plans, leaving("uneven_split", nil, nil, r.cutAt(justEnough, left, right)...))
			}
		}
	}
	for count := 2; count <= min(leading, len(whole.disks)-1); count++ {
		add(whole.disks[:count], whole.disks[count:])
	}
	for _, share := range []float64{0.5, 0.6, 0.7, 0.8} {
		add(whole.disks.split(share))
		add(whole.disks.collect(share * whole.disks.weight()))
	}
	return plans
}

// leftOver is the disks that a row leaves. A plan is judged by their weight and the first few,
// so that they need to be listed only if it is followed.
type leftOver struct {
	first  pile
	weight float64
	all    func() pile
}

// wall adds the plan that covers a strip along the left side with a row of disks, and leaves the rest to the others.
func wall(plans []plan, routine string, r rectangle, row pile, others leftOver) []plan {
	width := min(wallWidth(row, r.height), r.width)
	lastIsIdle := width == 2*row[len(row)-1].r
	if width == 0 || lastIsIdle {
		return plans
	}
	if width > r.width*(1-1e-13) {
		width = r.width
	}
	rest := part{rectangle{width: r.width - width, height: r.height}, others.first}
	restEase := max(rest.ease(), ease(rest.width, rest.height, others.weight, others.first.radius(0)))
	lay := func() (pile, []Point, []part) {
		parts := r.cutAt(width, nil, others.all())
		return row, wallCentres(parts[0].rectangle, row), parts[1:]
	}
	return append(plans, plan{routine, restEase, lay})
}

// walls line a side with the largest disk, or with a row of the largest.
func walls(whole part) (plans []plan) {
	for count := 1; count <= min(leading+1, len(whole.disks)); count++ {
		routine, rest := "wall", whole.disks[count:]
		if count == 1 {
			routine = "r1_strip"
		}
		others := leftOver{rest, rest.weight(), func() pile { return rest }}
		for _, r := range whole.bothWays() {
			plans = wall(plans, routine, r, whole.disks[:count], others)
		}
	}
	return plans
}

// grids start with a row of any few of the largest disks, so that rows and grids of those can follow.
func grids(whole part) (plans []plan) {
	const longestRow = 4
	subsets := positions(1) << min(leading, len(whole.disks))
	for set := range subsets {
		if set.isPrefix() || set.count() > longestRow {
			continue // the first ones make a wall
		}
		row, first := whole.disks[:min(2*leading, len(whole.disks))].pick(set)
		others := leftOver{first, whole.disks.weight() - row.weight(), func() pile {
			_, all := whole.disks.pick(set)
			return all
		}}
		for _, r := range whole.bothWays() {
			plans = wall(plans, "grid", r, row, others)
		}
	}
	return plans
}

// twoParts deals the disks after the placed ones to two rectangles, in several ways.
func twoParts(plans []plan, routine string, disks pile, centres []Point, a, b rectangle) []plan {
	rest := disks[len(centres):]
	need := func(r rectangle) float64 {
		if r.isEmpty() {
			return 0
		}
		return rectangleWeight(r.width, r.height, rest.radius(0))
	}
	for range 2 {
		// One gets the larger disks, up to where it is as easy as the other.
		isEasier := func(count int) bool { return part{a, rest[:count]}.ease() >= part{b, rest[count:]}.ease() }
		cut := sort.Search(len(rest), isEasier)
		for _, count := range []int{cut - 1, cut} {
			if count >= 0 {
				plans = append(plans, leaving(routine, disks, centres, part{a, rest[:count]}, part{b, rest[count:]}))
			}
		}
		a, b = b, a
	}
	if len(rest) > 2 && !a.isEmpty() && !b.isEmpty() {
		first, second := rest.split(need(a) / (need(a) + need(b)))
		plans = append(plans, leaving(routine, disks, centres, part{a, first}, part{b, second}))
	}
	return plans
}

// pockets lets the largest disk cover one side and cut the opposite one, which leaves two corners.
func pockets(whole part) (plans []plan) {
	r1 := whole.disks[0].r
	for _, r := range whole.bothWays() {
		x := leg(r1, r.height/2) // the centre from which it just reaches both ends of the left side
		halfChord := leg(r1, r.width-x)
		if x > 0 && halfChord > 0 {
			width, height := r.width-2*x, r.height/2-halfChord
			lower, upper := r.box(2*x, 0, width, height), r.box(2*x, r.height-height, width, height)
			plans = twoParts(plans, "r1_pockets", whole.disks, []Point{r.at(x, r.height/2)}, lower, upper)
		}
	}
	return plans
}

// notches covers the rectangle with two disks, one above the other, beside a
// third that covers a strip, or beside none. Where the two fall short of meeting
// on a side they leave a notch, unless the third covers it. This is what serves
// next to the worst case of three equal disks.
func notches(whole part) (plans []plan) {
	for _, r := range whole.bothWays() {
		for _, roles := range []notchRoles{{0, 1, noDisk}, {1, 2, 0}, {0, 2, 1}, {0, 1, 2}} {
			if max(roles.lower, roles.upper, roles.strip) < len(whole.disks) {
				plans = notch(plans, r, whole.disks, roles)
			}
		}
	}
	return plans
}

// notchRoles say which of the largest disks lies below, which above, and which on the strip.
type notchRoles struct{ lower, upper, strip int }

const noDisk = -1

// notch adds the plans for one choice of roles, if the disks fit them.
func notch(plans []plan, r rectangle, disks pile, roles notchRoles) []plan {
	centres := make([]Point, 2, 3)
	stripRadius, x := 0.0, 0.0 // the strip ends at x
	if roles.strip != noDisk {
		stripRadius = disks[roles.strip].r
		x = leg(2*stripRadius, r.height)
		if x == 0 {
			return plans
		}
		centres = centres[:3]
		centres[roles.strip] = r.at(x/2, r.height/2)
	}
	// Over the remaining width, the lower disk covers all up to bottom, and the upper one all from top on.
	width, lower, upper := r.width-x, disks[roles.lower].r, disks[roles.upper].r
	bottom, top := leg(2*lower, width), r.height-leg(2*upper, width)
	apart := (top + r.height - bottom) / 2 // the distance of their centres
	bothSpanTheWidth := width > 0 && bottom != 0 && top != r.height
	if !bothSpanTheWidth || bottom >= top || apart >= lower+upper {
		return plans
	}
	centres[roles.lower] = r.at(x+width/2, bottom/2)
	centres[roles.upper] = r.at(x+width/2, (top+r.height)/2)
	// The notches reach in from both sides to where the two circles cross.
	toCrossing := (apart + (lower-upper)*(lower+upper)/apart) / 2
	depth := width/2 - leg(lower, toCrossing)
	near, far := r.box(x, bottom, depth, top-bottom), r.box(r.width-depth, bottom, depth, top-bottom)
	if math.Hypot(x/2+depth, max(top-r.height/2, r.height/2-bottom)) <= stripRadius {
		near = rectangle{} // the disk on the strip covers it
	}
	return twoParts(plans, "notch", disks, centres, near, far)
}

// cornerPlans puts the largest disk in a corner, which leaves an L; or the two
// largest in opposite corners, which leaves the other two.
func cornerPlans(whole part) (plans []plan) {
	r1 := whole.disks[0].r
	for _, r := range whole.bothWays() {
		for _, diagonalAngle := range []float64{45, 38, 52, 31, 59} {
			// r1 covers a rectangle of a by b.
			a, b := 2*r1*math.Cos(diagonalAngle*degree), 2*r1*math.Sin(diagonalAngle*degree)
			if a >= r.width || b >= r.height {
				continue
			}
			beside, above := r.box(a, 0, r.width-a, r.height), r.box(0, b, a, r.height-b)
			plans = twoParts(plans, "r1_corner", whole.disks, []Point{r.at(a/2, b/2)}, beside, above)
			plans = oppositeCorners(plans, r, whole.disks, a, b)
		}
	}
	return plans
}

// oppositeCorners adds the plans in which r1 covers a by b in one corner, and r2 covers c by d in the opposite one.
// r2 spans the rest of the width, or more if that is less than its inscribed square.
func oppositeCorners(plans []plan, r rectangle, disks pile, a, b float64) []plan {
	r2, restOfWidth := disks[1].r, r.width-a
	for _, c := range []float64{restOfWidth, math.Sqrt2 * r2} {
		d := leg(2*r2, c)
		overlap := c > restOfWidth && b+d >= r.height
		if d > 0 && (c == restOfWidth || overlap) {
			centres := []Point{r.at(a/2, b/2), r.at(r.width-c/2, r.height-d/2)}
			upperLeft, lowerRight := r.box(0, b, r.width-c, r.height-b), r.box(a, 0, restOfWidth, r.height-d)
			plans = twoParts(plans, "opposite_corners", disks, centres, upperLeft, lowerRight)
		}
	}
	return plans
}
