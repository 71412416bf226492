package language_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/language"
)

// Giving up on the cases of an if must never pass for a claim that has too many.
func TestReadingStoppedAnywhereGivesNoClaim(t *testing.T) {
	const source = `def f(x) = if(x < 1/2, x, 1)
		claim c { var x in [0, pi] show f(x) + f(2 * x) + sum(k in 3..5: f(k * x)) >= 0 }`
	stated := parse(t, source).Stated()
	whole, err := language.Restore(t.Context(), stated)
	require.NoError(t, err)
	for left := 0; ; left++ {
		c, err := language.Restore(claimtest.Impatient(t.Context(), left), stated)
		if err == nil {
			assert.Greater(t, left, 1000)
			assert.Len(t, c.Goal().Gaps, len(whole.Goal().Gaps))
			return
		}
		require.ErrorIs(t, err, context.Canceled)
	}
}
