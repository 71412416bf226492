package load

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/language"
)

func TestAUsedFileIsSharedOnlyWhileItMeansTheSame(t *testing.T) {
	load := func(definitions string, set map[string]string) *language.Claim {
		library := fstest.MapFS{"parts.claim": {Data: []byte(definitions)}}
		const source = `use "parts.claim" claim c { show k > 0 }`
		claims, err := Text(t.Context(), "c.claim", source, Options{Set: set, Library: library})
		require.NoError(t, err)
		return claims[0]
	}
	set := map[string]string{"k": "-1"}
	assert.Contains(t, load("param k = 1", set).Statement(), "k = -1")
	first := load("param k = 1", nil)
	assert.Contains(t, first.Statement(), "k = 1")
	assert.Same(t, first.Syntax().File.Uses[0].Used, load("param k = 1", nil).Syntax().File.Uses[0].Used)
	assert.Contains(t, load("param k = 1", set).Statement(), "k = -1")
	assert.Contains(t, load("param k = 2", nil).Statement(), "k = 2")
}
