package solve

import (
	"math"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// A split gives systems of which one has a solution just if the whole has. They are not yet simplified.

// splitLogic splits on a condition or an "or". It returns nil if the facts hold neither.
func (s system) splitLogic() (cases []system) {
	if comparison := s.busiestComparison(); comparison != nil {
		return []system{s.with(comparison), s.with(s.store.Not(comparison))}
	}
	var shortest *term.Term
	for _, fact := range s.facts {
		if fact.Kind == term.Or && (shortest == nil || len(fact.Args) < len(shortest.Args)) {
			shortest = fact
		}
	}
	if shortest == nil {
		return nil
	}
	rest := s.withoutFact(shortest)
	for _, alternative := range shortest.Args {
		cases = append(cases, rest.with(alternative))
		if alternative.Kind == term.Comparison && !alternative.IsEquation() {
			rest = rest.with(s.store.Not(alternative))
		}
	}
	return cases
}

// busiestComparison returns the one whose truth would settle most: it chooses a number, or occurs in several
// formulas, where short ones count more. It returns nil if there is none.
func (s system) busiestComparison() (busiest *term.Term) {
	weight, uses := map[*term.Term]float64{}, map[*term.Term]int{}
	count := func(comparison *term.Term, share float64, times int) {
		if comparison.Signs.Has(term.Above) {
			comparison = s.store.Not(comparison) // so that the two count as one
		}
		weight[comparison] += share
		uses[comparison] += times
		if comparison.Kind == term.Comparison && uses[comparison] > 1 && weight[comparison] > weight[busiest] {
			busiest = comparison
		}
	}
	const choiceShare, several = 0.5, 2
	for _, part := range term.Parts(s.facts...) {
		switch part.Kind {
		case term.Choice:
			count(firstComparison(part.Args[0]), choiceShare, several)
		case term.And, term.Or:
			for _, arg := range part.Args {
				if arg.Kind == term.Comparison {
					count(arg, math.Pow(float64(len(part.Args)), -2), 1)
				}
			}
		}
	}
	return busiest
}

func firstComparison(formula *term.Term) *term.Term {
	for formula.Kind != term.Comparison {
		formula = formula.Args[0]
	}
	return formula
}

// root is a value of a variable that solves an equation, where a condition holds.
type root struct{ condition, value *term.Term }

// solution is an equation solved for a variable. It holds just if the variable is one of the roots, or else if
// degenerate does, in which its leading coefficient is 0.
type solution struct {
	equation, variable *term.Term
	roots              []root
	degenerate         *term.Term
}

// solveFor returns nil unless the equation is linear or quadratic in x.
func (s system) solveFor(equation, x *term.Term) *solution {
	st := s.store
	p := st.Polynomial(st.Gap(equation), x, 2)
	if len(p) < 2 {
		return nil
	}
	leading := p[len(p)-1]
	proper, lower := st.Sign(leading, term.Unequal), p[0]
	roots := []root{{proper, st.Neg(st.Quotient(p[0], leading))}}
	if len(p) == 3 {
		lower = st.Add(p[0], st.Mul(p[1], x))
		middle := st.Scale(big.NewRat(-1, 2), st.Quotient(p[1], leading))
		square := st.Sub(st.Mul(middle, middle), st.Quotient(p[0], leading))
		offset := st.Call(expr.Sqrt, square)
		roots = []root{
			{st.And(proper, st.Sign(square, term.AtLeast)), st.Add(middle, offset)},
			{st.And(proper, st.Sign(square, term.Above)), st.Sub(middle, offset)},
		}
	}
	return &solution{equation, x, roots, st.And(st.Not(proper), st.Sign(lower, term.Equal))}
}

func (s system) withoutFact(unwanted *term.Term) system {
	return s.keeping(func(fact *term.Term) bool { return fact != unwanted })
}

// atRoot returns the system in which the equation is solved by one of its roots.
func (s system) atRoot(solved *solution, r root) system {
	return s.withoutFact(solved.equation).with(r.condition).putting(solved.variable, r.value)
}

// splitEquation splits on the roots of the equation that has the simplest. It returns nil if it can solve none.
func (s system) splitEquation() (cases []system) {
	var best *solution
	var least int
	for _, fact := range s.facts {
		if !fact.IsEquation() {
			continue
		}
		for _, x := range term.Variables(fact) {
			solved := s.solveFor(fact, x)
			if solved == nil {
				continue
			}
			first := solved.roots[0]
			if size := s.size(first.condition, first.value, solved.degenerate); best == nil || size < least {
				best, least = solved, size
			}
		}
	}
	if best == nil {
		return nil
	}
	for _, r := range best.roots {
		cases = append(cases, s.atRoot(best, r))
	}
	return append(cases, s.withoutFact(best.equation).with(best.degenerate))
}

// splitPieces writes abs, min and max as conditions, to be split on next. It returns nil if there are none.
func (s system) splitPieces() []system {
	st := s.store
	facts := st.Rewriter(func(t *term.Term) *term.Term {
		switch {
		case t.Kind != term.Function || t.Ground:
		case t.Op == expr.Abs:
			return st.If(st.Sign(t.Args[0], term.AtLeast), t.Args[0], st.Neg(t.Args[0]))
		case t.Op == expr.Min:
			return st.If(st.Compare(t.Args[0], term.AtMost, t.Args[1]), t.Args[0], t.Args[1])
		case t.Op == expr.Max:
			return st.If(st.Compare(t.Args[0], term.AtLeast, t.Args[1]), t.Args[0], t.Args[1])
		}
		return t
	}).All(s.facts)
	if slices.Equal(facts, s.facts) {
		return nil
	}
	s.facts = facts
	return []system{s}
}
