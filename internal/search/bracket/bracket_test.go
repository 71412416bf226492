package bracket_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/bracket"
	"github.com/tricover/tricover/interval"
)

func sidesOf(t *testing.T, equation string) bracket.Difference {
	show := claimtest.Goal(claimtest.Parse(t, "claim c { var x in [0, 2] show "+equation+" }")).Show
	return bracket.Difference{A: show.A, B: show.B}
}

var zeroToTwo = []interval.Interval{interval.New(0, 2)}

func TestNarrowKeepsTheZero(t *testing.T) {
	for equation, zero := range map[string]float64{
		"x == exp(-x)":       0.5671432904097838,
		"2 == x^2":           math.Sqrt2,
		"x^3 == x^2 + 1 - x": 1, // which is the middle
	} {
		narrow := sidesOf(t, equation).Narrow(enclose.On(t.Context(), nil), zeroToTwo, 0)
		require.NotNil(t, narrow, equation)
		assert.True(t, narrow[0].Contains(zero), equation)
		assert.Less(t, narrow[0].Width(), 1e-13, equation)
	}
}

func TestNoZeroIsSeenWhereThereIsNone(t *testing.T) {
	for _, equation := range []string{
		"x == 3", "1 / (x - 1/3) == 0", "tan(x) == -1", "sqrt(x - 1) == -1/2", "log(x) == 9",
	} {
		d, e := sidesOf(t, equation), enclose.On(t.Context(), nil)
		assert.False(t, d.HasZero(e, zeroToTwo, 0), equation)
		assert.Nil(t, d.Narrow(e, zeroToTwo, 0), equation)
	}
}

func TestAZeroAtAnEndCounts(t *testing.T) {
	assert.True(t, sidesOf(t, "x^2 == 4").HasZero(enclose.On(t.Context(), nil), zeroToTwo, 0))
}

func TestAJumpIsNotContinuous(t *testing.T) {
	assert.False(t, sidesOf(t, "0 == if(x < 1, -1, 1)").IsContinuous())
	assert.True(t, sidesOf(t, "0 == abs(x - 1)").IsContinuous())
}
