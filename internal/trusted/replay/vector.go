package replay

import "math"

// lanes is how many boxes are checked side by side.
const lanes = 32

// vector has a number for each of them.
type vector [lanes]float64

// product is a term of a sum.
type product struct{ a, b *vector }

// plainDot sets sum to a sum of products, times a factor. Whether or not they are
// fused, each operation is rounded to nearest; vector_amd64.s does the same faster.
func plainDot(sum *vector, products []product, factor *vector) {
	*sum = vector{}
	for _, p := range products {
		for i := range sum {
			sum[i] += p.a[i] * p.b[i]
		}
	}
	for i := range sum {
		sum[i] *= factor[i]
	}
}

// plainNorm sets sum to the sum of the magnitudes of the terms that are not nil.
func plainNorm(sum *vector, terms []*vector) {
	*sum = vector{}
	for _, term := range terms {
		if term == nil {
			continue
		}
		for i := range sum {
			sum[i] += math.Abs(term[i])
		}
	}
}
