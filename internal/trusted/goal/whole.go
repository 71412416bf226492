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
	k := &ifKeeper{Graph: g, zero: g.Int(0), chosen: map[choice]*expr.Node{}}
	k.rewrite = g.Rewriter(k.rule)
	return k.rewrite
}

type ifKeeper struct {
	*expr.Graph
	zero    *expr.Node
	rewrite func(*expr.Node) *expr.Node
	chosen  map[choice]*expr.Node
}

// choice is if(condition, a, b), where a and b are rewritten already.
type choice struct{ condition, a, b *expr.Node }

func (k *ifKeeper) rule(n *expr.Node, rewrite func(*expr.Node) *expr.Node) *expr.Node {
	switch {
	case n.Vars == 0:
		return n
	case n.Op == expr.If:
		return k.choose(n.A, rewrite(n.B), rewrite(n.C))
	case n.Op == expr.Sqrt:
		// √u has no value where −u is positive, and is root(u) elsewhere.
		u := rewrite(n.A)
		minusU, noValue := k.Unary(expr.Neg, u), k.Binary(expr.Div, k.zero, k.zero)
		return k.ifPositive(minusU, noValue, k.Unary(expr.Root, u))
	case n.Op == expr.Guard || n.Op == expr.Diff:
		// 0·a + b is b, where a is defined.
		return k.Binary(expr.Add, k.Binary(expr.Mul, k.zero, rewrite(n.A)), rewrite(n.B))
	}
	return nil
}

func (k *ifKeeper) ifPositive(u, a, b *expr.Node) *expr.Node {
	return k.If(k.Binary(expr.Less, k.zero, u), a, b)
}

// choose returns a where the condition is true and b where it is false, by one If for each comparison.
func (k *ifKeeper) choose(condition, a, b *expr.Node) *expr.Node {
	n := k.chosen[choice{condition, a, b}]
	if n != nil {
		return n
	}
	p, q := condition.A, condition.B
	switch condition.Op {
	case expr.Not:
		n = k.choose(p, b, a)
	case expr.And:
		n = k.choose(p, k.choose(q, a, b), b)
	case expr.Or:
		n = k.choose(p, a, k.choose(q, a, b))
	case expr.Less:
		n = k.ifPositive(k.minus(q, p), a, b)
	case expr.LessEq: // it is false where p − q is positive
		n = k.ifPositive(k.minus(p, q), b, a)
	case expr.Equal: // it is false where |p − q| is positive
		n = k.ifPositive(k.Unary(expr.Abs, k.minus(p, q)), b, a)
	}
	k.chosen[choice{condition, a, b}] = n
	return n
}

func (k *ifKeeper) minus(p, q *expr.Node) *expr.Node {
	return k.Binary(expr.Sub, k.rewrite(p), k.rewrite(q))
}
