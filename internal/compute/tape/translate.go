package tape

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

var direct = [...]asm.Op{
	expr.Add: asm.Add, expr.Sub: asm.Sub, expr.Mul: asm.Mul, expr.Min: asm.Min, expr.Max: asm.Max,
	expr.Neg: asm.Neg, expr.Abs: asm.Abs, expr.Step: asm.Step,
}

func (c *Compiler) translate(n *expr.Node) value {
	if n.Vars == 0 {
		return c.constant(c.Constants.Enclose(c.ctx, n))
	}
	switch n.Op {
	case expr.Var:
		return value(n.N)
	case expr.Coefficient:
		return value(c.Variables + n.N)
	case expr.Add, expr.Sub, expr.Mul, expr.Min, expr.Max:
		if n.Op == expr.Add && n.B.Op != expr.Mul {
			c.node(n.B) // so that a product comes just before its sum, and can be fused
		}
		a := c.node(n.A)
		return c.binary(direct[n.Op], a, c.node(n.B))
	case expr.Neg, expr.Abs, expr.Step:
		return c.unary(direct[n.Op], c.node(n.A))
	case expr.Div:
		a := c.node(n.A)
		return c.quotient(a, c.node(n.B))
	case expr.Pow:
		return c.power(c.node(n.A), n.N)
	case expr.Angle, expr.RealPow:
		return c.emit(assignment{kind: elementary, call: function{op: n.Op}, a: c.node(n.A), b: c.node(n.B)})
	case expr.If: // whose condition is 0 < u
		u, then, otherwise := c.node(n.A.B), c.node(n.B), c.node(n.C)
		return c.emit(assignment{kind: elementary, call: function{op: n.Op}, a: u, b: then, c: otherwise})
	case expr.Root:
		return c.root(c.node(n.A))
	case expr.RootSlope:
		// Unguarded, the quotient by a root that reaches 0 is unbounded above.
		u := c.node(n.A)
		return c.mul(c.unary(asm.Step, u), c.binary(asm.Div, c.number(0.5), c.root(u)))
	}
	// A function of one variable among several has few distinct arguments.
	shared := n.Vars.Len() == 1 && c.Variables > 1
	a := c.node(n.A)
	return c.emit(assignment{kind: elementary, call: function{op: n.Op, shared: shared}, a: a, b: a})
}

func (c *Compiler) positivePart(a value) value { return c.binary(asm.Max, a, c.number(0)) }

func (c *Compiler) root(u value) value { return c.unary(asm.Sqrt, c.positivePart(u)) }

func (c *Compiler) quotient(a, b value) value {
	divisor := c.code[b]
	isPositive := divisor.kind == constant && divisor.bounds.Down > 0
	switch {
	case !isPositive:
		return c.binary(asm.Div, a, c.unary(asm.NonZero, b))
	case hasExactInverse(divisor.bounds):
		return c.mul(a, c.number(1/divisor.bounds.Down)) // the same bits, sooner
	}
	return c.binary(asm.Div, a, b)
}

// hasExactInverse reports whether b is one power of two, large enough that its inverse does not overflow.
func hasExactInverse(b mp.Bounds) bool {
	fraction, exponent := math.Frexp(b.Down)
	return b.Down == b.Up && fraction == 0.5 && exponent > -1000
}

// power is tight: an odd power is that of the positive part less that of the negative part.
func (c *Compiler) power(a value, n int) value {
	if n%2 == 0 {
		return c.powerOfPositive(c.unary(asm.Sqr, a), n/2)
	}
	positive := c.powerOfPositive(c.positivePart(a), n)
	negative := c.powerOfPositive(c.positivePart(c.unary(asm.Neg, a)), n)
	return c.sub(positive, negative)
}

func (c *Compiler) powerOfPositive(a value, n int) value {
	if n == 1 {
		return a
	}
	even := c.powerOfPositive(c.unary(asm.Sqr, a), n/2)
	if n%2 == 1 {
		return c.mul(even, a)
	}
	return even
}
