package confirm_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

func TestWhatThePointOneSays(t *testing.T) {
	for _, c := range []struct {
		claim          string
		inBox, refutes bool
	}{
		{"var x in [0, 1] show x < 1", true, true},
		{"var x in [0, 1] show x <= 1", true, false},
		{"var x in [0, 1) show x < 1", true, false},
		{"var x in (-inf, inf) show 1 / (x - 1) > 0", true, true},
		{"var x in [0, 1 - 1e-400] show x < 1", false, false},
		{"var x in [1 + 1e-400, inf) show x > 1", false, false},
		{"var x in [0, 2] assume x > 1 show x < 1", true, false},
		{"var x in [0, 2] show sqrt(4 * pi^2) > 2 * pi * x", true, false}, // this sign cannot be found
	} {
		statement := claimtest.Goal(claimtest.Parse(t, "claim c { "+c.claim+" }")).Statement
		e := exact.At(t.Context(), []*expr.Node{expr.Literal(big.NewRat(1, 1))})
		assert.Equal(t, c.inBox, confirm.InBox(e, statement), c.claim)
		assert.Equal(t, c.refutes, confirm.Refutes(e, statement), c.claim)
		e.Close()
	}
}
