package replay

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/series"
)

// bySeries verifies the argument "series", on the box with its exact ends.
func bySeries(ctx context.Context, g *goal.Goal, o *obligation, text string) error {
	sides := make([]series.Side, len(o.box))
	for v, s := range o.box {
		sides[v] = series.Between(s.low.exact(), s.high.exact())
	}
	owed := series.ForTarget(o.target.node, o.target.signs, sides)
	if o.isClaim() {
		owed = series.ForClaim(g, sides)
	}
	return series.Check(ctx, owed.WithCoefficients(o.coefficients.Rat), text)
}
