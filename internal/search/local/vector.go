package local

import "math"

// Libraries of linear algebra fuse and reorder their sums to suit the processor. These few lines do not.

// dot takes as many entries of b as a has.
func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}

// norm scales the entries, so that their squares neither overflow nor vanish.
func norm(a []float64) float64 {
	var largest, sum float64
	for _, entry := range a {
		largest = max(largest, math.Abs(entry))
	}
	if largest == 0 {
		return 0
	}
	for _, entry := range a {
		sum += float64((entry / largest) * (entry / largest))
	}
	return largest * math.Sqrt(sum)
}

// addScaled adds a multiple of b to the first entries of a.
func addScaled(a, b []float64, factor float64) {
	for i := range b {
		a[i] += float64(factor * b[i])
	}
}

func scaled(a []float64, factor float64) []float64 {
	result := make([]float64, len(a))
	addScaled(result, a, factor)
	return result
}

// matrix holds rows. Nil is the identity.
type matrix [][]float64

func diagonal(size int, entry float64) matrix {
	m := make(matrix, size)
	for i := range m {
		m[i] = make([]float64, size)
		m[i][i] = entry
	}
	return m
}

func (m matrix) times(a []float64) []float64 {
	if m == nil {
		return a
	}
	result := make([]float64, len(m))
	for i, row := range m {
		result[i] = dot(row, a)
	}
	return result
}
