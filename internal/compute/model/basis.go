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
	degree           []int
	vars             []expr.VarSet
	factors          [][][2]int // the pairs whose product it is; the first pair is itself and 1
}

var bases sync.Map

func basisOf(variables, order int) *basis {
	b, known := bases.Load([2]int{variables, order})
	if !known {
		b, _ = bases.LoadOrStore([2]int{variables, order}, newBasis(variables, order))
	}
	return b.(*basis)
}

func newBasis(variables, order int) *basis {
	type monomial [certificate.MaxOrder]int8 // its variables, counted from 1, falling; then zeros
	b := &basis{variables: variables, order: order, start: []int{0, 1}, degree: []int{0}, vars: []expr.VarSet{0}}
	monomials, index := []monomial{{}}, map[monomial]int{{}: 0}
	for d := 1; d <= order; d++ {
		for parent := b.start[d-1]; parent < b.start[d]; parent++ {
			m := monomials[parent]
			for v := 0; v < variables && (d == 1 || v < int(m[d-2])); v++ {
				m[d-1] = int8(v + 1)
				index[m], monomials = len(monomials), append(monomials, m)
				b.degree, b.vars = append(b.degree, d), append(b.vars, b.vars[parent]|1<<v)
			}
		}
		b.start = append(b.start, len(monomials))
	}
	b.factors = make([][][2]int, len(monomials))
	for k, second := range monomials {
		for i, product := range monomials[:b.start[order-b.degree[k]+1]] {
			copy(product[b.degree[i]:], second[:b.degree[k]])
			slices.SortFunc(product[:], func(x, y int8) int { return int(y - x) })
			b.factors[index[product]] = append(b.factors[index[product]], [2]int{i, k})
		}
	}
	return b
}
