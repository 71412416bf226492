package scheme

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// form is a sum of multiples of different nodes. A multiple of 0 stays in it,
// since its node may have no value.
type form []multiple

type multiple struct {
	coefficient *expr.Node // a constant
	atom        *Node
}

var one, minusOne, half, two = expr.Double(1), expr.Double(-1), expr.Double(0.5), expr.Double(2)

// shortBits keeps the arithmetic on coefficients quick; longer ones stay expressions.
const shortBits = 512

func isShort(c *expr.Node) bool {
	return c.Op == expr.Const && c.Rat.Num().BitLen()+c.Rat.Denom().BitLen() <= shortBits
}

// arithmetic returns the sum, product or quotient of two constants. Unless both are
// short rationals, it leaves the operation undone, as a node of no graph.
func arithmetic(op expr.Op, a, b *expr.Node) *expr.Node {
	switch short := isShort(a) && isShort(b); {
	case op == expr.Mul && a.Is(1):
		return b
	case op != expr.Add && b.Is(1):
		return a
	case short && op == expr.Add:
		return expr.Literal(new(big.Rat).Add(a.Rat, b.Rat))
	case short && op == expr.Mul:
		return expr.Literal(new(big.Rat).Mul(a.Rat, b.Rat))
	case short && !b.Is(0):
		return expr.Literal(new(big.Rat).Quo(a.Rat, b.Rat))
	}
	return &expr.Node{Op: op, A: a, B: b, ID: -1}
}

func isLeftUndone(c *expr.Node) bool { return c.ID < 0 && c.Op != expr.Const }

func (f form) times(c *expr.Node) form {
	scaled := slices.Clone(f)
	for i := range scaled {
		scaled[i].coefficient = arithmetic(expr.Mul, c, f[i].coefficient)
	}
	return scaled
}

// plus collects like terms. A form that is full becomes one term of the next.
func (b *builder) plus(f, g form) form {
	sum := slices.Clone(f)
	for _, m := range g {
		like := slices.IndexFunc(sum, func(other multiple) bool { return other.atom == m.atom })
		switch {
		case like >= 0:
			sum[like].coefficient = arithmetic(expr.Add, sum[like].coefficient, m.coefficient)
		case len(sum) < MaxPairs:
			sum = append(sum, m)
		default:
			sum = form{{one, b.sum(sum)}, m}
		}
	}
	return sum
}

func (b *builder) minus(f, g form) form { return b.plus(f, g.times(minusOne)) }

// product takes the constant factors out, so that like terms can be collected.
func (b *builder) product(f, g form) form {
	x, y := b.asMultiple(f), b.asMultiple(g)
	switch {
	case x.atom == b.one:
		return g.times(x.coefficient)
	case y.atom == b.one:
		return f.times(y.coefficient)
	case x.atom.ID > y.atom.ID: // so that both orders give one node
		x, y = y, x
	}
	coefficient := arithmetic(expr.Mul, x.coefficient, y.coefficient)
	if x.atom == y.atom && x.atom.Op == Root {
		// The square of √max(u, 0) is (u + |u|)/2, which has no error away from 0.
		u := x.atom.Operands[0]
		return b.plus(form{{one, u}}, b.apply(Abs, u)).times(half).times(coefficient)
	}
	return b.apply(Sum, x.atom, y.atom).times(coefficient)
}

func (b *builder) asMultiple(f form) multiple {
	if len(f) == 1 {
		return f[0]
	}
	return multiple{one, b.sum(f)}
}

// sum returns the node of a form.
func (b *builder) sum(f form) *Node {
	switch {
	case len(f) == 1 && f[0].atom == b.one:
		return b.constant(f[0].coefficient)
	case len(f) == 1 && f[0].coefficient.Is(1):
		return f[0].atom
	}
	var operands []*Node
	byAge := func(m, other multiple) int { return m.atom.ID - other.atom.ID } // so that all orders give one node
	for _, m := range slices.SortedFunc(slices.Values(f), byAge) {
		operands = append(operands, b.constant(m.coefficient), m.atom)
	}
	return b.intern(Node{Op: Sum, Operands: operands})
}
