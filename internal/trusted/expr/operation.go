package expr

import (
	"math/big"
)

// The simplifications here decide which gaps are equal, and so how they are
// numbered. They are part of the format in docs/certificate.md.

// Unary returns op(a).
func (g *Graph) Unary(op Op, a *Node) *Node {
	switch {
	case op == Neg && a.Op == Const:
		return g.Rat(new(big.Rat).Neg(a.Rat))
	case op == Neg && a.Op == Neg:
		return a.A
	}
	return g.intern(op, 0, a, nil, nil)
}

// maxFoldBits stops repeated squaring from growing a constant without end.
const maxFoldBits = 1 << 16

var folds = [...]func(z, x, y *big.Rat) *big.Rat{Add: (*big.Rat).Add, Sub: (*big.Rat).Sub, Mul: (*big.Rat).Mul, Div: (*big.Rat).Quo}

// Binary returns op(a, b). It leaves 0·b alone, since b may be undefined.
func (g *Graph) Binary(op Op, a, b *Node) *Node {
	additive, multiplicative := op == Add || op == Sub, op == Mul || op == Div
	switch {
	case !additive && !multiplicative, op == Div && b == g.zero:
	case a.Op == Const && b.Op == Const && op != Div && isWord(a.Rat) && isWord(b.Rat):
		x, y := a.Rat.Num().Int64(), b.Rat.Num().Int64()
		return g.word([...]int64{Add: x + y, Sub: x - y, Mul: x * y}[op])
	case a.Op == Const && b.Op == Const && ratBits(a.Rat)+ratBits(b.Rat) <= maxFoldBits:
		return g.Rat(folds[op](new(big.Rat), a.Rat, b.Rat))
	case additive && b == g.zero, multiplicative && b == g.one:
		return a
	case op == Add && a == g.zero, op == Mul && a == g.one:
		return b
	case op == Sub && a == g.zero, op == Mul && a.Is(-1):
		return g.Unary(Neg, b)
	case op == Mul && b.Is(-1):
		return g.Unary(Neg, a)
	case op == Add && b.Op == Neg:
		return g.Binary(Sub, a, b.A)
	case op == Sub && b.Op == Neg:
		return g.Binary(Add, a, b.A)
	case op == Add && a.Op == Neg:
		return g.Binary(Sub, b, a.A)
	case op == Mul && a.Op == Neg:
		return g.Unary(Neg, g.Binary(Mul, a.A, b))
	case op == Mul && b.Op == Neg:
		return g.Unary(Neg, g.Binary(Mul, a, b.A))
	case op == Mul && a == b:
		return g.Pow(a, 2)
	}
	return g.intern(op, 0, a, b, nil)
}

// Pow returns a^n. Any a^0 is 1 where a is defined.
func (g *Graph) Pow(a *Node, n int) *Node {
	switch {
	case n < 0:
		return g.Binary(Div, g.one, g.Pow(a, -n))
	case n == 1:
		return a
	case a.Op == Const && ratBits(a.Rat)*n <= maxFoldBits:
		power := big.NewInt(int64(n))
		return g.Rat(new(big.Rat).SetFrac(new(big.Int).Exp(a.Rat.Num(), power, nil), new(big.Int).Exp(a.Rat.Denom(), power, nil)))
	case n == 0:
		return g.Binary(Guard, a, g.one)
	}
	return g.intern(Pow, n, a, nil, nil)
}

// If returns a where the condition is true and b where it is false. They are
// both numbers or both truth values.
func (g *Graph) If(condition, a, b *Node) *Node {
	if !a.IsTruth() {
		return g.intern(If, 0, condition, a, b)
	}
	// "and" with a false side gets past an undefined part, but "if" must not
	// get past an undefined condition: the last term keeps it undefined.
	otherwise := g.Unary(Not, condition)
	chosen := g.Binary(Or, g.Binary(And, condition, a), g.Binary(And, otherwise, b))
	return g.Binary(Or, chosen, g.Binary(And, condition, otherwise))
}
