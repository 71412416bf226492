package expr

import "math"

// Diff returns the language's diff(f, v): the formula that the rules of calculus give,
// beside a condition under which there surely is no derivative.
func (g *Graph) Diff(f *Node, v int) *Node {
	return g.intern(Diff, 0, f, g.derivative(f, v, stated), g.noDerivative(f, v))
}

// branches writes abs, min or max as an If.
func (g *Graph) branches(f *Node) *Node {
	switch f.Op {
	case Abs:
		return g.If(g.Binary(Less, f.A, g.zero), g.Unary(Neg, f.A), f.A)
	case Min:
		return g.If(g.Binary(Less, f.A, f.B), f.A, f.B)
	}
	return g.If(g.Binary(Less, f.A, f.B), f.B, f.A)
}

// nonZero is x, made undefined where it is 0.
func (g *Graph) nonZero(x *Node) *Node { return g.Binary(Guard, g.inverse(x), x) }

// steady returns the condition, made undefined unless it keeps its value when
// v moves a little: a comparison does if its sides are continuous and differ.
func (g *Graph) steady(condition *Node, v int) *Node {
	return g.Rewriter(func(n *Node, _ func(*Node) *Node) *Node {
		if !n.Vars.Has(v) {
			return n
		}
		if !n.Op.IsComparison() {
			return nil
		}
		gap := g.sub(n.A, n.B)
		guarded := g.Binary(Guard, g.derivative(gap, v, stated), g.nonZero(gap))
		return g.Binary(n.Op, guarded, g.zero)
	})(condition)
}

// beside returns f with every branch chosen as it is just to one side of the
// point, the side that direction's sign names. Where it is defined, its value
// is the one-sided limit of f, and its frozen derivative the one-sided derivative.
func (g *Graph) beside(f *Node, v, direction int) *Node {
	return g.Rewriter(func(n *Node, rewrite func(*Node) *Node) *Node {
		switch {
		case !n.Vars.Has(v):
			return n
		case n.Op == Abs || n.Op == Min || n.Op == Max:
			return rewrite(g.branches(n))
		case n.Op == Atan2:
			return g.Binary(Angle, rewrite(n.A), rewrite(n.B))
		case n.Op == Diff:
			return g.Binary(Guard, rewrite(n.A), rewrite(n.B))
		case n.Op.IsComparison():
			// Beside the point, a gap has its sign at the point, or else that of its trend.
			gap := g.sub(rewrite(n.A), rewrite(n.B))
			trend := g.mul(g.Int(direction), g.derivative(gap, v, frozen))
			nearby := g.If(g.Binary(Equal, gap, g.zero), trend, gap)
			return g.Binary(n.Op, g.nonZero(nearby), g.zero)
		}
		return nil
	})(f)
}

// noDerivative returns a condition under which ∂f/∂v surely does not exist,
// though f is defined: a jump, a kink, or the edge of a function's domain.
func (g *Graph) noDerivative(f *Node, v int) *Node {
	atEdge := g.Binary(Less, g.one, g.zero) // false, until an edge is found
	branching := false
	f.Walk(func(n *Node) bool {
		if !n.Vars.Has(v) {
			return false
		}
		for _, edge := range closedEdges(n.Op) {
			atEdge = g.Binary(Or, atEdge, g.crosses(n.A, edge, v))
		}
		if n.Op == Abs || n.Op == Min || n.Op == Max || n.Op == If {
			branching = true
		}
		return n.Op != If && n.Op != Diff && n.Op != Guard // f may not need what is under these
	})
	if !branching {
		return atEdge
	}
	left, right := g.beside(f, v, -1), g.beside(f, v, 1)
	jump := g.Binary(Or, g.differ(left, f), g.differ(right, f))
	kink := g.differ(g.derivative(left, v, frozen), g.derivative(right, v, frozen))
	return g.Binary(Or, atEdge, g.Binary(Or, jump, kink))
}

// crosses says that u is at the edge of a domain and moves with v, so that it is outside on one side.
func (g *Graph) crosses(u *Node, edge, v int) *Node {
	isAtEdge := g.Binary(Equal, u, g.Int(edge))
	moves := g.differ(g.derivative(u, v, stated), g.zero)
	return g.Binary(And, isAtEdge, moves)
}

func (g *Graph) differ(a, b *Node) *Node { return g.Unary(Not, g.Binary(Equal, a, b)) }

// closedEdges returns the values of op's first operand at which it has a value, but none just beyond.
func closedEdges(op Op) (edges []int) {
	if op == Sqrt || op == RealPow {
		return []int{0}
	}
	f := op.Function()
	if f == nil || f.Domain.Open {
		return nil
	}
	for _, end := range []float64{f.Domain.Lo, f.Domain.Hi} {
		if !math.IsInf(end, 0) {
			edges = append(edges, int(end))
		}
	}
	return edges
}
