package expr

// A derivative is the constant 0 only if the expression is constant along the
// variable wherever it is defined. Terms with such a factor are dropped: their
// other factor is part of the expression, so nothing undefined is lost.

type mode uint8

const (
	stated mode = iota // for the language's diff: undefined unless the rules of calculus apply
	frozen             // as stated, but with conditions known not to change
	smooth             // as stated, for gaps, and making no If of its own
	slope              // as smooth, but set-valued at kinks
)

type derivativeKey struct {
	id   int32
	v    uint8
	mode mode
}

// Slope returns an expression whose interval value on a box holds every
// difference quotient of f along variable v in that box, provided that f's own
// interval value shows it defined there. f is a gap of package goal.
func (g *Graph) Slope(f *Node, v int) *Node { return g.derivativeLocked(f, v, slope) }

// Smooth returns an expression that, where f and it are defined, is ∂f/∂v, and
// shows f infinitely differentiable along v. f is as for [Graph.Slope], or a slope.
func (g *Graph) Smooth(f *Node, v int) *Node { return g.derivativeLocked(f, v, smooth) }

func (g *Graph) derivativeLocked(f *Node, v int, m mode) *Node {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.derivative(f, v, m)
}

func (g *Graph) derivative(f *Node, v int, m mode) *Node {
	if !f.Vars.Has(v) {
		return g.zero
	}
	k := derivativeKey{f.ID, uint8(v), m}
	d := g.derivatives[k]
	if d == nil {
		d = g.differentiate(f, v, m)
		g.derivatives[k] = d
	}
	return d
}

// times multiplies a factor by a derivative.
func (g *Graph) times(factor, d *Node) *Node {
	if d == g.zero {
		return d
	}
	return g.Binary(Mul, factor, d)
}

func (g *Graph) inverse(a *Node) *Node { return g.Binary(Div, g.one, a) }

func (g *Graph) twice(a *Node) *Node         { return g.Binary(Mul, g.Int(2), a) }
func (g *Graph) onePlusSquare(a *Node) *Node { return g.Binary(Add, g.one, g.Pow(a, 2)) }
func (g *Graph) oneLessSquare(a *Node) *Node { return g.Binary(Sub, g.one, g.Pow(a, 2)) }

// rules makes the parts of a derivative that depend on its mode.
type rules struct {
	*Graph
	mode mode
}

// inverseRoot is 1/√a for a ≥ 0. As a slope it is unbounded where a reaches 0,
// and not undefined, so that a function is still seen to be monotone up to there.
func (g rules) inverseRoot(a *Node) *Node {
	if g.mode == slope {
		return g.twice(g.Unary(RootSlope, a))
	}
	return g.inverse(g.Unary(Root, a))
}

// steepInverse is 1/a for a ≥ 0, on the terms of inverseRoot.
func (g rules) steepInverse(a *Node) *Node {
	if g.mode == slope {
		return g.inverseRoot(g.Pow(a, 2))
	}
	return g.inverse(a)
}

func (g *Graph) differentiate(f *Node, v int, m mode) *Node {
	d := func(n *Node) *Node { return g.derivative(n, v, m) }
	a, b := f.A, f.B
	switch f.Op {
	case Var:
		return g.one
	case Add, Sub:
		return g.Binary(f.Op, d(a), d(b))
	case Neg:
		return g.Unary(Neg, d(a))
	case Mul:
		return g.Binary(Add, g.times(b, d(a)), g.times(a, d(b)))
	case Div:
		if d(a) == g.zero {
			return g.Unary(Neg, g.times(g.Binary(Mul, f, g.inverse(b)), d(b)))
		}
		return g.times(g.inverse(b), g.Binary(Sub, d(a), g.times(f, d(b))))
	case RealPow:
		// b·f/a has no value at a = 0, where f is not smooth. A slope may have one.
		lowered := g.Binary(Div, f, a)
		if m == slope && b.Op == Const && b.Rat.Cmp(g.one.Rat) < 0 && b.Rat.Sign() > 0 {
			lowered = rules{g, m}.steepInverse(g.Binary(RealPow, a, g.Binary(Sub, g.one, b)))
		} else if m == slope {
			lowered = g.Binary(RealPow, a, g.Binary(Sub, b, g.one))
		}
		return g.Binary(Add, g.times(g.Binary(Mul, b, lowered), d(a)), g.times(g.Binary(Mul, f, g.Unary(Log, a)), d(b)))
	case Atan2, Angle:
		turning := g.Binary(Sub, g.times(b, d(a)), g.times(a, d(b)))
		rate := g.times(g.inverse(g.Binary(Add, g.Pow(a, 2), g.Pow(b, 2))), turning)
		if m == stated || m == frozen {
			return g.Binary(Guard, g.Binary(Angle, a, b), rate) // atan2 jumps where the angle has no value
		}
		return rate
	case If:
		if m == stated {
			return g.If(g.steady(a, v), d(b), d(f.C))
		}
		if m == frozen || !a.Vars.Has(v) {
			return g.If(a, d(b), d(f.C))
		}
		// In a gap the condition is 0 < u. It keeps its value if u has a derivative and is not 0.
		return g.Binary(Add, g.If(a, d(b), d(f.C)), g.Binary(Div, g.Binary(Mul, g.zero, d(a.B)), a.B))
	case Guard, Diff:
		return g.Binary(Guard, d(a), d(b))
	case Abs, Min, Max:
		if m == stated {
			return d(g.branches(f))
		}
		if f.Op == Abs {
			return g.times(g.Binary(Sub, g.step(a, m), g.step(g.Unary(Neg, a), m)), d(a))
		}
		first, second := g.step(g.Binary(Sub, a, b), m), g.step(g.Binary(Sub, b, a), m)
		if f.Op == Min {
			first, second = second, first
		}
		return g.Binary(Add, g.times(first, d(a)), g.times(second, d(b)))
	}
	return g.times(g.outer(f, m), d(a))
}

// step is Step(u), made undefined at u = 0 unless a slope is wanted.
func (g *Graph) step(u *Node, m mode) *Node {
	if m == slope {
		return g.Unary(Step, u)
	}
	return g.Binary(Add, g.Unary(Step, u), g.Binary(Div, g.zero, u))
}

// outer is the first factor of the chain rule for f = op(u).
func (g *Graph) outer(f *Node, m mode) *Node {
	u := f.A
	switch f.Op {
	case Pow:
		return g.Binary(Mul, g.Int(f.N), g.Pow(u, f.N-1))
	case Sqrt, Root:
		if m == slope {
			return g.Unary(RootSlope, u)
		}
		return g.inverse(g.twice(f))
	case RootSlope:
		return g.Unary(Neg, g.Binary(Div, f, g.twice(u)))
	case Step:
		return g.Binary(Div, g.zero, u)
	}
	return f.Op.Function().derivative(rules{g, m}, f, u)
}
