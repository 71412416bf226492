package validity

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/run/excerpt"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/proofs"
)

const definitions = `
def low(x) = x^2 < 100
range low(x) = x <= 1
def high(x) = x^2 < 200
range high(y) = y >= 1
def size(x) = x^2
range size(x) = x <= 1
def wrapped(x) = low(x / 2)
def lax(x) = low(x)
range lax(x) = x <= 5
def strict(x) = low(x)
range strict(x) = x <= 1/2
def either(a, x) = a or high(x)
def slope(x) = diff(size(x) * x, x)
def lows(w) = len(w) == 0 or w[1]^2 < 100 and lows(w[2..])
range lows(w) = all(i in 1..len(w): w[i] <= 1)
def pair(x, y) = x < y + 9
range pair(x, y) = all(i in 1..2: [x, y][i] <= 1)
def nth(x, k) = [x, x][k] < 9
range nth(x, k) = x <= k
`

func TestWhichUsesAreOutside(t *testing.T) {
	for body, want := range map[string][]string{
		"show lows([x / 2, x / 3])":                      nil,
		"show lows([x / 2, x])":                          {"lows"},
		"show lows([x / 2, 2])":                          {"lows"},
		"show pair(x / 2, 1)":                            nil,
		"show pair(1, x)":                                {"pair"},
		"show nth(x, 2)":                                 nil,
		"show nth(x, 1)":                                 {"nth"},
		"show all(i in 2..3: low(x / i))":                nil,
		"show any(i in 1..3: low(x / i))":                {"low"},
		"show exists(w in [0, 1]: w > x / 3 and low(x))": {"low"},
		"show exists(w in [0, 2]: w > x / 3 and low(w))": nil,
		"show exists(w in [0, 1]: w > x) or low(x / 2)":  nil,
		"show x < 3":                                     nil,
		"show low(x)":                                    {"low"},
		"show low(x * (2 - x) * 1.01)":                   {"low"},
		"show low(min(x, 2 - x) * 1.01)":                 {"low"},
		"show low(1.01 - max(x - 1, 1 - x))":             {"low"},
		"show high(max(x, 2 - x) / 1.01)":                {"high"},
		"show low(max(x - 1, 1 - x))":                    nil,
		"show low(x / 2)":                                nil,
		"show wrapped(x)":                                nil,
		"show wrapped(x + 1/1000)":                       {"low"},
		"show lax(x)":                                    {"low"},
		"show strict(x)":                                 {"strict"},
		"assume x <= 1 show low(x)":                      nil,
		"assume x < 1.01 show low(x)":                    {"low"},
		"show x > 1 or low(x)":                           nil,
		"show x <= 1 and low(x) or x >= 1":               nil,
		"show x <= 1 and low(x) or x >= 1 and high(x)":   nil,
		"show x <= 1 or low(x)":                          {"low"},
		"show x >= 1 and low(x)":                         {"low"},
		"show if(x <= 1, low(x), high(x))":               nil,
		"show if(x <= 1, high(x), low(x))":               {"low", "high"},
		"show if(x <= 1, size(x), 0) < 2":                nil,
		"show 0 * size(x) < 2":                           {"size"},
		"show low(size(x) / 4)":                          {"size"},
		"show slope(x / 2) >= 0":                         nil,
		"show slope(x) >= 0":                             {"size"},
		"let a = low(x) show x > 1 or a":                 nil,
		"let a = low(x) show a":                          {"low"},
		"let unused = low(x) show x < 3":                 nil,
		"show not low(x)":                                {"low"},
		"assume not low(x) show x > 5":                   {"low"},
		"show low(x) or high(x)":                         {"low", "high"},
		"show either(x < 1, x)":                          nil,
		"show either(low(x / 2), x)":                     {"high"},
	} {
		var names []string
		c := claimtest.Parse(t, fmt.Sprintf("%s claim c { var x in [0, 2] %s }", definitions, body))
		for _, b := range Outside(t.Context(), c) {
			assert.True(t, b.Certain, body)
			names = append(names, b.Definition)
		}
		assert.ElementsMatch(t, want, names, body)
	}
}

func TestAnOpenEndIsLeftOut(t *testing.T) {
	const source = "def f(x) = x < 2 range f(x) = x > 0 claim c { var x in %s0, 1] show f(x) }"
	assert.Empty(t, Outside(t.Context(), claimtest.Parse(t, fmt.Sprintf(source, "("))))
	assert.Len(t, Outside(t.Context(), claimtest.Parse(t, fmt.Sprintf(source, "["))), 1)
}

func TestWhatIsNotShownIsABreachToo(t *testing.T) {
	c := claimtest.Parse(t, `def f(x, y) = x < 2
		range f(x, y) = sin(1e6 * x * y)^2 + cos(1e6 * y * x + 1e-9)^2 > 0.9
		claim c { var x, y in [0, 1] show f(x, y) }`)
	breaches := Outside(t.Context(), c)
	require.Len(t, breaches, 1)
	assert.Contains(t, breaches.String(), "f is not shown to stay inside")
}

func TestEveryBuiltInClaimStaysInside(t *testing.T) {
	claims, err := proofs.Load(proofs.All, nil)
	require.NoError(t, err)
	for _, c := range claims {
		assert.Empty(t, Outside(t.Context(), c), c.Name())
	}
}

func TestARangeChangesNoStatementAndNoSource(t *testing.T) {
	without := claimtest.Parse(t, "def f(x) = x < 2\nclaim c { show f(1) }")
	for _, ranged := range []string{
		"def f(x) = x < 2 # why\nclaim c { show f(1) }\n\n# Where it holds.\nrange f(x) =\n  x > 0\n",
		"def f(x) = x < 2 # why\nrange f(x) { return x > 0 }\nclaim c { show f(1) }",
		"def f(x) = x < 2 range f(x) = all(i in 1..2: x > i) claim c { show f(1) }",
	} {
		with := claimtest.Parse(t, ranged)
		assert.Equal(t, without.Statement(), with.Statement())
		assert.Equal(t, excerpt.Of((*language.Claim)(without)), excerpt.Of((*language.Claim)(with)))
	}
}

func TestRangeIsStillAName(t *testing.T) {
	c := claimtest.Parse(t, `param range = 2 def f(range) = range < 3 range f(range) = range < 1
		claim range { show f(range) }`)
	assert.Len(t, Outside(t.Context(), c), 1)
}

func TestABadRangeIsRefused(t *testing.T) {
	for source, message := range map[string]string{
		"range f(x) = x > 0 def f(x) = x":                    "'f' has none above",
		"param f = 1 range f = 1 > 0":                        "'f' has none above",
		"def f(x) = x range f(x, y) = x > y":                 "as many parameters as 'f', which has 1",
		"def f(x) = x range f(x) = x + 1":                    "a range needs a comparison",
		"def f(x) = x range f(x) = x > 0 range f(x) = x > 1": "already has a range, on line 1",
	} {
		_, err := claim.Parse("f", source+" claim c { show 0 < 1 }", claim.Options{})
		assert.ErrorContains(t, err, message)
	}
}

func TestACertificateGetsTheRangesOfTheCriteria(t *testing.T) {
	const flat = " claim c { var alpha in [150 deg, 155 deg] show rectangle_cover(alpha) }"
	for head, breaches := range map[string]int{
		`use "rectangle_cover.claim"`:            1,
		"def rectangle_cover(alpha) = alpha > 0": 0,
	} {
		stated, err := language.Restore(t.Context(), excerpt.Of((*language.Claim)(claimtest.Parse(t, head+flat))))
		require.NoError(t, err)
		assert.Len(t, OutsideBuiltIn(t.Context(), (*claim.Claim)(stated)), breaches, head)
	}
}

func TestAWitnessMustKeepToTheRange(t *testing.T) {
	c := claimtest.Parse(t, definitions+"claim c { var x in [2, 3] show exists(w in [0, 9]: w > x and low(w)) }")
	assert.Len(t, Outside(t.Context(), c), 1)
}
