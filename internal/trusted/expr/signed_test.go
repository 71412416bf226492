package expr_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// The reference is the exact value of the gap as it is written, also at points nearer to the pole than any double.
func TestWhereSignedHoldsTheValuesThere(t *testing.T) {
	rng, gained := rand.New(rand.NewPCG(3, 4)), 0
	poles := []string{
		"@ / x", "@ / (x * @)", "@ / (-x)^3", "@ / sqrt(x)", "log(x) + @", "log(x^2 * @)", "@ / (x + @)",
		"atan(@ / x^2)", "sqrt(x) * @",
	}
	for range 2000 {
		source := poles[rng.IntN(len(poles))]
		for strings.Contains(source, "@") {
			source = strings.Replace(source, "@", "("+claimtest.Expression(rng, rng.IntN(3), true)+")", 1)
		}
		g := claimtest.Goal(claimtest.Parse(t, "claim c { var x, y in [-1, 1] assume x > 0 show "+source+" > 1/7 }"))
		f, sign := g.Gaps[len(g.Gaps)-1].Node, 1-2*rng.IntN(2)
		c := tape.Compiler{Variables: 2, Constants: new(tape.Constants)}
		compiled, err := c.Compile(t.Context(), g.Graph.WhereSigned(f, g.Gaps[0].Node, sign), f)
		require.NoError(t, err)
		m := tape.NewMachine(tape.NewFunctions(asm.Kernel{}))
		m.Load(compiled)
		m.Input(0).Set(0, -0.25, 0.25)
		m.Input(1).Set(0, 0.5, 0.75)
		m.Run(1)
		lo, hi := m.Output(0).Bounds(0)
		if math.IsNaN(lo) {
			continue
		} else if math.IsNaN(m.Output(1).Hi[0]) {
			gained++
		}
		for _, power := range []uint{2, 3, 40, 1200} {
			x := new(big.Rat).SetFrac(big.NewInt(int64(sign)), new(big.Int).Lsh(big.NewInt(1), power))
			e := exact.At(t.Context(), []*expr.Node{expr.Literal(x), expr.Double(0.5 + float64(rng.IntN(3))/8)})
			status, value := e.Status(f), e.Bounds(f)
			e.Close()
			require.NotEqual(t, exact.Undefined, status, "%s at x = %d/2^%d", source, sign, power)
			require.False(t, value.Up < lo || value.Down > hi, "%s at x = %d/2^%d", source, sign, power)
		}
	}
	assert.Greater(t, gained, 500)
}
