package exact_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
)

func TestTermsCancelAsTheyStand(t *testing.T) {
	// No expansion takes an "if".
	terms := strings.NewReplacer("F", "if(x < y, 1, x)", "G", "if(x < 2, y, 3)")
	for text, vanishes := range map[string]bool{
		"-(F + G) - (-G - F)":                           true,
		"3 * (F - G + 1) / 2 - (F * 1.5 - 1.5*G) - 3/2": true,
		"(F + G) - (F - G)":                             false,
		"F / 2 - 2 * F":                                 false,
		"2 / F - F / 2":                                 false,
		"x * F - F":                                     false,
		"(F + 1e-400) - F":                              false,
		"(1 + 1e-400) * F - F":                          false,
	} {
		n, err := language.ParseExpression("e", terms.Replace(text), []string{"x", "y"}, "", language.Options{})
		require.NoError(t, err)
		e := exact.At(t.Context(), make([]*expr.Node, 2))
		assert.Equal(t, vanishes, e.Vanishes(n, false), text)
		e.Close()
	}
}
