package scheme

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// builder turns expressions into forms, and forms into nodes.
type builder struct {
	*Scheme
	polynomials polynomials
	forms       map[*expr.Node]form
	made        map[nodeKey]*Node
	folds       map[*expr.Node]*Node
	one         *Node
}

func newBuilder(ctx context.Context, variables int) *builder {
	b := &builder{
		Scheme:      &Scheme{variables: variables, functions: expr.NewGraph(math.MaxInt32)},
		polynomials: newPolynomials(ctx, variables),
		forms:       map[*expr.Node]form{},
		made:        map[nodeKey]*Node{},
		folds:       map[*expr.Node]*Node{},
	}
	b.one = b.constant(one)
	return b
}

// nodeKey is equal for nodes that compute the same.
type nodeKey struct {
	op         Op
	expression *expr.Node
	details    string // Var, the operands' IDs, and the digits of a rational
}

func keyOf(n *Node) nodeKey {
	details := binary.AppendUvarint(make([]byte, 0, 64), uint64(n.Var))
	for _, operand := range n.Operands {
		details = binary.AppendUvarint(details, uint64(operand.ID))
	}
	if n.Op == Constant && n.Expression.Op == expr.Const { // equal rationals may be different literals
		return nodeKey{n.Op, nil, string(expr.AppendDigits(details, n.Expression.Rat))}
	}
	return nodeKey{n.Op, n.Expression, string(details)}
}

// intern returns the one node that is like n.
func (b *builder) intern(n Node) *Node {
	key := keyOf(&n)
	if known := b.made[key]; known != nil {
		return known
	}
	for _, operand := range n.Operands {
		n.Vars |= operand.Vars
	}
	n.ID = b.Nodes
	b.Nodes++
	b.operands += len(n.Operands)
	b.made[key] = new(n)
	return b.made[key]
}

// constant returns the node of a constant. What [arithmetic] has left undone it leaves to doubles,
// which are far quicker at it than exact numbers, and lose no more than a model does anyway.
func (b *builder) constant(c *expr.Node) *Node {
	if !isLeftUndone(c) {
		return b.intern(Node{Op: Constant, Expression: c})
	}
	if b.folds[c] == nil {
		operands := []*Node{b.constant(c.A), b.constant(c.B)}
		b.folds[c] = b.intern(Node{Op: Fold, Expression: c, Operands: operands})
	}
	return b.folds[c]
}

// alone returns the form that is just the node like n.
func (b *builder) alone(n Node) form { return form{{one, b.intern(n)}} }

func (b *builder) apply(op Op, operands ...*Node) form {
	return b.alone(Node{Op: op, Operands: operands})
}

func (b *builder) node(n *expr.Node) *Node { return b.sum(b.form(n)) }

// form returns that of an expression. Equal polynomials get the same one.
func (b *builder) form(n *expr.Node) form {
	f, known := b.forms[n]
	if known {
		return f
	}
	if same := b.polynomials.first(n); same != n {
		f = b.form(same)
	} else {
		f = b.translate(n)
	}
	b.forms[n] = f
	return f
}

func (b *builder) translate(n *expr.Node) form {
	if n.Vars == 0 {
		return form{{n, b.one}}
	}
	switch n.Op {
	case expr.Var:
		return b.alone(Node{Op: Variable, Var: n.N, Vars: n.Vars})
	case expr.Coefficient:
		return b.alone(Node{Op: Coefficient, Var: n.N})
	case expr.Add:
		return b.plus(b.form(n.A), b.form(n.B))
	case expr.Sub:
		return b.minus(b.form(n.A), b.form(n.B))
	case expr.Neg:
		return b.form(n.A).times(minusOne)
	case expr.Mul:
		return b.product(b.form(n.A), b.form(n.B))
	case expr.Div:
		return b.quotient(n.A, n.B)
	case expr.Pow:
		return b.power(b.form(n.A), n.N)
	case expr.RealPow: // a^b = exp(b·log a), where a is positive
		return b.call(expr.Exp, b.product(b.form(n.B), b.call(expr.Log, b.form(n.A))))
	case expr.Root:
		return b.root(n.A)
	case expr.Abs:
		return b.apply(Abs, b.node(n.A))
	case expr.Min, expr.Max:
		return b.extremum(n.Op, b.form(n.A), b.form(n.B))
	case expr.Atan:
		return b.arctangent(b.form(n.A))
	case expr.Angle:
		return b.angle(b.form(n.A), b.form(n.B))
	}
	switch {
	case n.Op == expr.Asin && b.Edition == Current:
		return b.arcsine(n.A)
	case n.Op == expr.Acos && b.Edition == Current:
		return b.arccosine(n.A)
	case n.Op.Function() != nil:
		return b.call(n.Op, b.form(n.A))
	}
	return b.alone(Node{Op: Unknown, Vars: n.Vars &^ expr.Coefficients})
}

// quotient takes a constant divisor for a factor. If that is 0, the factor has no value.
func (b *builder) quotient(dividend, divisor *expr.Node) form {
	if divisor.Vars == 0 {
		return b.form(dividend).times(arithmetic(expr.Div, one, divisor))
	}
	return b.apply(Quotient, b.node(dividend), b.node(divisor))
}

// extremum is max(f, g) = (f + g + |f − g|)/2, or min(f, g) = (f + g − |f − g|)/2.
func (b *builder) extremum(op expr.Op, f, g form) form {
	distance := b.apply(Abs, b.sum(b.minus(f, g)))
	if op == expr.Min {
		distance = distance.times(minusOne)
	}
	return b.plus(b.plus(f, g), distance).times(half)
}

// arctangent writes atan(c·(p/q)) as that of c·p over q, which needs no model of the quotient.
func (b *builder) arctangent(f form) form {
	if len(f) > 1 || f[0].atom.Op != Quotient {
		return b.apply(Arctangent, b.sum(f), b.one)
	}
	c, p, q := f[0].coefficient, f[0].atom.Operands[0], f[0].atom.Operands[1]
	return b.apply(Arctangent, b.sum(form{{c, p}}), q)
}

// angle is 2·atan(y/(√(x² + y²) + x)), by the half angle.
// The divisor is 0 just on the half-axis where the angle has no value.
func (b *builder) angle(y, x form) form {
	squares := b.plus(b.product(x, x), b.product(y, y))
	length := b.apply(Root, b.sum(squares))
	return b.apply(Arctangent, b.sum(y), b.sum(b.plus(length, x))).times(two)
}

func (b *builder) call(op expr.Op, argument form) form {
	function := b.functions.Unary(op, b.functions.Var(0))
	return b.alone(Node{Op: Call, Expression: function, Operands: []*Node{b.sum(argument)}})
}

// power squares repeatedly. It needs n ≥ 1.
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
