package findseries

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// place gives values to some variables: constants, or functions of the others. The rest lie somewhere inside.
type place map[int]*expr.Node

func (at place) with(i int, value *expr.Node) place {
	next := place{}
	maps.Copy(next, at)
	next[i] = value
	return next
}

func (at place) without(i int) place {
	next := maps.Clone(at)
	delete(next, i)
	return next
}

// first returns the least variable that has a value. If none has, it returns one that no claim declares.
func (at place) first() int {
	first := expr.MaxVariables
	for i := range at {
		first = min(first, i)
	}
	return first
}

// name is the same for one place in all cells with the same variables.
func (v *view) name(at place) (name string) {
	for i := range v.live.All {
		switch at[i] {
		case nil:
		case series.Low:
			name += fmt.Sprint(" ", i, "=", v.lo[i])
		case series.High:
			name += fmt.Sprint(" ", i, "=", v.hi[i])
		default:
			name += fmt.Sprint(" ", i, "=", spell(at[i]))
		}
	}
	return name
}

// coordinate returns the constant that a place gives to a variable.
func (v *view) coordinate(at place, i int) *expr.Node {
	switch at[i] {
	case nil:
		return expr.Literal(v.inside(i))
	case series.Low:
		return v.Sides[i].Lo
	case series.High:
		return v.Sides[i].Hi
	}
	others := make([]*expr.Node, len(v.Sides))
	for j := range at[i].Vars.All {
		others[j] = v.coordinate(at, j)
	}
	return substitute(at[i], others)
}

// point returns a place as a cell.
func (v *view) point(at place) *series.Cell {
	cell := *v.Cell
	cell.Changes = slices.Clone(cell.Changes)
	for i := range v.live.All {
		cell.Changes = append(cell.Changes, series.Change{Var: i, Value: v.coordinate(at, i)})
	}
	return &cell
}

// suspect reports a place, in the variables of the obligation.
func (f *finder) suspect(v *view, at place) {
	point := make([]*expr.Node, len(v.Sides))
	for i := range point {
		point[i] = v.coordinate(at, i)
	}
	for _, change := range slices.Backward(v.Changes) {
		point[change.Var] = substitute(change.Value, point)
	}
	c := series.New(f.ctx, nil, series.Symbolic(leastBits), series.MaxWork)
	for i, x := range point {
		if r := c.Rational(x); r != nil && -extremeBits < exponent(r) && exponent(r) < extremeBits {
			point[i] = expr.Literal(r)
		}
	}
	f.Suspects = append(f.Suspects, point)
}

// extremeBits is the size from which a number is better written with its power of 2.
const extremeBits = 64

// sliver returns 2^−reach of about the size of a face, in a form that is short to print.
func (v *view) sliver(i, reach int) *expr.Node {
	power := &expr.Node{Op: expr.Pow, ID: -1, A: whole(2), N: max(2, reach-exponent(v.hi[i]))}
	return series.Binary(expr.Div, whole(1), power)
}

// substitute puts a point's coordinates for the variables of an expression in the operators of a step.
func substitute(n *expr.Node, point []*expr.Node) *expr.Node {
	isReciprocal := func(n *expr.Node) bool { return n.Op == expr.Div && n.A.Is(1) }
	switch {
	case n.Vars == 0:
		return n
	case n.Op == expr.Var:
		return point[n.N]
	case isReciprocal(n) && n.B.Op == expr.Var && isReciprocal(point[n.B.N]):
		return point[n.B.N].B // for 1/(1/x)
	case n.B == nil:
		return series.Unary(n.Op, substitute(n.A, point))
	}
	return series.Binary(n.Op, substitute(n.A, point), substitute(n.B, point))
}
