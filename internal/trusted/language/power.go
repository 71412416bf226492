package language

import (
	"context"
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// power returns base^exponent: repeated multiplication if the exponent is a
// constant integer, and a real power otherwise. s is the exponent's syntax.
func (x *expander) power(s *syntax, base, exponent *expr.Node) *expr.Node {
	if exponent.Op != expr.Const && exponent.Vars == 0 {
		if r := rationalExponent(x.program.ctx, s, exponent); r != nil {
			exponent = x.Graph.Rat(r)
		}
	}
	if exponent.Op != expr.Const || !exponent.Rat.IsInt() {
		return x.Graph.Binary(expr.RealPow, base, exponent)
	}
	if exponent.Rat.Num().CmpAbs(big.NewInt(maxExponent)) > 0 {
		s.fail("this exponent is beyond the limit of ±%d", maxExponent)
	}
	return x.Graph.Pow(base, int(exponent.Rat.Num().Int64()))
}

// rationalExponent returns the value of a constant that is an integer or
// evidently rational, and nil for one that is surely no integer.
func rationalExponent(ctx context.Context, s *syntax, n *expr.Node) *big.Rat {
	e := exact.At(ctx, nil)
	defer e.Close()
	if literal := e.Rational(n); literal != nil {
		return literal.Rat
	}
	if e.Status(n) == exact.Undefined {
		return nil
	}
	// The meaning for a negative base depends on the answer, so it is not guessed.
	switch b := e.Bounds(n); {
	case math.Ceil(b.Down) > b.Up:
		return nil
	case b.Down > maxExponent || b.Up < -maxExponent:
		s.fail("this exponent is beyond the limit of ±%d", maxExponent)
	case b.Up-b.Down < 1:
		nearest := expr.Double(math.Ceil(b.Down))
		if sign, ok := e.Compare(n, nearest); ok && sign == 0 {
			return nearest.Rat
		} else if ok {
			return nil
		}
	}
	s.fail("cannot tell whether this exponent is an integer; write it more simply")
	return nil
}
