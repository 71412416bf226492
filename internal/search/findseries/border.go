package findseries

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// border is where a gap in several variables is 0, solved for one of them.
type border struct {
	variable int
	value    *expr.Node
}

// maxBorders bounds those that a cell tries.
const maxBorders = 4

// borders solves the gaps that are linear in a variable which has not changed.
// The solution is in the cell's variables, and is defined on all of it.
func (f *finder) borders(v *view) (borders []border) {
	plain, original := v.live, make([]*expr.Node, len(v.Sides))
	for i := range original {
		original[i] = series.Var(i)
	}
	for _, change := range slices.Backward(v.Changes) {
		value := spellable(change.Value)
		if value == nil {
			return nil
		}
		plain &^= 1<<change.Var | value.Vars
		original[change.Var] = substitute(value, original)
	}
	for _, gap := range v.Gaps {
		if gap == nil || gap.Vars.Len() < 2 || len(borders) == maxBorders || spellable(gap) == nil {
			continue
		}
		for _, i := range slices.Backward(slices.Collect((gap.Vars & plain).All)) {
			slope, rest, ok := linear(spellable(gap), i)
			if !ok {
				continue
			}
			value := substitute(cmp.Or(combine(expr.Div, combine(expr.Sub, nil, rest), slope), whole(0)), original)
			c := series.New(f.ctx, v.Sides, series.Symbolic(series.MinBits), leastLimit)
			defined := c.Signs(value) != 0
			if f.Work += overhead + c.Work(); defined {
				borders = append(borders, border{i, value})
				break
			}
		}
	}
	return borders
}

// linear writes n as slope·x + rest for variable i, with nil for 0, if its form shows that it can.
func linear(n *expr.Node, i int) (slope, rest *expr.Node, ok bool) {
	if !n.Vars.Has(i) {
		return nil, n, true
	}
	if n.Op == expr.Var {
		return whole(1), nil, true
	}
	if n.B == nil {
		return nil, nil, false
	}
	a, b, aLinear := linear(n.A, i)
	c, d, bLinear := linear(n.B, i)
	switch {
	case !aLinear || !bLinear:
	case n.Op == expr.Add || n.Op == expr.Sub:
		return combine(n.Op, a, c), combine(n.Op, b, d), true
	case c == nil:
		return combine(n.Op, a, d), combine(n.Op, b, d), true
	case a == nil && n.Op == expr.Mul:
		return combine(n.Op, c, b), combine(n.Op, d, b), true
	}
	return nil, nil, false
}

// combine returns op(a, b) in few words, with nil for 0 in a sum or as a first operand.
func combine(op expr.Op, a, b *expr.Node) *expr.Node {
	additive := op == expr.Add || op == expr.Sub
	switch {
	case a == nil && (b == nil || !additive), additive && b == nil, !additive && b.Is(1):
		return a
	case a == nil && op == expr.Add, op == expr.Mul && a.Is(1):
		return b
	case a == nil && b.Op == expr.Const:
		return expr.Literal(new(big.Rat).Neg(b.Rat))
	case a == nil && b.Op == expr.Sub && b.A.Is(0):
		return b.B
	case a == nil:
		return series.Binary(op, whole(0), b)
	case !additive && b.Is(-1):
		return combine(expr.Sub, nil, a)
	}
	return series.Binary(op, a, b)
}

// inside reports whether the coordinates of a place lie within their sides.
func (f *finder) inside(v *view, at place) bool {
	for i := range at {
		x := f.near(v.coordinate(at, i))
		if x == nil || v.lo[i] != nil && x.Cmp(v.lo[i]) < 0 || v.hi[i] != nil && x.Cmp(v.hi[i]) > 0 {
			return false
		}
	}
	return true
}

// liesOn reports whether a place is on a border.
func (f *finder) liesOn(v *view, at place, b border) bool {
	on := at.with(b.variable, b.value)
	distance := f.near(series.Binary(expr.Sub, v.coordinate(at, b.variable), v.coordinate(on, b.variable)))
	return distance != nil && distance.Sign() == 0
}
