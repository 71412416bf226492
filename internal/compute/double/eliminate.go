package double

// Eliminate is a step of Gauss and Jordan: it divides one row by its entry in a column,
// and subtracts multiples of it from the others, so that they have 0 there.
func Eliminate(rows [][]float64, row, column int) {
	pivot := rows[row][column]
	for j := range rows[row] {
		rows[row][j] /= pivot
	}
	for i, other := range rows {
		if factor := other[column]; i != row {
			for j := range other {
				other[j] -= float64(factor * rows[row][j])
			}
		}
	}
}
