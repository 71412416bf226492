package language

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAUsedFileIsSharedOnlyWhileItMeansTheSame(t *testing.T) {
	load := func(definitions string, set map[string]string) *Claim {
		library := fstest.MapFS{"parts.claim": {Data: []byte(definitions)}}
		claims, err := Parse("c.claim", `use "parts.claim" claim c { show k > 0 }`, Options{Set: set, Library: library})
		require.NoError(t, err)
		return claims[0]
	}
	set := map[string]string{"k": "-1"}
	assert.Contains(t, load("param k = 1", set).Statement(), "k = -1")
	first := load("param k = 1", nil)
	assert.Contains(t, first.Statement(), "k = 1")
	assert.Same(t, first.program.files[1], load("param k = 1", nil).program.files[1])
	assert.Contains(t, load("param k = 1", set).Statement(), "k = -1")
	assert.Contains(t, load("param k = 2", nil).Statement(), "k = 2")
}
