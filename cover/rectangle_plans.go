package cover

import (
	"math"
	"math/bits"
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
	return leaving("greedy_split", nil, nil, whole.cutAt(whole.width*left.weight()/whole.disks.weight(), left, right)...)
}

// balancedCut returns where to cut so that the right part's ease is the given
// one, or if that is 0, so that both parts are equally easy.
func (r rectangle) balancedCut(left, right pile, rightEase float64) float64 {
	lo, hi := 0.0, r.width
	for range 40 {
		x, want := (lo+hi)/2, rightEase
		if want == 0 {
			want = ease(x, r.height, left.weight(), left.radius(0))
		}
		if ease(r.width-x, r.height, right.weight(), right.radius(0)) < want {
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
		for _, r := range []rectangle{whole.rectangle, whole.transposed()} {
			if len(left) == 0 || len(right) == 0 {
				return
			}
			plans = append(plans, leaving("uneven_split", nil, nil, r.cutAt(r.balancedCut(left, right, 0), left, right)...))
			// A few disks often do better than the theorems promise, so give them all that the others cannot do.
			if len(left) <= leading {
				plans = append(plans, leaving("uneven_split", nil, nil, r.cutAt(r.balancedCut(left, right, 1), left, right)...))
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

// wall covers a strip along the left side with a row of disks, and leaves the rest
// to the others. It judges by their weight and first few, and lists them only if it is followed.
func wall(plans []plan, routine string, r rectangle, row, first pile, weight float64, others func() pile) []plan {
	width := min(wallWidth(row, r.height), r.width)
	if width == 0 || width == 2*row[len(row)-1].r {
		return plans
	}
	if width > r.width*(1-1e-13) {
		width = r.width
	}
	rest := part{rectangle{width: r.width - width, height: r.height}, first}
	return append(plans, plan{routine, max(rest.ease(), ease(rest.width, rest.height, weight, first.radius(0))), func() (pile, []Point, []part) {
		parts := r.cutAt(width, nil, others())
		return row, wallCentres(parts[0].rectangle, row), parts[1:]
	}})
}

// walls line a side with the largest disk, or with a row of the largest.
func walls(whole part) (plans []plan) {
	for count := 1; count <= min(leading+1, len(whole.disks)); count++ {
		routine, rest := "wall", whole.disks[count:]
		if count == 1 {
			routine = "r1_strip"
		}
		for _, r := range []rectangle{whole.rectangle, whole.transposed()} {
			plans = wall(plans, routine, r, whole.disks[:count], rest, rest.weight(), func() pile { return rest })
		}
	}
	return plans
}

// grids start with a row of any few of the largest disks, so that rows and grids of those can follow.
func grids(whole part) (plans []plan) {
	for set := uint(2); set < 1<<min(leading, len(whole.disks)); set++ {
		if set&(set+1) == 0 || bits.OnesCount(set) > 4 {
			continue // the first ones make a wall
		}
		row, first := whole.disks[:min(2*leading, len(whole.disks))].pick(set)
		for _, r := range []rectangle{whole.rectangle, whole.transposed()} {
			plans = wall(plans, "grid", r, row, first, whole.disks.weight()-row.weight(), func() pile {
				_, others := whole.disks.pick(set)
				return others
			})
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
		cut := sort.Search(len(rest), func(i int) bool { return part{a, rest[:i]}.ease() >= part{b, rest[i:]}.ease() })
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
	for _, r := range []rectangle{whole.rectangle, whole.transposed()} {
		x := leg(r1, r.height/2)
		if chord := leg(r1, r.width-x); x > 0 && chord > 0 {
			width, height := r.width-2*x, r.height/2-chord
			plans = twoParts(plans, "r1_pockets", whole.disks, []Point{r.at(x, r.height/2)},
				r.box(2*x, 0, width, height), r.box(2*x, r.height-height, width, height))
		}
	}
	return plans
}

// notches covers the rectangle with two disks, one above the other, beside a
// third that covers a strip, or beside none. Where the two fall short of meeting
// on a side they leave a notch, unless the third covers it. This is what serves
// next to the worst case of three equal disks.
func notches(whole part) (plans []plan) {
	for _, r := range []rectangle{whole.rectangle, whole.transposed()} {
		for _, order := range [][]int{{0, 1}, {1, 2, 0}, {0, 2, 1}, {0, 1, 2}} {
			if len(order) > len(whole.disks) {
				break
			}
			centres, x, third := make([]Point, len(order)), 0.0, 0.0
			if len(order) == 3 {
				third = whole.disks[order[2]].r
				x = leg(2*third, r.height)
				centres[order[2]] = r.at(x/2, r.height/2)
			}
			width, lower, upper := r.width-x, whole.disks[order[0]].r, whole.disks[order[1]].r
			bottom, top := leg(2*lower, width), r.height-leg(2*upper, width)
			apart := (top + r.height - bottom) / 2
			if width <= 0 || bottom == 0 || top == r.height || bottom >= top || apart >= lower+upper || len(order) == 3 && x == 0 {
				continue
			}
			centres[order[0]], centres[order[1]] = r.at(x+width/2, bottom/2), r.at(x+width/2, (top+r.height)/2)
			depth := width/2 - leg(lower, (apart+(lower-upper)*(lower+upper)/apart)/2)
			near := r.box(x, bottom, depth, top-bottom)
			if math.Hypot(x/2+depth, max(top-r.height/2, r.height/2-bottom)) <= third {
				near = rectangle{}
			}
			plans = twoParts(plans, "notch", whole.disks, centres, near, r.box(r.width-depth, bottom, depth, top-bottom))
		}
	}
	return plans
}

// cornerPlans puts the largest disk in a corner, which leaves an L; or the two
// largest in opposite corners, which leaves the other two.
func cornerPlans(whole part) (plans []plan) {
	r1, r2 := whole.disks[0].r, whole.disks[1].r
	for _, r := range []rectangle{whole.rectangle, whole.transposed()} {
		for _, angle := range []float64{45, 38, 52, 31, 59} {
			a, b := 2*r1*math.Cos(angle*degree), 2*r1*math.Sin(angle*degree)
			if a >= r.width || b >= r.height {
				continue
			}
			first := r.at(a/2, b/2)
			plans = twoParts(plans, "r1_corner", whole.disks, []Point{first}, r.box(a, 0, r.width-a, r.height), r.box(0, b, a, r.height-b))
			// r2 spans the rest of the width, and more if that is less than its inscribed square.
			for _, c := range []float64{r.width - a, math.Sqrt2 * r2} {
				if d := leg(2*r2, c); d > 0 && (c == r.width-a || c > r.width-a && b+d >= r.height) {
					plans = twoParts(plans, "opposite_corners", whole.disks, []Point{first, r.at(r.width-c/2, r.height-d/2)},
						r.box(0, b, r.width-c, r.height-b), r.box(a, 0, r.width-a, r.height-d))
				}
			}
		}
	}
	return plans
}
