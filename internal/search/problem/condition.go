package problem

import (
	"github.com/tricover/tricover/internal/expr"
	"github.com/tricover/tricover/internal/goal"
)

// Condition is a strict sign of one gap that keeps another from a pole.
type Condition struct {
	goal.Test
	// Where encloses the other gap at the points with that sign.
	Where *Function
}

// maxConditions keeps a gap with many divisors from being evaluated once for each.
const maxConditions = 4

// conditions lists the gaps that are factors of a divisor of f, or of the argument of a logarithm.
func (p *Problem) conditions(f *expr.Node) (found []Condition) {
	seen := map[goal.Test]bool{}
	add := func(u *expr.Node, sign int) {
		gap, isGap := p.gapNumbers[u]
		if test := (goal.Test{Gap: gap, Signs: goal.Sign(sign)}); isGap && u.Vars != 0 && !seen[test] && len(found) < maxConditions {
			seen[test], found = true, append(found, Condition{test, p.function(p.Goal.Graph.WhereSigned(f, u, sign))})
		}
	}
	factor := func(n *expr.Node) bool {
		if n.Op == expr.Root {
			add(n.A, 1)
		} else {
			add(n, 1)
			add(n, -1)
		}
		return n.Op == expr.Mul || n.Op == expr.Pow || n.Op == expr.Neg
	}
	f.Walk(func(n *expr.Node) bool {
		if n.Op == expr.Div {
			n.B.Walk(factor)
		} else if n.Op == expr.Log {
			n.A.Walk(factor)
		}
		return n.Vars != 0
	})
	return found
}
