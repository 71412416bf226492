package tape

import (
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/trusted/expr"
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
		return c.emit(assignment{kind: elementary, call: function{op: n.Op}, a: c.node(n.A.B), b: c.node(n.B), c: c.node(n.C)})
	case expr.Root:
		return c.root(c.node(n.A))
	case expr.RootSlope:
		// Unguarded, the quotient by a root that reaches 0 is unbounded above.
		u := c.node(n.A)
		return c.binary(asm.Mul, c.unary(asm.Step, u), c.binary(asm.Div, c.number(0.5), c.root(u)))
	}
	// A function of one variable among several has few distinct arguments.
	a := c.node(n.A)
	return c.emit(assignment{kind: elementary, call: function{n.Op, n.Vars.Len() == 1 && c.Variables > 1}, a: a, b: a})
}

func (c *Compiler) root(u value) value { return c.unary(asm.Sqrt, c.binary(asm.Max, u, c.number(0))) }

func (c *Compiler) quotient(a, b value) value {
	if divisor := c.code[b]; divisor.kind == constant && divisor.bounds.Down > 0 {
		if fraction, exp := math.Frexp(divisor.bounds.Down); fraction == 0.5 && divisor.bounds.Down == divisor.bounds.Up && exp > -1000 {
			return c.binary(asm.Mul, a, c.number(1/divisor.bounds.Down)) // a power of two: the same bits
		}
		return c.binary(asm.Div, a, b)
	}
	return c.binary(asm.Div, a, c.unary(asm.NonZero, b))
}

// power is tight: an odd power is that of the positive part less that of the negative part.
func (c *Compiler) power(a value, n int) value {
	if n%2 == 0 {
		return c.powerOfPositive(c.unary(asm.Sqr, a), n/2)
	}
	positive := c.powerOfPositive(c.binary(asm.Max, a, c.number(0)), n)
	return c.binary(asm.Sub, positive, c.powerOfPositive(c.binary(asm.Max, c.unary(asm.Neg, a), c.number(0)), n))
}

func (c *Compiler) powerOfPositive(a value, n int) value {
	if n == 1 {
		return a
	}
	even := c.powerOfPositive(c.unary(asm.Sqr, a), n/2)
	if n%2 == 1 {
		return c.binary(asm.Mul, even, a)
	}
	return even
}
