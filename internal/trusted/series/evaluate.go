package series

import (
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

func (c *Calculus) evaluate(n *expr.Node) *form {
	known := c.forms
	if n.Vars == 0 {
		known = c.constants
	}
	a, ok := known[n]
	if !ok && c.charge(1) {
		a = c.compute(n)
		known[n] = a
	}
	return a
}

func (c *Calculus) compute(n *expr.Node) *form {
	switch n.Op {
	case expr.Const:
		return c.number(n.Rat)
	case expr.Pi:
		return c.turns(ratOne)
	case expr.Var:
		return c.variables[n.N]
	case expr.If, expr.Guard, expr.Diff:
		return c.branching(n)
	}
	if n.A == nil {
		return nil
	}
	a := c.evaluate(n.A)
	if a == nil {
		return nil
	}
	if n.B == nil {
		return c.unary(n, a)
	}
	if b := c.evaluate(n.B); b != nil {
		return c.binary(n.Op, a, b)
	}
	return nil
}

// branching encloses a constant that holds a condition. A gap has conditions nowhere else.
func (c *Calculus) branching(n *expr.Node) *form {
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
	return c.ofValues(span{big.NewFloat(bounds.Down), big.NewFloat(bounds.Up)}, goal.AnySign)
}

func (c *Calculus) binary(op expr.Op, a, b *form) *form {
	switch op {
	case expr.Add:
		return c.withRule(c.add(a, b), a, b, signsOfSum)
	case expr.Sub:
		return c.withRule(c.sub(a, b), a, b, func(s, t goal.Signs) goal.Signs { return signsOfSum(s, t.Flip()) })
	case expr.Mul:
		return c.withRule(c.mul(a, b), a, b, signsOfProduct)
	case expr.Div:
		return c.withRule(c.div(a, b), a, b, signsOfProduct)
	case expr.RealPow:
		return c.realPower(a, b)
	case expr.Angle:
		return c.angle(a, b)
	case expr.Min:
		return c.half(c.sub(c.add(a, b), c.abs(c.sub(a, b))))
	case expr.Max:
		return c.half(c.add(a, b, c.abs(c.sub(a, b))))
	}
	return nil
}

var functions = map[expr.Op]func(*Calculus, *form) *form{
	expr.Sqrt: (*Calculus).sqrt, expr.Cbrt: (*Calculus).cbrt, expr.Exp: (*Calculus).exp, expr.Log: (*Calculus).log,
	expr.Asin: (*Calculus).asin, expr.Atan: (*Calculus).atan, expr.AtancSqrt: (*Calculus).atancSqrt,
	expr.Sinh: (*Calculus).sinh, expr.Cosh: (*Calculus).cosh, expr.Tanh: (*Calculus).tanh,
	expr.Asinh: (*Calculus).asinh, expr.Acosh: (*Calculus).acosh, expr.Atanh: (*Calculus).atanh,
}

func (c *Calculus) unary(n *expr.Node, a *form) *form {
	switch n.Op {
	case expr.Neg:
		return c.withRule(c.neg(a), a, a, func(s, _ goal.Signs) goal.Signs { return s.Flip() })
	case expr.Pow:
		return c.withRule(c.pow(a, n.N), a, a, func(s, _ goal.Signs) goal.Signs { return signsOfPower(s, n.N) })
	case expr.Abs:
		return c.withRule(c.abs(a), a, a, func(s, _ goal.Signs) goal.Signs { return signsOfPower(s, 2) })
	case expr.Root:
		return c.root(a, big.NewRat(1, 2))
	case expr.Sin:
		sin, _ := c.sinCos(a)
		return sin
	case expr.Cos:
		_, cos := c.sinCos(a)
		return cos
	case expr.Tan:
		return c.div(c.sinCos(a))
	case expr.Acos:
		return c.sub(c.turns(big.NewRat(1, 2)), c.asin(a))
	}
	if f := functions[n.Op]; f != nil {
		return f(c, a)
	}
	return nil
}

// withRule returns the result of an operation, with the rule of signs for it.
// Multiplied out, a square no longer shows that it is one.
func (c *Calculus) withRule(result, a, b *form, rule func(s, t goal.Signs) goal.Signs) *form {
	if result == nil {
		return nil
	}
	return &form{terms: result.terms, byRule: func() goal.Signs { return rule(c.signs(a), c.signs(b)) }}
}

func signsOfSum(s, t goal.Signs) goal.Signs {
	if s|t|goal.Zero == goal.AnySign {
		return goal.AnySign
	}
	return (s|t)&^goal.Zero | s&t
}

func signsOfProduct(s, t goal.Signs) goal.Signs {
	signs := (s | t) & goal.Zero
	if s&goal.Positive != 0 {
		signs |= t
	}
	if s&goal.Negative != 0 {
		signs |= t.Flip()
	}
	return signs
}

func signsOfPower(s goal.Signs, n int) goal.Signs {
	if n%2 == 1 {
		return s
	}
	return (s | s.Flip()) &^ goal.Negative
}
