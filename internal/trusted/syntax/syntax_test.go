package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

func claimOf(t *testing.T, source string) *syntax.Item {
	f := syntax.NewFile("c.claim", "", source)
	(&syntax.Reading{Context: t.Context()}).File(f)
	require.NotEmpty(t, f.Claims)
	return f.Claims[len(f.Claims)-1]
}

func TestTokens(t *testing.T) {
	for source, want := range map[string]string{
		"r[1..n]":          "r [ 1 .. n ]",
		"r[2..]":           "r [ 2 .. ]",
		"1..2 1. .5 1.e−3": "1 .. 2 1. .5 1.e−3",
		"2e x!=1#c\n≥π°":   "2 e x != 1 >= pi deg",
		"x⁻¹² “a b”":       "x -12 a b",
		"ℓ r₁ 𝑥 ﬁt":        "l r1 x fit",
	} {
		var texts []string
		whole := syntax.Span{Place: syntax.Place{File: syntax.NewFile("", "", source)}, End: len(source)}
		for _, token := range whole.Tokens() {
			texts = append(texts, token.Text)
		}
		assert.Equal(t, want, strings.Join(texts, " "))
	}
}

func TestNamesWithOneNormalFormAreOneVariable(t *testing.T) {
	sides := claimOf(t, "claim c { var ℓ, L in [0, 1] show l < ℓ + L }").Result.Operands
	assert.Same(t, sides[0].Binding, sides[1].Operands[0].Binding)
	assert.NotSame(t, sides[0].Binding, sides[1].Operands[1].Binding)
}

func TestADifferenceIsFoundInAllThatAClaimRestsOn(t *testing.T) {
	const source = `param n = 2 def f(k) = if(k == 0, 1, f(k - 1)) def unused = 1
		claim c { show sum(i in 1..n: f(i)) > 0 }`
	for _, c := range []struct{ old, new, want string }{
		{"unused = 1", "unused = 2 # a remark", ""},
		{"k - 1", "k − 1", ""},
		{"k - 1", "k - 2", "def f"},
		{"n = 2", "n = 3", "param n"},
		{"1..n", "2..n", "claim c"},
		{"sum", "product", "claim c"},
	} {
		changed := claimOf(t, strings.Replace(source, c.old, c.new, 1))
		assert.Equal(t, c.want, claimOf(t, source).Difference(changed), c.new)
	}
}

func TestTheCommentAboveEndsAtTheFirstOtherLine(t *testing.T) {
	c := claimOf(t, "# far\n\n# one\n  # two\n  claim c { show 0 < 1 }")
	assert.Equal(t, "# one\n  # two\n", c.CommentAbove())
	assert.Empty(t, claimOf(t, "def a = 1 # its own\nclaim c { show 0 < a }").CommentAbove())
}
