package bracket

import (
	"math"
	"slices"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// Krawczyk's test. Let f have as many components as unknowns, and partial derivatives that lie in the
// interval matrix J all over a box X with the centre c. For any matrix Y, the mean value theorem puts
// x − Y·f(x) into K = c − Y·f(c) + (I − Y·J)(X − c) for each x of X. If K is in the interior of X, that map has
// a fixed point by Brouwer's theorem. Then I − Y·J also contracts, so Y is regular, and f is 0 at the fixed point.

// Calculus takes the derivatives of one claim's differences. It has a graph of its own, so that the claim's
// does not grow. It is for one goroutine.
type Calculus struct {
	graph   *expr.Graph
	adopted func(*expr.Node) *expr.Node
}

// maxCalculusNodes keeps the derivatives to some tens of megabytes.
const maxCalculusNodes = 300_000

// NewCalculus returns one for expressions without "exists".
func NewCalculus() *Calculus {
	g := expr.NewGraph(maxCalculusNodes)
	return &Calculus{g, g.Rewriter(func(n *expr.Node, _ func(*expr.Node) *expr.Node) *expr.Node {
		switch n.Op {
		case expr.Const:
			return g.Rat(n.Rat)
		case expr.Pi:
			return g.Pi()
		case expr.Var:
			return g.Var(n.N)
		}
		return nil
	})}
}

// System asks that some differences be 0, and has as many unknowns. The other variables are its parameters.
type System struct {
	differences []Difference
	unknowns    []int
	// jacobian has a row for each difference. An entry has a value only where that derivative exists.
	jacobian [][]*expr.Node
}

// System returns one, or [expr.ErrTooLarge].
func (c *Calculus) System(differences []Difference, unknowns []int) (_ *System, err error) {
	defer expr.Recover(&err)
	s := &System{differences: differences, unknowns: unknowns}
	for _, d := range differences {
		f := c.adopted(d.A)
		if d.B != nil {
			f = c.graph.Binary(expr.Sub, f, c.adopted(d.B))
		}
		var row []*expr.Node
		for _, v := range unknowns {
			row = append(row, c.graph.Diff(f, v))
		}
		s.jacobian = append(s.jacobian, row)
	}
	return s, nil
}

const (
	newtonSteps = 4
	// maxInflations bounds how often a box is widened that fails the test.
	maxInflations = 5
)

// Enclose takes a box whose unknowns are points near a solution. It returns the box with tiny sides for
// the unknowns that surely hold a solution, for any values of the parameters in their sides. It may return nil.
func (s *System) Enclose(e *enclose.Evaluator, near []interval.Interval) []interval.Interval {
	jacobian := s.jacobianOn(e, near)
	if jacobian == nil {
		return nil
	}
	inverse, centre := approximateInverse(jacobian), slices.Clone(near)
	if inverse == nil {
		return nil
	}
	image := s.newtonImage(e, inverse, centre)
	for step := 0; step < newtonSteps && image != nil; step++ {
		for _, v := range s.unknowns {
			centre[v] = interval.Point(image[v].Mid())
		}
		image = s.newtonImage(e, inverse, centre)
	}
	if image == nil {
		return nil
	}
	k := image
	for range maxInflations {
		box := s.inflated(k, centre)
		k = s.krawczyk(e, inverse, box, centre, image)
		if k == nil {
			return nil
		}
		escapes := func(v int) bool { return !k[v].Interior(box[v]) }
		if !slices.ContainsFunc(s.unknowns, escapes) {
			return k
		}
	}
	return nil
}

// newtonImage encloses c − Y·f(c). It returns nil unless f is defined there, and the result bounded.
func (s *System) newtonImage(
	e *enclose.Evaluator, inverse [][]float64, centre []interval.Interval,
) []interval.Interval {
	image := slices.Clone(centre)
	var values []interval.Interval
	for _, d := range s.differences {
		values = append(values, d.On(e, centre))
	}
	for i, v := range s.unknowns {
		image[v] = centre[v].Sub(combination(inverse[i], func(j int) interval.Interval { return values[j] }))
		if !isBounded(image[v]) {
			return nil
		}
	}
	return image
}

// inflated returns a box around the centre whose unknowns reach well beyond those of another.
func (s *System) inflated(box, centre []interval.Interval) []interval.Interval {
	const leastRadius = 0x1p-1000 // far from underflow
	wider := slices.Clone(box)
	for _, v := range s.unknowns {
		radius := max(2*box[v].Sub(centre[v]).Mag(), 0x1p-51*centre[v].Mag(), leastRadius)
		wider[v] = centre[v].Add(interval.New(-radius, radius))
	}
	return wider
}

// krawczyk returns K, given its first part. It returns nil unless the derivatives and K are bounded.
func (s *System) krawczyk(
	e *enclose.Evaluator, inverse [][]float64, box, centre, newtonImage []interval.Interval,
) []interval.Interval {
	jacobian := s.jacobianOn(e, box)
	if jacobian == nil {
		return nil
	}
	k := slices.Clone(newtonImage)
	for i, v := range s.unknowns {
		var spread interval.Interval
		for column, w := range s.unknowns {
			entry := combination(inverse[i], func(j int) interval.Interval { return jacobian[j][column] }).Neg()
			if column == i {
				entry = entry.Add(interval.Point(1))
			}
			spread = spread.Add(entry.Mul(box[w].Sub(centre[w])))
		}
		k[v] = k[v].Add(spread)
		if !isBounded(k[v]) || !isBounded(box[v]) {
			return nil
		}
	}
	return k
}

// jacobianOn returns nil unless each difference and derivative is defined all over a box, and each derivative bounded.
func (s *System) jacobianOn(e *enclose.Evaluator, box []interval.Interval) (jacobian [][]interval.Interval) {
	e.MoveTo(box)
	for _, formulas := range s.jacobian {
		var row []interval.Interval
		for _, formula := range formulas {
			entry := e.Of(formula)
			if !entry.Defined || !isBounded(entry.Interval) {
				return nil
			}
			row = append(row, entry.Interval)
		}
		jacobian = append(jacobian, row)
	}
	return jacobian
}

func combination(weights []float64, term func(j int) interval.Interval) (sum interval.Interval) {
	for j, weight := range weights {
		sum = sum.Add(interval.Point(weight).Mul(term(j)))
	}
	return sum
}

func isBounded(x interval.Interval) bool {
	return !x.IsEmpty() && double.IsFinite(x.Lo()) && double.IsFinite(x.Hi())
}

// approximateInverse inverts the midpoints by Gauss and Jordan. It returns nil if they seem singular.
// Nothing rests on its accuracy.
func approximateInverse(m [][]interval.Interval) [][]float64 {
	size := len(m)
	rows := make([][]float64, size) // of the matrix, and beside it the identity
	for i := range rows {
		rows[i] = make([]float64, 2*size)
		largest := 0.0 // equations may differ in scale by any factor
		for _, entry := range m[i] {
			largest = max(largest, entry.Mag())
		}
		for j, entry := range m[i] {
			rows[i][j] = entry.Mid() / largest
		}
		rows[i][size+i] = 1 / largest
	}
	for column := range size {
		for i := column + 1; i < size; i++ {
			if math.Abs(rows[i][column]) > math.Abs(rows[column][column]) {
				rows[i], rows[column] = rows[column], rows[i]
			}
		}
		double.Eliminate(rows, column, column)
	}
	for i, row := range rows {
		if slices.ContainsFunc(row, func(x float64) bool { return !double.IsFinite(x) }) {
			return nil
		}
		rows[i] = row[size:]
	}
	return rows
}
