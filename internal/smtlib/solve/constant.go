package solve

import (
	"math"

	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// calculator evaluates terms without variables exactly. It must be closed.
type calculator struct {
	*exact.Evaluator
	graph *expr.Graph
	nodes map[*term.Term]*expr.Node
}

func newCalculator(store *term.Store) *calculator {
	// The store has its own limit, so the graph needs none.
	return &calculator{exact.At(store.Context, nil), expr.NewGraph(math.MaxInt32 / 2), map[*term.Term]*expr.Node{}}
}

// settle returns true or false for a comparison of constants that it can decide, and any other term as it is.
func (c *calculator) settle(t *term.Term) *term.Term {
	if t.Kind != term.Comparison {
		return t
	}
	if subject := c.node(t.Args[0]); subject != nil {
		if sign, known := c.Compare(subject, c.graph.Rat(t.Constant)); known {
			return term.Truth(t.Signs.Has(term.SignOf(sign)))
		}
	}
	return t
}

// hasValue reports whether t is surely a real number.
func (c *calculator) hasValue(t *term.Term) bool {
	return c.node(t) != nil && c.Status(c.node(t)) == exact.Defined
}

// near returns a double next to t, or NaN unless it has a value.
func (c *calculator) near(t *term.Term) float64 {
	if c.node(t) == nil {
		return math.NaN()
	}
	return c.Near(c.node(t))
}

// node returns nil for what holds a variable, a condition or an unspecified value.
func (c *calculator) node(t *term.Term) *expr.Node {
	if !t.Ground || t.Kind == term.Choice {
		return nil
	}
	n, known := c.nodes[t]
	if !known {
		n = c.convert(t)
		c.nodes[t] = n
	}
	return n
}

func (c *calculator) convert(t *term.Term) (n *expr.Node) {
	g, args := c.graph, make([]*expr.Node, len(t.Args))
	for i, arg := range t.Args {
		if args[i] = c.node(arg); args[i] == nil {
			return nil
		}
	}
	switch {
	case t.Kind == term.Number || t.Kind == term.Sum:
		n = g.Rat(t.Constant)
		for i, arg := range args {
			n = g.Binary(expr.Add, n, g.Binary(expr.Mul, g.Rat(t.Coefficients[i]), arg))
		}
	case t.Kind == term.Product:
		n = g.Int(1)
		for i, arg := range args {
			n = g.Binary(expr.Mul, n, g.Pow(arg, t.Exponents[i]))
		}
	case t.Op == expr.Pi:
		n = g.Pi()
	case len(args) == 1:
		n = g.Unary(t.Op, args[0])
	default:
		n = g.Binary(t.Op, args[0], args[1])
	}
	return n
}

// termOf returns a coordinate of a counterexample as a term, or nil if SMT-LIB has no way to write it.
func termOf(store *term.Store, n *expr.Node) *term.Term {
	var args []*term.Term
	for _, operand := range []*expr.Node{n.A, n.B} {
		if operand == nil {
			continue
		}
		arg := termOf(store, operand)
		if arg == nil {
			return nil
		}
		args = append(args, arg)
	}
	switch n.Op {
	case expr.Const:
		return store.Number(n.Rat)
	case expr.Add:
		return store.Add(args...)
	case expr.Sub:
		return store.Sub(args[0], args[1])
	case expr.Neg:
		return store.Neg(args[0])
	case expr.Mul:
		return store.Mul(args...)
	case expr.Div:
		return store.Quotient(args[0], args[1])
	case expr.Pow:
		return store.IntegerPower(args[0], n.N)
	case expr.Pi, expr.Sqrt, expr.Exp, expr.Log, expr.Sin, expr.Cos, expr.Tan, expr.Atan:
		return store.Call(n.Op, args...)
	}
	return nil
}
