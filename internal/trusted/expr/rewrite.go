package expr

import (
	"math"
	"math/big"
)

// with returns n with other operands.
func (g *Graph) with(n, a, b, c *Node) *Node {
	switch {
	case a == n.A && b == n.B && c == n.C:
		return n
	case n.Op == Pow:
		return g.Pow(a, n.N)
	case b == nil:
		return g.Unary(n.Op, a)
	case c == nil:
		return g.Binary(n.Op, a, b)
	}
	return g.intern(n.Op, n.N, a, b, c)
}

// Rewriter returns a function that rebuilds expressions. It asks rule about
// each node once; where rule returns nil, it rebuilds the node's operands.
func (g *Graph) Rewriter(rule func(n *Node, rewrite func(*Node) *Node) *Node) func(*Node) *Node {
	done := images{slots: make([]image, 64)}
	var rewrite func(*Node) *Node
	rewrite = func(n *Node) *Node {
		if n == nil {
			return nil
		}
		if known := done.slot(n).to; known != nil {
			return known
		}
		result := rule(n, rewrite)
		if result == nil {
			result = g.with(n, rewrite(n.A), rewrite(n.B), rewrite(n.C))
		}
		done.set(n, result)
		return result
	}
	return rewrite
}

// Substitute returns n with each variable in the map replaced. An [Exists] that holds
// one of those must not bind another, nor a variable of the values.
func (g *Graph) Substitute(n *Node, values map[int]*Node) *Node { return g.Substitution(values)(n) }

// Substitution is [Graph.Substitute] for any number of expressions.
func (g *Graph) Substitution(values map[int]*Node) func(*Node) *Node {
	var replaced VarSet
	for v := range values {
		replaced |= 1 << v
	}
	return g.Rewriter(func(n *Node, _ func(*Node) *Node) *Node {
		switch {
		case n.Vars&replaced == 0:
			return n
		case n.Op == Var:
			return values[n.N]
		}
		return nil
	})
}

// WithCoefficients returns a function that puts numbers in the place of the coefficients of an expression.
// It copies such an expression into a graph of its own, so that the claim's does not grow with each leaf.
func WithCoefficients(value func(i int) *big.Rat) func(*Node) *Node {
	var instance func(*Node) *Node // made when it is needed, which is seldom
	return func(n *Node) *Node {
		if n.Vars&Coefficients == 0 {
			return n
		}
		if instance == nil {
			instance = NewGraph(math.MaxInt32).copier(value)
		}
		return instance(n)
	}
}

// copier returns a function that copies expressions from another graph, with values for their coefficients.
func (g *Graph) copier(value func(i int) *big.Rat) func(*Node) *Node {
	return g.Rewriter(func(n *Node, _ func(*Node) *Node) *Node {
		switch n.Op {
		case Const:
			return g.Rat(n.Rat)
		case Pi:
			return g.Pi()
		case Var:
			return g.Var(n.N)
		case Coefficient:
			return g.Rat(value(n.N))
		}
		return nil
	})
}
