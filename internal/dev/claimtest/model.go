package claimtest

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

var modelTrials = flag.Int("models", 1500, "random functions to hold Taylor models against")

// singularEnds are shapes whose argument may pass an end of their domain, clamped or not, and some near misses.
var singularEnds = []string{
	"sqrt(max(0, %s))", "sqrt(max(%s, 0))", "sqrt(max(1/8, %s))", "sqrt(min(0, %s) + 1)",
	"sqrt(1 - min(1, %s)^2)", "sqrt(1 - max(-1, min(%s, 1))^2)", "sqrt(1 - min(1/2, %s)^2)", "sqrt(2 - min(1, %s)^2)",
	"sqrt(max(0, 1 - max(%s, -1)^3))",
	"acos(%s)", "acos(min(1, %s))", "acos(max(%s, -1))", "acos(max(-1, min(%s, 1)))", "acos(min(1, max(-1, %s)))",
	"asin(%s)", "asin(min(%s, 1))", "asin(max(-1, %s))", "asin(min(-1, %s))", "asin(max(1, %s))",
	"asin(min(1/2, %s))",
}

// randomModelClaim returns a claim about a random function of x and y, on a box of any size and scale.
func randomModelClaim(random *rand.Rand) string {
	scale := oneOf(random, "1", "1", "1", "1", "1e-9", "1e9", "1e-160", "1e150", "1e-320")
	side := func() string {
		sixteenths := random.IntN(64) - 24
		halvings := oneOf(random, 0, 1, 3, 6, 20, 50)
		return fmt.Sprintf("[%[1]d/16 * %[2]s, (%[1]d/16 + 2^-%[3]d) * %[2]s]", sixteenths, scale, halvings)
	}
	function := Expression(random, 1+random.IntN(4), random.IntN(2) == 0)
	if random.IntN(4) == 0 {
		shape := oneOf(random, singularEnds...)
		function = fmt.Sprintf(shape, Expression(random, random.IntN(3), false))
	}
	return fmt.Sprintf("claim c { var x in %s var y in %s show %s > 1/7 }", side(), side(), function)
}

// ModelBounds takes a point of the cube. It returns the point x of the box that this
// is, and the bounds that the model of the last gap has there, or nil if it has none.
type ModelBounds func(g *goal.Goal, at []*big.Rat) (x []*big.Rat, lo, hi *big.Rat)

// RequireModelsEnclose holds Taylor models of random functions, on boxes of all
// sizes, against exact values. The result is the share of the models that had bounds.
func RequireModelsEnclose(t *testing.T, random *rand.Rand, model ModelBounds) float64 {
	defined := 0
	for range *modelTrials {
		statement := randomModelClaim(random)
		g := Goal(Parse(t, statement))
		// The ends are where a remainder is greatest.
		coordinate := func() *big.Rat { return big.NewRat(oneOf[int64](random, -7, -7, 7, 7, 0, 3, -5), 7) }
		x, lo, hi := model(g, []*big.Rat{coordinate(), coordinate()})
		if lo == nil {
			continue
		}
		defined++
		e := exact.At(t.Context(), []*expr.Node{expr.Literal(x[0]), expr.Literal(x[1])})
		gap := g.Gaps[len(g.Gaps)-1].Node
		require.NotEqual(t, exact.Undefined, e.Status(gap), statement)
		below, _ := e.Compare(gap, expr.Literal(lo))
		above, _ := e.Compare(gap, expr.Literal(hi))
		e.Close()
		require.True(t, below >= 0 && above <= 0, "%s at %v", statement, x)
	}
	return float64(defined) / float64(*modelTrials)
}
