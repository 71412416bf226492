package unroll

import (
	"cmp"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// operation leaves out what a constant makes needless: a branch of "if", and the rest of an "and" or "or".
// That part is not written out at all, so it may hold an index out of range, or a call that would not end.
func (u *Unroller) operation(e *syntax.Expr, s *scope) value {
	if e.Op == expr.If {
		return u.conditional(e, s)
	}
	operands := make([]value, len(e.Operands))
	for i, operand := range e.Operands {
		operands[i] = u.scalar(operand, s, syntax.OperandSort(e.Op, i), "this operation")
		if operands[i].settles(e.Op) {
			return operands[i]
		}
	}
	if e.Op == expr.Diff {
		syntax.MarkVariable(operands[1].core)
	}
	return u.apply(e, s, operands...)
}

// apply returns the operation e of other operands.
func (u *Unroller) apply(e *syntax.Expr, s *scope, operands ...value) value {
	if e.Op == expr.And || e.Op == expr.Or {
		// "true or x" is true and "false or x" is x, also where x has no value. Likewise with "and".
		for i, operand := range operands {
			if operand.settles(e.Op) {
				return operand
			}
			if operand.isTruth {
				return operands[1-i]
			}
		}
	}
	result := fold(e.Op, operands)
	u.spend(result.cost(), e.Place)
	return value{core: s.copyOf(e, operands...), constant: result}
}

func (u *Unroller) conditional(e *syntax.Expr, s *scope) value {
	condition := u.scalar(e.Operands[0], s, syntax.Truth, "'if'")
	switch {
	case !condition.isTruth:
		return u.choice(e, s, condition, u.value(e.Operands[1], s), u.value(e.Operands[2], s))
	case condition.holds:
		return u.value(e.Operands[1], s)
	}
	return u.value(e.Operands[2], s)
}

// choice returns if(condition, a, b). It chooses between lists element by element.
func (u *Unroller) choice(e *syntax.Expr, s *scope, condition, a, b value) value {
	u.spend(1, e.Place)
	second := e.Operands[2]
	second.Require(b.sort(), a.sort(), syntax.OtherBranch)
	switch {
	case a.isList() != b.isList():
		second.Fail("one branch of this 'if' is a list, and the other is not")
	case len(a.elements) != len(b.elements):
		second.Fail("the lengths differ: this branch of 'if' has %d element(s), and the other %d",
			len(b.elements), len(a.elements))
	case !a.isList():
		core := s.copyOf(e, condition, a, b)
		core.Sort = cmp.Or(a.sort(), b.sort())
		return value{core: core}
	}
	var list value
	for i := range a.elements {
		list.elements = append(list.elements, u.choice(e, s, condition, a.elements[i], b.elements[i]))
	}
	return list
}
