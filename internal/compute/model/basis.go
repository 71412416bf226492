package model

import (
	"slices"
	"sync"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// basis lists the monomials in some variables up to an order, by degree: 1;
// then each t_i; then each t_i·t_k with k ≤ i; and so on.
type basis struct {
	variables, order int
	start            []int // of each degree, and of the end

	// These are by monomial.
	degree  []int
	vars    []expr.VarSet
	factors [][]factorPair // the pairs whose product it is; the first pair is itself and 1
}

// factorPair is two monomials, by their numbers.
type factorPair struct{ first, second int }

// squareAt returns the place of t_v² among the monomials of degree 2. It is
// the last of row v, which has v(v+1)/2 monomials before it.
func squareAt(v int) int { return v*(v+1)/2 + v }

var bases sync.Map // by variables and order

func basisOf(variables, order int) *basis {
	key := [2]int{variables, order}
	b, known := bases.Load(key)
	if !known {
		b, _ = bases.LoadOrStore(key, newBasis(variables, order))
	}
	return b.(*basis)
}

// monomial is its variables, counted from 1 and falling; then zeros.
type monomial [certificate.MaxOrder]int8

func newBasis(variables, order int) *basis {
	b := &basis{variables: variables, order: order}
	b.listFactors(b.listMonomials())
	return b
}

// listMonomials makes those of each degree from those of the degree below, and records their degrees and variables.
func (b *basis) listMonomials() []monomial {
	monomials := []monomial{{}} // the constant 1
	b.start = []int{0, 1}
	b.degree = []int{0}
	b.vars = []expr.VarSet{0}
	for d := 1; d <= b.order; d++ {
		for parent := b.start[d-1]; parent < b.start[d]; parent++ {
			m := monomials[parent]
			choices := b.variables
			if d > 1 {
				choices = int(m[d-2]) // none above the parent's last, so that each monomial comes once
			}
			for v := range choices {
				m[d-1] = int8(v + 1)
				monomials = append(monomials, m)
				b.degree = append(b.degree, d)
				b.vars = append(b.vars, b.vars[parent]|1<<v)
			}
		}
		b.start = append(b.start, len(monomials))
	}
	return monomials
}

// listFactors multiplies all pairs of monomials whose product is within the order.
func (b *basis) listFactors(monomials []monomial) {
	index := make(map[monomial]int, len(monomials))
	for i, m := range monomials {
		index[m] = i
	}
	falling := func(x, y int8) int { return int(y - x) }
	b.factors = make([][]factorPair, len(monomials))
	for k, second := range monomials {
		degreeLeft := b.order - b.degree[k]
		for i, first := range monomials[:b.start[degreeLeft+1]] {
			both := first
			copy(both[b.degree[i]:], second[:b.degree[k]])
			slices.SortFunc(both[:], falling)
			at := index[both]
			b.factors[at] = append(b.factors[at], factorPair{i, k})
		}
	}
}
