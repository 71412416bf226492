package hint_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/run/load"
)

func TestHintsNameTheCauseAndKeepTheMeaning(t *testing.T) {
	inClaim := func(text string) string { return "claim c { var x in [0,1] " + text + " }" }
	for _, c := range []struct{ source, says, never string }{
		{inClaim("show log10(x) < 1"), "log(x) / log(10)", "did you mean"},
		{inClaim("show log3(x) < 1"), "unknown name", "did you mean"},
		{inClaim("show sin2(x) < 1"), "unknown name", "did you mean"},
		{inClaim("show sinc(x) < 1"), "sin(x) / x", "did you mean"},
		{inClaim("show sqr(x) < 1"), "x^2", "sqrt"},
		{inClaim("show floor(x) < 1"), "no such function", "did you mean"},
		{inClaim("show x < 1,000"), "write 1000", "1.000"},
		{inClaim("show sqrt(1,000) > x"), "write 1000", "1.000"},
		{inClaim("show x < 0,125"), "0.125", "thousands"},
		{inClaim("show log(x, 2) < 1"), "takes 1 argument", "0.1"},
		{inClaim("assume x>0, x<1 show x < 1"), "join conditions with 'and'", "0.1"},
		{inClaim("show min(0,1) < x, x < 2"), "join conditions with 'and'", "0.1"},
		{inClaim("show x < 3!"), "factorial", "'not'"},
		{inClaim("show !(x < 0)"), "'not'", "factorial"},
		{inClaim(`show \frac{x}{2} < 1`), "LaTeX", "U+"},
		{inClaim("show x^{2} < 2"), "round brackets", "multiply"},
		{inClaim("show x > 0 -> x >= 0"), "'a implies b'", "found"},
		{inClaim("show x > 0 <-> x >= 0"), "equivalence", "implication"},
		{inClaim("show x > 0 IMPLIES x >= 0"), "did you mean 'implies'?", "multiply"},
		{inClaim("show x < 2 show x < 3"), "one 'show'", "did you mean"},
		{inClaim("show x < 2 assume x < 3"), "before 'show'", "did you mean"},
		{inClaim("show x < 5%"), "per cent", "U+"},
		{"sin(x) <= x", "must stand in a claim", "did you mean"},
		{"1 < 2", "must stand in a claim", "did you mean"},
		{"var x in [0, 1] show x < 2", "must stand in a claim", "did you mean"},
		{`uses "a.claim"`, "did you mean 'use'?", "formula"},
	} {
		_, err := load.Text(t.Context(), "c.claim", c.source, load.Options{})
		require.Error(t, err, c.source)
		message, _, _ := strings.Cut(err.Error(), "\n")
		assert.Contains(t, message, c.says, c.source)
		assert.NotContains(t, message, c.never, c.source)
	}
}
