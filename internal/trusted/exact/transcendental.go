package exact

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// This file and laws.go show that a transcendental constant is 0, by
// Richardson's method. Each logarithm, exponential, angle or sine in it becomes
// a new variable, unless a law expresses it by the earlier ones. What is left is
// algebraic in the variables, and if it vanishes identically the constant is 0.
// A law that is missed leaves the sign unknown, and never makes it wrong.

// maxRewriteNodes bounds the expression that stands for one constant.
const maxRewriteNodes = 200_000

// rewriting turns real numbers into expressions that have their values when
// each variable has the value of the number that it was made for.
type rewriting struct {
	*expr.Graph
	calc      *mp.Calculator
	variables int
	pi        *expr.Node
	nodes     map[*mp.Real]*expr.Node
	turns     map[*mp.Real]direction
	exponents []exponent
	angles    []angle
}

// isZero reports whether the laws of the elementary functions show that x is 0.
func isZero(calc *mp.Calculator, x *mp.Real) bool {
	var tooLarge error // it leaves the answer false
	defer expr.Recover(&tooLarge)
	// The signs that are needed on the way must not lead back here.
	calc.IsZero = nil
	defer func() { calc.IsZero = isZero }()
	r := &rewriting{Graph: expr.NewGraph(maxRewriteNodes), calc: calc, nodes: map[*mp.Real]*expr.Node{}, turns: map[*mp.Real]direction{}}
	r.pi = r.variable()
	r.angles = []angle{{term: term{calc.Pi(1, 1), r.pi}}}
	return r.vanishes(r.node(x))
}

func (r *rewriting) variable() *expr.Node {
	if r.variables++; r.variables > expr.VarSetSize {
		panic(expr.ErrTooLarge)
	}
	return r.Var(r.variables - 1)
}

// vanishes may use the radicands: each Root here is that of a number that has one.
func (r *rewriting) vanishes(n *expr.Node) bool {
	return newEvaluator(r.calc, make([]*expr.Node, r.variables)).Vanishes(n, true)
}

func (r *rewriting) node(x *mp.Real) *expr.Node {
	n := r.nodes[x]
	if n == nil {
		n = r.rewrite(x)
		r.nodes[x] = n
	}
	return n
}

func (r *rewriting) rewrite(x *mp.Real) *expr.Node {
	form := x.Form()
	switch form.Op {
	case mp.OpLinear:
		return r.Binary(expr.Add, r.Rat(form.Rational), r.times(form.Turns, r.pi))
	case mp.OpCosPi:
		return r.halfTurns(form.Turns).cos
	case mp.OpSin:
		return r.turn(form.A).sin
	case mp.OpCos:
		return r.turn(form.A).cos
	case mp.OpExp:
		return r.exp(term{form.A, r.node(form.A)})
	}
	a := r.node(form.A)
	switch form.Op {
	case mp.OpAdd:
		return r.Binary(expr.Add, a, r.node(form.B))
	case mp.OpMul:
		return r.Binary(expr.Mul, a, r.node(form.B))
	case mp.OpDiv:
		return r.Binary(expr.Div, a, r.node(form.B))
	case mp.OpSqrt:
		return r.root(a, 2)
	case mp.OpRoot:
		return r.root(a, form.Degree)
	case mp.OpLog:
		return r.log(x, a)
	case mp.OpAsin:
		return r.arc(x, direction{r.otherLeg(a), a})
	case mp.OpAtan:
		length := r.root(r.Binary(expr.Add, r.Int(1), r.Pow(a, 2)), 2)
		return r.arc(x, direction{r.Binary(expr.Div, r.Int(1), length), r.Binary(expr.Div, a, length)})
	}
	return r.variable()
}

func (r *rewriting) times(factor *big.Rat, n *expr.Node) *expr.Node {
	if factor.Sign() == 0 {
		return r.Int(0)
	}
	return r.Binary(expr.Mul, r.Rat(factor), n)
}

// root needs a > 0, or a ≥ 0 for degree 2. It uses roots that the identities know, where it can.
func (r *rewriting) root(a *expr.Node, degree int) *expr.Node {
	switch {
	case degree == 1:
		return a
	case degree%2 == 0:
		return r.root(r.Unary(expr.Root, a), degree/2)
	case degree%3 == 0:
		return r.root(r.Unary(expr.Cbrt, a), degree/3)
	}
	return r.Binary(expr.RealPow, a, r.Rat(big.NewRat(1, int64(degree))))
}

// otherLeg is √(1 − a²).
func (r *rewriting) otherLeg(a *expr.Node) *expr.Node {
	return r.root(r.Binary(expr.Sub, r.Int(1), r.Pow(a, 2)), 2)
}
