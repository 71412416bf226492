package local_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/local"
)

func TestAscendReachesTheKnownMaximum(t *testing.T) {
	for _, c := range []struct {
		objective, assumption string
		x, y                  float64
	}{
		{"-(1 - x)^2 - 100 * (y - x^2)^2", "x < 9", 1, 1},
		{"x + y", "x^2 + y^2 == 1", math.Sqrt2 / 2, math.Sqrt2 / 2},
		{"x + 2 * y", "y <= x and not x + y > 1", 0.5, 0.5},
		{"y - x", "y <= 2 - exp(-x) or x > 9", 0, 1},
		{"x - y^2", "y < 2", 3, 0},
	} {
		text := "claim c { var x, y in [-3, 3] assume " + c.assumption + " show " + c.objective + " <= 0 }"
		s := claimtest.Goal(claimtest.Parse(t, text)).Statement
		conditions := []local.Condition{{Formula: s.Assumptions[0], Truth: true}}
		solver := local.New(enclose.On(t.Context(), nil), s.Variables, conditions)
		start, miss := solver.Meet(t.Context(), []float64{-1.2, 1}, 0)
		require.Less(t, miss, local.Met, text)
		assert.InDeltaSlice(t, []float64{c.x, c.y}, solver.Ascend(t.Context(), start, s.Show.A, 1), 1e-6, text)
	}
}

func TestMeetGivesUpOnAMissThatIsNearlyTheLargestDouble(t *testing.T) {
	s := claimtest.Goal(claimtest.Parse(t, "claim c { var x in [0, 1] assume x >= 1e306 show x < 2 }")).Statement
	conditions := []local.Condition{{Formula: s.Assumptions[0], Truth: true}}
	solver := local.New(enclose.On(t.Context(), nil), s.Variables, conditions)
	_, miss := solver.Meet(t.Context(), []float64{0.5}, 0)
	assert.InEpsilon(t, 1e306, miss, 1e-9)
}
