package expr

// A derivative is the constant 0 only if the expression is constant along the
// variable wherever it is defined. Terms with such a factor are dropped: their
// other factor is part of the expression, so nothing undefined is lost.
//
// The form of a derivative decides how gaps are numbered and how tight their
// enclosures are, so it is part of the format in docs/certificate.md.

// mode says what a derivative is for.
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
	key := derivativeKey{f.ID, uint8(v), m}
	d := g.derivatives[key]
	if d == nil {
		d = rules{g, v, m}.differentiate(f)
		g.derivatives[key] = d
	}
	return d
}

func (g *Graph) add(a, b *Node) *Node        { return g.Binary(Add, a, b) }
func (g *Graph) sub(a, b *Node) *Node        { return g.Binary(Sub, a, b) }
func (g *Graph) mul(a, b *Node) *Node        { return g.Binary(Mul, a, b) }
func (g *Graph) div(a, b *Node) *Node        { return g.Binary(Div, a, b) }
func (g *Graph) neg(a *Node) *Node           { return g.Unary(Neg, a) }
func (g *Graph) inverse(a *Node) *Node       { return g.div(g.one, a) }
func (g *Graph) twice(a *Node) *Node         { return g.mul(g.Int(2), a) }
func (g *Graph) onePlusSquare(a *Node) *Node { return g.add(g.one, g.Pow(a, 2)) }
func (g *Graph) oneLessSquare(a *Node) *Node { return g.sub(g.one, g.Pow(a, 2)) }

// times multiplies a factor by a derivative.
func (g *Graph) times(factor, derivative *Node) *Node {
	if derivative == g.zero {
		return g.zero
	}
	return g.mul(factor, derivative)
}

// rules are those of calculus, for one variable and one mode.
type rules struct {
	*Graph
	v    int
	mode mode
}

// d is the derivative of an operand.
func (g rules) d(n *Node) *Node { return g.derivative(n, g.v, g.mode) }

func (g rules) differentiate(f *Node) *Node {
	a, b := f.A, f.B
	switch f.Op {
	case Var:
		return g.one
	case Add, Sub:
		return g.Binary(f.Op, g.d(a), g.d(b))
	case Neg:
		return g.neg(g.d(a))
	case Mul:
		return g.add(g.times(b, g.d(a)), g.times(a, g.d(b)))
	case Div:
		return g.ofQuotient(f, a, b)
	case RealPow:
		return g.ofRealPower(f, a, b)
	case Atan2, Angle:
		return g.ofAngle(a, b)
	case If:
		return g.ofIf(a, b, f.C)
	case Guard, Diff:
		return g.Binary(Guard, g.d(a), g.d(b))
	case Abs, Min, Max:
		return g.ofKink(f, a, b)
	}
	return g.times(g.outer(f, a), g.d(a))
}

// ofQuotient is (a′ − f·b′)/b, for f = a/b.
func (g rules) ofQuotient(f, a, b *Node) *Node {
	if g.d(a) == g.zero {
		return g.neg(g.times(g.mul(f, g.inverse(b)), g.d(b)))
	}
	return g.times(g.inverse(b), g.sub(g.d(a), g.times(f, g.d(b))))
}

// ofRealPower is b·a^(b−1)·a′ + f·log(a)·b′, for f = a^b.
func (g rules) ofRealPower(f, a, b *Node) *Node {
	// As f/a, the lower power has no value at a = 0, where f is not smooth. A slope may have one.
	lowered := g.div(f, a)
	if g.mode == slope {
		lowered = g.steepPower(a, b)
	}
	byBase := g.times(g.mul(b, lowered), g.d(a))
	byExponent := g.times(g.mul(f, g.Unary(Log, a)), g.d(b))
	return g.add(byBase, byExponent)
}

// steepPower is a^(b−1). For a constant b between 0 and 1 it is unbounded where a reaches 0, and not undefined.
func (g rules) steepPower(a, b *Node) *Node {
	if b.Op == Const && b.Rat.Sign() > 0 && b.Rat.Cmp(g.one.Rat) < 0 {
		return g.steepInverse(g.Binary(RealPow, a, g.sub(g.one, b)))
	}
	return g.Binary(RealPow, a, g.sub(b, g.one))
}

// ofAngle is (x·y′ − y·x′)/(y² + x²), for the angle of the point (x, y).
func (g rules) ofAngle(y, x *Node) *Node {
	turning := g.sub(g.times(x, g.d(y)), g.times(y, g.d(x)))
	rate := g.times(g.inverse(g.add(g.Pow(y, 2), g.Pow(x, 2))), turning)
	if g.mode == stated || g.mode == frozen {
		return g.Binary(Guard, g.Binary(Angle, y, x), rate) // atan2 jumps where the angle has no value
	}
	return rate
}

// ofIf is the derivative of the branch that is taken, where the condition keeps its value nearby.
func (g rules) ofIf(condition, a, b *Node) *Node {
	if g.mode == stated {
		return g.If(g.steady(condition, g.v), g.d(a), g.d(b))
	}
	taken := g.If(condition, g.d(a), g.d(b))
	if g.mode == frozen || !condition.Vars.Has(g.v) {
		return taken
	}
	// In a gap the condition is 0 < u. It keeps its value if u has a derivative and is not 0,
	// which is where 0·u′/u is defined.
	u := condition.B
	return g.add(taken, g.div(g.mul(g.zero, g.d(u)), u))
}

// ofKink takes abs, min and max. Each operand's derivative counts where that operand is the result.
func (g rules) ofKink(f, a, b *Node) *Node {
	if g.mode == stated {
		return g.d(g.branches(f))
	}
	if f.Op == Abs {
		sign := g.sub(g.step(a), g.step(g.neg(a)))
		return g.times(sign, g.d(a))
	}
	aIsGreater, bIsGreater := g.step(g.sub(a, b)), g.step(g.sub(b, a))
	if f.Op == Min {
		return g.add(g.times(bIsGreater, g.d(a)), g.times(aIsGreater, g.d(b)))
	}
	return g.add(g.times(aIsGreater, g.d(a)), g.times(bIsGreater, g.d(b)))
}

// step is Step(u), made undefined at u = 0 unless a slope is wanted.
func (g rules) step(u *Node) *Node {
	if g.mode == slope {
		return g.Unary(Step, u)
	}
	return g.add(g.Unary(Step, u), g.div(g.zero, u))
}

// outer is the first factor of the chain rule for f = op(u).
func (g rules) outer(f, u *Node) *Node {
	switch f.Op {
	case Pow:
		return g.mul(g.Int(f.N), g.Pow(u, f.N-1))
	case Sqrt, Root:
		if g.mode == slope {
			return g.Unary(RootSlope, u)
		}
		return g.inverse(g.twice(f))
	case RootSlope: // f = 1/(2√u)
		return g.neg(g.div(f, g.twice(u)))
	case Step: // constant, but for its jump
		return g.div(g.zero, u)
	}
	return f.Op.Function().derivative(g, f, u)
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
