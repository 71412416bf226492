package replay_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/replay"
)

func TestConstantsAtTheExtremes(t *testing.T) {
	root := &expr.Node{Op: expr.Sqrt, A: expr.Double(2)}
	for _, r := range claimtest.ExtremeRationals() {
		disguised := &expr.Node{Op: expr.Div, A: &expr.Node{Op: expr.Mul, A: expr.Literal(r), B: root}, B: root}
		for _, n := range []*expr.Node{expr.Literal(r), disguised} {
			lo, hi := replay.EncloseConstant(t.Context(), n)
			claimtest.RequireTightest(t, r, lo, hi)
		}
	}
	lo, _ := replay.EncloseConstant(t.Context(), &expr.Node{Op: expr.Log, A: expr.Double(0)})
	assert.True(t, math.IsNaN(lo))
}
