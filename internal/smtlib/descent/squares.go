package descent

import "slices"

// row asks for a move whose product with the gradient cancels the miss.
type row struct {
	gradient []entry
	miss     float64
}

// leastSquares returns the move that minimises Σ (gradient·move + miss)² + damping·|move|², and leaves
// one variable alone. The rows are sparse, so it solves the normal equations by conjugate gradients.
func leastSquares(rows []row, size, pinned int, damping float64) []float64 {
	move, residual, image := make([]float64, size), make([]float64, size), make([]float64, size)
	addRow := func(to []float64, r row, factor float64) {
		for _, e := range r.gradient {
			if e.variable != pinned {
				to[e.variable] += factor * e.value
			}
		}
	}
	for _, r := range rows {
		addRow(residual, r, -r.miss)
	}
	direction, square := slices.Clone(residual), dot(residual, residual)
	const reduction, maxRounds = 1e-16, 100
	enough := square * reduction
	for round := 0; round < min(2*size, maxRounds) && square > enough; round++ {
		for v := range image {
			image[v] = damping * direction[v]
		}
		for _, r := range rows {
			addRow(image, r, r.along(direction))
		}
		length := square / dot(direction, image)
		for v := range move {
			move[v] += length * direction[v]
			residual[v] -= length * image[v]
		}
		previous := square
		square = dot(residual, residual)
		for v := range direction {
			direction[v] = residual[v] + square/previous*direction[v]
		}
	}
	return move
}

func (r row) along(direction []float64) (slope float64) {
	for _, e := range r.gradient {
		slope += e.value * direction[e.variable]
	}
	return slope
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}
