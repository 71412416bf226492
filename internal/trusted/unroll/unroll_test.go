package unroll_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

const procedures = `
	param n = 3
	def total(w) = if(len(w) == 0, 0, w[1] + total(w[2..]))
	def difference(w, a, b) = if(len(w) == 0, abs(a - b), difference(w[2..], min(a, b) + w[1], max(a, b)))
	def fits(w, a, b) = if(len(w) == 0, a >= 1 and b >= 1, fits(w[2..], a + w[1], b) or fits(w[2..], a, b + w[1]))
	def factorial(k) = if(k <= 1, 1, k * factorial(k - 1))
	def fibonacci(k) = if(k < 2, k, fibonacci(k - 1) + fibonacci(k - 2))
	def positive(w) = len(w) == 0 or w[1] > 0 and positive(w[2..])
	def last(w) {
		let later = last(w[2..])
		return if(len(w) == 1, w[1], later)
	}
	def sorted(p) = if(p[1] < p[2], p, [p[2], p[1]])
	def pick(c, a, b) = if(c, a, b)
	def half(k) = k / 2
	def slopes(w) = sum(i in 1..len(w): diff(product(j in 1..len(w): w[j]), w[i]))
	def wide(x) = x > 1/2 or x < 1/4
	def strip(w, k) = w[k] > 1/2
	def strips(w, k) = k > 0 and (strip(w, k) or strips(w, k - 1))
	def some(w) = len(w) > 0 and (wide(w[1]) or some(w[2..]))
	def later(w, k) = any(j in k + 1..len(w): w[j] > w[k] + 1/2 or j == len(w) and w[j] < 0)
	def either(w, k) = strip(w, k) or wide(w[k] / 2)
`

func parse(t *testing.T, source string) *language.Claim {
	t.Helper()
	return (*language.Claim)(claimtest.Parse(t, source))
}

// fingerprint numbers the nodes of a claim by their structure, so that equal lists mean equal graphs.
func fingerprint(c *language.Claim) (lines []string) {
	numbers := map[*expr.Node]int{nil: 0}
	var number func(n *expr.Node) int
	number = func(n *expr.Node) int {
		if _, known := numbers[n]; !known {
			line := fmt.Sprint(n.Op, n.N, n.Rat, number(n.A), number(n.B), number(n.C))
			lines, numbers[n] = append(lines, line), len(lines)+1
		}
		return numbers[n]
	}
	g := c.Goal()
	for _, v := range g.Variables {
		lines = append(lines, fmt.Sprint("var", number(v.Lo), number(v.Hi), v.LoOpen, v.HiOpen))
	}
	for _, formula := range append([]*expr.Node{g.Show}, g.Assumptions...) {
		lines = append(lines, fmt.Sprint("formula", number(formula)))
	}
	return lines
}

func TestAClaimIsTheOneWrittenOutByHand(t *testing.T) {
	for short, byHand := range map[string]string{
		"show sum(i in 1..n: r[i]^i) > 0":                                        "show a + b^2 + c^3 > 0",
		"show product(i in 2..n: r[i] + i) > 0":                                  "show (b + 2) * (c + 3) > 0",
		"show min(i in 1..n: r[i]) < max(i in 1..2: r[i])":                       "show min(a, b, c) < max(a, b)",
		"show all(i in 2..n: r[i] <= r[i - 1])":                                  "show b <= a and c <= b",
		"show any(i in -1..0: r[2 + i] > i)":                                     "show a > -1 or b > 0",
		"show sum(i in 1..n: sum(j in 1..i - 1: r[i] * r[j])) > 0":               "show b * a + (c * a + c * b) > 0",
		"show sum(i in 1..0: r[9]) + product(i in 5..1: r[9]) > r[1]":            "show 1 > a",
		"show all(i in 1..0: r[9] > 0) and r[1] > 0 or any(i in 1..0: r[9] > 0)": "show a > 0",
		"show all(i in 1..n: i == n or r[i + 1] > r[i])":                         "show b > a and c > b",
		"show all(i in 1..2: all(j in 1..2: i != j implies r[i] < 2 * r[j]))":    "show a < 2 * b and b < 2 * a",
		"show total(r) > total(r[2..2]) + total(r[4..]) + total(r[2..1])":        "show a + (b + c) > b",
		"show r[2..][2] > [r[1], 5][len(r) - 1]":                                 "show c > 5",
		"show [[1, r[1]], [r[2], 2]][2][1] > 0":                                  "show b > 0",
		"show [r[1] > 0, r[2] > 0][2]":                                           "show b > 0",
		"show r[half(4)] > r[max(1, abs(-3))] + r[2^-1 * 2]":                     "show b > c + a",
		"show factorial(5) * r[1] > fibonacci(90)":                               "show 120 * a > 2880067194370816120",
		"show positive(r)": "show a > 0 and (b > 0 and c > 0)",
		"show last(r) > 0": "show c > 0",
		"let [x, y] = sorted(r[1..2]) show x <= 2 * y":                  "show if(a < b, a, b) <= 2 * if(a < b, b, a)",
		"show pick(r[1] > 0, r, [1, 2, 3])[2] > 0":                      "show if(a > 0, b, 2) > 0",
		"show pick(n > 2, r, [1])[3] > 0":                               "show c > 0",
		"show diff(r[1] * r[2], r[2]) > 0":                              "show diff(a * b, b) > 0",
		"show slopes(r[1..2]) > 0":                                      "show diff(a * b, a) + diff(a * b, b) > 0",
		"assume all(i in 1..2: r[i] > 0) show r[3] != 1":                "assume a > 0 and b > 0 show c != 1",
		"var s[1..0], t[1..1], u in (0, len(r)] show t[1] < u + len(s)": "var t, u in (0, 3] show t < u",
		"show difference(r[1..2], 0, 0) <= r[1]": `let p = min(0, 0) + a
			show abs(min(p, 0) + b - max(p, 0)) <= a`,
		"show fits(r[1..2], r[3], r[3] / 2)": `let d = c / 2
			show (c + a + b >= 1 and d >= 1 or c + a >= 1 and d + b >= 1)
			or (c + b >= 1 and d + a >= 1 or c >= 1 and d + a + b >= 1)`,
	} {
		got := parse(t, procedures+"claim c { var r[1..n] in [0, 1] "+short+" }")
		want := parse(t, "claim c { var a, b, c in [0, 1] "+byHand+" }")
		assert.Equal(t, fingerprint(want), fingerprint(got), short)
		assert.Equal(t, fingerprint(want), fingerprint(parse(t, got.Statement())), got.Statement())
	}
}

func TestRandomBindersAreTheirTerms(t *testing.T) {
	rng := rand.New(rand.NewPCG(30, 31))
	for range 200 {
		short, byHand := claimtest.Binder(rng)
		inClaim := func(number string) *language.Claim {
			return parse(t, "claim c { var x, y in [0, 1] show "+number+" > x }")
		}
		require.Equal(t, fingerprint(inClaim(byHand)), fingerprint(inClaim(short)), "%s\n%s", short, byHand)
	}
}

func TestAParamGivesTheNextLemma(t *testing.T) {
	const source = "param n = 2 param c = [1, 2] claim k { var r[1..n], x in [0, 1] show r[n] * c[len(c)] > x }"
	set := map[string]string{"n": "3", "c": "[4, 5, 6]"}
	claims, err := load.Text(t.Context(), "c.claim", source, load.Options{Set: set})
	require.NoError(t, err)
	assert.Equal(t, []string{"r[1]", "r[2]", "r[3]", "x"}, claims[0].Variables())
	byHand := parse(t, "claim k { var a, b, c, x in [0, 1] show c * 6 > x }")
	assert.Equal(t, fingerprint(byHand), fingerprint(claims[0]))
}

func TestAlternativesHaveTellingNames(t *testing.T) {
	for show, want := range map[string]string{
		"any(i in 1..n: r[i] > 1/2)":                            "show[1] show[2] show[3]",
		"any(i in 2..n: strip(r, i)) or r[1] > 0 or wide(r[1])": "strip[2] strip[3] show wide",
		"any(i in 1..2: wide(r[i]))":                            "wide[1] wide[2]",
		"any(i in 1..2: any(j in i + 1..n: r[i] > r[j]))":       "show[1,2] show[1,3] show[2,3]",
		"any(i in 1..2: later(r, i))":                           "later[1,2] later[1,3] later[1,3].2 later[2,3]",
		"later(r, 2) or r[1] > 0":                               "later[3] later[3].2 show",
		"any(i in 1..2: either(r, i))":                          "strip[1] wide[1] strip[2] wide[2]",
		"strips(r, n)":                                          "strip[3] strip[2] strip[1]",
		"some(r)":                                               "wide[1] wide[2] wide[3]",
		"fits(r[1..2], r[3], r[3] / 2)":                         "fits[1,1] fits[1,2] fits[2,1] fits[2,2]",
		"positive(r) or total(r) > 1":                           "positive show",
		"all(i in 1..2: any(j in 1..2: r[i] > j))":              "show",
	} {
		var names []string
		for _, routine := range parse(t, procedures+"claim c { var r[1..n] in [0, 1] show "+show+" }").Goal().Routines {
			names = append(names, routine.Name)
		}
		assert.Equal(t, want, strings.Join(names, " "), show)
	}
}

func TestTheSubsetsOfTenDisksFit(t *testing.T) {
	g := parse(t, procedures+"claim c { var r[1..10], a, b in [0, 1] show fits(r, a, b) }").Goal()
	require.Len(t, g.Routines, 1024)
	assert.Equal(t, "fits[1,1,1,1,1,1,1,1,2,1]", g.Routines[2].Name)
}

// Each text has a § where the error is to be.
func TestFaultsOfListsAreAtTheirPlace(t *testing.T) {
	const head = "def at(w, i) = w[i]\ndef twice(x) = 2 * x\n"
	for body, message := range map[string]string{
		"show r[§4] > 0":                          "index 4 is out of range: the list has the indices 1..3",
		"show r[§0] > 0":                          "index 0 is out of range",
		"show all(i in 1..3: r[§i + 1] > 0)":      "index 4 is out of range for i = 3",
		"let unused = r[§7] show x > 0":           "out of range",
		"show len(r[§5..]) > 0":                   "index 5 is out of range",
		"show len(r[2..§4]) > 0":                  "the part 2..4 is out of range",
		"show len(r[3..§1]) > 0":                  "the part 3..1 is out of range",
		"show [][§1] > 0":                         "the list is empty",
		"show r[§x] > 0":                          "must be a constant integer",
		"show r[§3/2] > 0":                        "must be an integer, but it is 3/2",
		"show r[§1/0] > 0":                        "must be a constant integer",
		"show r[§1e30] > 0":                       "limit",
		"show sum(i in 1..§x: i) > 0":             "must be a constant integer",
		"show §r + 1 > 0":                         "needs a number, but this is a list",
		"show §r > 0":                             "needs a number, but this is a list",
		"show §r":                                 "needs a comparison (a truth value), but this is a list",
		"show §[r][1]":                            "but this is a list",
		"show sin(§[r][1]) > 0":                   "needs a number, but this is a list",
		"show max(§r) > 0":                        "max(i in 1..len(r): r[i])",
		"show §x[1] > 0":                          "needs a list, but this is a number",
		"show §r[1][1] > 0":                       "needs a list, but this is a number",
		"show len(§x) > 0":                        "needs a list",
		"show §r[1] or x > 0":                     "needs a comparison",
		"show sum(i in 1..1: §[x > 0][1]) > 0":    "needs a number, but this is a truth value",
		"show all(i in 1..2: §r[i])":              "needs a comparison",
		"let [a, b] = §r show x > 0":              "the lengths differ: this list has 3 element(s), and 'let' names 2",
		"let [a] = §x show x > 0":                 "needs a list",
		"show len(if(x > 0, r, §[1, 2])) > 0":     "the lengths differ",
		"show len(if(x > 0, r, §r[1])) > 0":       "needs a list, but this is a number",
		"show §min(i in 1..0: r[i]) > 0":          "empty, so there is no 'min'",
		"show sum(§x in 1..2: x) > 0":             "already defined",
		"show sum(i in 1..2: i) > §i":             "unknown name 'i'",
		"show sum(i in 1..2: diff(x, §i)) > 0":    "must be a variable",
		"var s[§0..2] in [0, 1] show x > 0":       "indices start at 1",
		"var s[1..§-1] in [0, 1] show x > 0":      "cannot have -1 elements",
		"var §s[1..1000000] in [0, 1] show x > 0": "at most 48 variables",
		"show §sum(r) > 0":                        "sum(i in 1..n: …)",
		"show sum(i in 1..§: i) > 0":              "expected an expression",
		"var y in [0§..1] show x > 0":             "write a range as [a, b]",

		"show not §exists(w in [0, 1]: w > x)":           "denied",
		"assume §exists(w in [0, 1]: w > x) show x > 0":  "denied",
		"show §exists(w in [0, 1]: w > x) implies x > 0": "denied",
		"show if(§exists(w in [0, 1]: w > x), 1, 0) > 0": "chooses the value of a number",
		"show exists(w in [0, 1]: §w + x)":               "needs a comparison",

		// These numbers are worked out before the statement is complete.
		"var y in [0, if(§exists(w in [0, 1]: w > 0), 9, 1)] show y < 2":   "chooses the value of a number",
		"var y in [if(§exists(w in [0, 1]: w > 0), -9, 0), 1] show y > -1": "chooses the value of a number",
		"show (x + 1)^if(§exists(w in [0, 1]: w > 0), 5, 1) <= 2":          "chooses the value of a number",
		"show (x + 1)^if(not §exists(w in [0, inf): w > 0), 1, 5) <= 2":    "chooses the value of a number",
	} {
		const start = "claim c { var r[1..3], x in [0, 1] "
		before, after, _ := strings.Cut(start+body+" }", "§")
		_, err := load.Text(t.Context(), "c.claim", head+before+after, load.Options{})
		var fault *syntax.Error
		if assert.ErrorAs(t, err, &fault, body) {
			assert.Contains(t, fault.Message, message, body)
			assert.Equal(t, [2]int{3, len(before) + 1}, [2]int{fault.Line, fault.Column}, body)
		}
	}
	for body, message := range map[string]string{
		"at(r, 4)": "c.claim:1:18: index 4 is out of range: the list has the indices 1..3; " +
			"the calls, from c.claim:3, are at([3 elements], 4)",
		"twice(r)": "c.claim:2:20: this operation needs a number, but this is a list",
	} {
		source := head + "claim c { var r[1..3] in [0, 1] show " + body + " > 0 }"
		_, err := load.Text(t.Context(), "c.claim", source, load.Options{})
		assert.ErrorContains(t, err, message)
	}
}

func TestASortIsCheckedWhereItsOperationIsDropped(t *testing.T) {
	for body, message := range map[string]string{
		"same(1 < 2 and same(3)) > r[1]":        "needs a comparison",
		"same(same(r[1]) or 2 < 1) > 0":         "needs a comparison",
		"same(all(i in 1..1: same(r[i]))) > 0":  "needs a comparison",
		"same(sum(i in 1..1: same(r[i] >= 0)))": "needs a number",
	} {
		source := "def same(a) = a claim c { var r[1..1] in [0, 1] show " + body + " }"
		_, err := load.Text(t.Context(), "c.claim", source, load.Options{})
		assert.ErrorContains(t, err, message, body)
	}
}

func TestARecursionWithoutAnEndIsRefusedWithItsCalls(t *testing.T) {
	for body, chain := range map[string]string{
		"f(k, x + 1)":                         "are f(1, _) -> f(1, _)\n",
		"if(x > 9, 0, f(k, 2 * x))":           "no constant and no length of a list changes",
		"if(k == 0, x, f(k + 1, x))":          "f(3, _) -> f(4, _) -> … 9995 more … -> f(10000, _) ->",
		"f(k + 1, x) + f(k + 2, x)":           "limit of 10000 calls",
		"f(k / 3, x)":                         "f(1, _) -> f(1/3, _) -> f(1/9, _)",
		"f(k * k + 1, x)":                     "f(1, _) -> f(2, _) -> f(5, _) -> f(26, _)",
		"f([k, k], x)":                        "f(1, _) -> f([2 elements], _)",
		"sum(i in 1..k: i * x) + f(k + 1, x)": "f(1, _) -> f(2, _)",
	} {
		source := "def f(k, x) = " + body + " claim c { var x in [0, 1] show f(1, x) > 0 }"
		_, err := language.Parse("c.claim", source, language.Options{})
		assert.ErrorContains(t, err, chain, body)
	}
}

func TestReleasedFilesKeepTheirMeaning(t *testing.T) {
	library := fstest.MapFS{"lib.claim": {Data: []byte("def f(x) = x + 1 def len(x) = 2 * x")}}
	for _, source := range []string{
		"def sum(a, b) = a + b def product(a) = a claim c { show sum(1, product(2)) == 3 }",
		"def len(a, b) = a - b claim c { show len(3, 1) == 2 }",
		"def all(p) = not p def any = 1 < 2 def exists(p, q) = p and q claim c { show exists(all(1 > 2), any) }",
		"param sum = 1 def g(len, any) = len + any claim all { let exists = 2 show g(sum, exists) == 3 }",
		`use "lib.claim" def f(x) = 2 * f(x) claim c { show f(1) == 4 }`,
		`use "lib.claim" def len(x) = len(x) + 1 claim c { show len(1) == 3 }`,
		"def cosh(x) = cosh(x) + 1 claim c { show cosh(0) == 2 }",
	} {
		claims, err := load.Text(t.Context(), "c.claim", source, load.Options{Library: library})
		require.NoError(t, err, source)
		assert.False(t, claims[0].Syntax().Extended, source)
		assert.Equal(t, exact.True, truthOf(t, claims[0]), source)
	}
	both := parse(t, "def sum(a, b) = a - b claim c { let all = sum(i in 1..3: sum(i, 1)) show all == 3 }")
	assert.Equal(t, exact.True, truthOf(t, both))
}

func truthOf(t *testing.T, c *language.Claim) exact.Truth {
	e := exact.At(t.Context(), nil)
	defer e.Close()
	return e.Truth(c.Goal().Show)
}

// Leaving out what a constant settles must not give a value where there was none.
func TestConstantsKeepWhatHasNoValue(t *testing.T) {
	for formula, want := range map[string]exact.Truth{
		"[1/0, 1][2] == 1":                   exact.True,
		"1/0 > 0 or len([]) == 0":            exact.True,
		"1/0 > 0 or len([]) == 1":            exact.Neither,
		"len([]) == 0 and 1/0 > 0":           exact.Neither,
		"len([]) * (1/0) == 0":               exact.Neither,
		"len([])^-1 > 0":                     exact.Neither,
		"len([])^0 == 1":                     exact.True,
		"(len([]) - 8)^(1/3) < 0":            exact.Neither,
		"if(1/len([]) > 0, [1], [1])[1] > 0": exact.Neither,
		"min(i in 0..1: 1/i) <= 1":           exact.Neither,
		"not all(i in 0..1: 1/i < 0)":        exact.True,
		"2^5000 > 2^4999 + len([1])":         exact.True,
	} {
		assert.Equal(t, want, truthOf(t, parse(t, "claim c { show "+formula+" }")), formula)
	}
}

func TestEarlyFormatsHaveNoLists(t *testing.T) {
	c := parse(t, "claim c { show len([1]) > 0 }")
	stated := c.Stated()
	stated.Format = 2
	_, err := language.Restore(t.Context(), stated)
	assert.ErrorContains(t, err, "need format 3")
	assert.False(t, c.IsStatedBy(stated))
}

func TestAnExpressionMayHaveBindersButNoExists(t *testing.T) {
	n, err := language.ParseConstant("x", "sum(i in 1..4: [1, 2, 3, 4][i])")
	require.NoError(t, err)
	assert.True(t, n.Is(10))
	v, err := language.ParseRange("x", "[len([1]), sum(i in 1..2: i))")
	require.NoError(t, err)
	assert.True(t, v.Lo.Is(1) && v.Hi.Is(3) && v.HiOpen)
	_, err = language.ParseConstant("x", "[1, 2]")
	assert.ErrorContains(t, err, "this is a list")
	_, err = language.ParseExpression("x", "exists(w in [0, 1]: w > y)", []string{"y"}, "", language.Options{})
	assert.ErrorContains(t, err, "only a claim can assert it")
}
