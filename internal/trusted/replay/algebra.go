package replay

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/algebra"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// byAlgebra verifies the argument "algebra" for the claim, on the box with its exact ends.
func byAlgebra(ctx context.Context, g *goal.Goal, b box, text string) error {
	sides := make([]algebra.Side, len(b))
	for v, s := range b {
		sides[v] = algebra.Side{Low: s.low.exact(), High: s.high.exact()}
	}
	return algebra.Check(ctx, g, sides, text)
}
