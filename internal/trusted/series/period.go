package series

import (
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// period leaves the cell with [0, period] as the side of v. It keeps only the gaps that have this period,
// and lifts the box's bounds on v. So what is shown on that cell holds for every v.
//
// The gaps speak of the obligation's variables, so v must still be one of those, and no other may depend on it.
func (cell *Cell) period(c *Calculus, v int, period *expr.Node) (parts []*Cell, ok bool) {
	if !isConstant(period) || !c.shows(period, goal.Positive) || cell.hasChangeInvolving(v) {
		return nil, false
	}
	periodic := &Obligation{Gaps: slices.Clone(cell.Gaps), Formula: cell.Formula, Box: slices.Clone(cell.Box)}
	periodic.Box[v] = Side{}
	s := shifter{calculus: c, v: v, period: period, drifts: map[*expr.Node]*expr.Node{}}
	for i, gap := range periodic.Gaps {
		if gap != nil && s.drift(gap) != zeroNode {
			periodic.Gaps[i] = nil
		}
	}
	next := cell.withSide(v, Side{Lo: zeroNode, Hi: period})
	next.Obligation = periodic
	return []*Cell{next}, true
}

func (cell *Cell) hasChangeInvolving(v int) bool {
	return slices.ContainsFunc(cell.Changes, func(change Change) bool {
		return change.Var == v || change.Value.Vars.Has(v)
	})
}

// shifter finds the drift of an expression: the constant by which it grows when a variable grows by the period.
type shifter struct {
	calculus *Calculus
	v        int
	period   *expr.Node
	drifts   map[*expr.Node]*expr.Node
}

// drift returns that of n, or nil if it knows none. It is zeroNode itself if n is periodic, or is a missing operand.
func (s *shifter) drift(n *expr.Node) *expr.Node {
	if n == nil || !n.Vars.Has(s.v) {
		return zeroNode
	}
	if d, known := s.drifts[n]; known {
		return d
	}
	d := s.driftFromOperands(n)
	if d != nil && s.calculus.shows(d, goal.Zero) {
		d = zeroNode
	}
	s.drifts[n] = d
	return d
}

func (s *shifter) driftFromOperands(n *expr.Node) *expr.Node {
	if n.Op == expr.Var {
		return s.period
	}
	a, b := s.drift(n.A), s.drift(n.B)
	if a == nil || b == nil || n.C != nil {
		return nil
	}
	if a == zeroNode && b == zeroNode {
		return zeroNode // any function of periodic operands is periodic
	}
	switch n.Op {
	case expr.Add, expr.Sub:
		return Binary(n.Op, a, b)
	case expr.Neg:
		return Binary(expr.Sub, zeroNode, a)
	case expr.Mul, expr.Div:
		if n.Op == expr.Mul && isConstant(n.A) {
			return Binary(expr.Mul, n.A, b)
		}
		if isConstant(n.B) {
			return Binary(n.Op, a, n.B)
		}
	case expr.Sin, expr.Cos, expr.Tan:
		if s.isWholeTurns(a) {
			return zeroNode
		}
	}
	return nil
}

// isWholeTurns reports whether a constant is evidently a multiple of 2π.
func (s *shifter) isWholeTurns(angle *expr.Node) bool {
	turns := s.calculus.Rational(Binary(expr.Div, angle, Binary(expr.Add, Pi, Pi)))
	return turns != nil && turns.IsInt()
}
