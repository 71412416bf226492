// Package exact evaluates expressions at points, in real numbers. An answer is
// either right or says that it is not known.
package exact

import (
	"context"
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Status says what is known of a number.
type Status uint8

// A number surely has a value, may or may not have one, or surely has none.
const (
	Defined Status = iota
	Unknown
	Undefined
)

// worse returns the status of an operation that needs two operands.
func worse(a, b Status) Status {
	switch {
	case a == Undefined || b == Undefined:
		return Undefined
	case a == Unknown || b == Unknown:
		return Unknown
	}
	return Defined
}

// number is the value of an expression. It has a real if it is Defined.
type number struct {
	real   *mp.Real
	status Status
}

var (
	unknown   = number{status: Unknown}
	undefined = number{status: Undefined}
)

func defined(x *mp.Real) number { return number{real: x, status: Defined} }

// Evaluator evaluates at one point. It is for one goroutine, and must be closed.
type Evaluator struct {
	calc    *mp.Calculator
	point   []*expr.Node
	numbers map[*expr.Node]number
	truths  map[*expr.Node]Truth
}

// At returns an evaluator for the point whose coordinates are these constants.
// A coordinate may be nil if nothing that depends on it is evaluated.
//
// Once ctx has ended, the evaluator soon answers only that it does not know.
// Callers tell that from a hard question by ctx.Err().
func At(ctx context.Context, point []*expr.Node) *Evaluator {
	calc := mp.NewCalculator(ctx.Done())
	calc.IsZero = isZero
	return newEvaluator(calc, point)
}

func newEvaluator(calc *mp.Calculator, point []*expr.Node) *Evaluator {
	return &Evaluator{calc, point, map[*expr.Node]number{}, map[*expr.Node]Truth{}}
}

// Close frees the evaluator's memory.
func (e *Evaluator) Close() { e.calc.Close() }

// Status reports whether n is defined.
func (e *Evaluator) Status(n *expr.Node) Status { return e.number(n).status }

// Sign returns the sign of n, if it is defined and the sign can be found.
func (e *Evaluator) Sign(n *expr.Node) (sign int, ok bool) {
	x := e.number(n)
	if x.status != Defined {
		return 0, false
	}
	return e.calc.Sign(x.real)
}

// Compare returns the sign of a − b, on the terms of [Evaluator.Sign].
func (e *Evaluator) Compare(a, b *expr.Node) (sign int, ok bool) {
	return e.Sign(&expr.Node{Op: expr.Sub, A: a, B: b})
}

// Bounds encloses n in doubles. They are NaN unless n is known to be defined.
// An infinite end of a range has no value, but stands for all numbers beyond the doubles.
func (e *Evaluator) Bounds(n *expr.Node) mp.Bounds {
	beyond := mp.Bounds{Down: math.MaxFloat64, Up: math.Inf(1)}
	switch n.Infinite() {
	case 1:
		return beyond
	case -1:
		return beyond.Neg()
	}
	x := e.number(n)
	if x.status != Defined {
		return mp.Bounds{Down: math.NaN(), Up: math.NaN()}
	}
	return e.calc.Bounds(x.real)
}

// Near returns a double next to n, or NaN unless n is known to be defined.
func (e *Evaluator) Near(n *expr.Node) float64 {
	if literal := e.Rational(n); literal != nil {
		nearest, _ := literal.Rat.Float64()
		return nearest
	}
	b := e.Bounds(n)
	if math.IsInf(b.Down, 0) {
		return b.Up
	}
	return b.Down
}

// Rational returns n as a literal if it is evidently rational, and nil otherwise.
func (e *Evaluator) Rational(n *expr.Node) *expr.Node {
	if x := e.number(n); x.status == Defined && x.real.Rat() != nil {
		return expr.Literal(x.real.Rat())
	}
	return nil
}

func (e *Evaluator) number(n *expr.Node) number {
	x, known := e.numbers[n]
	if !known {
		x = e.compute(n)
		e.numbers[n] = x
	}
	return x
}

func (e *Evaluator) compute(n *expr.Node) number {
	switch n.Op {
	case expr.Const:
		return defined(e.calc.Rat(n.Rat))
	case expr.Inf:
		return undefined
	case expr.Pi:
		return defined(e.calc.Pi(1, 1))
	case expr.Var:
		return e.number(e.point[n.N])
	case expr.If:
		return e.choice(n.A, n.B, n.C)
	case expr.Diff:
		return e.derivative(n.A, n.B, n.C)
	}
	a, b := e.number(n.A), defined(nil)
	if n.B != nil {
		b = e.number(n.B)
	}
	if status := worse(a.status, b.status); status != Defined {
		return number{status: status}
	}
	if e.calc.Stopped() {
		return unknown
	}
	return e.apply(n, a.real, b.real)
}

// choice evaluates only the branch that the condition takes.
func (e *Evaluator) choice(condition, ifTrue, ifFalse *expr.Node) number {
	switch e.Truth(condition) {
	case True:
		return e.number(ifTrue)
	case False:
		return e.number(ifFalse)
	case Neither:
		return undefined
	}
	return unknown
}

// derivative returns that of f. The formula gives it wherever both are defined. Where the formula
// has no value, f may have a derivative all the same, unless the condition says that it has none.
func (e *Evaluator) derivative(f, formula, hasNone *expr.Node) number {
	value, slope := e.number(f), e.number(formula)
	switch {
	case value.status != Defined:
		return value
	case slope.status == Defined:
		return slope
	case e.Truth(hasNone) == True:
		return undefined
	}
	return unknown
}
