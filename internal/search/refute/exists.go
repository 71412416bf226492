package refute

import (
	"context"
	"slices"

	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/witness"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// leastBudget still refutes an "exists" that fails clearly.
const leastBudget = 200

// refutesExists reports whether a point is a counterexample to a claim with "exists": no value of a range works.
// The evaluator is at that point. Each point that uses up its budget leaves less for the later ones,
// since a claim that is tight has many at which no budget would do.
func (r *Refuter) refutesExists(ctx context.Context, plain *exact.Evaluator, point problem.Point) bool {
	s := r.Goal.Statement
	isFalse := func(assumption *expr.Node) bool { return plain.Truth(assumption) == exact.False }
	if !confirm.InBox(plain, s) || slices.ContainsFunc(s.Assumptions, isFalse) || plain.Truth(s.Show) == exact.True {
		return false
	}
	informed := exact.At(ctx, point.Nodes())
	defer informed.Close()
	budget := max(witness.FullBudget/((1+r.doubts)*(1+r.doubts)), leastBudget)
	_, left := witness.Settle(ctx, informed, s, point.Nodes(), budget)
	if left <= 0 && budget > leastBudget {
		r.doubts++
	}
	return confirm.Refutes(informed, s)
}
