package export

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
)

func TestSeriesInOneVariableExport(t *testing.T) {
	for _, theorem := range exportFile(t, "series.claim") {
		assert.Contains(t, theorem.Text, "BySeries", theorem.Claim)
	}
}

func (w workshop) checksSeries(t *testing.T) {
	said, accepted := w.compile(t, together(exportFile(t, "series.claim")))
	require.True(t, accepted, said)

	text := export(t, claimtest.Parse(t, "claim c { var x in (0, 1] show (x - sin(x)) / x^3 < 0.17 }")).Text
	forgeries := map[string]string{
		"a false claim": strings.NewReplacer("0.17", "0.16", "(17 # 100)", "(16 # 100)").Replace(text),
		"a short reach": regexp.MustCompile(`Method \(\d+ # \d+\)`).ReplaceAllString(text, "Method (1 # 1000)"),
		"another chart": strings.ReplaceAll(text, "Series.Finite", "Series.Pole"),
	}
	for name, forgery := range forgeries {
		require.NotEqual(t, text, forgery, name)
		said, accepted := w.compile(t, forgery)
		assert.False(t, accepted, name)
		assert.Contains(t, said, "while it is expected to have type", name)
	}
}
