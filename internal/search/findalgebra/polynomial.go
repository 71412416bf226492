package findalgebra

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/cone"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

var one = algebra.Int(1)

func constant(c *big.Rat) algebra.Polynomial { return algebra.Term(c, algebra.One) }

func monomial(m algebra.Monomial) algebra.Polynomial { return algebra.Term(big.NewRat(1, 1), m) }

// ratio returns the number c with p = c·q, or nil. Neither may be 0.
func ratio(p, q algebra.Polynomial) (c *big.Rat) {
	if len(p) != len(q) {
		return nil
	}
	for m, a := range p {
		if q[m] == nil {
			return nil
		}
		here := new(big.Rat).Quo(a, q[m])
		if c != nil && c.Cmp(here) != 0 {
			return nil
		}
		c = here
	}
	return c
}

// negativeQuotient returns −a/b.
func negativeQuotient(a, b *big.Rat) *big.Rat {
	quotient := new(big.Rat).Quo(a, b)
	return quotient.Neg(quotient)
}

// degreeIn returns the highest exponent of a variable.
func degreeIn(p algebra.Polynomial, v int) (highest int) {
	for m := range p {
		highest = max(highest, m.Exponent(v))
	}
	return highest
}

func isHomogeneous(p algebra.Polynomial) bool {
	degree := cone.Degree(p)
	for m := range p {
		if cone.DegreeOf(m) != degree {
			return false
		}
	}
	return true
}

// variablesOf returns those that occur, in order.
func variablesOf(polynomials ...algebra.Polynomial) []int {
	occurs := map[int]bool{}
	for _, p := range polynomials {
		for m := range p {
			for v := range len(m) {
				if m.Exponent(v) > 0 {
					occurs[v] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(occurs))
}

// signedVariable returns the variable of a fact that only gives its sign.
func signedVariable(fact algebra.Fact) (v int, ok bool) {
	if len(fact.Polynomial) != 1 || fact.Sign == algebra.Zero {
		return 0, false
	}
	m := fact.Monomials()[0]
	return len(m) - 1, cone.DegreeOf(m) == 1 && fact.Polynomial[m].Sign() > 0
}

func isSignOfVariable(fact algebra.Fact) bool {
	_, ok := signedVariable(fact)
	return ok
}

// signFact returns the strongest fact that gives the sign of a variable.
func (p place) signFact(v int) (number int, found bool) {
	for i, fact := range p.Facts {
		if w, ok := signedVariable(fact); ok && w == v && (!found || fact.Sign == algebra.Positive) {
			number, found = i, true
		}
	}
	return number, found
}

func (p place) isSigned(v int) bool {
	_, found := p.signFact(v)
	return found
}

// relations returns the facts that say more than the sign of a variable.
func (p place) relations() (numbers []int) {
	for i, fact := range p.Facts {
		if !isSignOfVariable(fact) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// variables returns those of the relations.
func (p place) variables() []int {
	var polynomials []algebra.Polynomial
	for _, i := range p.relations() {
		polynomials = append(polynomials, p.Facts[i].Polynomial)
	}
	return variablesOf(polynomials...)
}

// holding returns the relations in which a variable occurs.
func (p place) holding(v int) []int {
	return slices.DeleteFunc(p.relations(), func(i int) bool { return degreeIn(p.Facts[i].Polynomial, v) == 0 })
}

// over returns m/n, if that is a monomial.
func over(m, n algebra.Monomial) (quotient algebra.Monomial, divides bool) {
	for v := range len(n) {
		if m.Exponent(v) < n.Exponent(v) {
			return m, false
		}
	}
	for v := range len(n) {
		m = m.With(v, m.Exponent(v)-n.Exponent(v))
	}
	return m, true
}
