package term

import "math/big"

// Apply1 is Coq's apply1, for an operator other than Pow.
func (g *Graph) Apply1(op Op, a *Term) *Term {
	switch {
	case a.Op == Num && op == Neg:
		return g.Rat(new(big.Rat).Neg(a.Q))
	case a.Op == Num && op == Inv && a != g.Zero:
		return g.Rat(new(big.Rat).Inv(a.Q))
	}
	return g.Unary(op, a)
}

// maxNumberBits bounds the fractions that Coq is asked to reduce, in time that grows with the square.
const maxNumberBits = 1 << 13

// TooLarge is the value of the panic that ends work which Coq could not repeat in reasonable time.
type TooLarge struct{ What string }

func (t TooLarge) Error() string { return t.What + " is too large for Coq's checker" }

func (g *Graph) folded(q *big.Rat) *Term {
	limitBits(q.Num().BitLen() + q.Denom().BitLen())
	return g.Rat(q)
}

func limitBits(bits int) {
	if bits > maxNumberBits {
		panic(TooLarge{"a number"})
	}
}

// Raise is Coq's apply1 for Pow n.
func (g *Graph) Raise(a *Term, n int) *Term {
	if a.Op != Num {
		return g.Power(a, n)
	}
	limitBits((a.Q.Num().BitLen() + a.Q.Denom().BitLen() - 2) * n)
	raise := func(z *big.Int) *big.Int { return new(big.Int).Exp(z, big.NewInt(int64(n)), nil) }
	return g.Rat(new(big.Rat).SetFrac(raise(a.Q.Num()), raise(a.Q.Denom())))
}

// Apply2 is Coq's apply2.
func (g *Graph) Apply2(op Op, a, b *Term) *Term {
	switch numbers := a.Op == Num && b.Op == Num; {
	case numbers && op == Add:
		return g.folded(new(big.Rat).Add(a.Q, b.Q))
	case numbers && op == Sub:
		return g.folded(new(big.Rat).Sub(a.Q, b.Q))
	case numbers && op == Mul:
		return g.folded(new(big.Rat).Mul(a.Q, b.Q))
	case op == Mul && (a == g.Zero || b == g.Zero):
		return g.Zero
	case op == Add && a == g.Zero, op == Mul && a == g.One:
		return b
	case (op == Add || op == Sub) && b == g.Zero, op == Mul && b == g.One:
		return a
	}
	return g.Binary(op, a, b)
}

// Add is a + b in Coq's term_scope.
func (g *Graph) Add(a, b *Term) *Term { return g.Apply2(Add, a, b) }

// Sub is a - b in Coq's term_scope.
func (g *Graph) Sub(a, b *Term) *Term { return g.Apply2(Sub, a, b) }

// Mul is a * b in Coq's term_scope.
func (g *Graph) Mul(a, b *Term) *Term { return g.Apply2(Mul, a, b) }

// Div is a / b in Coq's term_scope.
func (g *Graph) Div(a, b *Term) *Term { return g.Mul(a, g.Apply1(Inv, b)) }

// Neg is - a in Coq's term_scope.
func (g *Graph) Neg(a *Term) *Term { return g.Apply1(Neg, a) }

// Replace is Coq's replace: it folds all that it builds again.
func (g *Graph) Replace(old, with, t *Term) *Term {
	k := [...]*Term{old, with, t}
	if g.replaced[k] == nil {
		g.replaced[k] = rebuild(old, with, t, g.fold)
	}
	return g.replaced[k]
}

// fold applies the operator of t to other operands.
func (g *Graph) fold(t, a, b *Term) *Term {
	switch {
	case b != nil:
		return g.Apply2(t.Op, a, b)
	case t.Op == Pow:
		return g.Raise(a, t.N)
	case t.Op == Atanc:
		return g.Atanc(a, t.N)
	}
	return g.Apply1(t.Op, a)
}

// Instantiate is Coq's instantiate: it folds nothing.
func (g *Graph) Instantiate(v int, with, t *Term) *Term {
	asItIs := func(t, a, b *Term) *Term { return g.intern(key{op: t.Op, a: a, b: b, n: t.N}, nil) }
	return rebuild(g.Var(v), with, t, asItIs)
}

func rebuild(old, with, t *Term, build func(t, a, b *Term) *Term) *Term {
	images := map[*Term]*Term{nil: nil, old: with}
	var image func(*Term) *Term
	image = func(t *Term) *Term {
		result, known := images[t]
		if !known {
			result = t
			if t.A != nil {
				result = build(t, image(t.A), image(t.B))
			}
			images[t] = result
		}
		return result
	}
	return image(t)
}
