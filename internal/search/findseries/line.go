package findseries

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// line is slope·x + rest for a variable x. In this file nil stands for 0, and
// results are written in few words, since they go into a certificate.
type line struct{ slope, rest *expr.Node }

// asLine writes an expression in the operators of a step as a line in variable i, if its form shows that it is one.
func asLine(n *expr.Node, i int) (_ line, isLinear bool) {
	switch {
	case !n.Vars.Has(i):
		return line{rest: n}, true
	case n.Op == expr.Var:
		return line{slope: whole(1)}, true
	case n.B == nil:
		return line{}, false
	}
	a, aIsLinear := asLine(n.A, i)
	b, bIsLinear := asLine(n.B, i)
	switch {
	case !aIsLinear || !bIsLinear:
		return line{}, false
	case n.Op == expr.Add:
		return line{sum(a.slope, b.slope), sum(a.rest, b.rest)}, true
	case n.Op == expr.Sub:
		return line{difference(a.slope, b.slope), difference(a.rest, b.rest)}, true
	case b.slope == nil:
		return line{scaled(a.slope, n.Op, b.rest), scaled(a.rest, n.Op, b.rest)}, true
	case a.slope == nil && n.Op == expr.Mul:
		return line{scaled(b.slope, expr.Mul, a.rest), scaled(b.rest, expr.Mul, a.rest)}, true
	}
	return line{}, false
}

// root returns the x at which a line is 0.
func (l line) root() *expr.Node {
	if l.rest == nil {
		return whole(0)
	}
	return scaled(negated(l.rest), expr.Div, l.slope)
}

func sum(a, b *expr.Node) *expr.Node {
	switch {
	case b == nil:
		return a
	case a == nil:
		return b
	}
	return series.Binary(expr.Add, a, b)
}

func difference(a, b *expr.Node) *expr.Node {
	switch {
	case b == nil:
		return a
	case a == nil:
		return negated(b)
	}
	return series.Binary(expr.Sub, a, b)
}

func negated(a *expr.Node) *expr.Node {
	switch {
	case a.Op == expr.Const:
		return expr.Literal(new(big.Rat).Neg(a.Rat))
	case a.Op == expr.Sub && a.A.Is(0):
		return a.B
	}
	return series.Binary(expr.Sub, whole(0), a)
}

// scaled returns a multiplied or divided by a factor, which is not nil.
func scaled(a *expr.Node, op expr.Op, factor *expr.Node) *expr.Node {
	switch {
	case a == nil || factor.Is(1):
		return a
	case op == expr.Mul && a.Is(1):
		return factor
	case factor.Is(-1):
		return negated(a)
	}
	return series.Binary(op, a, factor)
}
