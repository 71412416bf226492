package expr

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// Operation is a row of the table of operations.
type Operation struct {
	Name     string
	Arity    int // of the node; the language may pass more or fewer
	Notation Notation
	// Function is set for an elementary function of one argument. The parser,
	// the derivatives, exact values and the prover's enclosures need nothing else.
	Function *Function
}

// Notation says how the language writes an operation.
type Notation uint8

// An Internal operation is made by the normal form or a derivative, and has no spelling.
const (
	Internal Notation = iota
	Symbol            // an operator
	Reserved          // a name that no file may define
	Hideable          // a name that files were free to define before it was built in, and still are
)

// Function is an elementary function of one argument.
type Function struct {
	Domain Domain
	Shape  Shape
	// Round rounds the value correctly in both directions. At an open end of
	// the domain it gives the limit, if there is one.
	Round func(x float64) mp.Bounds
	// Exact returns the value at a member of the domain, or nil if it cannot tell.
	Exact func(c *mp.Calculator, x *mp.Real) *mp.Real
	// derivative returns f′(u) for the node f(u). Within the domain, it must be
	// undefined wherever f is not infinitely differentiable, unless it is a slope.
	derivative func(g rules, f, u *Node) *Node
}

// Domain is an interval whose ends are integers or infinite.
type Domain struct {
	Lo, Hi float64
	Open   bool // its finite ends do not belong to it
}

// Holds reports whether all real numbers from lo to hi are in the domain.
func (d Domain) Holds(lo, hi float64) bool {
	if d.Open {
		return (lo > d.Lo || math.IsInf(d.Lo, 0)) && (hi < d.Hi || math.IsInf(d.Hi, 0))
	}
	return lo >= d.Lo && hi <= d.Hi
}

// Shape says where on an interval a function has its extremes.
type Shape uint8

// The shapes. The tangent is Periodic, and its poles are holes in its domain.
const (
	Rising Shape = iota
	Falling
	Even // and rising from 0
	Periodic
)

// Operation returns the row of op.
func (op Op) Operation() *Operation { return &operations[op] }

// Function returns the elementary function of one argument that op is, or nil.
func (op Op) Function() *Function { return operations[op].Function }

func (op Op) String() string { return operations[op].Name }

// Operations yields every operation.
func Operations(yield func(Op) bool) {
	for op := range operations {
		if !yield(Op(op)) {
			return
		}
	}
}

var (
	infinity    = math.Inf(1)
	everywhere  = Domain{Lo: -infinity, Hi: infinity}
	unit        = Domain{Lo: -1, Hi: 1}
	atancDomain = Domain{-1, infinity, true}
)

type calculator = *mp.Calculator

var operations = [...]Operation{
	Const: {Name: "constant"},
	Pi:    {Name: "pi", Notation: Reserved},
	Inf:   {Name: "inf"},
	Var:   {Name: "variable"},

	Coefficient: {Name: "coefficient"},

	Add:     {"+", 2, Symbol, nil},
	Sub:     {"-", 2, Symbol, nil},
	Mul:     {"*", 2, Symbol, nil},
	Div:     {"/", 2, Symbol, nil},
	Neg:     {"-", 1, Symbol, nil},
	Pow:     {"^", 1, Symbol, nil},
	RealPow: {"^", 2, Symbol, nil},
	Sqrt:    {"sqrt", 1, Reserved, nil},
	Abs:     {"abs", 1, Reserved, nil},
	Min:     {"min", 2, Reserved, nil},
	Max:     {"max", 2, Reserved, nil},
	Atan2:   {"atan2", 2, Hideable, nil},

	Sin: {"sin", 1, Reserved, &Function{everywhere, Periodic, mp.Sin, calculator.Sin,
		func(g rules, _, u *Node) *Node { return g.Unary(Cos, u) }}},
	Cos: {"cos", 1, Reserved, &Function{everywhere, Periodic, mp.Cos, calculator.Cos,
		func(g rules, _, u *Node) *Node { return g.neg(g.Unary(Sin, u)) }}},
	Tan: {"tan", 1, Reserved, &Function{everywhere, Periodic, mp.Tan, calculator.Tan,
		func(g rules, f, _ *Node) *Node { return g.onePlusSquare(f) }}},
	Asin: {"asin", 1, Reserved, &Function{unit, Rising, mp.Asin, calculator.Asin,
		func(g rules, _, u *Node) *Node { return g.inverseRoot(g.oneLessSquare(u)) }}},
	Acos: {"acos", 1, Reserved, &Function{unit, Falling, mp.Acos, calculator.Acos,
		func(g rules, _, u *Node) *Node { return g.neg(g.inverseRoot(g.oneLessSquare(u))) }}},
	Atan: {"atan", 1, Reserved, &Function{everywhere, Rising, mp.Atan, calculator.Atan,
		func(g rules, _, u *Node) *Node { return g.inverse(g.onePlusSquare(u)) }}},
	Exp: {"exp", 1, Reserved, &Function{everywhere, Rising, mp.Exp, calculator.Exp,
		func(_ rules, f, _ *Node) *Node { return f }}},
	Log: {"log", 1, Reserved, &Function{Domain{0, infinity, true}, Rising, mp.Log, calculator.Log,
		func(g rules, _, u *Node) *Node { return g.inverse(u) }}},
	Cbrt: {"cbrt", 1, Hideable, &Function{everywhere, Rising, mp.Cbrt, calculator.Cbrt,
		func(g rules, f, _ *Node) *Node { return g.div(g.steepInverse(g.Pow(f, 2)), g.Int(3)) }}},
	Sinh: {"sinh", 1, Hideable, &Function{everywhere, Rising, mp.Sinh, calculator.Sinh,
		func(g rules, _, u *Node) *Node { return g.Unary(Cosh, u) }}},
	Cosh: {"cosh", 1, Hideable, &Function{everywhere, Even, mp.Cosh, calculator.Cosh,
		func(g rules, _, u *Node) *Node { return g.Unary(Sinh, u) }}},
	Tanh: {"tanh", 1, Hideable, &Function{everywhere, Rising, mp.Tanh, calculator.Tanh,
		// Unlike 1 − tanh², this does not cancel for large u.
		func(g rules, _, u *Node) *Node { return g.Pow(g.Unary(Cosh, u), -2) }}},
	Asinh: {"asinh", 1, Hideable, &Function{everywhere, Rising, mp.Asinh, calculator.Asinh,
		func(g rules, _, u *Node) *Node { return g.inverseRoot(g.onePlusSquare(u)) }}},
	Acosh: {"acosh", 1, Hideable, &Function{Domain{Lo: 1, Hi: infinity}, Rising, mp.Acosh, calculator.Acosh,
		func(g rules, _, u *Node) *Node { return g.inverseRoot(g.sub(g.Pow(u, 2), g.one)) }}},
	Atanh: {"atanh", 1, Hideable, &Function{Domain{-1, 1, true}, Rising, mp.Atanh, calculator.Atanh,
		func(g rules, _, u *Node) *Node { return g.inverse(g.oneLessSquare(u)) }}},
	AtancSqrt: {"atanc_sqrt", 1, Hideable, atancSqrt(0, Falling,
		func(g rules, _, u *Node) *Node { return g.Unary(AtancSqrt1, u) })},
	AtancSqrt1: {"atanc_sqrt′", 1, Internal, atancSqrt(1, Rising,
		func(g rules, _, u *Node) *Node { return g.Unary(AtancSqrt2, u) })},
	AtancSqrt2: {"atanc_sqrt″", 1, Internal, atancSqrt(2, Falling,
		// The recurrence in package mp: (2/(1 + u)³ − 5f)/(2u), which has no value at 0.
		func(g rules, f, u *Node) *Node {
			pole := g.div(g.Int(2), g.Pow(g.add(g.one, u), 3))
			return g.div(g.sub(pole, g.mul(g.Int(5), f)), g.twice(u))
		})},

	If:        {"if", 3, Reserved, nil},
	Guard:     {"guard", 2, Internal, nil},
	Diff:      {"diff", 3, Reserved, nil},
	Root:      {"root", 1, Internal, nil},
	Step:      {"step", 1, Internal, nil},
	RootSlope: {"root′", 1, Internal, nil},
	Angle:     {"angle", 2, Internal, nil},

	Less:   {"<", 2, Symbol, nil},
	LessEq: {"<=", 2, Symbol, nil},
	Equal:  {"==", 2, Symbol, nil},
	And:    {"and", 2, Symbol, nil},
	Or:     {"or", 2, Symbol, nil},
	Not:    {"not", 1, Symbol, nil},

	Exists: {"exists", 3, Internal, nil}, // the language writes it as a binder, not as a call
}

// atancSqrt returns the function that is a derivative of atanc_sqrt, of an order from 0 to 2.
func atancSqrt(order int, shape Shape, derivative func(g rules, f, u *Node) *Node) *Function {
	round := func(x float64) mp.Bounds { return mp.AtancSqrt(order, x) }
	exact := func(c *mp.Calculator, x *mp.Real) *mp.Real { return c.AtancSqrt(order, x) }
	return &Function{atancDomain, shape, round, exact, derivative}
}
