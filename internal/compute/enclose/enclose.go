// Package enclose evaluates expressions with the public Interval type, one box
// at a time. A result holds every value that the expression takes on the box,
// and says "defined" only if it is so at every point.
package enclose

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// Result holds an expression's values at the points where it is defined. For a
// truth value, those are 0 and 1.
type Result struct {
	interval.Interval
	Defined bool // surely, at every point
}

// Truth describes a truth value.
func (r Result) Truth() string {
	switch {
	case r.IsEmpty():
		return "undefined"
	case r.Lo() == 1:
		return "true"
	case r.Hi() == 0:
		return "false"
	}
	return "unknown"
}

// Evaluator evaluates on one box.
type Evaluator struct {
	ctx              context.Context
	box              []interval.Interval
	known, constants map[*expr.Node]Result
}

// On returns an evaluator for a box. Once the context has ended, its constants may be anything.
func On(ctx context.Context, box []interval.Interval) *Evaluator {
	return &Evaluator{ctx, box, map[*expr.Node]Result{}, map[*expr.Node]Result{}}
}

// MoveTo changes the box. The constants that are known stay known.
func (e *Evaluator) MoveTo(box []interval.Interval) {
	e.box = box
	clear(e.known)
}

// Of encloses n.
func (e *Evaluator) Of(n *expr.Node) Result {
	memo := e.known
	if n.Vars == 0 {
		memo = e.constants
	}
	if r, known := memo[n]; known {
		return r
	}
	r, ok := constant(e.ctx, n)
	if !ok {
		r = e.compute(n)
	}
	memo[n] = r
	return r
}

func truth(canBeFalse, canBeTrue bool) interval.Interval {
	r := interval.Empty()
	if canBeFalse {
		r = interval.Point(0)
	}
	if canBeTrue {
		r = r.Hull(interval.Point(1))
	}
	return r
}

// constant is exact, and so the tightest, wherever that can be had.
func constant(ctx context.Context, n *expr.Node) (r Result, ok bool) {
	if n.Vars != 0 {
		return r, false
	}
	e := exact.At(ctx, nil)
	defer e.Close()
	if n.IsTruth() {
		t := e.Truth(n)
		canBeFalse, canBeTrue := t&exact.False != 0, t&exact.True != 0
		return Result{truth(canBeFalse, canBeTrue), t&exact.Neither == 0}, true
	}
	b := e.Bounds(n)
	if ctx.Err() != nil {
		return Result{interval.Entire(), false}, true
	}
	r = Result{interval.New(b.Down, b.Up), e.Status(n) == exact.Defined}
	return r, e.Status(n) != exact.Unknown && !r.IsEntire()
}

var operations = map[expr.Op]func(a, b interval.Interval) interval.Interval{
	expr.Add: interval.Interval.Add, expr.Sub: interval.Interval.Sub, expr.Mul: interval.Interval.Mul,
	expr.Div: interval.Interval.Div, expr.Min: interval.Interval.Min, expr.Max: interval.Interval.Max,
	expr.RealPow: interval.Interval.Pow, expr.Atan2: interval.Interval.Atan2, expr.Angle: interval.Interval.Atan2,
	expr.Less:   func(a, b interval.Interval) interval.Interval { return truth(a.Hi() >= b.Lo(), a.Lo() < b.Hi()) },
	expr.LessEq: func(a, b interval.Interval) interval.Interval { return truth(a.Hi() > b.Lo(), a.Lo() <= b.Hi()) },
	expr.Equal:  func(a, b interval.Interval) interval.Interval { return truth(a.Hull(b).Width() > 0, !a.Disjoint(b)) },
	expr.Guard:  func(_, b interval.Interval) interval.Interval { return b },
}

// compute encloses n from its operands.
func (e *Evaluator) compute(n *expr.Node) Result {
	if n.Op == expr.Var {
		return Result{e.box[n.N], true}
	}
	if n.Op == expr.Exists {
		return Result{truth(true, true), true}
	}
	a := e.Of(n.A)
	if n.Op == expr.Sqrt || n.Op.Function() != nil {
		r := Function(n.Op, a.Interval)
		return Result{r.Interval, a.Defined && r.Defined}
	}
	switch n.Op {
	case expr.Root:
		return Result{a.Max(interval.Point(0)).Sqrt(), a.Defined}
	case expr.Neg:
		return Result{a.Neg(), a.Defined}
	case expr.Abs:
		return Result{a.Abs(), a.Defined}
	case expr.Pow:
		if n.N == 2 { // as tight, and far quicker
			return Result{a.Sqr(), a.Defined}
		}
		return Result{a.Pown(n.N), a.Defined}
	case expr.Not:
		return Result{interval.Point(1).Sub(a.Interval), a.Defined}
	case expr.If:
		return e.conditional(n, a)
	}
	return e.binary(n, a, e.Of(n.B))
}

// conditional is the hull of the branches that a condition may take.
func (e *Evaluator) conditional(n *expr.Node, condition Result) Result {
	r := Result{interval.Empty(), condition.Defined}
	include := func(branch Result) {
		r = Result{r.Hull(branch.Interval), r.Defined && branch.Defined}
	}
	if condition.Contains(0) {
		include(e.Of(n.C))
	}
	if condition.Contains(1) {
		include(e.Of(n.B))
	}
	return r
}

// binary encloses an operation on two operands, which are within a and b.
func (e *Evaluator) binary(n *expr.Node, a, b Result) Result {
	switch {
	case n.Op == expr.And || n.Op == expr.Or:
		return connect(n.Op, a, b)
	case a.IsEmpty() || b.IsEmpty() && n.Op != expr.Diff:
		return Result{interval.Empty(), a.Defined && b.Defined}
	case n.Op == expr.Diff && !b.Defined:
		// Where the formula is undefined, the derivative may exist and be anything.
		return Result{interval.Entire(), false}
	case n.Op == expr.Diff:
		return Result{b.Interval, a.Defined}
	case n.Op == expr.Div && n.A.Is(1) && n.B.Op == expr.Pow:
		// One rounding, not two.
		base := e.Of(n.B.A)
		return Result{base.Pown(-n.B.N), base.Defined && interval.Recip.DefinedOn(base.Interval)}
	}
	defined := a.Defined && b.Defined && (definedOn[n.Op] == nil || definedOn[n.Op](a.Interval, b.Interval))
	return Result{operations[n.Op](a.Interval, b.Interval), defined}
}

// connect is "and" or "or": one decisive side gets past an undefined other.
func connect(op expr.Op, a, b Result) Result {
	decisive := interval.Point(0)
	if op == expr.Or {
		decisive = interval.Point(1)
	}
	if a.Defined && a.Equal(decisive) || b.Defined && b.Equal(decisive) {
		return Result{decisive, true}
	}
	// The decisive value may come from either side, and the other only from both.
	other := interval.Point(1).Sub(decisive)
	fromEither := a.Hull(b.Interval).Intersect(decisive)
	fromBoth := a.Intersect(b.Interval).Intersect(other)
	return Result{fromEither.Hull(fromBoth), a.Defined && b.Defined}
}

// Given narrows the box to its points where n has a value. It must be called
// before anything that holds n is enclosed.
func (e *Evaluator) Given(n *expr.Node, value float64) {
	e.known[n] = Result{interval.Point(value), true}
}

// GivenNoValue is [Evaluator.Given] for the points where n is undefined.
func (e *Evaluator) GivenNoValue(n *expr.Node) { e.known[n] = Result{interval.Empty(), false} }

// Within supposes that n is defined on the box, with values in an interval. It too must be called
// before anything that holds n is enclosed. What is supposed of a constant outlasts the box.
func (e *Evaluator) Within(n *expr.Node, values interval.Interval) {
	if n.Vars == 0 {
		e.constants[n] = Result{values, true}
	} else {
		e.known[n] = Result{values, true}
	}
}
