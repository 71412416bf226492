package replay

import "slices"

// monomials numbers those in some variables, up to an order. Number 0 is 1,
// number 1 + v is variable v, and the degree never falls.
type monomials struct {
	variables, order int
	first            []int   // the first of each degree, and then their count
	times            [][]int // times[i][k] is the product, where that is within the order
}

// count returns how many there are.
func (m *monomials) count() int { return len(m.times) }

// upTo returns how many there are up to a degree.
func (m *monomials) upTo(degree int) int { return m.first[degree+1] }

// linear returns the number of the monomial that is variable v.
func linear(v int) int { return 1 + v }

// spelling is a monomial as its variables in order, a byte for each factor. Its length is the degree.
type spelling string

func (a spelling) times(b spelling) spelling {
	factors := []byte(a + b)
	slices.Sort(factors)
	return spelling(factors)
}

func newMonomials(variables, order int) *monomials {
	m := &monomials{variables: variables, order: order, first: []int{0, 1}}
	all, number := []spelling{""}, map[spelling]int{"": 0}
	// Those of a degree are those of the degree below, times each variable.
	for degree := 1; degree <= order; degree++ {
		for _, lower := range all[m.first[degree-1]:] {
			for v := range variables {
				higher := lower.times(spelling([]byte{byte(v)}))
				if _, known := number[higher]; !known {
					number[higher] = len(all)
					all = append(all, higher)
				}
			}
		}
		m.first = append(m.first, len(all))
	}
	m.times = make([][]int, len(all))
	for i, a := range all {
		for _, b := range all[:m.upTo(order-len(a))] {
			m.times[i] = append(m.times[i], number[a.times(b)])
		}
	}
	return m
}
