package plan

import (
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/search/simplest"
)

// direction names an end of a side.
type direction uint8

const (
	lower direction = iota
	upper
)

func (d direction) String() string { return [...]string{"Lower", "Upper"}[d] }

// side has two exact ends. One that is missing is nil.
type side [2]*term.Term

func (s side) isFixed() bool { return s[lower] != nil && s[lower] == s[upper] }

func (s side) end(d direction) term.Interval {
	if s[d] == nil {
		infinity := math.Inf(1)
		if d == lower {
			infinity = -infinity
		}
		return term.Interval{Lo: infinity, Hi: infinity}
	}
	return term.Constant(s[d])
}

func (s side) hull() term.Interval { return term.Interval{Lo: s.end(lower).Lo, Hi: s.end(upper).Hi} }

// moves reports whether a form can be expanded along the side.
func (s side) moves() bool { return s[lower] != nil && s[upper] != nil && !s.isFixed() }

// box is where a goal must hold, with what is known there.
type box struct {
	sides []side
	known []*term.Formula // the latest first
	// whole encloses terms over the box, and centre at the midpoint of the sides that move.
	whole, centre *term.Evaluator
}

func (s *searcher) newBox(sides []side, known []*term.Formula) *box {
	whole, centre := make([]term.Interval, len(sides)), make([]term.Interval, len(sides))
	for v, side := range sides {
		// A fixed side's hull holds its midpoint.
		whole[v], centre[v] = side.hull(), side.hull()
		if side.moves() {
			centre[v] = term.Centre(side.end(lower), side.end(upper))
		}
	}
	return &box{sides, known, s.NewEvaluator(term.OnBox, whole), s.NewEvaluator(term.AtCentre, centre)}
}

func (s *searcher) withEnd(b *box, v int, d direction, end *term.Term) *box {
	sides := slices.Clone(b.sides)
	sides[v][d] = end
	return s.newBox(sides, b.known)
}

// knowing returns the box with other facts.
func (b *box) knowing(known ...*term.Formula) *box { return &box{b.sides, known, b.whole, b.centre} }

// moving returns the variables of t along which a form can be expanded.
func (b *box) moving(t *term.Term) (variables []int) {
	for v, side := range b.sides {
		if t.Has(v) && side.moves() {
			variables = append(variables, v)
		}
	}
	return variables
}

// typical encloses terms at a point of the box that has nothing special about it.
func (s *searcher) typical(b *box) *term.Evaluator {
	point := slices.Clone(b.whole.Sides)
	for v, side := range b.sides {
		if !side.isFixed() {
			lo, hi := finitePart(point[v])
			_, share := math.Modf(math.Phi * math.Sqrt(float64(v+2)))
			x := lo + (0.2+0.6*share)*(hi-lo)
			point[v] = term.Interval{Lo: x, Hi: x}
		}
	}
	return s.NewEvaluator(term.AtPoint, point)
}

// finitePart replaces missing ends, so that cuts in the middle move out ever faster.
func finitePart(x term.Interval) (lo, hi float64) {
	reach := func(end float64) float64 { return 2 + 4*math.Abs(end) }
	switch {
	case math.IsInf(x.Lo, 0) && math.IsInf(x.Hi, 0):
		return -1, 1
	case math.IsInf(x.Lo, 0):
		return x.Hi - reach(x.Hi), x.Hi
	case math.IsInf(x.Hi, 0):
		return x.Lo, x.Lo + reach(x.Lo)
	}
	return x.Lo, x.Hi
}

// cut returns a place near the middle of a side, or nil if it is too short or too far out.
// A simple fraction is short to write, and is where a claim is most likely to be tight.
func (s *searcher) cut(side side) *term.Term {
	lo, hi := finitePart(term.Interval{Lo: side.end(lower).Hi, Hi: side.end(upper).Lo})
	width, size := hi-lo, max(-lo, hi)
	if !(width > 0x1p-44*size && width > 0x1p-200 && size < 0x1p200) {
		return nil
	}
	if lo+width/8 < 0 && 0 < hi-width/8 {
		return s.Zero
	}
	return s.Rat(simplest.Fraction(new(big.Rat).SetFloat64(lo+0.44*width), new(big.Rat).SetFloat64(lo+0.56*width)))
}
