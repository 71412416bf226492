// Package claimtest makes claims and expressions for the tests of other packages.
package claimtest

import (
	"bytes"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/prover"
)

// ParseAll returns the claims of a text, which may use the built-in criteria.
func ParseAll(t testing.TB, source string) []*claim.Claim {
	t.Helper()
	claims, err := claim.Parse("test.claim", source, claim.Options{Library: criteria.Files()})
	require.NoError(t, err, source)
	return claims
}

// Parse returns the first claim of a text.
func Parse(t testing.TB, source string) *claim.Claim {
	t.Helper()
	return ParseAll(t, source)[0]
}

// Goal returns a claim's normal form.
func Goal(c *claim.Claim) *goal.Goal { return (*language.Claim)(c).Goal() }

// Prove runs the prover, and returns what it wrote too.
func Prove(t testing.TB, c *claim.Claim, options prover.Options) (*prover.Result, []byte) {
	t.Helper()
	var written bytes.Buffer
	result, err := prover.Prove(t.Context(), c, &written, options)
	require.NoError(t, err)
	return result, written.Bytes()
}

// RequireRefuted reads the counterexample as it is printed, and evaluates the claim there.
func RequireRefuted(t testing.TB, c *claim.Claim, result *prover.Result) {
	t.Helper()
	require.Equal(t, prover.Refuted, result.Status, c.Statement())
	point := map[string]string{}
	for _, coordinate := range result.Counterexample {
		point[coordinate.Name] = coordinate.Exact
	}
	explanation, err := prover.Explain(c, point)
	require.NoError(t, err)
	require.True(t, explanation.Refutes, "%s at %v", c.Statement(), point)
}

// RequireHoldsAtSamples evaluates a claim in high precision at some points of
// its box, ends and simple fractions among them.
func RequireHoldsAtSamples(t testing.TB, c *claim.Claim, rng *rand.Rand, samples int) {
	t.Helper()
	for range samples {
		var point []*expr.Node
		for _, v := range Goal(c).Variables {
			point = append(point, sample(v, rng))
		}
		e := exact.At(t.Context(), point)
		refutes := confirm.Refutes(e, Goal(c).Statement)
		e.Close()
		require.False(t, refutes, c.Statement())
	}
}

// sample returns a point of a range. On an infinite side it may lie beyond the doubles.
func sample(v expr.Variable, rng *rand.Rand) *expr.Node {
	steps := oneOf[int64](rng, 1, 6, 1<<30)
	share := expr.Literal(big.NewRat(rng.Int64N(steps+1), steps))
	from, width := v.Lo, &expr.Node{Op: expr.Sub, A: v.Hi, B: v.Lo}
	far := func(sign float64) *expr.Node {
		distance := &expr.Node{Op: expr.Pow, A: expr.Double(2), N: oneOf(rng, 2, 10, 1100)}
		return &expr.Node{Op: expr.Mul, A: expr.Double(sign), B: distance}
	}
	switch below, above := v.Lo.Infinite() != 0, v.Hi.Infinite() != 0; {
	case below && above:
		from, width = expr.Double(0), far(oneOf(rng, 1.0, -1.0))
	case below:
		from, width = v.Hi, far(-1)
	case above:
		width = far(1)
	}
	return &expr.Node{Op: expr.Add, A: from, B: &expr.Node{Op: expr.Mul, A: width, B: share}}
}
