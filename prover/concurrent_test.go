package prover_test

import (
	"bytes"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/claimtest"
	"github.com/tricover/tricover/prover"
)

// Derivatives are added to a claim on first use, so the goroutines get claims
// that nothing has used: otherwise the race detector would see only reads.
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
	use := func(c *claim.Claim) outcome {
		var written bytes.Buffer
		explanation, err := prover.Explain(c, map[string]string{"x": "1/2"})
		assert.NoError(t, err)
		result, err := prover.Prove(t.Context(), c, &written, prover.Options{Jobs: 1})
		assert.NoError(t, err)
		return outcome{result, written.String(), explanation, c.Statement()}
	}

	alone, shared := claimtest.ParseAll(t, source), claimtest.ParseAll(t, source)
	var want []outcome
	for i, status := range []prover.Status{prover.Proved, prover.Proved, prover.Refuted} {
		want = append(want, use(alone[i]))
		assert.Equal(t, status, want[i].result.Status)
	}
	var group sync.WaitGroup
	for range 4 {
		for i, c := range shared {
			group.Go(func() { assert.Equal(t, want[i], use(c)) })
		}
	}
	group.Wait()
}
