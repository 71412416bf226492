package descent

import (
	"math"

	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// node is a term, with its state at the last point that was evaluated.
type node struct {
	*term.Term
	args         []*node
	constant     float64
	coefficients []float64
	variable     int // its place in a point

	value   float64 // of a number; for a comparison, the difference of its sides
	holds   bool    // of a formula
	adjoint float64 // the slope of one comparison along this node

	// Only for what the facts are made of by "and" and "or":
	cost     float64 // the sum of the squared misses that stand in its way
	visited  int     // the last step at which its misses were collected
	numbers  []*node // of a comparison: its parts, each after its own
	gradient []entry // of a comparison, scaled to length 1
	slope    float64 // the length that it had
}

// entry is one of the few elements of a vector that are not 0.
type entry struct {
	variable int
	value    float64
}

func (n *node) evaluate(point []float64) {
	switch n.Kind {
	case term.Number:
		n.value = n.constant
	case term.Variable:
		n.value = point[n.variable]
	case term.Sum:
		n.value = n.constant
		for i, arg := range n.args {
			n.value += n.coefficients[i] * arg.value
		}
	case term.Product:
		n.value = n.productWithout(-1)
	case term.Function:
		n.value, _, _ = n.call()
	case term.Choice:
		n.value = n.chosen().value
	case term.Comparison:
		n.value = n.args[0].value - n.constant
		n.holds = n.value < 0 && n.Signs.Has(term.Below) ||
			n.value == 0 && n.Signs.Has(term.Equal) ||
			n.value > 0 && n.Signs.Has(term.Above)
	case term.And:
		n.holds = !n.someArgIs(false)
	case term.Or:
		n.holds = n.someArgIs(true)
	}
}

func (n *node) someArgIs(truth bool) bool {
	for _, arg := range n.args {
		if arg.holds == truth {
			return true
		}
	}
	return false
}

func (n *node) chosen() *node {
	if n.args[0].holds {
		return n.args[1]
	}
	return n.args[2]
}

func (n *node) productWithout(omitted int) float64 {
	product := 1.0
	for i, arg := range n.args {
		if i != omitted {
			product *= power(arg.value, n.Exponents[i])
		}
	}
	return product
}

func power(x float64, n int) float64 {
	switch n {
	case 0:
		return 1
	case 1:
		return x
	case 2:
		return x * x
	}
	return math.Pow(x, float64(n))
}

// passBack adds to the adjoints of a number's arguments what they owe to its own.
func (n *node) passBack() {
	switch n.Kind {
	case term.Sum:
		for i, arg := range n.args {
			arg.adjoint += n.adjoint * n.coefficients[i]
		}
	case term.Product:
		for i, arg := range n.args {
			exponent := n.Exponents[i]
			arg.adjoint += n.adjoint * float64(exponent) * power(arg.value, exponent-1) * n.productWithout(i)
		}
	case term.Function:
		_, first, second := n.call()
		slopes := [2]float64{first, second}
		for i, arg := range n.args {
			arg.adjoint += n.adjoint * slopes[i]
		}
	case term.Choice:
		n.chosen().adjoint += n.adjoint
	}
}

// call returns the value of a function, and its slopes along its first and second arguments.
func (n *node) call() (value, first, second float64) {
	switch len(n.args) {
	case 0:
		return math.Pi, 0, 0
	case 1:
		value, first = unary(n.Op, n.args[0].value)
		return value, first, 0
	}
	a, b := n.args[0].value, n.args[1].value
	switch {
	case n.Op == expr.Atan2:
		return math.Atan2(a, b), b / (a*a + b*b), -a / (a*a + b*b)
	case n.Op == expr.RealPow:
		value = math.Pow(a, b)
		return value, b * math.Pow(a, b-1), value * math.Log(a)
	case n.Op == expr.Min && a <= b, n.Op == expr.Max && a >= b:
		return a, 1, 0
	}
	return b, 0, 1
}

func unary(op expr.Op, x float64) (value, slope float64) {
	switch op {
	case expr.Sqrt:
		return math.Sqrt(x), 0.5 / math.Sqrt(x)
	case expr.Abs:
		return math.Abs(x), math.Copysign(1, x)
	case expr.Exp:
		return math.Exp(x), math.Exp(x)
	case expr.Log:
		return math.Log(x), 1 / x
	case expr.Sin:
		return math.Sincos(x)
	case expr.Cos:
		return math.Cos(x), -math.Sin(x)
	case expr.Tan:
		return math.Tan(x), power(math.Cos(x), -2)
	case expr.Asin:
		return math.Asin(x), 1 / math.Sqrt(1-x*x)
	case expr.Acos:
		return math.Acos(x), -1 / math.Sqrt(1-x*x)
	case expr.Atan:
		return math.Atan(x), 1 / (1 + x*x)
	case expr.Sinh:
		return math.Sinh(x), math.Cosh(x)
	case expr.Cosh:
		return math.Cosh(x), math.Sinh(x)
	case expr.Tanh:
		return math.Tanh(x), power(math.Cosh(x), -2)
	case expr.Asinh:
		return math.Asinh(x), 1 / math.Sqrt(x*x+1)
	case expr.Acosh:
		return math.Acosh(x), 1 / math.Sqrt(x*x-1)
	case expr.Atanh:
		return math.Atanh(x), 1 / (1 - x*x)
	}
	return math.NaN(), 0
}
