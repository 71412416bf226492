package series

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// coefficient is an exact rational, or else some member of a span, which may
// be another one at each point of the cell.
type coefficient struct {
	exact  *big.Rat
	values span // for an exact one, filled in on demand
}

// maxRationalBits is the size at which a rational gives way to its enclosure.
const maxRationalBits = 4096

func (c *Calculus) exactly(r *big.Rat) *coefficient {
	if c.exact == 0 || r.Num().BitLen()+r.Denom().BitLen() > maxRationalBits {
		return &coefficient{values: c.rational(r)}
	}
	return &coefficient{exact: r}
}

func (c *Calculus) spanOf(k *coefficient) span {
	if k.values.lo == nil {
		k.values = c.rational(k.exact)
	}
	return k.values
}

func (c *Calculus) plus(a, b *coefficient) *coefficient {
	if a.exact != nil && b.exact != nil {
		return c.exactly(new(big.Rat).Add(a.exact, b.exact))
	}
	return &coefficient{values: c.sum(c.spanOf(a), c.spanOf(b))}
}

func (c *Calculus) by(a, b *coefficient) *coefficient {
	if a.exact != nil && b.exact != nil {
		c.charge(1 + len(a.exact.Denom().Bits()) + len(b.exact.Denom().Bits()))
		return c.exactly(new(big.Rat).Mul(a.exact, b.exact))
	}
	c.charge(1 + int(c.precision)/512)
	return &coefficient{values: c.product(c.spanOf(a), c.spanOf(b))}
}

func (k *coefficient) isZero() bool {
	if k.exact != nil {
		return k.exact.Sign() == 0
	}
	return k.values.lo.Sign() == 0 && k.values.hi.Sign() == 0
}

type term struct {
	*coefficient
	m *monomial
}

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

// tally adds up terms.
type tally struct {
	*Calculus
	index map[*monomial]int
	terms []term
}

func (c *Calculus) newTally() *tally { return &tally{Calculus: c, index: map[*monomial]int{}} }

func (t *tally) put(k *coefficient, m *monomial) {
	if m.reduced != nil {
		for _, part := range m.reduced.terms {
			t.put(t.by(k, part.coefficient), part.m)
		}
	} else if i, ok := t.index[m]; ok {
		t.terms[i].coefficient = t.plus(t.terms[i].coefficient, k)
	} else {
		t.index[m], t.terms = len(t.terms), append(t.terms, term{k, m})
	}
}

func (t *tally) form() *form {
	terms := slices.DeleteFunc(t.terms, term.isZero)
	slices.SortFunc(terms, func(a, b term) int { return a.m.id - b.m.id })
	return &form{terms: terms}
}

func (c *Calculus) ofTerm(k *coefficient, m *monomial) *form {
	t := c.newTally()
	t.put(k, m)
	return t.form()
}

func (c *Calculus) ofMonomial(m *monomial) *form { return c.ofTerm(c.exactly(ratOne), m) }
func (c *Calculus) ofSpan(s span) *form          { return c.ofTerm(&coefficient{values: s}, c.unit) }
func (c *Calculus) number(r *big.Rat) *form      { return c.ofTerm(c.exactly(r), c.unit) }
func (c *Calculus) fraction(p, q int64) *form    { return c.number(big.NewRat(p, q)) }

// asRational returns a if it is evidently rational, and nil otherwise.
func (c *Calculus) asRational(a *form) *big.Rat {
	switch {
	case a == nil:
	case len(a.terms) == 0:
		return new(big.Rat)
	case len(a.terms) == 1 && a.terms[0].m == c.unit:
		return a.terms[0].exact
	}
	return nil
}

func (c *Calculus) add(parts ...*form) *form {
	t := c.newTally()
	for _, part := range parts {
		if part == nil || !c.charge(len(part.terms)) {
			return nil
		}
		for _, term := range part.terms {
			t.put(term.coefficient, term.m)
		}
	}
	return t.form()
}

// scaled returns k·m·a, without truncating it.
func (c *Calculus) scaled(k *coefficient, m *monomial, a *form) *form {
	if a == nil {
		return nil
	}
	t := c.newTally()
	for _, term := range a.terms {
		t.put(c.by(k, term.coefficient), c.times(m, term.m))
	}
	return t.form()
}

func (c *Calculus) multiple(r *big.Rat, a *form) *form { return c.scaled(c.exactly(r), c.unit, a) }
func (c *Calculus) neg(a *form) *form                  { return c.multiple(big.NewRat(-1, 1), a) }
func (c *Calculus) half(a *form) *form                 { return c.multiple(big.NewRat(1, 2), a) }
func (c *Calculus) sub(a, b *form) *form               { return c.add(a, c.neg(b)) }

// divide returns a/m, for a positive m.
func (c *Calculus) divide(a *form, m *monomial) *form {
	if m == c.unit {
		return a
	}
	return c.scaled(c.exactly(ratOne), c.over(c.unit, m), a)
}

// split returns the sum of the terms that pass a test, and that of the others.
func (a *form) split(test func(term) bool) (passed, others *form) {
	passed, others = &form{}, &form{}
	for _, t := range a.terms {
		if test(t) {
			passed.terms = append(passed.terms, t)
		} else {
			others.terms = append(others.terms, t)
		}
	}
	return passed, others
}

func isFixed(t term) bool { return !t.m.moving }

// name is equal for equal functions only. It is empty if a coefficient is not exact.
func (a *form) name() string {
	text := []byte{'('}
	for _, t := range a.terms {
		if t.exact == nil {
			return ""
		}
		text = append(strconv.AppendInt(append(append(text, t.exact.String()...), '*'), int64(t.m.id), 10), ' ')
	}
	return string(text)
}
