package cover

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// situation is where a criterion is evaluated: two angles, and the three largest
// radii in units of the shortest side.
type situation struct{ alpha, gamma, r1, r2, r3 float64 }

var situationNames = []string{"alpha", "gamma", "r1", "r2", "r3"}

// criterion is an expression over package criteria, compiled to floating point.
// For a truth value it gives a margin, which is not negative where that holds.
type criterion func(situation) float64

// operation is one step of a compiled criterion.
type operation struct {
	op      expr.Op
	a, b, c int     // the positions of its operands
	number  float64 // a constant, an exponent, or the number of a variable
	negated bool    // a truth value stands for its opposite
}

// criterionOf compiles an expression in a file of the criteria, when it is first used.
func criterionOf(file, expression string) criterion {
	compiled := sync.OnceValue(func() []operation {
		use, options := fmt.Sprintf("use %q", file), load.Options{Library: criteria.Files()}
		root, err := load.Expression(file, expression, situationNames, use, options)
		if err != nil {
			panic(err) // both texts are part of the program
		}
		return linearize(root)
	})
	return func(s situation) float64 { return evaluate(compiled(), s) }
}

// linearize lists the operations of an expression, operands first. It moves each
// "not" down to the comparisons, since the opposite of undefined is still not true.
func linearize(root *expr.Node) (code []operation) {
	constants := exact.At(context.Background(), nil)
	defer constants.Close()
	type use struct {
		node    *expr.Node
		negated bool
	}
	index := map[use]int{{node: nil}: 0} // an operand that is absent is never read
	var visit func(n *expr.Node, negated bool) int
	visit = func(n *expr.Node, negated bool) int {
		if i, known := index[use{n, negated}]; known {
			return i
		}
		o := operation{op: n.Op, number: float64(n.N), negated: negated}
		switch {
		case n.Op == expr.Not:
			return visit(n.A, !negated)
		case n.Vars == 0 && !n.IsTruth():
			o.op, o.number = expr.Const, constants.Near(n)
		default:
			negateOperands := negated && n.Op.IsConnective() // by De Morgan's laws
			o.a, o.b, o.c = visit(n.A, negateOperands), visit(n.B, negateOperands), visit(n.C, false)
		}
		code = append(code, o)
		index[use{n, negated}] = len(code) - 1
		return len(code) - 1
	}
	visit(root, false)
	return code
}

// evaluate gives NaN for a number that is undefined, and the margin −∞ for such a comparison.
func evaluate(code []operation, s situation) float64 {
	variables := [...]float64{s.alpha, s.gamma, s.r1, s.r2, s.r3}
	values := make([]float64, 256) // of a constant size, so that it stays on the stack
	if len(code) > len(values) {
		values = make([]float64, len(code))
	}
	for i, o := range code {
		switch a, b := values[o.a], values[o.b]; {
		case o.op == expr.Var:
			values[i] = variables[int(o.number)]
		case o.op.GivesTruth():
			values[i] = o.margin(a, b)
		default:
			values[i] = o.value(a, b, values[o.c])
		}
	}
	return values[len(code)-1]
}

// margin says by how much a truth value holds, from the values or the margins of its operands.
func (o operation) margin(a, b float64) float64 {
	if o.op.IsConnective() {
		needsBoth := o.op == expr.And
		if o.negated {
			needsBoth = !needsBoth
		}
		if needsBoth {
			return min(a, b)
		}
		return max(a, b)
	}
	margin := b - a
	if o.op == expr.Equal {
		margin = -math.Abs(margin)
	}
	switch {
	case math.IsNaN(margin):
		return math.Inf(-1)
	case o.negated:
		return -margin
	}
	return margin
}

func (o operation) value(a, b, c float64) float64 {
	switch o.op {
	case expr.Const:
		return o.number
	case expr.Add:
		return a + b
	case expr.Sub:
		return a - b
	case expr.Mul:
		return a * b
	case expr.Div:
		return a / b
	case expr.Neg:
		return -a
	case expr.Pow:
		return math.Pow(a, o.number)
	case expr.RealPow:
		return math.Pow(a, b)
	case expr.Sqrt:
		return math.Sqrt(a)
	case expr.Root:
		return math.Sqrt(max(a, 0))
	case expr.Abs:
		return math.Abs(a)
	case expr.Min:
		return min(a, b)
	case expr.Max:
		return max(a, b)
	case expr.Sin: // far quicker than by the table
		return math.Sin(a)
	case expr.Cos:
		return math.Cos(a)
	case expr.Atan2, expr.Angle:
		return math.Atan2(a, b)
	case expr.Guard, expr.Diff:
		return b + 0*a // NaN if a is
	case expr.If:
		if a < 0 {
			return c
		}
		return b
	}
	if f := o.op.Function(); f != nil && f.Domain.Holds(a, a) && !math.IsInf(a, 0) {
		return f.Round(a).Down
	}
	return math.NaN()
}
