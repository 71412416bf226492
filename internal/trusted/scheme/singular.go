package scheme

import "github.com/tricover/tricover/internal/trusted/expr"

// root drops the clamps that only keep its radicand from being negative, since a [Root] is 0 there anyway.
// They are those of max(u, 0), and of 1 − u² at u = ±1. A model loses at a clamp, and the root magnifies that.
func (b *builder) root(radicand *expr.Node) form {
	if b.Edition == Earlier {
		return b.apply(Root, b.node(radicand))
	}
	radicand, _ = unclamped(radicand, expr.Max, 0)
	if square := radicand.B; radicand.Op == expr.Sub && radicand.A.Is(1) && square.Op == expr.Pow && square.N == 2 {
		if u, _, _ := unclampedFromUnit(square.A); u != square.A {
			return b.apply(Root, b.sum(b.minus(form{{one, b.one}}, b.power(b.form(u), 2))))
		}
	}
	return b.apply(Root, b.node(radicand))
}

// arcsine writes asin by roots, whose models stay accurate up to their singular end, where Taylor's formula does not.
//
// With u = sin θ, p = √(1 − u) and q = √(1 + u), the quotient (q − p)/(q + p) is tan(θ/2), and its divisor
// is at least √2. A [Root] is 0 for a negative argument, so for u > 1 this gives asin 1, and for u < −1 it
// gives asin(−1). That is right at an end to which the argument is clamped. At any other end, a term
// 0·(1/p) or 0·(1/q) leaves the node without a value from there on.
func (b *builder) arcsine(argument *expr.Node) form {
	u, isClampedBelow, isClampedAbove := unclampedFromUnit(argument)
	unit := form{{one, b.one}}
	p := b.apply(Root, b.sum(b.minus(unit, b.form(u))))
	q := b.apply(Root, b.sum(b.plus(unit, b.form(u))))
	angle := b.apply(Arctangent, b.sum(b.minus(q, p)), b.sum(b.plus(q, p))).times(two)
	if !isClampedAbove {
		angle = b.plus(angle, b.zeroUnlessZero(p))
	}
	if !isClampedBelow {
		angle = b.plus(angle, b.zeroUnlessZero(q))
	}
	return angle
}

// arccosine is π/2 − asin.
func (b *builder) arccosine(argument *expr.Node) form {
	pi := form{{b.functions.Pi(), b.one}}
	return b.minus(pi.times(half), b.arcsine(argument))
}

// zeroUnlessZero is 0·(1/f), which has no value where f is 0.
func (b *builder) zeroUnlessZero(f form) form {
	return b.apply(Quotient, b.one, b.sum(f)).times(expr.Double(0))
}

// unclampedFromUnit drops the clamps at −1 and at 1, which may come in either order.
func unclampedFromUnit(n *expr.Node) (u *expr.Node, wasClampedBelow, wasClampedAbove bool) {
	u, wasClampedBelow = unclamped(n, expr.Max, -1)
	u, wasClampedAbove = unclamped(u, expr.Min, 1)
	if !wasClampedBelow {
		u, wasClampedBelow = unclamped(u, expr.Max, -1)
	}
	return u, wasClampedBelow, wasClampedAbove
}

// unclamped returns u if n is op(u, bound) or op(bound, u), and otherwise n.
func unclamped(n *expr.Node, op expr.Op, bound int64) (_ *expr.Node, wasClamped bool) {
	switch {
	case n.Op == op && n.A.Is(bound):
		return n.B, true
	case n.Op == op && n.B.Is(bound):
		return n.A, true
	}
	return n, false
}
