package exact

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

var (
	unknown   = number{status: Unknown}
	undefined = number{status: Undefined}
)

// bySign returns what value makes of the sign of x, if that can be found.
func (e *Evaluator) bySign(x *mp.Real, value func(sign int) number) number {
	sign, ok := e.calc.Sign(x)
	if !ok {
		return unknown
	}
	return value(sign)
}

// unlessZero returns value(sign of x), which is undefined for x = 0.
func (e *Evaluator) unlessZero(x *mp.Real, value func(sign int) *mp.Real) number {
	return e.bySign(x, func(sign int) number {
		if sign == 0 {
			return undefined
		}
		return number{real: value(sign)}
	})
}

// apply returns the operation of n on defined operands.
func (e *Evaluator) apply(n *expr.Node, a, b *mp.Real) number {
	c := e.calc
	var x *mp.Real
	switch n.Op {
	case expr.Add:
		x = c.Add(a, b)
	case expr.Sub:
		x = c.Sub(a, b)
	case expr.Mul:
		x = c.Mul(a, b)
	case expr.Neg:
		x = c.Neg(a)
	case expr.Pow:
		x = c.Pow(a, n.N)
	case expr.Abs:
		x = e.larger(a, c.Neg(a))
	case expr.Max:
		x = e.larger(a, b)
	case expr.Min:
		x = c.Neg(e.larger(c.Neg(a), c.Neg(b)))
	case expr.Guard:
		x = b
	case expr.Div:
		return e.unlessZero(b, func(int) *mp.Real { return c.Div(a, b) })
	case expr.Tan:
		return e.unlessZero(c.Cos(a), func(int) *mp.Real { return c.Tan(a) })
	case expr.Step:
		return e.unlessZero(a, func(sign int) *mp.Real { return c.Int(int64(max(sign, 0))) })
	case expr.Sqrt, expr.Root:
		return e.root(n.Op, a)
	case expr.RealPow:
		return e.realPower(a, b)
	case expr.Atan2, expr.Angle:
		return e.angle(n.Op, a, b)
	default:
		return e.function(n.Op.Function(), a)
	}
	return number{real: x}
}

// function applies a row of the table of operations, if there is one.
func (e *Evaluator) function(f *expr.Function, a *mp.Real) number {
	if f == nil {
		return unknown
	}
	result := number{}
	for outward, end := range map[int]float64{-1: f.Domain.Lo, 1: f.Domain.Hi} {
		if math.IsInf(end, 0) {
			continue
		}
		edge := e.calc.Int(int64(end))
		switch side, ok := e.calc.Sign(e.calc.Sub(a, edge)); {
		case !ok:
			result = unknown
		case side == outward || side == 0 && f.Domain.Open:
			return undefined
		case side == 0:
			return number{real: f.Exact(e.calc, edge)}
		}
	}
	if result.status == Defined {
		if result.real = f.Exact(e.calc, a); result.real == nil {
			return unknown
		}
	}
	return result
}

func (e *Evaluator) root(op expr.Op, a *mp.Real) number {
	return e.bySign(a, func(sign int) number {
		switch {
		case sign > 0:
			return number{real: e.calc.Sqrt(a)}
		case sign < 0 && op == expr.Sqrt:
			return undefined
		}
		return number{real: e.calc.Int(0)}
	})
}

func (e *Evaluator) realPower(x, y *mp.Real) number {
	return e.bySign(x, func(base int) number {
		switch {
		case base > 0:
			return number{real: e.calc.RealPow(x, y)}
		case base < 0:
			return undefined
		}
		return e.bySign(y, func(exponent int) number {
			if exponent <= 0 {
				return undefined
			}
			return number{real: e.calc.Int(0)}
		})
	})
}

func (e *Evaluator) angle(op expr.Op, y, x *mp.Real) number {
	c := e.calc
	right, rightKnown := c.Sign(x)
	if rightKnown && right > 0 {
		return number{real: c.Atan(c.Div(y, x))}
	}
	return e.bySign(y, func(up int) number {
		switch {
		case up != 0:
			return number{real: c.Sub(c.Pi(int64(up), 2), c.Atan(c.Div(x, y)))}
		case !rightKnown:
			return unknown
		case right == 0 || op == expr.Angle:
			return undefined
		}
		return number{real: c.Pi(1, 1)}
	})
}

func (e *Evaluator) larger(a, b *mp.Real) *mp.Real {
	c := e.calc
	gap := c.Sub(a, b)
	sign, ok := c.Sign(gap)
	switch {
	case !ok:
		return c.Div(c.Add(c.Add(a, b), c.Sqrt(c.Mul(gap, gap))), c.Int(2))
	case sign < 0:
		return b
	}
	return a
}
