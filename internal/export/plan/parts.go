package plan

import (
	"slices"

	"github.com/tricover/tricover/internal/export/term"
)

// part is a subterm of a form that is enclosed beforehand, by a form of its own.
type part struct {
	order order
	term  *term.Term
}

// polynomialParts returns the largest polynomials inside t that repeat a variable.
// Plain evaluation overestimates those, and every function around them makes that worse.
func (s *searcher) polynomialParts(t *term.Term) []*term.Term {
	found, known := s.inner[t]
	if known {
		return found
	}
	polynomial, repeats := map[*term.Term]bool{nil: true}, map[*term.Term]bool{}
	for _, u := range t.Subterms() {
		switch u.Op {
		case term.Var, term.Neg, term.Pow, term.Add, term.Sub, term.Mul:
			polynomial[u] = polynomial[u.A] && polynomial[u.B]
		default:
			polynomial[u] = u.IsClosed()
		}
		repeats[u] = repeats[u.A] || repeats[u.B] || u.B != nil && u.A.SharesVariable(u.B)
		for _, operand := range [...]*term.Term{u.A, u.B} {
			if !polynomial[u] && polynomial[operand] && repeats[operand] && !slices.Contains(found, operand) {
				found = append(found, operand)
			}
		}
	}
	s.inner[t] = found
	return found
}

func (s *searcher) parts(t *term.Term, moving []int) (parts []part) {
	for _, u := range s.polynomialParts(t) {
		parts = append(parts, part{secondOrder, u})
		for _, v := range moving {
			slope := s.Derivative(v, u)
			if slope.A != nil && !slope.IsClosed() && !slices.Contains(parts, part{meanValue, slope}) {
				parts = append(parts, part{meanValue, slope})
			}
		}
	}
	return parts
}

// withParts returns the box with an evaluator that knows the parts. That lasts until the next such box is used.
func (s *searcher) withParts(b *box, parts []part, moving []int) *box {
	if len(parts) == 0 {
		return b
	}
	whole := s.NewEvaluator(term.WithParts, b.whole.Sides)
	// Of two equal parts, Coq takes the first.
	for _, p := range slices.Backward(parts) {
		whole.Assume(p.term, s.form(p.order, b, p.term, moving))
	}
	return &box{b.sides, b.known, whole, b.centre}
}
