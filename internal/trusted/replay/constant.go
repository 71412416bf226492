package replay

import (
	"context"
	"math"
	"sync"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// constants encloses constant expressions, each once for all goroutines. Once
// its context has ended, a constant may come out as undefined or unbounded.
type constants struct {
	ctx   context.Context
	known sync.Map
}

func (c *constants) enclose(n *expr.Node) span {
	if s, ok := c.known.Load(n); ok {
		return s.(span)
	}
	s := encloseConstant(c.ctx, n)
	c.known.Store(n, s)
	return s
}

// encloseConstant shares no rounding with the prover. It rounds a rational
// itself. For any other number it takes the prover's bounds as a proposal, and
// keeps each only if an exact comparison confirms it.
func encloseConstant(ctx context.Context, n *expr.Node) span {
	if n.Op == expr.Const {
		return encloseRational(n.Rat)
	}
	// An infinite end of a range stands for all numbers beyond the doubles.
	switch n.Infinite() {
	case 1:
		return span{math.MaxFloat64, math.Inf(1)}
	case -1:
		return span{math.Inf(-1), -math.MaxFloat64}
	}
	e := exact.At(ctx, nil)
	defer e.Close()
	if e.Status(n) != exact.Defined {
		return undefined
	}
	if literal := e.Rational(n); literal != nil {
		return encloseRational(literal.Rat)
	}
	proposal, confirmed := e.Bounds(n), span{math.Inf(-1), math.Inf(1)}
	if isFinite(proposal.Down) && inOrder(e, expr.Double(proposal.Down), n) {
		confirmed.lo = proposal.Down
	}
	if isFinite(proposal.Up) && inOrder(e, n, expr.Double(proposal.Up)) {
		confirmed.hi = proposal.Up
	}
	return confirmed
}

// inOrder reports whether a ≤ b, surely.
func inOrder(e *exact.Evaluator, a, b *expr.Node) bool {
	sign, found := e.Compare(a, b)
	return found && sign <= 0
}

func encloseFraction(f certificate.Fraction) span {
	if f.Denominator == 1 {
		return point(f.Numerator)
	}
	return point(f.Numerator).div(point(f.Denominator))
}
