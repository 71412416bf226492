package term

import "math/bits"

// Derivative is Coq's derivative. That of a kink is nowhere defined.
func (g *Graph) Derivative(v int, t *Term) *Term {
	if !t.Has(v) {
		return g.Zero
	}
	return g.slope(v, t)
}

// Guard is Coq's guard: t, where condition is defined.
func (g *Graph) Guard(condition, t *Term) *Term {
	return g.Binary(Add, t, g.Binary(Mul, g.Zero, condition))
}

// slope returns nil if v does not occur in t.
func (g *Graph) slope(v int, t *Term) *Term {
	switch {
	case !t.Has(v):
		return nil
	case t.Op == Var:
		return g.One
	}
	if t.slopes == nil {
		t.slopes = make([]*Term, bits.Len64(t.variables))
	}
	d := t.slopes[v]
	if d == nil {
		if t.B == nil {
			d = g.chain(t, g.slope(v, t.A))
		} else {
			d = g.combine(t, g.slope(v, t.A), g.slope(v, t.B))
		}
		t.slopes[v] = d
	}
	return d
}

// Outer returns the derivative of the function that t applies, at the argument that it has there.
func (g *Graph) Outer(t *Term) *Term { return g.chain(t, g.One) }

func (g *Graph) times(a, b *Term) *Term {
	switch g.One {
	case a:
		return b
	case b:
		return a
	}
	return g.Binary(Mul, a, b)
}

func (g *Graph) nowhere() *Term { return g.Unary(Inv, g.Zero) }

func (g *Graph) chain(t, da *Term) *Term {
	switch a := t.A; t.Op {
	case Neg:
		return g.Unary(Neg, da)
	case Inv:
		return g.Unary(Neg, g.times(da, g.Power(t, 2)))
	case Pow:
		switch t.N {
		case 1:
			return da
		case 2:
			return g.times(da, g.Binary(Mul, g.Two, a))
		}
		return g.times(da, g.Binary(Mul, g.Fraction(int64(t.N), 1), g.Power(a, t.N-1)))
	case Sqrt:
		return g.times(da, g.Binary(Mul, g.Half, g.Unary(Inv, t)))
	case Sin:
		return g.times(da, g.Unary(Cos, a))
	case Cos:
		return g.Unary(Neg, g.times(da, g.Unary(Sin, a)))
	case Atan:
		return g.times(da, g.Unary(Inv, g.Binary(Add, g.One, g.Power(a, 2))))
	case Exp:
		return g.times(da, t)
	case Atanc:
		return g.times(da, g.Binary(Mul, g.Fraction(-int64(t.N)-1, 1), g.Atanc(a, t.N+1)))
	case Ln:
		return g.times(da, g.Unary(Inv, a))
	}
	return g.nowhere()
}

func (g *Graph) combine(t, da, db *Term) *Term {
	switch {
	case t.Op == Min || t.Op == Max:
		return g.nowhere()
	case t.Op == Mul && db == nil:
		return g.times(da, t.B)
	case t.Op == Mul && da == nil:
		return g.times(t.A, db)
	case t.Op == Mul:
		return g.Binary(Add, g.times(da, t.B), g.times(t.A, db))
	case db == nil:
		return da
	case da == nil && t.Op == Add:
		return db
	case da == nil:
		return g.Unary(Neg, db)
	}
	return g.Binary(t.Op, da, db)
}
