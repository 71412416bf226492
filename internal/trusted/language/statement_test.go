package language_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/search/confirm"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/proofs"
)

// requireStandsAlone parses a claim's statement with no library, and compares the graphs node by node.
func requireStandsAlone(t *testing.T, c *language.Claim) {
	t.Helper()
	printed := parse(t, c.Statement())
	require.Empty(t, c.Difference(printed), c.Statement())
	shape := func(c *language.Claim) (nodes []expr.Node) {
		roots := append([]*expr.Node{c.Goal().Show}, c.Goal().Assumptions...)
		for _, v := range c.Goal().Variables {
			roots = append(roots, v.Lo, v.Hi)
		}
		for _, root := range roots {
			root.Walk(func(n *expr.Node) bool {
				nodes = append(nodes, expr.Node{Op: n.Op, ID: n.ID, N: n.N, Rat: n.Rat})
				return true
			})
		}
		return nodes
	}
	require.Equal(t, shape(c), shape(printed), c.Statement())
}

func TestEveryBuiltInStatementStandsAlone(t *testing.T) {
	for _, group := range proofs.Groups() {
		claims, err := proofs.Load(group, nil)
		require.NoError(t, err)
		require.NotEmpty(t, claims)
		for _, c := range claims {
			requireStandsAlone(t, (*language.Claim)(c))
			assert.Empty(t, c.Warnings())
		}
	}
}

// Written out, this claim has an integer power and is true. As it stands, it has a real power of −2 and is false.
func TestAReplacedValueHasNoBearingOnTheClaim(t *testing.T) {
	const claim = " claim c { var x in [0, 1] show (-2)^if(n < 3, 2, x) > 0 }"
	for _, head := range []string{
		"param n = len([1, 2])",
		"param n = sum(i in 1..2: i)",
		"def down(k) = if(k == 0, 2, down(k - 1)) param n = down(1)",
	} {
		claims, err := load.Text(t.Context(), "c.claim", head+claim, load.Options{Set: map[string]string{"n": "2"}})
		require.NoError(t, err)
		assert.False(t, claims[0].Syntax().Extended, head)
		requireStandsAlone(t, claims[0])
	}
}

func TestAStatementKeepsShadowedDefinitionsApart(t *testing.T) {
	long := strings.Repeat("é", 100)
	lib := "def area = 1 param k = 2 def twice = k * area def wave(x) = sinh(x) def " + long + " = 3 def far = " + long
	library := fstest.MapFS{
		"lib.claim":  {Data: []byte(lib)},
		"my-2.claim": {Data: []byte("def area = 5 def other = area")},
	}
	for _, source := range []string{
		`use "lib.claim" def area = 10 claim c { show twice < area }`,
		`use "lib.claim" def area = 10 claim c { show area > twice }`,
		`use "lib.claim" def area = area + 1 claim area { show area == 2 }`,
		`use "lib.claim" use "my-2.claim" def area = 10 claim c { show twice + other < area + 1 }`,
		`use "lib.claim" def area = 10 claim c { let area_in_lib = 100 show twice < area + area_in_lib and twice < 9 }`,
		`use "lib.claim" def sinh(x) = 5 claim c { show sinh(0) > wave(0) }`,
		`def early = cosh(0) def cosh(x) = 5 claim c { show cosh(0) > early }`,
		`use "lib.claim" def area = 10 param k = 1 claim c { show k == 30 and twice == 3 }`,
		`use "lib.claim" def ` + long + ` = 4 claim c { show far < ` + long + ` }`,
	} {
		options := load.Options{Library: library, Set: map[string]string{"k": "3 * area"}}
		claims, err := load.Text(t.Context(), "c.claim", source, options)
		require.NoError(t, err, source)
		requireStandsAlone(t, claims[0])
		assert.Equal(t, exact.True, truthOf(t, claims[0]), source)
	}
}

func TestDiffOfAnArgumentIsRefused(t *testing.T) {
	for definition, refused := range map[string]bool{
		"def d(f, x) = diff(f, x)":                            true,
		"def d(f, x) { let g = 2 * f return diff(g, x) }":     true,
		"def same(f) = f def d(f, x) = diff(same(f), x)":      true,
		"def d(f, x) = diff(x, x) + diff(f^2, x)":             true,
		"def d(y, x) = diff(x * y, x)":                        false,
		"def d(y, x) = diff(diff(x * y, x), x)":               false,
		"def d(y, x) = diff(pi, x)":                           false,
		"def g(y, x) = y def d(y, x) = diff(g(y, x), x)":      false,
		"def d(y, x) { let g = x + y return diff(g, x) }":     false,
		"def unused(f, x) = diff(f, x) def d(y, x) = x + y^2": false,
	} {
		source := definition + " claim c { var x, y in [0, 1] show d(exp(x), x) <= diff(y, x) }"
		_, err := load.Text(t.Context(), "c.claim", source, load.Options{})
		if refused {
			assert.ErrorContains(t, err, "'f' does not depend on 'x' inside the definition", definition)
		} else {
			assert.NoError(t, err, definition)
		}
	}
}

func TestNewWordsStayFreeAsNames(t *testing.T) {
	for _, source := range []string{
		"def sinh(x) = 7 claim c { show sinh(0) == 7 }",
		"def atan2 = 7 param cbrt = 1 claim c { show atan2 + cbrt == 8 }",
		"def f(tanh, implies) = tanh - implies claim c { let inf = 2 show f(3, 1) == inf }",
		"def implies(a, b) = a and b claim c { show not implies(1 > 2, 1 > 2) }",
		"claim c { let implies = 1 < 2 show implies implies implies }",
	} {
		assert.Equal(t, exact.True, truthOf(t, parse(t, source)), source)
	}
	v := parse(t, "def inf = 3 claim c { var x in [-inf, inf] show x < 4 }").Goal().Variables[0]
	assert.True(t, v.Lo.Is(-3) && v.Hi.Is(3))
}

func TestOpenEndsAreAssumedAfterWhatIsWritten(t *testing.T) {
	g := parse(t, "claim c { var x, y in (0, 1] var z in (-inf, pi) var w in [2, +∞) assume x != y show x < w }").Goal()
	var ranges, assumptions []string
	for _, v := range g.Variables {
		ranges = append(ranges, v.Range())
	}
	for _, assumption := range g.Assumptions[1:] {
		assumptions = append(assumptions, g.Origins[assumption].Text)
	}
	assert.Equal(t, []string{"(0, 1]", "(0, 1]", "(-inf, pi)", "[2, +∞)"}, ranges)
	assert.Equal(t, []string{"x > 0", "y > 0", "z < pi"}, assumptions)
	assert.Equal(t, [2]int{-1, 1}, [2]int{g.Variables[2].Lo.Infinite(), g.Variables[3].Hi.Infinite()})
}

func TestAPointBeyondTheDoublesRefutesButInfinityDoesNot(t *testing.T) {
	s := parse(t, "claim c { var x in (0, inf) show 1e-400 < x < 1e400 }").Goal().Statement
	refutes := map[string]bool{"1e400": true, "1e-400": true, "1": false, "0": false, "-1": false, "inf": false}
	for text, want := range refutes {
		point, _ := language.ParseConstant("x", text)
		if text == "inf" {
			point = s.Variables[0].Hi
		}
		e := exact.At(t.Context(), []*expr.Node{point})
		assert.Equal(t, want, confirm.Refutes(e, s), text)
		e.Close()
	}
}

func TestEveryFileOfTheInequalitySuiteParses(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("TRICOVER_SHARED"), "suites", "inequalities", "*.claim"))
	if len(paths) == 0 {
		t.Skip("the suite is not part of this repository; set TRICOVER_SHARED to the folder that holds suites")
	}
	for _, path := range paths {
		_, err := load.File(path, load.Options{})
		assert.NoError(t, err)
	}
}
