// Package confirm decides, by exact evaluation, what a point says about a statement.
// The verdict "refuted" rests on it. No verdict on a certificate does.
package confirm

import (
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// InBox reports whether the evaluator's point surely lies in the statement's box, which holds its finite ends.
func InBox(e *exact.Evaluator, s *expr.Statement) bool {
	for v := range s.Variables {
		if !InRange(e, s, v) {
			return false
		}
	}
	return true
}

// InRange is [InBox] for one variable.
func InRange(e *exact.Evaluator, s *expr.Statement, v int) bool {
	x, variable := &expr.Node{Op: expr.Var, N: v}, s.Variables[v]
	return e.Status(x) == exact.Defined && inOrder(e, variable.Lo, x) && inOrder(e, x, variable.Hi)
}

// inOrder reports whether surely a ≤ b.
func inOrder(e *exact.Evaluator, a, b *expr.Node) bool {
	if a.Infinite() < 0 || b.Infinite() > 0 {
		return true
	}
	sign, ok := e.Compare(a, b)
	return ok && sign <= 0
}

// Refutes reports whether the evaluator's point is surely a counterexample.
func Refutes(e *exact.Evaluator, s *expr.Statement) bool {
	if !InBox(e, s) {
		return false
	}
	for _, assumption := range s.Assumptions {
		if e.Truth(assumption).MayBe(exact.False) {
			return false
		}
	}
	return !e.Truth(s.Show).MayBe(exact.True)
}
