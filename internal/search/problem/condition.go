package problem

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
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
	add := func(u *expr.Node, sign int) {
		test := goal.Test{Gap: p.gapNumber(u), Signs: goal.Sign(sign)}
		isFound := func(c Condition) bool { return c.Test == test }
		if test.Gap >= 0 && u.Vars != 0 && len(found) < maxConditions && !slices.ContainsFunc(found, isFound) {
			found = append(found, Condition{test, p.function(p.Goal.Graph.WhereSigned(f, u, sign))})
		}
	}
	// addFactor adds the signs that keep n from 0, and reports whether n's operands are factors too.
	addFactor := func(n *expr.Node) bool {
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
			n.B.Walk(addFactor)
		} else if n.Op == expr.Log {
			n.A.Walk(addFactor)
		}
		return n.Vars != 0
	})
	return found
}

// gapNumber returns the number of the gap that n is, or −1.
func (p *Problem) gapNumber(n *expr.Node) int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if f := p.functions[n]; f != nil {
		return f.Gap
	}
	return -1
}
