package series

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// onePeriod returns the cell with [0, period] as the side of v. It keeps only the gaps that
// have this period, and lifts the box's bounds on v. So what it shows holds for every v.
func (cell *Cell) onePeriod(c *Calculus, v int, period *expr.Node) *Cell {
	o := &Obligation{slices.Clone(cell.Gaps), cell.Formula, slices.Clone(cell.Box)}
	o.Box[v] = Side{}
	s := shifter{c, v, period, map[*expr.Node]*expr.Node{}}
	for i, gap := range o.Gaps {
		if gap != nil && s.drift(gap) != zeroNode {
			o.Gaps[i] = nil
		}
	}
	next := cell.with(v, Side{Lo: zeroNode, Hi: period}, nil)
	next.Obligation = o
	return next
}

// shifter finds how expressions change when a variable grows by the period.
type shifter struct {
	calculus *Calculus
	v        int
	period   *expr.Node
	drifts   map[*expr.Node]*expr.Node
}

// drift returns the constant by which n grows, or nil if it knows none. That is zero if n is periodic.
func (s *shifter) drift(n *expr.Node) *expr.Node {
	if n == nil || !n.Vars.Has(s.v) {
		return zeroNode
	}
	d, known := s.drifts[n]
	if !known {
		if d = s.derive(n); d != nil && s.calculus.Signs(d) == goal.Zero {
			d = zeroNode
		}
		s.drifts[n] = d
	}
	return d
}

func (s *shifter) derive(n *expr.Node) *expr.Node {
	if n.Op == expr.Var {
		return s.period
	}
	a, b := s.drift(n.A), s.drift(n.B)
	switch {
	case a == nil || b == nil || n.C != nil:
	case a == zeroNode && b == zeroNode:
		return zeroNode
	case n.Op == expr.Add || n.Op == expr.Sub:
		return Binary(n.Op, a, b)
	case n.Op == expr.Neg:
		return Binary(expr.Sub, zeroNode, a)
	case n.Op == expr.Mul && n.A.Vars == 0:
		return Binary(expr.Mul, n.A, b)
	case (n.Op == expr.Mul || n.Op == expr.Div) && n.B.Vars == 0:
		return Binary(n.Op, a, n.B)
	case n.Op == expr.Sin || n.Op == expr.Cos || n.Op == expr.Tan:
		if turns := s.calculus.Rational(Binary(expr.Div, a, Binary(expr.Add, Pi, Pi))); turns != nil && turns.IsInt() {
			return zeroNode
		}
	}
	return nil
}
