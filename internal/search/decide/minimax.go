package decide

import "math"

// minimax finds the point of the cube at which the greatest of some planes is
// least, by the simplex method for bounded variables. Its multipliers give the
// combination of the planes whose least value on the cube is that same number.
//
// The variables are the coordinates t, then the slack of each plane under the
// maximum. Nothing rests on its accuracy: the combination is bounded afresh.
type minimax struct {
	heights []float64 // of the planes at the centre
	slopes  []float64 // of each plane in turn

	values          []float64 // of the variables
	basic, nonbasic []int     // the variable of each row after the first, and of each column
	// table has a row for the maximum, then one for each basic variable: its derivatives by the nonbasic ones.
	table []float64
}

const (
	// maxSimplexSteps is several times what a problem of this size takes, and ends any cycle.
	maxSimplexSteps = 40
	// negligible is a derivative that may be a rounding error. The planes are scaled to errors of 1.
	negligible = 1e-9
)

func (m *minimax) reset() {
	m.heights = m.heights[:0]
	m.slopes = m.slopes[:0]
}

// addPlane adds a multiple of a plane.
func (m *minimax) addPlane(factor, height float64, slopes []float64) {
	m.heights = append(m.heights, factor*height)
	for _, slope := range slopes {
		m.slopes = append(m.slopes, factor*slope)
	}
}

// solve returns the least of the maximum of planes in n variables, and sets their multipliers.
func (m *minimax) solve(n int, multipliers []float64) float64 {
	highest := m.start(n)
	for range maxSimplexSteps {
		column, way := m.entering(n)
		if column < 0 {
			break
		}
		highest += m.move(n, column, way)
	}
	clear(multipliers)
	for column, v := range m.nonbasic {
		if v >= n { // the slack of a plane that touches the maximum
			multipliers[v-n] = max(m.table[column], 0)
		}
	}
	return highest
}

// plane returns the slopes of plane i.
func (m *minimax) plane(n, i int) []float64 { return m.slopes[i*n:][:n] }

// row returns a row of the table. It has a column for each of the n+1 nonbasic variables.
func (m *minimax) row(n, i int) []float64 { return m.table[i*(n+1):][:n+1] }

// rate returns the derivative of basic variable i by the variable of a column.
func (m *minimax) rate(n, i, column int) float64 { return m.table[(i+1)*(n+1)+column] }

// start sets the table up at the centre, and returns the maximum there.
func (m *minimax) start(n int) (highest float64) {
	top := 0
	for i, height := range m.heights {
		if height > m.heights[top] {
			top = i
		}
	}
	highest = m.heights[top]

	// The coordinates are 0, and each slack is how far its plane is below the top one.
	m.values = append(m.values[:0], make([]float64, n)...)
	for _, height := range m.heights {
		m.values = append(m.values, highest-height)
	}

	// The maximum is the top plane plus its slack, so that slack and the coordinates are nonbasic.
	m.nonbasic = m.nonbasic[:0]
	for v := range n {
		m.nonbasic = append(m.nonbasic, v)
	}
	m.nonbasic = append(m.nonbasic, n+top)
	m.table = append(m.table[:0], m.plane(n, top)...)
	m.table = append(m.table, 1)

	// Each other slack is the maximum less its plane.
	m.basic = m.basic[:0]
	for i := range m.heights {
		if i == top {
			continue
		}
		m.basic = append(m.basic, n+i)
		for v, slope := range m.plane(n, i) {
			m.table = append(m.table, m.table[v]-slope)
		}
		m.table = append(m.table, 1)
	}
	return highest
}

// room returns how far a variable can move one way. A coordinate stays in [−1, 1], and a slack at 0 or above.
func (m *minimax) room(n, v int, way float64) float64 {
	switch {
	case v < n:
		return 1 - float64(way*m.values[v])
	case way < 0:
		return m.values[v]
	}
	return math.Inf(1)
}

// entering returns the column of the variable that lowers the maximum fastest, or −1.
func (m *minimax) entering(n int) (column int, way float64) {
	column = -1
	steepest := negligible
	for j, derivative := range m.row(n, 0) {
		steepness, down := math.Abs(derivative), math.Copysign(1, -derivative)
		if steepness > steepest && m.room(n, m.nonbasic[j], down) > negligible {
			column, way, steepest = j, down, steepness
		}
	}
	return column, way
}

// leaving returns the basic variable that first meets a bound as a column's variable moves, and how far that
// has moved by then. It returns −1 if the moving variable meets its own bound first.
func (m *minimax) leaving(n, column int, way float64) (leaving int, distance float64) {
	leaving = -1
	distance = m.room(n, m.nonbasic[column], way)
	for i, v := range m.basic {
		rate := way * m.rate(n, i, column)
		if math.Abs(rate) > negligible {
			room := max(m.room(n, v, math.Copysign(1, rate)), 0)
			if d := room / math.Abs(rate); d < distance {
				leaving, distance = i, d
			}
		}
	}
	return leaving, distance
}

// move changes a nonbasic variable until it or a basic one meets a bound, and returns the change of the maximum.
func (m *minimax) move(n, column int, way float64) float64 {
	leaving, distance := m.leaving(n, column, way)
	step := float64(way * distance)
	m.values[m.nonbasic[column]] += step
	for i, v := range m.basic {
		m.values[v] += float64(step * m.rate(n, i, column))
	}
	change := float64(step * m.table[column])
	if leaving >= 0 {
		m.pivot(n, leaving, column)
	}
	return change
}

// pivot exchanges a basic variable and the variable of a column.
func (m *minimax) pivot(n, leaving, column int) {
	// Solve the row of the one that leaves for the one that enters.
	pivotRow := m.row(n, leaving+1)
	inverse := 1 / pivotRow[column]
	for j := range pivotRow {
		pivotRow[j] *= -inverse
	}
	pivotRow[column] = inverse
	// Substitute that in the other rows.
	for i := range len(m.basic) + 1 {
		if i == leaving+1 {
			continue
		}
		row := m.row(n, i)
		factor := row[column]
		row[column] = 0
		for j, x := range pivotRow {
			row[j] += float64(factor * x)
		}
	}
	m.basic[leaving], m.nonbasic[column] = m.nonbasic[column], m.basic[leaving]
}
