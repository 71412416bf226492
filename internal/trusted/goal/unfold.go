package goal

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// unfolding holds comparisons with their unfolded forms.
type unfolding struct {
	comparisons map[*expr.Node]*expr.Node
	unfold      func(*expr.Node) *expr.Node
	seen        map[*expr.Node]bool
}

func newUnfolding(g *expr.Graph) *unfolding {
	return &unfolding{comparisons: map[*expr.Node]*expr.Node{}, unfold: unfolder(g), seen: map[*expr.Node]bool{}}
}

// add unfolds the comparisons that the connectives of a formula join.
func (u *unfolding) add(formula *expr.Node) {
	formula.Walk(func(n *expr.Node) bool {
		if u.seen[n] {
			return false
		}
		u.seen[n] = true
		if n.Op.IsComparison() {
			u.comparisons[n] = u.unfold(n)
		}
		return n.Op.IsConnective()
	})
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
	// Left of the y axis, the angle is ±π less that of the mirror image.
	zero := g.Int(0)
	mirrored := g.Binary(expr.Angle, y, g.Unary(expr.Neg, x))
	below := g.Binary(expr.Sub, g.Unary(expr.Neg, g.Pi()), mirrored)
	above := g.Binary(expr.Sub, g.Pi(), mirrored)
	isLeft, isBelow := g.Binary(expr.Less, x, zero), g.Binary(expr.Less, y, zero)
	return g.If(isLeft, g.If(isBelow, below, above), right)
}

// rootedPower writes x^(k/2) as √x^k. Any other base that may dip below 0 in
// interval evaluation is cut off there, as a radicand is, and must not be negative.
func rootedPower(g *expr.Graph, x, y *expr.Node) *expr.Node {
	if isFewHalves(y) {
		return g.Pow(g.Unary(expr.Sqrt, x), int(y.Rat.Num().Int64()))
	}
	if x.Vars != 0 && x.Op != expr.Var && !neverNegative(x) {
		x = g.Binary(expr.Guard, g.Unary(expr.Sqrt, x), g.Binary(expr.Max, x, g.Int(0)))
	}
	return g.Binary(expr.RealPow, x, y)
}

// isFewHalves reports whether n is k/2 for a small odd k.
func isFewHalves(n *expr.Node) bool {
	const maxHalves = 64
	return n.Op == expr.Const && n.Rat.Denom().Cmp(big.NewInt(2)) == 0 && n.Rat.Num().CmpAbs(big.NewInt(maxHalves)) < 0
}

// neverNegative reports whether the outermost operation of n shows that n ≥ 0.
func neverNegative(n *expr.Node) bool {
	switch n.Op {
	case expr.Sqrt, expr.Abs, expr.Exp:
		return true
	case expr.Pow:
		return n.N%2 == 0
	case expr.Const:
		return n.Rat.Sign() >= 0
	}
	return false
}
