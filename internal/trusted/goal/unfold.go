package goal

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// unfoldComparisons maps each comparison that the connectives of s join to its unfolded form.
func unfoldComparisons(s *expr.Statement) map[*expr.Node]*expr.Node {
	unfold, comparisons, seen := unfolder(s.Graph), map[*expr.Node]*expr.Node{}, map[*expr.Node]bool{}
	for _, formula := range append([]*expr.Node{s.Show}, s.Assumptions...) {
		formula.Walk(func(n *expr.Node) bool {
			if n.Op.IsComparison() {
				comparisons[n] = unfold(n)
			}
			again := seen[n]
			seen[n] = true
			return n.Op.IsConnective() && !again
		})
	}
	return comparisons
}

// unfolder returns a function that rewrites atan2 and real powers into forms
// that suit a gap. It changes no value, and not where there is one.
func unfolder(g *expr.Graph) func(*expr.Node) *expr.Node {
	return g.Rewriter(func(n *expr.Node, unfold func(*expr.Node) *expr.Node) *expr.Node {
		switch {
		case n.Vars == 0:
			return n
		case n.Op == expr.Atan2:
			return continuousAngles(g, unfold(n.A), unfold(n.B))
		case n.Op == expr.RealPow:
			return rootedPower(g, unfold(n.A), unfold(n.B))
		}
		return nil
	})
}

// continuousAngles writes atan2(y, x), which jumps on the negative x axis, with
// angles that are each continuous on the closed region where they are used.
func continuousAngles(g *expr.Graph, y, x *expr.Node) *expr.Node {
	right := g.Binary(expr.Angle, y, x)
	if neverNegative(x) {
		return right
	}
	zero, mirrored := g.Int(0), g.Binary(expr.Angle, y, g.Unary(expr.Neg, x))
	below, above := g.Binary(expr.Sub, g.Unary(expr.Neg, g.Pi()), mirrored), g.Binary(expr.Sub, g.Pi(), mirrored)
	return g.If(g.Binary(expr.Less, x, zero), g.If(g.Binary(expr.Less, y, zero), below, above), right)
}

// rootedPower writes x^(k/2) as √x^k. Any other base that may dip below 0 in
// interval evaluation is cut off there, as a radicand is, and must not be negative.
func rootedPower(g *expr.Graph, x, y *expr.Node) *expr.Node {
	const maxHalves = 64
	if y.Op == expr.Const && y.Rat.Denom().Cmp(big.NewInt(2)) == 0 && y.Rat.Num().CmpAbs(big.NewInt(maxHalves)) < 0 {
		return g.Pow(g.Unary(expr.Sqrt, x), int(y.Rat.Num().Int64()))
	}
	if x.Vars != 0 && x.Op != expr.Var && !neverNegative(x) {
		x = g.Binary(expr.Guard, g.Unary(expr.Sqrt, x), g.Binary(expr.Max, x, g.Int(0)))
	}
	return g.Binary(expr.RealPow, x, y)
}

// neverNegative reports whether the outermost operation of n shows that n ≥ 0.
func neverNegative(n *expr.Node) bool {
	return n.Op == expr.Sqrt || n.Op == expr.Abs || n.Op == expr.Exp || n.Op == expr.Pow && n.N%2 == 0 ||
		n.Op == expr.Const && n.Rat.Sign() >= 0
}
