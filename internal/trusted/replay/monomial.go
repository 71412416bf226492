package replay

import "slices"

// monomials numbers those in some variables, up to an order. Number 0 is 1,
// number 1 + v is variable v, and the degree never falls.
type monomials struct {
	order int
	first []int   // the first of each degree, and then their count
	times [][]int // times[i][k] is the product, where that is within the order
}

func newMonomials(variables, order int) *monomials {
	// A monomial is written as its variables in order, a byte for each.
	written, number := []string{""}, map[string]int{"": 0}
	multiply := func(a, b string) string {
		letters := []byte(a + b)
		slices.Sort(letters)
		return string(letters)
	}
	m := &monomials{order: order, first: []int{0, 1}}
	for degree := 1; degree <= order; degree++ {
		for _, lower := range written[m.first[degree-1]:] {
			for v := range variables {
				if higher := multiply(lower, string(byte(v))); number[higher] == 0 {
					number[higher], written = len(written), append(written, higher)
				}
			}
		}
		m.first = append(m.first, len(written))
	}
	m.times = make([][]int, len(written))
	for i, a := range written {
		for _, b := range written[:m.first[order-len(a)+1]] {
			m.times[i] = append(m.times[i], number[multiply(a, b)])
		}
	}
	return m
}
