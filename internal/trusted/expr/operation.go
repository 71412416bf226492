package expr

import "math/big"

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

// Binary returns op(a, b). It leaves 0·b alone, since b may be undefined.
func (g *Graph) Binary(op Op, a, b *Node) *Node {
	if simpler := g.simplify(op, a, b); simpler != nil {
		return simpler
	}
	return g.intern(op, 0, a, b, nil)
}

// simplify returns a simpler form of op(a, b), or nil.
func (g *Graph) simplify(op Op, a, b *Node) *Node {
	isArithmetic := op == Add || op == Sub || op == Mul || op == Div
	switch {
	case !isArithmetic || op == Div && b == g.zero:
		return nil
	case a.Op == Const && b.Op == Const && ratBits(a.Rat)+ratBits(b.Rat) <= maxFoldBits:
		return g.fold(op, a.Rat, b.Rat)
	case op == Add:
		return g.simplifySum(a, b)
	case op == Sub:
		return g.simplifyDifference(a, b)
	case op == Mul:
		return g.simplifyProduct(a, b)
	case b == g.one:
		return a
	}
	return nil
}

var folds = [...]func(z, x, y *big.Rat) *big.Rat{
	Add: (*big.Rat).Add, Sub: (*big.Rat).Sub, Mul: (*big.Rat).Mul, Div: (*big.Rat).Quo,
}

// fold does arithmetic on two rationals. Most are short integers, which need no allocation.
func (g *Graph) fold(op Op, a, b *big.Rat) *Node {
	if isWord(a) && isWord(b) {
		x, y := a.Num().Int64(), b.Num().Int64()
		switch op {
		case Add:
			return g.word(x + y)
		case Sub:
			return g.word(x - y)
		case Mul:
			return g.word(x * y)
		}
	}
	return g.Rat(folds[op](new(big.Rat), a, b))
}

func (g *Graph) simplifySum(a, b *Node) *Node {
	switch {
	case b == g.zero:
		return a
	case a == g.zero:
		return b
	case b.Op == Neg:
		return g.sub(a, b.A)
	case a.Op == Neg:
		return g.sub(b, a.A)
	}
	return nil
}

func (g *Graph) simplifyDifference(a, b *Node) *Node {
	switch {
	case b == g.zero:
		return a
	case a == g.zero:
		return g.neg(b)
	case b.Op == Neg:
		return g.add(a, b.A)
	}
	return nil
}

func (g *Graph) simplifyProduct(a, b *Node) *Node {
	switch {
	case b == g.one:
		return a
	case a == g.one:
		return b
	case a.Is(-1):
		return g.neg(b)
	case b.Is(-1):
		return g.neg(a)
	case a.Op == Neg:
		return g.neg(g.mul(a.A, b))
	case b.Op == Neg:
		return g.neg(g.mul(a, b.A))
	case a == b:
		return g.Pow(a, 2)
	}
	return nil
}

// Pow returns a^n. Any a^0 is 1 where a is defined.
func (g *Graph) Pow(a *Node, n int) *Node {
	switch {
	case n < 0:
		return g.Binary(Div, g.one, g.Pow(a, -n))
	case n == 1:
		return a
	case a.Op == Const && ratBits(a.Rat)*n <= maxFoldBits:
		exponent := big.NewInt(int64(n))
		numerator := new(big.Int).Exp(a.Rat.Num(), exponent, nil)
		denominator := new(big.Int).Exp(a.Rat.Denom(), exponent, nil)
		return g.Rat(new(big.Rat).SetFrac(numerator, denominator))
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
