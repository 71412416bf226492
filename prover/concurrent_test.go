package prover_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/prover"
)

// Derivatives are added to a claim on first use, so the goroutines get claims
// that nothing has used: otherwise the race detector would see only reads.
// It sees a missing lock in only some rounds, so there are many.
func TestGoroutinesShareClaims(t *testing.T) {
	const source = `param slope = 0.84
def gap(x) = sin(x) - slope * x
claim tight   { var x in [0, 1]      show gap(x) >= 0 }
claim routes  { var x in [0, pi / 2] assume x >= 1/3 show gap(x) >= 0 or cos(x) <= 0.6 }
claim refuted { var x in [0, pi / 2] show gap(x) >= 0 }`
	type outcome struct {
		result      *prover.Result
		written     string
		explanation *prover.Explanation
		statement   string
	}
	use := func(t *testing.T, c *claim.Claim) outcome {
		explanation, err := prover.Explain(c, map[string]string{"x": "1/2"})
		require.NoError(t, err)
		result, written := claimtest.Prove(t, c, prover.Options{Jobs: 1})
		return outcome{result, string(written), explanation, c.Statement()}
	}

	alone := claimtest.ParseAll(t, source)
	var want []outcome
	for i, status := range []prover.Status{prover.Proved, prover.Proved, prover.Refuted} {
		want = append(want, use(t, alone[i]))
		assert.Equal(t, status, want[i].result.Status)
	}
	for range 30 {
		shared := claimtest.ParseAll(t, source)
		var group sync.WaitGroup
		for range 4 {
			for i, c := range shared {
				// A subtest, because require may stop only a test's own goroutine.
				group.Go(func() {
					t.Run(c.Name(), func(t *testing.T) { assert.Equal(t, want[i], use(t, c)) })
				})
			}
		}
		group.Wait()
	}
}
