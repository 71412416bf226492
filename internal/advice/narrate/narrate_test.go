package narrate_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/advice/narrate"
	"github.com/tricover/tricover/internal/dev/claimtest"
)

func TestAProofIsToldInTheClaimsVariables(t *testing.T) {
	for _, e := range []struct{ claim, text, want string }{
		{"var t in (-inf, inf) show t^2 + 2 >= 2 * t", "below 0; sum 2 #0 + 2 (x0-1)^2; absurd #1; holds", `
suppose -t^2 + 2*t - 2 > 0
but t^2 - 2*t + 2 = (t - 1)^2 + 1 >= 0`},
		{"var t in [1, 2] show t > 0", "above 0; holds; root 1 #0; put 0 #4; absurd #2", `
suppose -t >= 0
let $1 = t - 1
put t = $1 + 1
but -$1 - 1 >= 0 is false, term by term`},
		{"var t in (-inf, inf) show abs(t) >= -abs(t)",
			"open 0; below 0; sum 1 #1 + 2 #0; absurd #2; holds; below 0; sum 1 #1 + 2 #0; absurd #2; holds", `
if t >= 0:
  suppose -2*t > 0
  but 2*t = 2*t >= 0
if -t > 0:
  suppose 2*t > 0
  but -2*t = 2*(-t) >= 0`},
	} {
		g := claimtest.Goal(claimtest.Parse(t, "claim c { "+e.claim+" }"))
		lines, err := narrate.Algebra(t.Context(), g, e.text)
		require.NoError(t, err)
		assert.Equal(t, e.want, "\n"+strings.Join(lines, "\n"))
	}
}
