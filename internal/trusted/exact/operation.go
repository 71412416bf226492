package exact

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// apply returns the operation of n on defined operands.
func (e *Evaluator) apply(n *expr.Node, a, b *mp.Real) number {
	c := e.calc
	switch n.Op {
	case expr.Add:
		return defined(c.Add(a, b))
	case expr.Sub:
		return defined(c.Sub(a, b))
	case expr.Mul:
		return defined(c.Mul(a, b))
	case expr.Neg:
		return defined(c.Neg(a))
	case expr.Pow:
		return defined(c.Pow(a, n.N))
	case expr.Abs:
		return defined(e.larger(a, c.Neg(a)))
	case expr.Max:
		return defined(e.larger(a, b))
	case expr.Min:
		return defined(c.Neg(e.larger(c.Neg(a), c.Neg(b))))
	case expr.Guard:
		return defined(b)
	case expr.Div:
		return e.unlessZero(b, func(int) *mp.Real { return c.Div(a, b) })
	case expr.Tan:
		return e.unlessZero(c.Cos(a), func(int) *mp.Real { return c.Tan(a) })
	case expr.Step: // 0 below 0, and 1 above
		return e.unlessZero(a, func(sign int) *mp.Real { return c.Int(int64(max(sign, 0))) })
	case expr.Sqrt, expr.Root:
		return e.root(n.Op, a)
	case expr.RealPow:
		return e.realPower(a, b)
	case expr.Atan2, expr.Angle:
		return e.angle(n.Op, a, b)
	}
	if f := n.Op.Function(); f != nil {
		return e.function(f, a)
	}
	return unknown
}

// unlessZero returns value(sign of x), which is undefined for x = 0.
func (e *Evaluator) unlessZero(x *mp.Real, value func(sign int) *mp.Real) number {
	sign, ok := e.calc.Sign(x)
	switch {
	case !ok:
		return unknown
	case sign == 0:
		return undefined
	}
	return defined(value(sign))
}

// function applies a row of the table of operations.
func (e *Evaluator) function(f *expr.Function, a *mp.Real) number {
	ends := [...]struct {
		at      float64
		outside int // the sign of a − at beyond this end
	}{{f.Domain.Lo, -1}, {f.Domain.Hi, 1}}

	surelyInside := true
	for _, end := range ends {
		if math.IsInf(end.at, 0) {
			continue
		}
		edge := e.calc.Int(int64(end.at))
		switch side, ok := e.calc.Sign(e.calc.Sub(a, edge)); {
		case !ok:
			surelyInside = false
		case side == end.outside, side == 0 && f.Domain.Open:
			return undefined
		case side == 0:
			return definedUnlessNil(f.Exact(e.calc, edge)) // the edge is a, and evidently rational
		}
	}
	if !surelyInside {
		return unknown
	}
	return definedUnlessNil(f.Exact(e.calc, a))
}

func definedUnlessNil(x *mp.Real) number {
	if x == nil {
		return unknown
	}
	return defined(x)
}

// root is √a. Below 0, a Sqrt is undefined and a Root is 0.
func (e *Evaluator) root(op expr.Op, a *mp.Real) number {
	switch sign, ok := e.calc.Sign(a); {
	case !ok:
		return unknown
	case sign > 0:
		return defined(e.calc.Sqrt(a))
	case sign < 0 && op == expr.Sqrt:
		return undefined
	}
	return defined(e.calc.Int(0))
}

// realPower is defined for a positive base, and for the base 0 with a positive exponent.
func (e *Evaluator) realPower(base, exponent *mp.Real) number {
	switch sign, ok := e.calc.Sign(base); {
	case !ok:
		return unknown
	case sign > 0:
		return defined(e.calc.RealPow(base, exponent))
	case sign < 0:
		return undefined
	}
	switch sign, ok := e.calc.Sign(exponent); {
	case !ok:
		return unknown
	case sign <= 0:
		return undefined
	}
	return defined(e.calc.Int(0))
}

// angle is that of the point (x, y). On the negative x axis, an Atan2 is π and an Angle is undefined.
func (e *Evaluator) angle(op expr.Op, y, x *mp.Real) number {
	c := e.calc
	signOfX, xKnown := c.Sign(x)
	if xKnown && signOfX > 0 {
		return defined(c.Atan(c.Div(y, x)))
	}
	signOfY, yKnown := c.Sign(y)
	switch {
	case yKnown && signOfY != 0: // ±π/2 − atan(x/y)
		return defined(c.Sub(c.Pi(int64(signOfY), 2), c.Atan(c.Div(x, y))))
	case !yKnown || !xKnown:
		return unknown
	case signOfX == 0 || op == expr.Angle:
		return undefined
	}
	return defined(c.Pi(1, 1))
}

// larger returns max(a, b). If it cannot tell which that is, it is (a + b + √((a − b)²))/2.
func (e *Evaluator) larger(a, b *mp.Real) *mp.Real {
	c := e.calc
	gap := c.Sub(a, b)
	switch sign, ok := c.Sign(gap); {
	case !ok:
		return c.Div(c.Add(c.Add(a, b), c.Sqrt(c.Mul(gap, gap))), c.Int(2))
	case sign < 0:
		return b
	}
	return a
}
