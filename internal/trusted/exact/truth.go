package exact

import "github.com/tricover/tricover/internal/trusted/expr"

// Truth is the set of values that a formula may have.
type Truth uint8

// The three values, in the order in which "or" takes the larger and "and" the smaller.
const (
	False Truth = 1 << iota
	Neither
	True
)

// Truth evaluates a formula.
func (e *Evaluator) Truth(n *expr.Node) Truth {
	t, known := e.truths[n]
	if !known {
		t = e.decide(n)
		e.truths[n] = t
	}
	return t
}

func (t Truth) not() Truth { return t&Neither | t&True>>2 | t&False<<2 }

func (e *Evaluator) decide(n *expr.Node) Truth {
	switch n.Op {
	case expr.Exists:
		return False | True
	case expr.Not:
		return e.Truth(n.A).not()
	case expr.Or:
		return either(e.Truth(n.A), func() Truth { return e.Truth(n.B) })
	case expr.And:
		return either(e.Truth(n.A).not(), func() Truth { return e.Truth(n.B).not() }).not()
	}
	switch max(e.Status(n.A), e.Status(n.B)) {
	case Undefined:
		return Neither
	case Unknown:
		return False | Neither | True
	}
	switch sign, ok := e.Compare(n.A, n.B); {
	case !ok:
		return False | True
	case sign < 0 && n.Op != expr.Equal, sign == 0 && n.Op != expr.Less:
		return True
	}
	return False
}

func either(a Truth, second func() Truth) Truth {
	if a == True {
		return a
	}
	var result Truth
	b := second()
	for x := False; x <= True; x <<= 1 {
		for y := False; y <= True; y <<= 1 {
			if a&x != 0 && b&y != 0 {
				result |= max(x, y)
			}
		}
	}
	return result
}

// InBox reports whether the point surely lies in the statement's box, which holds its finite ends.
func (e *Evaluator) InBox(s *expr.Statement) bool {
	inOrder := func(a, b *expr.Node) bool {
		sign, ok := e.Compare(a, b)
		return ok && sign <= 0 || a.Infinite() < 0 || b.Infinite() > 0
	}
	for v, variable := range s.Variables {
		if x := e.point[v]; e.Status(x) != Defined || !inOrder(variable.Lo, x) || !inOrder(x, variable.Hi) {
			return false
		}
	}
	return true
}

// Refutes reports whether the point is surely a counterexample.
func (e *Evaluator) Refutes(s *expr.Statement) bool {
	if !e.InBox(s) {
		return false
	}
	for _, assumption := range s.Assumptions {
		if e.Truth(assumption)&False != 0 {
			return false
		}
	}
	return e.Truth(s.Show)&True == 0
}
