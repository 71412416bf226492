package places

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/language"
)

func TestANodeIsWhereItWasFirstWritten(t *testing.T) {
	const source = "def f(w) = sum(i in 1..2: sin(w[i]))\nclaim c { var r[1..2] in [0, 1] show f(r) < sin(r[2]) }"
	claims, err := language.Parse("c.claim", source, language.Options{})
	require.NoError(t, err)
	sine := claims[0].Goal().Show.B
	place, _ := Of(claims[0], sine)
	assert.Equal(t, Place{"c.claim", 1, 27, "sin(w[i]) for i = 2"}, place)
	_, found := Of(claims[0], sine.A)
	assert.False(t, found, "a variable has no place")
}
