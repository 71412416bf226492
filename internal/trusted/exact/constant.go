package exact

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// Bounds is [Evaluator.Bounds] for one expression without variables.
func Bounds(constant *expr.Node) mp.Bounds {
	e := At(context.Background(), nil)
	defer e.Close()
	return e.Bounds(constant)
}

// Near is [Evaluator.Near] for one expression without variables.
func Near(constant *expr.Node) float64 {
	e := At(context.Background(), nil)
	defer e.Close()
	return e.Near(constant)
}
