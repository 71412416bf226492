package series

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// term is a coefficient times a monomial.
type term struct {
	*coefficient
	m *monomial
}

func (t term) isFixed() bool { return !t.m.moving }

// form stands for a function that is defined on the whole cell. At each point
// it is the sum of the terms, for some choice of their coefficients. The terms
// are in the order of their monomials' ids, and never change.
//
// A nil form is a function that may be undefined, or was too much work. What
// is computed from it is nil too.
type form struct {
	terms []term
	// gathered is the same sum with fewer, inexact terms, once it has been asked for.
	gathered []term
	// signs holds those that the function may have, once they have been asked for.
	signs goal.Signs
	// byRule, if set, gives the signs that follow from those of its operands.
	byRule func() goal.Signs
}

func zeroForm() *form { return &form{} }

// isZero reports whether a is evidently 0.
func (a *form) isZero() bool { return len(a.terms) == 0 }

// isExact reports whether all coefficients are exact. Only then is a form one function, the same wherever it is used.
func (a *form) isExact() bool {
	return !slices.ContainsFunc(a.terms, func(t term) bool { return !t.isExact() })
}

// isFixed reports whether no term moves.
func (a *form) isFixed() bool {
	return !slices.ContainsFunc(a.terms, func(t term) bool { return t.m.moving })
}

// key is equal for equal functions only. A form has one if it is exact.
func (a *form) key() (_ string, ok bool) {
	if !a.isExact() {
		return "", false
	}
	text := []byte{'('}
	for _, t := range a.terms {
		text = append(text, t.exact.String()...)
		text = append(text, '*')
		text = strconv.AppendInt(text, int64(t.m.id), 10)
		text = append(text, ' ')
	}
	return string(text), true
}

// split returns the sum of the terms that pass a test, and that of the others.
func (a *form) split(test func(term) bool) (passed, others *form) {
	passed, others = zeroForm(), zeroForm()
	for _, t := range a.terms {
		if test(t) {
			passed.terms = append(passed.terms, t)
		} else {
			others.terms = append(others.terms, t)
		}
	}
	return passed, others
}

// tally adds up terms, so that each monomial stands once.
type tally struct {
	calculus *Calculus
	terms    []term
	index    map[*monomial]int // into terms
}

func (c *Calculus) newTally() *tally { return &tally{calculus: c, index: map[*monomial]int{}} }

// put adds k·m.
func (t *tally) put(k *coefficient, m *monomial) {
	if m.reduced != nil {
		for _, part := range m.reduced.terms {
			t.put(t.calculus.mulCoefficients(k, part.coefficient), part.m)
		}
		return
	}
	if i, seen := t.index[m]; seen {
		t.terms[i].coefficient = t.calculus.addCoefficients(t.terms[i].coefficient, k)
		return
	}
	t.index[m] = len(t.terms)
	t.terms = append(t.terms, term{k, m})
}

// form returns the sum, and uses up the tally.
func (t *tally) form() *form {
	terms := slices.DeleteFunc(t.terms, term.isZero)
	slices.SortFunc(terms, func(a, b term) int { return a.m.id - b.m.id })
	return &form{terms: terms}
}

func (c *Calculus) ofTerm(k *coefficient, m *monomial) *form {
	sum := c.newTally()
	sum.put(k, m)
	return sum.form()
}

func (c *Calculus) ofMonomial(m *monomial) *form { return c.ofTerm(c.rational(ratOne), m) }
func (c *Calculus) ofSpan(s mp.Span) *form       { return c.ofTerm(inexact(s), c.unit) }
func (c *Calculus) number(r *big.Rat) *form      { return c.ofTerm(c.rational(r), c.unit) }
func (c *Calculus) one() *form                   { return c.number(ratOne) }

// piTimes returns r·π.
func (c *Calculus) piTimes(r *big.Rat) *form {
	if c.exactDegrees == 0 {
		return c.ofSpan(c.spans.Mul(c.spans.Rat(r), c.valuesOf(c.pi)))
	}
	return c.ofTerm(c.rational(r), c.pi)
}

// isNumber reports whether a holds no atom.
func (c *Calculus) isNumber(a *form) bool {
	return a.isZero() || len(a.terms) == 1 && a.terms[0].m == c.unit
}

// asRational returns a if it is evidently rational, and nil otherwise.
func (c *Calculus) asRational(a *form) *big.Rat {
	switch {
	case a == nil || !c.isNumber(a):
		return nil
	case a.isZero():
		return new(big.Rat)
	}
	return a.terms[0].exact
}

func (c *Calculus) add(parts ...*form) *form {
	sum := c.newTally()
	for _, part := range parts {
		if part == nil {
			return nil
		}
		c.charge(len(part.terms))
		if c.exhausted() {
			return nil
		}
		for _, t := range part.terms {
			sum.put(t.coefficient, t.m)
		}
	}
	return sum.form()
}

// scaled returns k·m·a, without truncating it.
func (c *Calculus) scaled(k *coefficient, m *monomial, a *form) *form {
	if a == nil {
		return nil
	}
	sum := c.newTally()
	for _, t := range a.terms {
		sum.put(c.mulCoefficients(k, t.coefficient), c.mulMonomials(m, t.m))
	}
	return sum.form()
}

func (c *Calculus) multiple(r *big.Rat, a *form) *form { return c.scaled(c.rational(r), c.unit, a) }
func (c *Calculus) neg(a *form) *form                  { return c.multiple(ratMinusOne, a) }
func (c *Calculus) half(a *form) *form                 { return c.multiple(ratHalf, a) }
func (c *Calculus) sub(a, b *form) *form               { return c.add(a, c.neg(b)) }
func (c *Calculus) plusOne(a *form) *form              { return c.add(a, c.one()) }
func (c *Calculus) minusOne(a *form) *form             { return c.add(a, c.number(ratMinusOne)) }

// timesMonomial returns a·m.
func (c *Calculus) timesMonomial(a *form, m *monomial) *form {
	return c.scaled(c.rational(ratOne), m, a)
}

// overMonomial returns a/m, for a positive m.
func (c *Calculus) overMonomial(a *form, m *monomial) *form {
	if m == c.unit {
		return a
	}
	return c.timesMonomial(a, c.invertMonomial(m))
}

// overTerm returns a/t, for a t whose coefficient and monomial are positive.
func (c *Calculus) overTerm(a *form, t term) *form {
	return c.scaled(c.invertCoefficient(t.coefficient), c.invertMonomial(t.m), a)
}
