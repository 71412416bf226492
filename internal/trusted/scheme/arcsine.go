package scheme

import "github.com/tricover/tricover/internal/trusted/expr"

// arcsine writes asin by roots, whose models stay accurate up to their singular end, where Taylor's formula does not.
//
// With u = sin θ, p = √(1 − u) and q = √(1 + u), the quotient (q − p)/(q + p) is tan(θ/2), and its divisor
// is at least √2. A [Root] is 0 for a negative argument, so for u > 1 this gives asin 1, and for u < −1 it
// gives asin(−1). That is right at an end to which the argument is clamped. At any other end, a term
// 0·(1/p) or 0·(1/q) leaves the node without a value from there on.
func (b *builder) arcsine(argument *expr.Node) form {
	u, isClampedBelow := unclamped(argument, expr.Max, -1)
	u, isClampedAbove := unclamped(u, expr.Min, 1)
	if !isClampedBelow { // the two clamps may come in either order
		u, isClampedBelow = unclamped(u, expr.Max, -1)
	}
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
