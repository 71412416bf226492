package exact

import "github.com/tricover/tricover/internal/trusted/expr"

// Truth is the set of values that a formula may have, as far as is known. A set of one value is sure.
type Truth uint8

// The three values. A comparison is Neither where one of its sides is undefined.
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

// Assume gives a formula its value, before it or anything that holds it is evaluated.
// It is for an "exists", which no evaluation at one point can decide.
func (e *Evaluator) Assume(n *expr.Node, t Truth) { e.truths[n] = t }

// MayBe reports whether t holds one of these values.
func (t Truth) MayBe(values Truth) bool { return t&values != 0 }

func (t Truth) not() (result Truth) {
	if t.MayBe(True) {
		result |= False
	}
	if t.MayBe(Neither) {
		result |= Neither
	}
	if t.MayBe(False) {
		result |= True
	}
	return result
}

// or is True if one side is, False if both are, and Neither otherwise.
func (t Truth) or(u Truth) (result Truth) {
	if t.MayBe(True) || u.MayBe(True) {
		result |= True
	}
	if t.MayBe(False) && u.MayBe(False) {
		result |= False
	}
	if t.MayBe(Neither) && u.MayBe(Neither|False) || u.MayBe(Neither) && t.MayBe(Neither|False) {
		result |= Neither
	}
	return result
}

// and follows by De Morgan's law.
func (t Truth) and(u Truth) Truth { return t.not().or(u.not()).not() }

func (e *Evaluator) decide(n *expr.Node) Truth {
	switch n.Op {
	case expr.Not:
		return e.Truth(n.A).not()
	case expr.Or:
		if e.Truth(n.A) == True {
			return True
		}
		return e.Truth(n.A).or(e.Truth(n.B))
	case expr.And:
		if e.Truth(n.A) == False {
			return False
		}
		return e.Truth(n.A).and(e.Truth(n.B))
	case expr.Less, expr.LessEq, expr.Equal:
		return e.comparison(n)
	case expr.Exists: // which is never undefined, but which one point does not decide
		return False | True
	}
	return False | Neither | True
}

func (e *Evaluator) comparison(n *expr.Node) Truth {
	switch worse(e.Status(n.A), e.Status(n.B)) {
	case Undefined:
		return Neither
	case Unknown:
		return False | Neither | True
	}
	sign, ok := e.Compare(n.A, n.B)
	switch {
	case !ok:
		return False | True
	case n.Op == expr.Less && sign < 0, n.Op == expr.LessEq && sign <= 0, n.Op == expr.Equal && sign == 0:
		return True
	}
	return False
}
