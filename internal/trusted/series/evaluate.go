package series

import (
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// evaluate returns the form of an expression, or nil if it may be undefined somewhere on the cell.
func (c *Calculus) evaluate(n *expr.Node) *form {
	known := c.forms
	if n.Vars == 0 {
		known = c.constants
	}
	if a, ok := known[n]; ok {
		return a
	}
	c.charge(1)
	if c.exhausted() {
		return nil
	}
	a := c.compute(n)
	known[n] = a
	return a
}

func (c *Calculus) compute(n *expr.Node) *form {
	switch n.Op {
	case expr.Const:
		return c.number(n.Rat)
	case expr.Pi:
		return c.piTimes(ratOne)
	case expr.Var:
		return c.variables[n.N]
	case expr.If, expr.Guard, expr.Diff:
		return c.conditional(n)
	}
	if n.A == nil { // an infinity, which is no number
		return nil
	}
	a := c.evaluate(n.A)
	if a == nil {
		return nil
	}
	if n.B == nil {
		return c.unary(n, a)
	}
	b := c.evaluate(n.B)
	if b == nil {
		return nil
	}
	return c.binary(n.Op, a, b)
}

// conditional encloses an expression that holds a condition, if it is a constant.
func (c *Calculus) conditional(n *expr.Node) *form {
	if n.Vars != 0 {
		return nil
	}
	e := exact.At(c.ctx, nil)
	defer e.Close()
	if literal := e.Rational(n); literal != nil {
		return c.number(literal.Rat)
	}
	bounds := e.Bounds(n)
	if math.IsNaN(bounds.Down) {
		return nil
	}
	return c.ofValues(mp.Span{Lo: big.NewFloat(bounds.Down), Hi: big.NewFloat(bounds.Up)}, goal.AnySign)
}

func (c *Calculus) binary(op expr.Op, a, b *form) *form {
	switch op {
	case expr.Add:
		return c.withBinaryRule(c.add(a, b), a, b, signsOfSum)
	case expr.Sub:
		return c.withBinaryRule(c.sub(a, b), a, b, signsOfDifference)
	case expr.Mul:
		return c.withBinaryRule(c.mul(a, b), a, b, signsOfProduct)
	case expr.Div:
		return c.withBinaryRule(c.div(a, b), a, b, signsOfProduct) // 1/b has the sign of b
	case expr.RealPow:
		return c.realPower(a, b)
	case expr.Angle:
		return c.angle(a, b)
	case expr.Min:
		return c.min(a, b)
	case expr.Max:
		return c.max(a, b)
	}
	return nil
}

// functions holds the operations of one argument that need no rule of signs. One that is missing has no form.
var functions = map[expr.Op]func(*Calculus, *form) *form{
	expr.Root:      (*Calculus).rootOfPositivePart,
	expr.Sqrt:      (*Calculus).sqrt,
	expr.Cbrt:      (*Calculus).cbrt,
	expr.Exp:       (*Calculus).exp,
	expr.Log:       (*Calculus).log,
	expr.Sin:       (*Calculus).sin,
	expr.Cos:       (*Calculus).cos,
	expr.Tan:       (*Calculus).tan,
	expr.Asin:      (*Calculus).asin,
	expr.Acos:      (*Calculus).acos,
	expr.Atan:      (*Calculus).atan,
	expr.Sinh:      (*Calculus).sinh,
	expr.Cosh:      (*Calculus).cosh,
	expr.Tanh:      (*Calculus).tanh,
	expr.Asinh:     (*Calculus).asinh,
	expr.Acosh:     (*Calculus).acosh,
	expr.Atanh:     (*Calculus).atanh,
	expr.AtancSqrt: (*Calculus).atancSqrt,
}

func (c *Calculus) unary(n *expr.Node, a *form) *form {
	switch n.Op {
	case expr.Neg:
		return withRule(c.neg(a), func() goal.Signs { return c.signs(a).Flip() })
	case expr.Pow:
		return withRule(c.pow(a, n.N), func() goal.Signs { return signsOfPower(c.signs(a), n.N) })
	case expr.Abs:
		return withRule(c.abs(a), func() goal.Signs { return signsOfAbs(c.signs(a)) })
	}
	if f := functions[n.Op]; f != nil {
		return f(c, a)
	}
	return nil
}

// withRule returns the result of an operation, with a way to find its signs from those of the operands.
// Multiplied out, a square no longer shows that it is one.
func withRule(result *form, rule func() goal.Signs) *form {
	if result == nil {
		return nil
	}
	return &form{terms: result.terms, byRule: rule}
}

func (c *Calculus) withBinaryRule(result, a, b *form, rule func(s, t goal.Signs) goal.Signs) *form {
	return withRule(result, func() goal.Signs { return rule(c.signs(a), c.signs(b)) })
}
