package cover

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"sort"
)

// disk is a disk that is still to be placed.
type disk struct {
	r     float64
	tail  float64 // its weight and that of all after it in the array
	index int
}

// pile is a list of disks, the largest first. Any slice of it is a pile too.
type pile []disk

// newPile returns disks of the given radii.
func newPile(radii []float64) (pile, error) {
	all := make(pile, len(radii))
	for i, r := range radii {
		if !(r >= 0 && r <= MaxLength) {
			return nil, fmt.Errorf("radius %d is %v; a radius is a number from 0 to %g", i+1, r, MaxLength)
		}
		all[i] = disk{r: math.Abs(r), index: i} // −0 would sort first
	}
	return all.sorted(), nil
}

// sorted returns the disks with the largest first, and equal ones in their order. The
// bits of doubles from +0 on are ordered as they are, so a radix sort does it in linear time.
func (p pile) sorted() pile {
	const digitBits = 11
	const digits = 1 << digitBits
	spare := make(pile, len(p))
	for shift := 0; shift < 64; shift += digitBits {
		// The bits are inverted, so that the largest radius has the least digits.
		digit := func(d disk) uint64 { return (^math.Float64bits(d.r) >> shift) % digits }
		var counts, next [digits]int // next is where the next disk with each digit goes
		for _, d := range p {
			counts[digit(d)]++
		}
		for i := 1; i < digits; i++ {
			next[i] = next[i-1] + counts[i-1]
		}
		for _, d := range p {
			spare[next[digit(d)]] = d
			next[digit(d)]++
		}
		p, spare = spare, p
	}
	return p.reweigh()
}

// reweigh sets the tails, summing from the smallest for accuracy.
func (p pile) reweigh() pile { return p.reweighFirst(len(p), 0) }

// reweighFirst sets the tails of the first disks, given the weight that comes after them.
func (p pile) reweighFirst(count int, after float64) pile {
	for i := count - 1; i >= 0; i-- {
		after += p[i].r * p[i].r
		p[i].tail = after
	}
	return p
}

func (p pile) weight() float64 {
	if len(p) == 0 {
		return 0
	}
	last := p[len(p)-1]
	return p[0].tail - last.tail + last.r*last.r
}

// radius returns that of disk i, or 0 if there are fewer.
func (p pile) radius(i int) float64 {
	if i < len(p) {
		return p[i].r
	}
	return 0
}

// from returns the disks from i on.
func (p pile) from(i int) pile { return p[min(i, len(p)):] }

// margin is what a radius is made smaller by: a share of itself, and a length.
type margin struct{ share, length float64 }

// shrunk returns a copy with smaller radii, less those that nothing is left of.
func (p pile) shrunk(less margin) pile {
	smaller := make(pile, 0, len(p))
	for _, d := range p {
		d.r = d.r*(1-less.share) - less.length
		if d.r > 0 {
			smaller = append(smaller, d)
		}
	}
	return smaller.reweigh()
}

// collect returns the fewest first disks, at least one, that have a weight, and the others.
func (p pile) collect(weight float64) (taken, rest pile) {
	last := sort.Search(len(p), func(i int) bool { return p[:i+1].weight() >= weight })
	count := min(len(p), last+1)
	return p[:count], p[count:]
}

// collectAfter is collect from disk skip on, with the skipped disks among the
// others. It rearranges p, in time that does not grow with the others.
func (p pile) collectAfter(skip int, weight float64) (taken, rest pile) {
	skip = min(skip, len(p))
	taken, rest = p[skip:].collect(weight)
	skipped, count := slices.Clone(p[:skip]), len(taken)
	copy(p, taken)
	copy(p[count:], skipped)
	after := 0.0
	if len(rest) > 0 {
		after = rest[0].tail
	}
	return p[:count].reweigh(), p[count:].reweighFirst(skip, after)
}

// split deals each disk to the pile that is further below its share: greedy
// splitting, for an even share. The first pile's share is given.
func (p pile) split(share float64) (first, second pile) {
	wantFirst, wantSecond := p.weight()*share, p.weight()*(1-share)
	room := len(p)/2 + 1
	first, second = make(pile, 0, room), make(pile, 0, room)
	for _, d := range p {
		if wantFirst >= wantSecond {
			first = append(first, d)
			wantFirst -= d.r * d.r
		} else {
			second = append(second, d)
			wantSecond -= d.r * d.r
		}
	}
	return first.reweigh(), second.reweigh()
}

// positions is a set of positions in a pile. Bit i says whether it has position i.
type positions uint

func (s positions) has(i int) bool { return (s>>i)&1 == 1 }
func (s positions) count() int     { return bits.OnesCount(uint(s)) }

// isPrefix holds if the positions are the first few, without a gap.
func (s positions) isPrefix() bool { return s.count() == bits.Len(uint(s)) }

// pick returns the disks at some positions, and the others.
func (p pile) pick(set positions) (picked, others pile) {
	others = make(pile, 0, len(p))
	for i, d := range p {
		if set.has(i) {
			picked = append(picked, d)
		} else {
			others = append(others, d)
		}
	}
	return picked.reweigh(), others.reweigh()
}
