package findseries

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// place gives values to some variables: constants, or another variable. The rest lie somewhere inside.
type place map[int]*expr.Node

// coordinate returns the constant that a place gives to a variable.
func (v *view) coordinate(at place, i int) *expr.Node {
	switch value := at[i]; {
	case value == nil:
		return expr.Literal(v.inside(i))
	case value == series.Low:
		return v.Sides[i].Lo
	case value == series.High:
		return v.Sides[i].Hi
	case value.Vars != 0:
		point := make([]*expr.Node, len(v.Sides))
		for j := range value.Vars.All {
			point[j] = v.coordinate(at, j)
		}
		return substitute(value, point)
	default:
		return value
	}
}

// point returns a place as a cell.
func (v *view) point(at place) *series.Cell {
	cell := *v.Cell
	cell.Changes = slices.Clone(cell.Changes)
	for i := range v.live.All {
		cell.Changes = append(cell.Changes, series.Change{Var: i, Value: v.coordinate(at, i)})
	}
	return &cell
}

// suspect reports a place, in the variables of the obligation.
func (f *finder) suspect(v *view, at place) {
	point := make([]*expr.Node, len(v.Sides))
	for i := range point {
		point[i] = v.coordinate(at, i)
	}
	for _, change := range slices.Backward(v.Changes) {
		point[change.Var] = substitute(change.Value, point)
	}
	c := series.New(f.ctx, nil, series.Symbolic(leastBits), series.MaxWork)
	for i, x := range point {
		if r := c.Rational(x); r != nil && exponent(r) > -extremeBits && exponent(r) < extremeBits {
			point[i] = expr.Literal(r)
		}
	}
	f.Suspects = append(f.Suspects, point)
}

// extremeBits is the size from which a number is better written with its power of 2.
const extremeBits = 64

// sliver returns 2^−reach of about the size of a face, in a form that is short to print.
func (v *view) sliver(i, reach int) *expr.Node {
	n := max(2, reach-exponent(v.hi[i]))
	return series.Binary(expr.Div, whole(1), &expr.Node{Op: expr.Pow, ID: -1, A: whole(2), N: n})
}

func substitute(n *expr.Node, point []*expr.Node) *expr.Node {
	switch {
	case n.Vars == 0:
		return n
	case n.Op == expr.Var:
		return point[n.N]
	case n.Op == expr.Div && n.A.Is(1) && n.B.Op == expr.Var && point[n.B.N].Op == expr.Div && point[n.B.N].A.Is(1):
		return point[n.B.N].B
	case n.B == nil:
		return series.Unary(n.Op, substitute(n.A, point))
	}
	return series.Binary(n.Op, substitute(n.A, point), substitute(n.B, point))
}

// probe is a neighbourhood of a place, of 2^−reach of the size of its
// coordinates. Its faces, if any, are cut down to 2^−depth of their size.
type probe struct {
	at                  place
	faces               expr.VarSet
	reach, depth, order int
}

// sound reports whether the obligation is shown on a probe. Where it is, cuts will settle it in the end.
func (f *finder) sound(v *view, p *path, pr probe) bool {
	cell := *v.Cell
	cell.Sides = slices.Clone(cell.Sides)
	for i := range v.live.All {
		if pr.faces.Has(i) {
			cell.Sides[i].Hi = expr.Literal(powerOfTwo(exponent(v.hi[i]) - pr.depth))
			continue
		}
		middle := f.near(v.coordinate(pr.at, i))
		if middle == nil {
			return true
		}
		size := middle
		if size.Sign() == 0 {
			size = v.inside(i)
		}
		radius := powerOfTwo(exponent(size) - cmp.Or(pr.reach, p.bits-32))
		cell.Sides[i] = series.Side{Lo: expr.Literal(new(big.Rat).Sub(middle, radius)), Hi: expr.Literal(new(big.Rat).Add(middle, radius))}
	}
	bits := p.bits
	if pr.reach != 0 && pr.reach <= coarseReach {
		bits = series.MinBits
	}
	switch {
	case p.level:
		return f.holds(&cell, series.Symbolic(bits))
	case pr.faces == 0:
		return f.holds(&cell, series.Method{Expand: v.live, Bits: bits})
	}
	return f.holds(&cell, series.Method{Expand: pr.faces, Exact: pr.order, Order: pr.order, Bits: bits})
}

// coarseReach is the greatest for which doubles are precise enough.
const coarseReach = 36

// surelySound is sound on the smallest probe. A larger one mostly shows that for less work.
func (f *finder) surelySound(v *view, p *path, pr probe) bool {
	coarse := pr
	coarse.reach = coarseReach
	return p.margin < coarseReach && f.sound(v, p, coarse) || f.sound(v, p, pr)
}

// soundInside reports whether the obligation is shown around an ordinary point.
// It finds out whether that takes an identity, or more precision.
func (f *finder) soundInside(v *view, p *path) bool {
	p.level = false
	for _, p.margin = range []int{6, 12, 20, 32, 48, 68} {
		if f.sound(v, p, probe{reach: p.margin}) {
			return true
		}
	}
	for ; p.bits <= series.MaxBits; p.bits *= 4 {
		for _, p.level = range []bool{false, true} {
			if f.sound(v, p, probe{}) {
				return true
			}
		}
	}
	return false
}

// A face is first probed at 2^−nearReach of its size, and then at 2^−farReach.
const nearReach, farReach = 32, 4096

var contactOrders = []int{2, 4, 6, 9, 13, 20, 32}

// contact returns the least order that shows the obligation next to some faces, or 0.
func (f *finder) contact(v *view, p *path, faces expr.VarSet, depth int) int {
	for _, order := range contactOrders {
		if order*v.live.Len() > 32 || f.spent() {
			break
		}
		pr := probe{faces: faces, depth: depth, order: order}
		if p.margin < coarseReach && depth == nearReach {
			pr.reach = coarseReach
		}
		if f.sound(v, p, pr) {
			return order
		}
		if f.overran || p.level {
			break
		}
	}
	return 0
}

// atFaces finds out what order the faces need, and reports whether each has one.
func (f *finder) atFaces(v *view, p *path) bool {
	if p.contact > 0 && p.sinceChange%(3*v.live.Len()) != 0 {
		return true
	}
	for i := range v.faces.All {
		order := f.contact(v, p, 1<<i, nearReach)
		if order == 0 {
			order = f.contact(v, p, 1<<i, farReach)
		}
		if order == 0 {
			for _, reach := range []int{8, nearReach, 1100, farReach} {
				f.suspect(v, place{i: v.sliver(i, reach)})
			}
			return false
		}
		p.contact = max(p.contact, order)
	}
	return true
}

// atCorners returns a step that takes the ratio of two faces, if they fail where they meet.
func (f *finder) atCorners(v *view, p *path) (series.Step, bool) {
	if p.sinceChange%(3*v.live.Len()) != 0 {
		return series.Step{}, false
	}
	for i := range v.faces.All {
		for j := range (v.faces & (1<<i - 1)).All {
			order := f.contact(v, p, 1<<i|1<<j, nearReach)
			if order == 0 {
				return series.Step{Kind: series.Ratio, Var: j, Other: i}, true
			}
			p.contact = max(p.contact, order)
		}
	}
	return series.Step{}, false
}

// maxRatios bounds the ratios on the way to a cell. Some corners would ask for them without end.
const maxRatios = 4
