package language_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/language"
)

func TestAnIntegerPowerStaysOneBesideADiffByItsExponent(t *testing.T) {
	for source, want := range map[string]exact.Truth{
		"def f(x, n) = x^n + diff(n, n) claim c { show f(-2, 2) == 5 }":                             exact.True,
		"def f(x, n) = x^(n + 1) + diff(n, n) claim c { show f(-2, sqrt(4)) == -7 }":                exact.True,
		"def f(x, n) = x^n + diff(n, n) claim c { show f(0, 0) == 2 }":                              exact.True,
		"def f(x, n) = diff(x^n, x) + diff(n, n) claim c { show f(-1, 2) + f(0, 2) == 0 }":          exact.True,
		"def f(x, n) { let p = x^n return p + diff(n^2, n) } claim c { show f(-1, 3) == 5 }":        exact.True,
		"def p(x, n) = x^n def f(x, n) = p(x, n) * diff(n, n) claim c { show f(-2, 2) == 4 }":       exact.True,
		"def f(x, n) = x^n * diff(n, n) def g(n) = f(-2, n) + diff(n, n) claim c { show g(2) > 0 }": exact.True,
		"def f(x, n) { let p = x^n return p + diff(p, n) } claim c { show f(1, 2) == 1 }":           exact.True,
		// For a negative base there is no power beside an integer one, and so no derivative.
		"def f(x, n) = diff(x^n, n) claim c { show f(-2, 2) > 0 }":       exact.Neither,
		"def f(x, n) = x^n + diff(n, n) claim c { show f(-2, 1/2) > 0 }": exact.Neither,
	} {
		assert.Equal(t, want, truthOf(t, parse(t, source)), source)
	}
}

// The real power has two more gaps, for its base, and a stored certificate has their numbers.
func TestEarlyFormatsKeepTheirRealPower(t *testing.T) {
	c := parse(t, "def f(x, n) = (x + 1)^n + diff(n, n) claim c { var x in [0, 1] show f(x, 2) > 0 }")
	assert.Len(t, c.Goal().Gaps, 1)
	stated := c.Stated()
	assert.True(t, c.IsStatedBy(stated))
	stated.Format = 2
	early, err := language.Restore(t.Context(), stated)
	require.NoError(t, err)
	assert.Len(t, early.Goal().Gaps, 3)
	assert.False(t, c.IsStatedBy(stated), "its steps would not fit")
}

func TestWhatWouldExhaustMemoryIsRefused(t *testing.T) {
	derivative := func(order int, of string) string {
		return strings.Repeat("diff(", order) + of + strings.Repeat(", x)", order)
	}
	for number, message := range map[string]string{
		derivative(60, "sin(exp(x) * x) / (2 + x)"): "with one of an order above 10, the limit is 100000 nodes",
		derivative(60, "x^70"):                      "",
		"x" + strings.Repeat(" deg", 900_000):       "limit of 2000000 numbers, names and operations",
		"x" + strings.Repeat(" + 1", 250_001):       "limit of 250000 operations",
		"1" + strings.Repeat(" + 1", 250_001):       "",
	} {
		_, err := language.Parse("c.claim", "claim c { var x in [0, 1] show "+number+" < 1 }", language.Options{})
		if message == "" {
			assert.NoError(t, err)
		} else {
			assert.ErrorContains(t, err, message)
		}
	}
}
