package wide

import (
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Rehearsal evaluates the terms of one graph, on one box after another.
type Rehearsal struct {
	graph     *term.Graph
	constants map[*term.Term]span
}

// New returns a rehearsal for the terms of a graph.
func New(g *term.Graph) *Rehearsal { return &Rehearsal{g, map[*term.Term]span{}} }

// evaluator follows Jet.v. It remembers what it has computed on its sides.
type evaluator struct {
	*Rehearsal
	sides   []span
	values  map[*term.Term]span
	slopes  map[slopeKey]span
	secants map[*term.Term]span
}

type slopeKey struct {
	t *term.Term
	v int
}

func (r *Rehearsal) evaluator(sides []span) *evaluator {
	return &evaluator{r, sides, map[*term.Term]span{}, map[slopeKey]span{}, map[*term.Term]span{}}
}

// isQuotient and isSquare report whether Circuit.v takes a product for more than that.
func isQuotient(t *term.Term) bool {
	return t.Op == term.Mul && t.A != t.B && t.B.Op == term.Inv && !t.B.IsClosed()
}

func isSquare(t *term.Term) bool { return t.Op == term.Mul && t.A == t.B && !t.IsClosed() }

func (e *evaluator) value(t *term.Term) span {
	memory := e.values
	if t.IsClosed() {
		memory = e.constants
	}
	x, known := memory[t]
	if !known {
		x = e.computeValue(t)
		memory[t] = x
	}
	return x
}

func (e *evaluator) computeValue(t *term.Term) span {
	switch {
	case t.Op == term.Num:
		return rational(t.Q)
	case t.Op == term.Pi:
		return pi
	case t.Op == term.Var:
		return e.sides[t.N]
	case t.B == nil:
		return call(t, e.value(t.A))
	case isQuotient(t):
		return quotient(e.value(t.A), e.value(t.B.A))
	case isSquare(t):
		return square(e.value(t.A))
	}
	return binary(t.Op, e.value(t.A), e.value(t.B))
}

// slope encloses the difference quotients along v of a term whose value is defined.
func (e *evaluator) slope(t *term.Term, v int) span {
	if !t.Has(v) {
		return mp.Zero
	}
	x, known := e.slopes[slopeKey{t, v}]
	if !known {
		x = e.computeSlope(t, v)
		e.slopes[slopeKey{t, v}] = x
	}
	return x
}

func (e *evaluator) computeSlope(t *term.Term, v int) span {
	// scaled skips a term in which v does not occur, for which Coq has no slope at all.
	scaled := func(factor span, operand *term.Term) span {
		if !operand.Has(v) {
			return mp.Zero
		}
		return product(factor, e.slope(operand, v))
	}
	switch a, b := t.A, t.B; {
	case t.Op == term.Var:
		return mp.One
	case b == nil:
		return scaled(e.secant(t), a)
	case isQuotient(t):
		return product(e.value(b), sum(e.slope(a, v), scaled(negative(e.value(t)), b.A)))
	case isSquare(t):
		return scaled(product(integer(2), e.value(a)), a)
	case t.Op == term.Mul:
		return sum(scaled(e.value(b), a), scaled(e.value(a), b))
	case t.Op == term.Min:
		return choose(difference(e.value(a), e.value(b)), e.slope(a, v), e.slope(b, v))
	case t.Op == term.Max:
		return choose(difference(e.value(a), e.value(b)), e.slope(b, v), e.slope(a, v))
	}
	return binary(t.Op, e.slope(t.A, v), e.slope(t.B, v))
}

// choose returns the slope of a function that has one slope where the gap is negative, and another elsewhere.
func choose(gap, below, above span) span {
	switch {
	case shows(gap, goal.Negative|goal.Zero):
		return below
	case shows(gap, goal.Zero|goal.Positive):
		return above
	}
	return hull(below, above)
}

// secant follows Secant.v, for the function that t applies.
func (e *evaluator) secant(t *term.Term) span {
	x, known := e.secants[t]
	if !known {
		x = e.computeSecant(t)
		e.secants[t] = x
	}
	return x
}

func (e *evaluator) computeSecant(t *term.Term) span {
	x := e.value(t.A)
	switch t.Op {
	case term.Step:
		return mp.Zero
	case term.Abs:
		return choose(negative(x), mp.One, integer(-1))
	case term.Sqrt:
		return rootSlope(x, e.value(t))
	}
	return e.value(e.graph.Outer(t))
}

func rootSlope(x, root span) span {
	switch {
	case x.Hi.Sign() <= 0:
		return mp.Zero
	case x.Lo.Sign() >= 0:
		return precision.Reciprocal(sum(root, root))
	}
	return mp.NonNegative
}
