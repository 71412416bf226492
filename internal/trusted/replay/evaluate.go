package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// evaluator is plain interval evaluation, each node once for each set of inputs.
type evaluator struct {
	constants *constants
	angles    *angles
	inputs    []span
	round     int64
	memo      []memo // by node ID

	// If batch is set, the values are those of one of its lanes instead.
	batch *batch
	lane  int
}

type memo struct {
	value span
	until int64 // the last round in which the value is good
}

// reset forgets all but the constants; the caller then sets the inputs.
func (e *evaluator) reset() { e.round++ }

func (e *evaluator) slot(n *expr.Node) *memo {
	if int(n.ID) >= len(e.memo) {
		e.memo = append(e.memo, make([]memo, int(n.ID)+1-len(e.memo))...)
	}
	return &e.memo[n.ID]
}

func (e *evaluator) value(n *expr.Node) span {
	if e.batch != nil {
		return e.batch.value(n)[e.lane].orUndefined()
	}
	if int(n.ID) < len(e.memo) && e.memo[n.ID].until >= e.round {
		return e.memo[n.ID].value
	}
	var m memo
	switch {
	case n.Vars == 0:
		m = memo{e.constants.enclose(n), math.MaxInt64}
	case n.Op == expr.Var:
		m = memo{e.inputs[n.N], e.round}
	case n.Op == expr.If:
		m = memo{e.branch(n), e.round}
	case n.B == nil:
		m = memo{e.unary(n, e.value(n.A)), e.round}
	default:
		m = memo{binary(n.Op, e.value(n.A), e.value(n.B)), e.round}
	}
	*e.slot(n) = m
	return m.value
}

// branch takes an If of a gap, whose condition is 0 < u. Only a branch that may be taken needs a value.
func (e *evaluator) branch(n *expr.Node) span {
	switch u := e.value(n.A.B); {
	case !u.defined():
		return undefined
	case u.lo > 0:
		return e.value(n.B)
	case u.hi <= 0:
		return e.value(n.C)
	}
	a, b := e.value(n.B), e.value(n.C)
	return span{min(a.lo, b.lo), max(a.hi, b.hi)}
}

func binary(op expr.Op, a, b span) span {
	switch op {
	case expr.Add:
		return a.add(b)
	case expr.Sub:
		return a.sub(b)
	case expr.Mul:
		return a.mul(b)
	case expr.Div:
		return a.div(b)
	case expr.Min:
		return a.min(b)
	case expr.Max:
		return a.max(b)
	}
	return elementaryOfTwo(op, a, b)
}

func (e *evaluator) unary(n *expr.Node, a span) span {
	switch n.Op {
	case expr.Neg:
		return a.neg()
	case expr.Pow:
		return a.pow(n.N)
	case expr.Abs:
		return a.abs()
	case expr.Root:
		return a.root()
	case expr.Step:
		return a.step()
	case expr.RootSlope:
		return a.rootSlope()
	}
	return e.angles.elementary(n.Op, a)
}

// has reports whether every member of a has one of the signs.
func (a span) has(signs goal.Signs) bool {
	return a.defined() &&
		(a.lo >= 0 || signs&goal.Negative != 0) &&
		(a.hi <= 0 || signs&goal.Positive != 0) &&
		(a.lo > 0 || a.hi < 0 || signs&goal.Zero != 0)
}
