package wide

import (
	"math/big"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Rational holds Coq's enclosure of q. Here and below, the zero span stands for one that may be undefined.
func Rational(q *big.Rat) mp.Span { return rational(q) }

// Pi holds Coq's enclosure of π.
func Pi() mp.Span { return pi }

// Unary holds Coq's enclosure of an operation that has no parameter.
func Unary(op term.Op, x mp.Span) mp.Span { return call(&term.Term{Op: op}, x) }

// Power holds Coq's enclosure of xⁿ.
func Power(x mp.Span, n int) mp.Span { return call(&term.Term{Op: term.Pow, N: n}, x) }

// Binary holds Coq's enclosure of an operation.
func Binary(op term.Op, x, y mp.Span) mp.Span { return binary(op, x, y) }

// Signs returns those that the members of a span may have.
func Signs(x mp.Span) goal.Signs {
	if !isDefined(x) {
		return goal.AnySign
	}
	return signsOf(x)
}

// Constant holds Coq's enclosure of a term without variables.
func (r *Rehearsal) Constant(t *term.Term) mp.Span { return r.evaluator(nil).value(t) }
