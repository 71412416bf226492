package findalgebra

import (
	"slices"

	"github.com/tricover/tricover/internal/search/cone"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

// The most entries of all Gram matrices together, in a first try and in a last one.
const fewSquares, manySquares = 60, 2500

// block stands for a sum of squares of combinations of the basis, times a product of facts.
type block struct {
	facts   []int
	product algebra.Polynomial
	basis   []algebra.Polynomial
}

// ansatz is an identity with unknown squares: the strict product and the blocks add up to 0, modulo the equations.
type ansatz struct {
	place
	strict    block // its basis is 1
	blocks    []block
	equations []int
}

// bySquares looks for an identity of the least degree that the facts allow, and then of the next even one.
func (f *finder) bySquares(p place, maxEntries int) bool {
	a := ansatz{place: p, strict: block{product: one}}
	degree, isUniform, main := 0, true, algebra.Fact{}
	for _, i := range p.relations() {
		fact := p.Facts[i]
		isUniform = isUniform && isHomogeneous(fact.Polynomial)
		degree = max(degree, cone.Degree(fact.Polynomial))
		if fact.Sign == algebra.Zero {
			a.equations = append(a.equations, i)
		} else if isLarger(fact.Polynomial, main.Polynomial) {
			main, a.strict = fact, block{facts: []int{i}, product: fact.Polynomial}
		}
	}
	if main.Sign != algebra.Positive {
		a.strict, isUniform = block{product: one}, false
	}
	degrees := []int{degree + degree%2, degree + degree%2 + 2}
	if isUniform {
		degrees = []int{cone.Degree(main.Polynomial)}
	}
	for i, degree := range degrees {
		if i > 0 && f.isQuick {
			break
		}
		limit := maxEntries
		if degree <= 2 { // a single matrix, with a row for each variable
			limit = manySquares
		}
		a.blocks = f.blocks(a, degree, isUniform, limit)
		if a.blocks != nil && f.solveAnsatz(a) {
			return true
		}
	}
	return false
}

func isLarger(p, q algebra.Polynomial) bool {
	return cone.Degree(p) > cone.Degree(q) || cone.Degree(p) == cone.Degree(q) && len(p) >= len(q)
}

// maxFactors is the most linear facts of which all products are taken.
const maxFactors = 4

// products returns 1, each inequality, and the products of the linear ones if those are few.
func (f *finder) products(p place) []block {
	variables := p.variables()
	var linear, others []block
	for i, fact := range p.Facts {
		v, isSign := signedVariable(fact)
		switch single := (block{facts: []int{i}, product: fact.Polynomial}); {
		case fact.Sign == algebra.Zero || isSign && !slices.Contains(variables, v):
		case cone.Degree(fact.Polynomial) == 1:
			linear = append(linear, single)
		default:
			others = append(others, single)
		}
	}
	products := []block{{product: one}}
	if len(linear) > maxFactors {
		return slices.Concat(products, linear, others)
	}
	for _, factor := range linear {
		for _, b := range products {
			facts := slices.Concat(b.facts, factor.facts)
			products = append(products, block{facts: facts, product: f.Mul(b.product, factor.product)})
		}
	}
	return append(products, others...)
}

// blocks gives each product the monomials that keep it within a degree, or exactly at it.
// It is nil if they are too many.
func (f *finder) blocks(a ansatz, degree int, isExact bool, maxEntries int) (blocks []block) {
	variables, entries := a.variables(), 0
	for _, b := range f.products(a.place) {
		room := degree - cone.Degree(b.product)
		if room < 0 || isExact && room%2 == 1 || room < 2 && slices.Equal(b.facts, a.strict.facts) && b.facts != nil {
			continue
		}
		if cone.Size(len(variables), room/2, maxEntries) > maxEntries {
			return nil
		}
		for _, m := range monomialsUpTo(variables, room/2) {
			if (!isExact || cone.DegreeOf(m) == room/2) && !a.isReducible(m) {
				b.basis = append(b.basis, monomial(m))
			}
		}
		f.Spend(len(b.basis))
		blocks, entries = append(blocks, b), entries+len(b.basis)*(len(b.basis)+1)/2
	}
	if entries > maxEntries {
		return nil
	}
	return blocks
}

func monomialsUpTo(variables []int, degree int) []algebra.Monomial {
	monomials := []algebra.Monomial{algebra.One}
	for _, v := range variables {
		for _, m := range monomials {
			for k := 1; cone.DegreeOf(m)+k <= degree; k++ {
				monomials = append(monomials, m.With(v, k))
			}
		}
	}
	return monomials
}

// leading returns the first monomial of the highest degree.
func leading(p algebra.Polynomial) (lead algebra.Monomial) {
	for m := range p {
		if degree := cone.DegreeOf(m); degree > cone.DegreeOf(lead) || degree == cone.DegreeOf(lead) && m > lead {
			lead = m
		}
	}
	return lead
}

func (a ansatz) isReducible(m algebra.Monomial) bool {
	return slices.ContainsFunc(a.equations, func(i int) bool {
		_, divides := over(m, leading(a.Facts[i].Polynomial))
		return divides
	})
}

// remainder adds multiples of the equations to q, until none of their leading monomials divides a term.
func (f *finder) remainder(a ansatz, q algebra.Polynomial) (_ algebra.Polynomial, multiples []algebra.Polynomial) {
	multiples = make([]algebra.Polynomial, len(a.equations))
	for k := 0; k < len(a.equations); k++ {
		equation := a.Facts[a.equations[k]].Polynomial
		lead, part := leading(equation), algebra.Polynomial{}
		for m, c := range q {
			if quotient, divides := over(m, lead); divides {
				part[quotient] = negativeQuotient(c, equation[lead])
			}
		}
		if len(part) > 0 {
			q, multiples[k] = f.MulAdd(part, equation, q), f.Add(multiples[k], part)
			k = -1 // start again
		}
	}
	return q, multiples
}
