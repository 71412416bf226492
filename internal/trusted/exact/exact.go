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

// A worse status prevails when operands are combined.
const (
	Defined Status = iota
	Unknown
	Undefined
)

type number struct {
	real   *mp.Real
	status Status
}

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
	switch beyond := (mp.Bounds{Down: math.MaxFloat64, Up: math.Inf(1)}); n.Infinite() {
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
		return number{real: e.calc.Rat(n.Rat)}
	case expr.Inf:
		return undefined
	case expr.Pi:
		return number{real: e.calc.Pi(1, 1)}
	case expr.Var:
		return e.number(e.point[n.N])
	case expr.If:
		switch e.Truth(n.A) {
		case True:
			return e.number(n.B)
		case False:
			return e.number(n.C)
		case Neither:
			return undefined
		}
		return unknown
	case expr.Diff:
		f, formula := e.number(n.A), e.number(n.B)
		switch {
		case f.status != Defined:
			return f
		case formula.status == Defined:
			return formula
		case e.Truth(n.C) == True:
			return undefined
		}
		return unknown
	}
	a, b := e.number(n.A), number{}
	if n.B != nil {
		b = e.number(n.B)
	}
	if status := max(a.status, b.status); status != Defined {
		return number{status: status}
	}
	if e.calc.Stopped() {
		return unknown
	}
	return e.apply(n, a.real, b.real)
}
