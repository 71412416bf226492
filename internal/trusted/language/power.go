package language

import (
	"context"
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// power returns base^exponent: repeated multiplication if the exponent is a
// constant integer, and a real power otherwise. written is the exponent's syntax.
func (x *Expander) power(written *syntax.Expr, base, exponent *expr.Node) *expr.Node {
	if exponent.Op != expr.Const && exponent.Vars == 0 {
		x.refuseExistsIn(exponent)
		if r := rationalExponent(x.ctx, written, exponent); r != nil {
			exponent = x.Graph.Rat(r)
		}
	}
	if exponent.Op != expr.Const || !exponent.Rat.IsInt() {
		return x.Graph.Binary(expr.RealPow, base, exponent)
	}
	if exponent.Rat.Num().CmpAbs(big.NewInt(maxExponent)) > 0 {
		refuseExponent(written)
	}
	return x.Graph.Pow(base, int(exponent.Rat.Num().Int64()))
}

func refuseExponent(written *syntax.Expr) {
	written.Fail("this exponent is beyond the limit of ±%d", maxExponent)
}

// rationalExponent returns the value of a constant that is an integer or evidently rational, and nil for one that
// is surely no integer. The meaning for a negative base depends on the answer, so it is not guessed.
func rationalExponent(ctx context.Context, written *syntax.Expr, n *expr.Node) *big.Rat {
	e := exact.At(ctx, nil)
	defer e.Close()
	if literal := e.Rational(n); literal != nil {
		return literal.Rat
	}
	if e.Status(n) == exact.Undefined {
		return nil
	}
	bounds := e.Bounds(n)
	candidate := math.Ceil(bounds.Down) // the least integer that n could be
	switch {
	case candidate > bounds.Up:
		return nil
	case bounds.Down > maxExponent || bounds.Up < -maxExponent:
		refuseExponent(written)
	case bounds.Up-bounds.Down < 1: // so there is no other
		integer := expr.Double(candidate)
		switch sign, decided := e.Compare(n, integer); {
		case decided && sign == 0:
			return integer.Rat
		case decided:
			return nil
		}
	}
	panic(written.Fault("cannot tell whether this exponent is an integer; write it more simply"))
}
