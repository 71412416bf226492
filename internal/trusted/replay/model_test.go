package replay_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/replay"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// This also holds the scheme to the gap as it is written.
func TestModelsEncloseExactValues(t *testing.T) {
	for edition := range scheme.Editions {
		random := rand.New(rand.NewPCG(7, 8))
		model := func(g *goal.Goal, at []*big.Rat) (x []*big.Rat, lo, hi *big.Rat) {
			return replay.ModelAt(t.Context(), g, edition, 1+random.IntN(certificate.MaxOrder), at)
		}
		assert.Greater(t, claimtest.RequireModelsEnclose(t, random, model), 0.5)
	}
}
