package goal

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// A count that is too high would refuse a file that an earlier release accepted.
func TestTheCountNeverExceedsTheTests(t *testing.T) {
	rng, positive := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		g := expr.NewGraph(1 << 20)
		var number func(depth int) *expr.Node
		less := func(depth int) *expr.Node { return g.Binary(expr.Less, number(depth), g.Int(rng.IntN(4))) }
		number = func(depth int) *expr.Node {
			switch {
			case depth == 0:
				return []*expr.Node{g.Var(0), g.Var(0), g.Int(0)}[rng.IntN(3)]
			case rng.IntN(2) == 0:
				return g.Binary(expr.Add, number(depth-1), number(rng.IntN(depth)))
			}
			return g.If(less(rng.IntN(depth)/2), number(depth-1), number(rng.IntN(depth)))
		}
		both := g.Binary(expr.And, less(rng.IntN(5)), less(rng.IntN(5)))
		s := &expr.Statement{Graph: g, Show: g.Unary(expr.Not, both)}
		normal, err := New(t.Context(), s)
		require.NoError(t, err)
		unfolded := newUnfolding(g)
		unfolded.add(s.Show)
		least := leastTests(unfolded.comparisons)
		require.LessOrEqual(t, least, normal.Routines[0].Formula.size)
		positive += min(least, 1)
	}
	require.Greater(t, positive, 300)
}
