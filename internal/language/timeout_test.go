package language

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// endingContext ends when it has been asked a number of times.
type endingContext struct {
	context.Context
	left int
}

func (c *endingContext) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

// Giving up on the cases of an if must never pass for a claim that has too many.
func TestReadingStoppedAnywhereGivesNoClaim(t *testing.T) {
	sources := []Source{{Text: "def f(x) = if(x < 1/2, x, 1)\nclaim c { var x in [0, pi] show f(x) + f(2 * x) + f(3 * x) + f(4 * x) + f(5 * x) >= 0 }\n"}}
	whole, err := Restore(t.Context(), "c", sources, nil)
	require.NoError(t, err)
	for left := 0; ; left++ {
		c, err := Restore(&endingContext{t.Context(), left}, "c", sources, nil)
		if err == nil {
			assert.Greater(t, left, 1000)
			assert.Len(t, c.Goal().Gaps, len(whole.Goal().Gaps))
			return
		}
		require.ErrorIs(t, err, context.Canceled)
	}
}

func TestAParseThatRunsOutOfTimeSaysSo(t *testing.T) {
	pr := newProgram(Options{})
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	pr.ctx = late
	_, err := pr.written(&file{name: "c.claim", text: "claim c { show 1 < 2 }"}, "")
	assert.ErrorIs(t, err, ErrTimeout)
}
