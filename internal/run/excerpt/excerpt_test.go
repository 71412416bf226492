package excerpt_test

import (
	"bytes"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/run/excerpt"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
)

const base = "def one = 1\ndef unused = 7\nparam k = one\ndef small(x) = x < k\nrange small(x) = x > 0"

var library = fstest.MapFS{
	"base.claim":   {Data: []byte(base)},
	"middle.claim": {Data: []byte("use \"other.claim\"\nuse \"base.claim\"\ndef two = one + one\ndef one = 5")},
	"other.claim":  {Data: []byte("param far = 3")},
}

func claimC(t *testing.T, source string, set map[string]string) *language.Claim {
	claims, err := load.Text(t.Context(), "c.claim", source, load.Options{Library: library, Set: set})
	require.NoError(t, err)
	for _, c := range claims {
		if c.Name() == "c" {
			return c
		}
	}
	panic("no claim c")
}

func TestAHeaderDoesNotDependOnTheNeighbours(t *testing.T) {
	const claim = "# About c.\nclaim c { var x in [0, 1] # why\n show small(x / 2) }\n"
	alone := claimC(t, "use \"middle.claim\"\n"+claim, map[string]string{"k": "2"})
	among := claimC(t, `# A file.
		use "other.claim" use "middle.claim" def mine = far
		# About b.
		claim b { show mine > two }`+"\n"+claim+"claim d { show unused > 0 }", map[string]string{"k": "2", "far": "4"})
	assert.Equal(t, string(excerpt.Header(alone)), string(excerpt.Header(among)))
	assert.Equal(t, language.Stated{
		Name: "c", Settings: []language.Setting{{Name: "k", Value: "2"}},
		Sources: []language.Source{
			{Text: "use \"middle.claim\"\n" + claim, Uses: []int{1}},
			{Text: "use \"base.claim\"\n", Uses: []int{2}},
			{Text: "def one = 1\nparam k = one\ndef small(x) = x < k\n"},
		},
	}, excerpt.Of(among))
}

func TestAnExcerptStatesItsClaim(t *testing.T) {
	for _, source := range []string{
		`use "middle.claim" claim c { show two < one }`,
		`use "middle.claim" def one = one + 1 claim c { show two < one }`,
		`use "base.claim" def early = unused def unused = 0 use "base.claim" claim c { show small(early + unused) }`,
		`def a = cosh(0) def cosh(x) = 2 claim c { show a < cosh(0) } def late = 1`,
		`use "other.claim" def near = 1 param k = far claim c { show k > near }`,
		"def f(w) = if(len(w) == 0, 0, 1 + f(w[2..])) # the length\n# c\n\nclaim c { show f([1, 2]) == 2 }",
	} {
		c := claimC(t, source, map[string]string{"k": "4"})
		stated, err := certificate.NewReader(bytes.NewReader(excerpt.Header(c))).ReadHeader(t.Context())
		require.NoError(t, err, source)
		assert.Empty(t, stated.Difference(c), source)
		assert.Equal(t, c.Statement(), stated.Statement())
		assert.Equal(t, c.Comment(), stated.Comment())
	}
}

// Formats 1 and 2 hold whole files.
func TestATornHeaderOfWholeFilesIsAStart(t *testing.T) {
	c := claimC(t, "def unused = 1 claim c { show 0 < 1 }", nil)
	assert.True(t, certificate.StartsHeader([]byte("tricover certificate 2\nclaim c\nsource 0\n| def unu"), c))
	assert.False(t, certificate.StartsHeader([]byte("tricover certificate 2\nclaim d\nsource 0\n"), c))
	assert.False(t, certificate.StartsHeader([]byte("tricover certificate 2\nclaim c\ntree\r\nby show 0>0\r\n"), c))
}
