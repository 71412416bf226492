package exact

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// This file and the laws show that a transcendental constant is 0, by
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
	variables int        // how many have been made
	pi        *expr.Node // the variable for π
	nodes     map[*mp.Real]*expr.Node
	turns     map[*mp.Real]direction // by the angle

	// No law relates these to each other, and each has its own variable.
	exponents  []term
	powers     []*expr.Node // e to each of the exponents
	angles     []term       // the first is π
	directions []direction  // of each of the angles; that of π is not used
}

func newRewriting(calc *mp.Calculator) *rewriting {
	r := &rewriting{
		Graph: expr.NewGraph(maxRewriteNodes),
		calc:  calc,
		nodes: map[*mp.Real]*expr.Node{},
		turns: map[*mp.Real]direction{},
	}
	r.pi = r.variable()
	r.addAngle(term{calc.Pi(1, 1), r.pi}, direction{})
	return r
}

// isZero reports whether the laws of the elementary functions show that x is 0.
func isZero(calc *mp.Calculator, x *mp.Real) bool {
	var tooLarge error // it leaves the answer false
	defer expr.Recover(&tooLarge)
	// The signs that are needed on the way must not lead back here.
	calc.IsZero = nil
	defer func() { calc.IsZero = isZero }()
	r := newRewriting(calc)
	return r.vanishes(r.node(x))
}

func (r *rewriting) variable() *expr.Node {
	if r.variables == expr.VarSetSize {
		panic(expr.ErrTooLarge)
	}
	r.variables++
	return r.Var(r.variables - 1)
}

// vanishes may use the radicands: each Root here is that of a number that has one.
func (r *rewriting) vanishes(n *expr.Node) bool {
	return newEvaluator(r.calc, make([]*expr.Node, r.variables)).Vanishes(n, true)
}

// equal reports whether a and b are surely equal.
func (r *rewriting) equal(a, b *expr.Node) bool { return r.vanishes(r.sub(a, b)) }

// node returns the expression that stands for x.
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
		return r.add(r.Rat(form.Rational), r.times(form.Turns, r.pi))
	case mp.OpCosPi:
		return r.directionOfPiTimes(form.Turns).cos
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
		return r.add(a, r.node(form.B))
	case mp.OpMul:
		return r.mul(a, r.node(form.B))
	case mp.OpDiv:
		return r.div(a, r.node(form.B))
	case mp.OpSqrt:
		return r.root(a, 2)
	case mp.OpRoot:
		return r.root(a, form.Degree)
	case mp.OpLog:
		return r.log(x, a)
	case mp.OpAsin:
		return r.arc(x, direction{r.otherLeg(a), a})
	case mp.OpAtan:
		// It is the angle of the point (1, a).
		length := r.root(r.add(r.Int(1), r.Pow(a, 2)), 2)
		return r.arc(x, direction{r.div(r.Int(1), length), r.div(a, length)})
	}
	return r.variable()
}

func (r *rewriting) add(a, b *expr.Node) *expr.Node { return r.Binary(expr.Add, a, b) }
func (r *rewriting) sub(a, b *expr.Node) *expr.Node { return r.Binary(expr.Sub, a, b) }
func (r *rewriting) mul(a, b *expr.Node) *expr.Node { return r.Binary(expr.Mul, a, b) }
func (r *rewriting) div(a, b *expr.Node) *expr.Node { return r.Binary(expr.Div, a, b) }

// times returns factor·n, and leaves n out if the factor is 0.
func (r *rewriting) times(factor *big.Rat, n *expr.Node) *expr.Node {
	if factor.Sign() == 0 {
		return r.Int(0)
	}
	return r.mul(r.Rat(factor), n)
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
	return r.root(r.sub(r.Int(1), r.Pow(a, 2)), 2)
}
