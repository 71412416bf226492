package expr

import "math"

// Diff returns the language's diff(f, v).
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
		gap := g.Binary(Sub, n.A, n.B)
		return g.Binary(n.Op, g.Binary(Guard, g.derivative(gap, v, stated), g.nonZero(gap)), g.zero)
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
			gap := g.Binary(Sub, rewrite(n.A), rewrite(n.B))
			trend := g.Binary(Mul, g.Int(direction), g.derivative(gap, v, frozen))
			return g.Binary(n.Op, g.nonZero(g.If(g.Binary(Equal, gap, g.zero), trend, gap)), g.zero)
		}
		return nil
	})(f)
}

// noDerivative returns a condition under which ∂f/∂v surely does not exist,
// though f is defined: a jump, a kink, or the edge of a function's domain.
func (g *Graph) noDerivative(f *Node, v int) *Node {
	result := g.Binary(Less, g.one, g.zero)
	differ := func(a, b *Node) *Node { return g.Unary(Not, g.Binary(Equal, a, b)) }
	branching := false
	f.Walk(func(n *Node) bool {
		if !n.Vars.Has(v) {
			return false
		}
		for _, edge := range closedEdges(n.Op) {
			// If the argument crosses the edge, f is undefined on one side.
			result = g.Binary(Or, result, g.Binary(And, g.Binary(Equal, n.A, g.Int(edge)), differ(g.derivative(n.A, v, stated), g.zero)))
		}
		branching = branching || n.Op == Abs || n.Op == Min || n.Op == Max || n.Op == If
		return n.Op != If && n.Op != Diff && n.Op != Guard
	})
	if !branching {
		return result
	}
	left, right := g.beside(f, v, -1), g.beside(f, v, 1)
	jump := g.Binary(Or, differ(left, f), differ(right, f))
	kink := differ(g.derivative(left, v, frozen), g.derivative(right, v, frozen))
	return g.Binary(Or, result, g.Binary(Or, jump, kink))
}

// closedEdges returns the values of op's first operand at which it has a value, but none just beyond.
func closedEdges(op Op) (edges []int) {
	if op == Sqrt || op == RealPow {
		return []int{0}
	}
	if f := op.Function(); f != nil && !f.Domain.Open {
		for _, end := range []float64{f.Domain.Lo, f.Domain.Hi} {
			if !math.IsInf(end, 0) {
				edges = append(edges, int(end))
			}
		}
	}
	return edges
}
