package findseries

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// maxGuiseBits bounds the length of the fraction in a number that is not itself one.
const maxGuiseBits = 14

// specialValues returns those of variable i at which a place may be delicate. The plain ones are the
// simplest fraction in its side, its landmarks and its ends. The others are by guise, and may be nil.
func (f *finder) specialValues(v *view, i int) (plain, disguised []*expr.Node) {
	lo, hi := v.finiteEnds(i)
	// A number is simple, or not, in the claim's own variable.
	h := v.historyOf(i)
	from, to := f.inClaim(h, lo, hi)

	for _, inClaim := range append([]*expr.Node{expr.Literal(simplest.FractionInside(from, to))}, f.landmarks[i]...) {
		if value := h.toCell(inClaim); f.liesBetween(value, lo, hi) {
			plain = append(plain, value)
		}
	}
	if v.lo[i] != nil && !v.Sides[i].Open {
		plain = append(plain, series.Low)
	}
	if v.hi[i] != nil {
		plain = append(plain, series.High)
	}

	nearFrom, _ := from.Float64()
	nearTo, _ := to.Float64()
	disguised = make([]*expr.Node, len(simplest.Guises))
	for k, guise := range simplest.Guises {
		inClaim, found := guise.Between(nearFrom, nearTo, maxGuiseBits)
		if !found {
			continue
		}
		if value := h.toCell(inClaim.Node); f.liesBetween(value, lo, hi) {
			disguised[k] = value
		}
	}
	return plain, disguised
}

// liesBetween reports whether a constant seems to lie strictly between two numbers.
func (f *finder) liesBetween(constant *expr.Node, lo, hi *big.Rat) bool {
	text := spell(constant)
	if f.numbers[text] == nil {
		f.numbers[text] = f.near(constant)
	}
	x := f.numbers[text]
	return x != nil && lo.Cmp(x) < 0 && x.Cmp(hi) < 0
}

// inClaim returns the ends of a side in the claim's variable, in order.
// If one is infinite there, they stay as they are.
func (f *finder) inClaim(h history, lo, hi *big.Rat) (from, to *big.Rat) {
	from, to = f.near(h.toClaim(expr.Literal(lo))), f.near(h.toClaim(expr.Literal(hi)))
	switch {
	case from == nil || to == nil:
		return lo, hi
	case from.Cmp(to) > 0:
		return to, from
	}
	return from, to
}

// history is the changes of one variable, the earliest first.
type history []simpleChange

// simpleChange says that a variable stood for c + t, c − t or c/t, where t is the new one.
type simpleChange struct {
	op expr.Op
	c  *expr.Node
}

// historyOf returns that of a variable which has only been shifted, turned round and inverted, and otherwise none.
func (v *view) historyOf(i int) (h history) {
	for _, change := range v.Changes {
		if change.Var != i {
			continue
		}
		value := change.Value
		if value.Vars != only(i) || value.B == nil || value.B.Op != expr.Var {
			return nil
		}
		c := spellable(value.A)
		if c == nil {
			return nil
		}
		h = append(h, simpleChange{value.Op, c})
	}
	return h
}

func (h history) toClaim(t *expr.Node) *expr.Node {
	for _, change := range slices.Backward(h) {
		t = series.Binary(change.op, change.c, t)
	}
	return t
}

func (h history) toCell(x *expr.Node) *expr.Node {
	for _, change := range h {
		if change.op == expr.Add {
			x = series.Binary(expr.Sub, x, change.c)
		} else {
			x = series.Binary(change.op, change.c, x) // c − t and c/t are their own inverses
		}
	}
	return x
}

// maxLandmarks bounds those of one variable.
const maxLandmarks = 8

// landmarks returns, for each variable x, the constants c for which x − c occurs in a gap.
func landmarks(o *series.Obligation) [][]*expr.Node {
	found := make([][]*expr.Node, len(o.Box))
	note := func(op expr.Op, x, other *expr.Node) {
		if x.Op != expr.Var || other.Vars != 0 || len(found[x.N]) == maxLandmarks {
			return
		}
		switch c := spellable(other); {
		case c == nil:
		case op == expr.Add:
			found[x.N] = append(found[x.N], series.Binary(expr.Sub, whole(0), c))
		default:
			found[x.N] = append(found[x.N], c)
		}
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
