package goal

import "github.com/tricover/tricover/internal/trusted/expr"

// fewIfs is the most that a comparison may have and still be multiplied out, in
// a statement where not all can be. That leaves at most 16 cases of each.
const fewIfs = 4

func hasManyIfs(comparison *expr.Node) bool {
	ifs := 0
	comparison.Walk(func(n *expr.Node) bool {
		if n.Op == expr.If && n.Vars != 0 {
			ifs++
		}
		return n.Vars != 0 && ifs <= fewIfs
	})
	return ifs > fewIfs
}

// keepingIfs returns a function that rewrites a number so that each If asks
// whether something is positive, and no Sqrt, Guard or Diff is left. Where the
// result has a value, that is the value of the number.
func keepingIfs(g *expr.Graph) func(*expr.Node) *expr.Node {
	zero := g.Int(0)
	ifPositive := func(u, a, b *expr.Node) *expr.Node { return g.If(g.Binary(expr.Less, zero, u), a, b) }
	var rewrite func(*expr.Node) *expr.Node
	var choose func(condition, a, b *expr.Node) *expr.Node
	chosen := map[[3]*expr.Node]*expr.Node{}
	choose = func(condition, a, b *expr.Node) (n *expr.Node) {
		key := [3]*expr.Node{condition, a, b}
		if n = chosen[key]; n != nil {
			return n
		}
		switch p, q := condition.A, condition.B; condition.Op {
		case expr.Not:
			n = choose(p, b, a)
		case expr.And:
			n = choose(p, choose(q, a, b), b)
		case expr.Or:
			n = choose(p, a, choose(q, a, b))
		case expr.Less:
			n = ifPositive(g.Binary(expr.Sub, rewrite(q), rewrite(p)), a, b)
		case expr.LessEq:
			n = ifPositive(g.Binary(expr.Sub, rewrite(p), rewrite(q)), b, a)
		default:
			n = ifPositive(g.Unary(expr.Abs, g.Binary(expr.Sub, rewrite(p), rewrite(q))), b, a)
		}
		chosen[key] = n
		return n
	}
	rewrite = g.Rewriter(func(n *expr.Node, rewrite func(*expr.Node) *expr.Node) *expr.Node {
		switch {
		case n.Vars == 0:
			return n
		case n.Op == expr.If:
			return choose(n.A, rewrite(n.B), rewrite(n.C))
		case n.Op == expr.Sqrt:
			return ifPositive(g.Unary(expr.Neg, rewrite(n.A)), g.Binary(expr.Div, zero, zero), g.Unary(expr.Root, rewrite(n.A)))
		case n.Op == expr.Guard || n.Op == expr.Diff:
			return g.Binary(expr.Add, g.Binary(expr.Mul, zero, rewrite(n.A)), rewrite(n.B))
		}
		return nil
	})
	return rewrite
}
