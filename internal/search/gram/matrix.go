package gram

import (
	"math"
	"slices"
)

// Matrix is square, and holds its rows one after another.
type Matrix struct {
	N       int
	Entries []float64
}

// NewMatrix returns one of zeros.
func NewMatrix(n int) Matrix { return Matrix{n, make([]float64, n*n)} }

// Row returns a part of the entries.
func (a Matrix) Row(i int) []float64 { return a.Entries[i*a.N : (i+1)*a.N] }

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += float64(x * b[i])
	}
	return sum
}

// addMultiple adds c·b to a.
func addMultiple(a []float64, c float64, b []float64) {
	if c == 0 {
		return
	}
	for i, x := range b {
		a[i] += float64(c * x)
	}
}

func (a Matrix) times(b Matrix) Matrix {
	product := NewMatrix(a.N)
	for i := range a.N {
		for k, c := range a.Row(i) {
			addMultiple(product.Row(i), c, b.Row(k))
		}
	}
	return product
}

func (a Matrix) symmetrize() {
	for i := range a.N {
		for j := range i {
			mean := (a.Row(i)[j] + a.Row(j)[i]) / 2
			a.Row(i)[j], a.Row(j)[i] = mean, mean
		}
	}
}

// cholesky returns the lower triangle L with L·Lᵀ = a, if a is positive definite. It reads only a's lower triangle.
func (a Matrix) cholesky() (l Matrix, isDefinite bool) {
	l = NewMatrix(a.N)
	for i := range a.N {
		row := l.Row(i)
		for j := range i {
			row[j] = (a.Row(i)[j] - dot(row[:j], l.Row(j))) / l.Row(j)[j]
		}
		square := a.Row(i)[i] - dot(row[:i], row)
		if isPositive := square > 0; !isPositive {
			return l, false
		}
		row[i] = math.Sqrt(square)
	}
	return l, true
}

// solve replaces b by the x with L·Lᵀ·x = b.
func (l Matrix) solve(b []float64) {
	for i := range l.N {
		b[i] = (b[i] - dot(b[:i], l.Row(i))) / l.Row(i)[i]
	}
	for i := l.N - 1; i >= 0; i-- {
		b[i] /= l.Row(i)[i]
		addMultiple(b[:i], -b[i], l.Row(i)[:i])
	}
}

// Range returns vectors that span the columns of a semidefinite matrix, but for parts below a threshold.
// Each is 1 at a place of its own, where the others are 0. So if the span has a rational basis, this is near one.
func (a Matrix) Range(threshold float64) (basis [][]float64) {
	rest := Matrix{a.N, slices.Clone(a.Entries)}
	for range a.N {
		largest := 0
		for i := range a.N {
			if rest.Row(i)[i] > rest.Row(largest)[largest] {
				largest = i
			}
		}
		pivot := rest.Row(largest)[largest]
		if pivot <= threshold {
			break
		}
		vector := make([]float64, a.N)
		addMultiple(vector, 1/pivot, rest.Row(largest))
		for i := range a.N {
			addMultiple(rest.Row(i), -rest.Row(i)[largest], vector)
		}
		for _, earlier := range basis {
			addMultiple(earlier, -earlier[largest], vector)
		}
		basis = append(basis, vector)
	}
	return basis
}
