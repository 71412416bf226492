package findseries

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// maxGuiseBits bounds the size of r in a number that is not r itself.
const maxGuiseBits = 14

// specialValues returns the simplest numbers of each kind in a side, the
// variable's landmarks, and the side's ends.
func (f *finder) specialValues(v *view, i int) (plain, disguised []*expr.Node) {
	lo, hi := v.lo[i], v.hi[i]
	if lo == nil {
		lo = v.between(i, new(big.Rat))
	}
	if hi == nil {
		hi = v.between(i, big.NewRat(1, 1))
	}
	within := func(value *expr.Node) bool {
		text := spell(value)
		if f.numbers[text] == nil {
			f.numbers[text] = f.near(value)
		}
		x := f.numbers[text]
		return x != nil && lo.Cmp(x) < 0 && x.Cmp(hi) < 0
	}
	// A number is simple, or not, in the claim's own variable.
	forward, back := v.history(i)
	from, to := f.near(forward(expr.Literal(lo))), f.near(forward(expr.Literal(hi)))
	if from == nil || to == nil {
		from, to = lo, hi
	} else if from.Cmp(to) > 0 {
		from, to = to, from
	}
	for _, value := range append([]*expr.Node{expr.Literal(simplest.FractionInside(from, to))}, f.landmarks[i]...) {
		if value = back(value); within(value) {
			plain = append(plain, value)
		}
	}
	if v.lo[i] != nil && !v.Sides[i].Open {
		plain = append(plain, series.Low)
	}
	if v.hi[i] != nil {
		plain = append(plain, series.High)
	}
	a, _ := from.Float64()
	b, _ := to.Float64()
	disguised = make([]*expr.Node, len(simplest.Guises))
	for k, guise := range simplest.Guises {
		if number, found := guise.Between(a, b, maxGuiseBits); found && within(back(number.Node)) {
			disguised[k] = back(number.Node)
		}
	}
	return plain, disguised
}

// history returns the maps from a cell's variable to the claim's, and back, if
// it has only been shifted, turned round and inverted. Otherwise they change nothing.
func (v *view) history(i int) (forward, back func(*expr.Node) *expr.Node) {
	var changes []*expr.Node
	for _, change := range v.Changes {
		if change.Var != i {
			continue
		}
		if change.Value.Vars != 1<<i || change.Value.B == nil || change.Value.B.Op != expr.Var || spellable(change.Value.A) == nil {
			changes = nil
			break
		}
		changes = append(changes, series.Binary(change.Value.Op, spellable(change.Value.A), change.Value.B))
	}
	forward = func(t *expr.Node) *expr.Node {
		for _, change := range slices.Backward(changes) {
			t = series.Binary(change.Op, change.A, t)
		}
		return t
	}
	back = func(x *expr.Node) *expr.Node {
		for _, change := range changes {
			if change.Op == expr.Add {
				x = series.Binary(expr.Sub, x, change.A)
			} else {
				x = series.Binary(change.Op, change.A, x) // c − t and 1/t are their own inverses
			}
		}
		return x
	}
	return forward, back
}

// maxLandmarks bounds those of one variable.
const maxLandmarks = 8

// landmarks returns, for each variable x, the constants c for which x − c occurs in a gap.
func landmarks(o *series.Obligation) [][]*expr.Node {
	found := make([][]*expr.Node, len(o.Box))
	note := func(op expr.Op, x, constant *expr.Node) {
		if x.Op != expr.Var || constant.Vars != 0 || len(found[x.N]) == maxLandmarks || spellable(constant) == nil {
			return
		}
		if constant = spellable(constant); op == expr.Add {
			constant = series.Binary(expr.Sub, whole(0), constant)
		}
		found[x.N] = append(found[x.N], constant)
	}
	for _, gap := range o.Gaps {
		gap.Walk(func(n *expr.Node) bool {
			if n.Op == expr.Add || n.Op == expr.Sub {
				note(n.Op, n.A, n.B)
				note(n.Op, n.B, n.A)
			}
			return n.Vars != 0
		})
	}
	return found
}

// spellable returns an expression in the operators of a step, or nil.
func spellable(n *expr.Node) *expr.Node { return respell(n, 6) }

func respell(n *expr.Node, depth int) *expr.Node {
	if n.Op == expr.Const || n.Op == expr.Pi || n.Op == expr.Var {
		return n
	}
	if depth == 0 || n.A == nil {
		return nil
	}
	a := respell(n.A, depth-1)
	switch {
	case a == nil:
	case n.Op == expr.Neg:
		return series.Binary(expr.Sub, whole(0), a)
	case n.Op == expr.Pow && n.N == 2:
		return series.Binary(expr.Mul, a, a)
	case n.Op == expr.Sqrt || n.Op == expr.Exp || n.Op == expr.Log:
		return series.Unary(n.Op, a)
	case n.Op == expr.Add || n.Op == expr.Sub || n.Op == expr.Mul || n.Op == expr.Div:
		if b := respell(n.B, depth-1); b != nil {
			return series.Binary(n.Op, a, b)
		}
	}
	return nil
}
