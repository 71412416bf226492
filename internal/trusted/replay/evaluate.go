package replay

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// evaluator is plain interval evaluation, each node once in a round. A round has one set of inputs.
type evaluator struct {
	constants    *constants
	angles       *angles
	inputs       []span
	coefficients certificate.Coefficients
	round        int64
	memo         []memo // by node ID

	// If batch is set, the values are those of one of its lanes instead.
	batch *batch
	lane  int
}

type memo struct {
	value span
	until int64 // the last round in which the value is good
}

// reset starts a round, and so forgets all but the constants. The first must come before any evaluation.
func (e *evaluator) reset() { e.round++ }

// moveTo starts a round on a box.
func (e *evaluator) moveTo(b box, coefficients certificate.Coefficients) {
	e.reset()
	e.coefficients = coefficients
	for v, s := range b {
		e.inputs[v] = s.hull()
	}
}

func (e *evaluator) remembers(m *memo) bool { return m.until >= e.round }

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
	if known := e.slot(n); e.remembers(known) {
		return known.value
	}
	m := memo{e.compute(n), e.round}
	if n.Vars == 0 {
		m.until = math.MaxInt64
	}
	*e.slot(n) = m
	return m.value
}

func (e *evaluator) compute(n *expr.Node) span {
	switch {
	case n.Vars == 0:
		return e.constants.enclose(n)
	case n.Op == expr.Var:
		return e.inputs[n.N]
	case n.Op == expr.Coefficient:
		return encloseFraction(e.coefficients.At(n.N))
	case n.Op == expr.If:
		return e.branch(n)
	case n.B == nil:
		return e.unary(n, e.value(n.A))
	}
	return binary(n.Op, e.value(n.A), e.value(n.B))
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
	return e.value(n.B).hull(e.value(n.C))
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
