// Package double does the operations of an expression in plain doubles, with NaN for no value.
// The results are for proposing points. They have the same bits on every processor.
package double

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
	"github.com/tricover/tricover/interval"
)

// Quotient is a/b.
func Quotient(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}

// Power is a to an exponent that is not negative.
func Power(a float64, exponent int) float64 {
	result := 1.0
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result *= a
		}
		a *= a
	}
	return result
}

// Apply takes the operations other than arithmetic, powers, Root and If, with 1 for true and 0 for false.
// It rounds correctly, since the functions of package math differ between processors.
func Apply(op expr.Op, a, b float64) float64 {
	switch op {
	case expr.Neg:
		return -a
	case expr.Abs:
		return math.Abs(a)
	case expr.Min, expr.And:
		return min(a, b)
	case expr.Max, expr.Or:
		return max(a, b)
	case expr.Not:
		return 1 - a
	case expr.Less:
		return TruthValue(a < b)
	case expr.LessEq:
		return TruthValue(a <= b)
	case expr.Equal:
		return TruthValue(a == b)
	case expr.Sqrt:
		return math.Sqrt(a)
	case expr.Guard, expr.Diff:
		return b
	}
	switch f := op.Function(); {
	case !IsFinite(a) || !IsFinite(b):
		return math.NaN()
	case f != nil && f.Domain.Holds(a, a):
		return f.Round(a).Down
	case op == expr.Atan2 || op == expr.Angle:
		return interval.Point(a).Atan2(interval.Point(b)).Mid()
	case op == expr.RealPow && a > 0:
		return mp.Exp(b * mp.Log(a).Down).Down
	case op == expr.RealPow && a == 0 && b > 0:
		return 0
	}
	return math.NaN()
}

// TruthValue is 1 for true and 0 for false.
func TruthValue(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// IsFinite reports whether x is neither infinite nor NaN.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
