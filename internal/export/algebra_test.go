package export

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/coq"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/export/moves"
	"github.com/tricover/tricover/internal/trusted/language"
)

func TestTheClaimsForAlgebraUseEveryMove(t *testing.T) {
	theorems := exportFile(t, "algebra.claim")
	for _, theorem := range theorems {
		assert.Contains(t, theorem.Text, algebraImports, theorem.Claim)
	}
	source, err := fs.ReadFile(coq.Files(), "checker/Algebra.v")
	require.NoError(t, err)
	constructors := regexp.MustCompile(`(?m)^\| (\w+)`).FindAllSubmatch(source, -1)
	require.NotEmpty(t, constructors)
	for _, constructor := range constructors {
		assert.Regexp(t, `\b`+string(constructor[1])+`\b`, together(theorems))
	}
}

func TestAlgebraThatCoqLacksIsRefusedByName(t *testing.T) {
	for _, show := range []string{"cbrt(a * b^2)^3 + a^2 * b^2 + b^2 / 4 >= 0", "diff(a^3, a) + 3 * b^2 >= 6 * a * b"} {
		c := claimtest.Parse(t, "claim c { var a, b in (-inf, inf) show "+show+" }")
		_, err := byAlgebra(t.Context(), (*language.Claim)(c))
		assert.ErrorIs(t, err, moves.ErrNoTwin, show)
	}
}

func (w workshop) acceptsAlgebra(t *testing.T) {
	theorems := exportFile(t, "algebra.claim")
	said, accepted := w.compile(t, together(theorems))
	require.True(t, accepted, said)

	// The statement and its data change alike, so only the algebra can object.
	falsified := strings.NewReplacer("> 90", "> 99", "Integer (90)", "Integer (99)").Replace(theorems[0].Text)
	said, accepted = w.compile(t, falsified)
	assert.False(t, accepted)
	assert.Contains(t, said, "accepts")
}
