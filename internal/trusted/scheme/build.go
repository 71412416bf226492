package scheme

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
)

type builder struct {
	*Scheme
	polynomials polynomials
	forms       map[*expr.Node]form
	made        map[nodeKey]*Node
	folds       map[*expr.Node]*Node
	one         *Node
}

type nodeKey struct {
	op         Op
	expression *expr.Node
	details    string
}

func newBuilder(ctx context.Context, variables int) *builder {
	b := &builder{
		Scheme:      &Scheme{variables: variables, functions: expr.NewGraph(math.MaxInt32)},
		polynomials: newPolynomials(ctx, variables), forms: map[*expr.Node]form{}, made: map[nodeKey]*Node{}, folds: map[*expr.Node]*Node{},
	}
	b.one = b.constant(one)
	return b
}

// intern returns the one node that is like n.
func (b *builder) intern(n Node) *Node {
	key, details := nodeKey{op: n.Op, expression: n.Expression}, binary.AppendUvarint(make([]byte, 0, 64), uint64(n.Var))
	for _, operand := range n.Operands {
		details, n.Vars = binary.AppendUvarint(details, uint64(operand.ID)), n.Vars|operand.Vars
	}
	if n.Op == Constant && n.Expression.Op == expr.Const {
		key.expression, details = nil, n.Expression.Rat.Denom().Append(append(n.Expression.Rat.Num().Append(details, 16), '/'), 16)
	}
	if key.details = string(details); b.made[key] == nil {
		n.ID, b.Nodes, b.operands = b.Nodes, b.Nodes+1, b.operands+len(n.Operands)
		b.made[key] = new(n)
	}
	return b.made[key]
}

// constant leaves the arithmetic on coefficients to doubles, which are far
// quicker at it than exact numbers, and lose no more than a model does anyway.
func (b *builder) constant(c *expr.Node) *Node {
	if c.ID >= 0 || c.Op == expr.Const {
		return b.intern(Node{Op: Constant, Expression: c})
	}
	if b.folds[c] == nil {
		b.folds[c] = b.intern(Node{Op: Fold, Expression: c, Operands: []*Node{b.constant(c.A), b.constant(c.B)}})
	}
	return b.folds[c]
}

func (b *builder) apply(op Op, operands ...*Node) form {
	return form{{one, b.intern(Node{Op: op, Operands: operands})}}
}

func (b *builder) node(n *expr.Node) *Node { return b.sum(b.form(n)) }

func (b *builder) form(n *expr.Node) form {
	f, known := b.forms[n]
	if !known {
		if same := b.polynomials.first(n); same != n {
			f = b.form(same)
		} else {
			f = b.translate(n)
		}
		b.forms[n] = f
	}
	return f
}

func (b *builder) translate(n *expr.Node) form {
	switch {
	case n.Vars == 0:
		return form{{n, b.one}}
	case n.Op == expr.Var:
		return form{{one, b.intern(Node{Op: Variable, Var: n.N, Vars: n.Vars})}}
	case n.Op == expr.Add:
		return b.plus(b.form(n.A), b.form(n.B))
	case n.Op == expr.Sub:
		return b.minus(b.form(n.A), b.form(n.B))
	case n.Op == expr.Neg:
		return b.form(n.A).times(minusOne)
	case n.Op == expr.Mul:
		return b.product(b.form(n.A), b.form(n.B))
	case n.Op == expr.Div && n.B.Vars == 0:
		return b.form(n.A).times(arithmetic(expr.Div, one, n.B))
	case n.Op == expr.Div:
		return b.apply(Quotient, b.node(n.A), b.node(n.B))
	case n.Op == expr.Pow:
		return b.power(b.form(n.A), n.N)
	case n.Op == expr.RealPow:
		return b.call(expr.Exp, b.product(b.form(n.B), b.call(expr.Log, b.form(n.A))))
	case n.Op == expr.Root:
		return b.apply(Root, b.node(n.A))
	case n.Op == expr.Abs:
		return b.apply(Abs, b.node(n.A))
	case n.Op == expr.Min || n.Op == expr.Max:
		// They lie half the distance of their operands from the mean.
		distance := b.apply(Abs, b.sum(b.minus(b.form(n.A), b.form(n.B))))
		if n.Op == expr.Min {
			distance = distance.times(minusOne)
		}
		return b.plus(b.plus(b.form(n.A), b.form(n.B)), distance).times(half)
	case n.Op == expr.Atan:
		if f := b.form(n.A); len(f) == 1 && f[0].atom.Op == Quotient {
			return b.apply(Arctangent, b.sum(form{{f[0].coefficient, f[0].atom.Operands[0]}}), f[0].atom.Operands[1])
		}
		return b.apply(Arctangent, b.node(n.A), b.one)
	case n.Op == expr.Angle:
		// By the half angle, whose divisor is 0 just on the half-axis where the angle has no value.
		y, x := b.form(n.A), b.form(n.B)
		length := b.apply(Root, b.sum(b.plus(b.product(x, x), b.product(y, y))))
		return b.apply(Arctangent, b.sum(y), b.sum(b.plus(length, x))).times(two)
	case n.Op.Function() != nil:
		return b.call(n.Op, b.form(n.A))
	}
	return form{{one, b.intern(Node{Op: Unknown, Vars: n.Vars})}}
}

func (b *builder) call(op expr.Op, argument form) form {
	function := b.functions.Unary(op, b.functions.Var(0))
	return form{{one, b.intern(Node{Op: Call, Expression: function, Operands: []*Node{b.sum(argument)}})}}
}

// power needs n ≥ 1.
func (b *builder) power(f form, n int) form {
	if n == 1 {
		return f
	}
	root := b.power(f, n/2)
	if n%2 == 0 {
		return b.product(root, root)
	}
	return b.product(b.product(root, root), f)
}
