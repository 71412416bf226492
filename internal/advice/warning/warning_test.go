package warning_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/trusted/language"
)

func TestDegreesOfADivisorWarn(t *testing.T) {
	for source, want := range map[string]string{
		"45/2°": "…/(2°), not (…/2)°", "45 / 2 deg": "…/(2°)", "45/(1 + 1)°": "…/((1 + 1)°)",
		"1/-sqrt(2)°": "…/(sqrt(2)°)", "3^2°": "…^(2°)",
		"(45/2)°": "", "45°/2": "", "45/(2°)": "", "pi / 1°": "", "45/2 * 1°": "",
	} {
		text := "def unused = 1/2° def a = " + source + " claim c { show a > 0 }"
		claims, err := language.Parse("c.claim", text, language.Options{})
		require.NoError(t, err)
		warnings := warning.Of(claims[0])
		assert.Len(t, warning.In("--at", source), len(warnings))
		if want == "" {
			assert.Empty(t, warnings, source)
		} else if assert.Len(t, warnings, 1, source) {
			assert.Contains(t, warnings[0], "c.claim:1:")
			assert.Contains(t, warnings[0], want)
		}
	}
}
