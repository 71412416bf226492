package exact

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// expansion writes expressions as polynomials in symbols. Each equals its expression wherever that is defined.
type expansion struct {
	algebra
	*Evaluator
	free      expr.VarSet // the variables to which the point gives no value
	radicands bool        // no Root has a negative argument
	symbols   []symbol
	index     map[any]int // into symbols, by name
	expanded  map[*expr.Node]polynomial
}

// newExpansion returns one for n and its parts.
func newExpansion(e *Evaluator, n *expr.Node, radicands bool, work int) *expansion {
	x := &expansion{
		algebra:   algebra{work: work, stopped: e.calc.Stopped},
		Evaluator: e,
		radicands: radicands,
		index:     map[any]int{},
		expanded:  map[*expr.Node]polynomial{},
	}
	for v := range n.Vars.All {
		if e.point[v] == nil {
			x.free |= 1 << v
		}
	}
	return x
}

func (x *expansion) expand(n *expr.Node) polynomial {
	p, known := x.expanded[n]
	if !known {
		p = x.expandOnce(n)
		x.expanded[n] = p
	}
	return p
}

func (x *expansion) expandOnce(n *expr.Node) polynomial {
	if hasFreeVariable := n.Vars&x.free != 0; !hasFreeVariable {
		return x.constant(x.number(n))
	}
	if n.Op == expr.Var {
		return x.symbol(n, symbol{})
	}
	a, b := x.expand(n.A), polynomial{}
	if n.B != nil {
		b = x.expand(n.B)
	}
	// The variables may have cancelled, as in 0·t on a face.
	if valueOfA, valueOfB := x.value(a), x.value(b); valueOfA != nil && valueOfB != nil {
		return x.constant(x.apply(n, valueOfA, valueOfB))
	}
	return x.operation(n, a, b)
}

// operation applies that of n to the expansions of its operands. A missing one is 0.
func (x *expansion) operation(n *expr.Node, a, b polynomial) polynomial {
	switch n.Op {
	case expr.Add:
		return x.add(a, b)
	case expr.Sub:
		return x.sub(a, b)
	case expr.Neg:
		return x.mul(a, whole(-1))
	case expr.Mul:
		return x.mul(a, b)
	case expr.Pow:
		return x.pow(a, n.N)
	case expr.Div:
		if divisor := b[unit]; divisor != nil && len(b) == 1 {
			return x.mul(a, constant(new(big.Rat).Inv(divisor)))
		}
		return x.over(a, b)
	case expr.Sin:
		return x.turn(a).sin
	case expr.Cos:
		return x.turn(a).cos
	case expr.Tan:
		return x.over(x.turn(a).sin, x.turn(a).cos)
	case expr.Sinh, expr.Cosh, expr.Tanh:
		return x.hyperbolic(n.Op, a)
	case expr.Abs: // |a|² = a²
		return x.function(n.Op, symbol{power: x.pow(a, 2), degree: 2}, a)
	case expr.Cbrt:
		return x.function(n.Op, symbol{power: a, degree: 3}, a)
	case expr.Root: // of a negative number it is 0, and its square is not that number
		if x.radicands {
			return x.function(n.Op, symbol{power: a, degree: 2}, a)
		}
	case expr.If, expr.Guard, expr.Diff, expr.Sqrt, expr.RootSlope:
		panic(tooHard{})
	}
	return x.plainFunction(n.Op, a, b)
}

// plainFunction returns a symbol of which nothing is known, but that equal arguments give equal values.
func (x *expansion) plainFunction(op expr.Op, a, b polynomial) polynomial {
	return x.function(op, symbol{}, a, b)
}

// over returns p/q, with a symbol for 1/q.
func (x *expansion) over(p, q polynomial) polynomial {
	return x.mul(p, x.function(expr.Div, symbol{inverseOf: q}, q))
}

// hyperbolic writes sinh, cosh or tanh by eᵃ and its inverse.
func (x *expansion) hyperbolic(op expr.Op, a polynomial) polynomial {
	exp := x.plainFunction(expr.Exp, a, polynomial{})
	inverse := x.over(whole(1), exp)
	twiceSinh, twiceCosh := x.sub(exp, inverse), x.add(exp, inverse)
	half := constant(big.NewRat(1, 2))
	switch op {
	case expr.Sinh:
		return x.mul(twiceSinh, half)
	case expr.Cosh:
		return x.mul(twiceCosh, half)
	}
	return x.over(twiceSinh, twiceCosh)
}
