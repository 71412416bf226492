package language_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/advice/warning"
	"github.com/tricover/tricover/internal/run/excerpt"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/language"
)

func parse(t *testing.T, source string) *language.Claim {
	t.Helper()
	claims, err := load.Text(t.Context(), "c.claim", source, load.Options{})
	require.NoError(t, err)
	return claims[0]
}

func truthOf(t *testing.T, c *language.Claim) exact.Truth {
	e := exact.At(t.Context(), nil)
	defer e.Close()
	return e.Truth(c.Goal().Show)
}

func TestMeaning(t *testing.T) {
	const definitions = `
		def slope_of_abs(x) = diff(abs(x), x)
		def slope_of_root(x) = diff(sqrt(x), x)
		def slope_of_jump(x) = diff(if(x <= 0, x, x + 1), x)
		def slope_of_smooth(x) = diff(x * abs(x), x)
		def curvature(x) = diff(diff(x^3, x), x)
		def slope_of_inner_jump(x) = diff(if(if(x <= 0, 1, -1) > 0, x, 5), x)
		def slope_of_guard(x) = diff(sqrt(x)^0, x)
		def partial(x, y) = diff(x * y, x)
		def both(p, q) = p and q
		def power(x, n) = x^n`
	for want, formulas := range map[exact.Truth][]string{
		exact.True: {
			"0.1 + 0.2 == 0.3", "1e-400 > 0", "-2^2 == -4", "2^3^2 == 512", "2^-1 == .5", "8/4/2 == 1",
			"2 - 3 - 4 == -5", "180 deg == pi", "0 <= 0.5 < 1", "not 1 < 0 and 1 < 2", "1 < 0 and 1 < 0 or 1 < 2",
			"3² ≥ 9 and 2³ ≤ 8 and 2⁻¹ × 2 · 3 − 1 == 2", "90° == π/2", "min(3, 1, 2) == 1 and max(1, 2, 3) == 3",
			"1/0 > 0 or 1 > 0", "not (1/0 > 0 and 1 < 0)", "if(1 < 2, 3, 1/0) == 3", "if(1 > 2, 1 < 0, 1 < 2)",
			"0^0 == 1", "slope_of_abs(-2) == -1", "curvature(2) == 12", "partial(3, 3) == 3", "both(1 < 2, 2 < 3)",
			"power(2, 1 + 2) == 8", "asin(1) == acos(0)", "1 != 2 != 1", "1 ≠ 2", "+1 == 2 - +1",
			"1 > 2 implies 1/0 > 0", "1 > 2 implies 1 > 2 implies 1 > 2", "1 < 2 and 1 > 2 implies 1 > 2",
			"4^0.5 == 2", "8^(-2/3) == 1/4", "0^0.5 == 0", "(-2)^(sqrt(2) * sqrt(8)) == 16", "2^pi > 8.8249",
			"cbrt(-27) == -3", "cbrt(2)^3 == 2", "sinh(0) + tanh(0) + asinh(0) + acosh(1) + atanh(0) == 0",
			"cosh(log(2)) > 1.2499", "tanh(1e20) > 0.9", "atanc_sqrt(0) == 1", "atanc_sqrt(1) == pi/4",
			"atan2(0, -1) == pi", "atan2(-1, 0) == -pi/2", "atan2(1, -1) == 3 * pi/4", "atan2(0, 1) == 0",
			"atan2(-1e-400, -1) < -3",
		},
		exact.False: {
			"1 < 1", "0 <= 1 < 1", "not 1 == 1", "1/0 > 0 and 1 < 0", "1 != 1", "1 < 2 or 1 < 2 implies 1 > 2",
		},
		exact.Neither: {
			"sqrt(-1) >= 0", "0 * (1/0) == 0", "not 1/0 > 0", "tan(pi/2) > 0", "log(0) < 0", "asin(2) > 0",
			"(1/0)^0 == 1", "0^-1 > 0", "1/0 > 0 or 1 < 0", "if(1/0 > 0, 1, 1) == 1", "not if(1/0 > 0, 1 < 0, 1 < 0)",
			"min(1, 1/0) <= 1", "slope_of_abs(0) <= 1", "slope_of_root(0) > 0", "slope_of_jump(0) == 1",
			"slope_of_inner_jump(0) == 1", "1/0 != 1", "1/0 > 0 implies 1 > 2", "(-8)^(1/3) < 0", "0^-0.5 > 0",
			"2^(1/0) > 0", "atan2(0, 0) < 4", "acosh(0.99) >= 0", "atanh(1) > 0", "atanc_sqrt(-1) > 0",
		},
		// The rules give no derivative, and do not show that there is none.
		exact.False | exact.Neither | exact.True: {
			"slope_of_smooth(0) == 0", "slope_of_guard(0) == 0",
		},
	} {
		for _, formula := range formulas {
			assert.Equal(t, want, truthOf(t, parse(t, definitions+" claim c { show "+formula+" }")), formula)
		}
	}
}

func TestErrorsAndHints(t *testing.T) {
	for formula, message := range map[string]string{
		"x ** 2 > 0":                       "3:10: unexpected '**': write a power with '^'",
		"x > 0 && x < 1":                   "write 'and'",
		"x > 0 || x < 1":                   "write 'or'",
		"x = 1":                            "write '=='",
		"x + 1 = 1 + x":                    "write '=='",
		"x <> 1":                           "write '!='",
		"Sin(x) > 0":                       "did you mean 'sin'?",
		"ln(x) > 0":                        "did you mean 'log'?",
		"2x > 0":                           "'2 * x'",
		"2 (x + 1) > 0":                    "'2 * ('",
		"x < 1,5":                          "with a point: 1.5",
		"sqrt(1,5) > 0":                    "with a point: 1.5",
		"1,5 > x":                          "with a point",
		"sqtr(x) > 0":                      "did you mean 'sqrt'?",
		"raduis > 0":                       "did you mean 'radius'?",
		"sin x > 0":                        "in parentheses",
		"sin²(x) > 0":                      "sin(x)^2",
		"x > 0 AND x < 1":                  "did you mean 'and'?",
		"x < inf":                          "end of a range",
		"x < ∞":                            "end of a range",
		"x implies x > 0":                  "needs a comparison",
		"(x > 0) + 1 > 0":                  "needs a number",
		"x and x > 0":                      "needs a comparison",
		"if(x > 0, 1, x > 0) > 0":          "match the other branch",
		"diff(x, 2) > 0":                   "must be a variable",
		"min(x) > 0":                       "at least 2",
		"|x| > 0":                          "abs(x)",
		"x > 0;":                           "no separator",
		"x > ":                             "expected an expression",
		"x @ 1":                            "U+0040",
		"x ? 1":                            "UTF-8",
		"1e999999999 > x":                  "limit",
		"x^99999999999 > 0":                "limit",
		strings.Repeat("(", 5000) + "x":    "limit",
		strings.Repeat("-", 5000) + "x":    "limit",
		strings.Repeat("9", 5000) + " > x": "limit",
		"9^9^9^9 > x":                      "limit",
	} {
		source := "claim c {\n  var x, radius in [0, 1]\n  show " + formula + "\n}\n"
		_, err := load.Text(t.Context(), "c.claim", source, load.Options{})
		assert.ErrorContains(t, err, message, formula[:min(len(formula), 40)])
	}
	for source, message := range map[string]string{
		"def f = f + 1 claim c { show 1 < 2 }":                   "uses itself",
		"def a = 1 def a = 2":                                    "already defined",
		"def sin = 1":                                            "built in",
		"claim c { var x in ]0, 1] show x > 0 }":                 "round bracket",
		"claim c { var x in [0, pi[ show x > 0 }":                "round bracket",
		"claim c { var x in [0, inf] show x > 0 }":               "write ')'",
		"claim c { var x in [-inf, 0] show x > 0 }":              "write '('",
		"claim c { var x in (inf, 0] show x > 0 }":               "reversed",
		"claim c { var x in (0, inf - 1) show x > 0 }":           "no number",
		"claim c { var x in (1, 1] show x > 0 }":                 "empty",
		"claim c { show (-2)^(sqrt(4 * pi^2) / pi) > 0 }":        "cannot tell whether",
		"claim c { var x in [0,5, 1] show x > 0 }":               "with a point",
		"claim c { var x in [0, 1] var y in [0, x] show x > 0 }": "must be constants",
		"claim c { var x in [0, 1/0] show x > 0 }":               "undefined",
		"claim c { var x in [1 + 1e-30, 1] show x > 0 }":         "reversed",
		"claim c { show 1 < 2 } claim C { show 1 < 2 }":          "already in this file",
		"claim ../c { show 1 < 2 }":                              "expected a name",
		"def unused = 1 + (1 < 2) claim c { show 1 < 2 }":        "needs a number",
		"def f(p) = p + 1 claim c { show f(1 < 2) > 0 }":         "needs a number",
		`use "nowhere.claim"`:                                    "no such file",
		"clam c { show 1 < 2 }":                                  "did you mean 'claim'?",
		"claim " + strings.Repeat("c", 300) + " { show 1 < 2 }":  "limit",
	} {
		_, err := load.Text(t.Context(), "c.claim", source, load.Options{})
		assert.ErrorContains(t, err, message, source)
	}
}

func TestExpansionIsBounded(t *testing.T) {
	forty := func(first, next string) string {
		source := "def f0(x) = " + first + "\n"
		for i := 1; i <= 40; i++ {
			source += fmt.Sprintf("def f%d(x) = %s\n", i, strings.ReplaceAll(next, "f", fmt.Sprint("f", i-1)))
		}
		return source
	}
	read := func(definitions, show string) error {
		source := definitions + "claim c { var x in [0, 1] show " + show + " }"
		_, err := language.Parse("c.claim", source, language.Options{})
		return err
	}
	assert.NoError(t, read(forty("x + 1", "f(x) * f(x)"), "f40(x) > 0"))
	assert.NoError(t, read(forty("x + 1", "f(x) * f(x)"), "f40(2) > 0"))
	for _, err := range []error{
		read(forty("x + 1", "f(f(x))"), "f40(x) > 0"),
		read(forty("x + 1", "f(f(x))"), "f40(1) > 0"),
		read(forty("x > 0", "f(x + 1) and f(2 * x)"), "f40(x)"),
		read(forty("x > 0", "f(x) and x < 1 or f(x) and x < 2"), "f40(x)"),
		read("", strings.Repeat("diff(", 300)+"tan(exp(x) / x)"+strings.Repeat(", x)", 300)+" > 0"),
	} {
		assert.ErrorContains(t, err, "limit")
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "# Größe\nclaim c {\n  var x in [0, 45°]\n  show x² · 2 >= 0\n}\n"
	wide := func(bigEndian bool) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune("\ufeff" + clean)) {
			if data = append(data, byte(unit), byte(unit>>8)); bigEndian {
				data[len(data)-2], data[len(data)-1] = byte(unit>>8), byte(unit)
			}
		}
		return string(data)
	}
	for _, saved := range []string{
		"\ufeff" + clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"),
		strings.TrimSpace(clean), wide(false), wide(true), wide(false)[2:],
		strings.NewReplacer("ö", "\xf6", "ß", "\xdf", "°", "\xb0", "²", "\xb2", "·", "\xb7").Replace(clean),
	} {
		assert.Equal(t, clean, parse(t, saved).Stated().Sources[0].Text)
	}
	pasted := parse(t, "claim c {\tvar\u00a0𝑥 in [0,\u200945 deg] show x² ⋅ 2 ⩾ 0 }")
	assert.Empty(t, pasted.Difference(parse(t, clean)))
	_, err := load.Text(t.Context(), "c.claim", "# é\n# \xe9\n", load.Options{})
	assert.ErrorContains(t, err, "line 2 is not UTF-8")
}

func TestUseAndSet(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	library := fstest.MapFS{
		"a.claim": {Data: []byte("def a = 1")},
		"b.claim": {Data: []byte(`use "a.claim" param k = 2 def b = a * k def hidden = 0`)},
	}
	write("a.claim", "def beside = 5")
	write("main.claim", `use "a.claim" use "b.claim" def hidden = 7 claim c { show beside + b + hidden == 15 }`)
	options := load.Options{Library: library, Set: map[string]string{"k": "a +  2", "other": "1"}}
	claims, err := load.File(filepath.Join(dir, "main.claim"), options)
	require.NoError(t, err)
	c := claims[0]
	e := exact.At(t.Context(), nil)
	defer e.Close()
	assert.Equal(t, exact.True, e.Truth(c.Goal().Show))
	assert.Equal(t, []language.Setting{{Name: "k", Value: "a + 2"}}, c.Settings())
	assert.Contains(t, c.Statement(), "param k = a + 2")

	restored, err := language.Restore(t.Context(), c.Stated())
	require.NoError(t, err)
	assert.Empty(t, restored.Difference(c))
	changed, err := c.With(t.Context(), "k", " 3 ")
	require.NoError(t, err)
	assert.Equal(t, []language.Setting{{Name: "k", Value: "3"}}, changed.Settings())
	_, err = c.With(t.Context(), "other", "3")
	assert.Error(t, err, "it is no param")
	unset, err := language.Restore(t.Context(), language.Stated{Name: "c", Sources: c.Stated().Sources})
	require.NoError(t, err)
	assert.NotEmpty(t, unset.Difference(c))
	onDisk := language.Source{Text: fmt.Sprintf("use %q\n", filepath.Join(dir, "a.claim"))}
	_, err = language.Restore(t.Context(), language.Stated{Name: "c", Sources: []language.Source{onDisk}})
	assert.ErrorContains(t, err, "not among the sources", "a certificate cannot reach a file")
}

func FuzzParse(f *testing.F) {
	paths, _ := filepath.Glob("../../../testdata/claims/*/*.claim")
	require.NotEmpty(f, paths)
	for _, path := range paths {
		source, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(source))
	}
	f.Add(`param k = 1 def f(x, p) { let y = diff(abs(x)^3, x) return if(p, y, k) }
		claim c { var x in [-1, 1] assume not x == 0 show f(x², x ≤ 0) > −1 }`)
	f.Add(`param n = 3
		def sorted(p) = if(p[1] < p[2], p, [p[2], p[1]])
		def fits(w, a) = if(len(w) == 0, a >= 1, fits(w[2..], a + w[1]) or fits(w[2..], a))
		claim c {
			var r[1..n] in [0, 1] let [a, b] = sorted(r[2..3]) assume a != product(i in 1..2: diff(b, r[i]))
			show fits(r, 0) or any(k in 1..n: exists(w in (0, r[k]]: all(i in 1..k: w < max(j in 1..i: r[j]))))
		}`)
	f.Fuzz(func(t *testing.T, source string) {
		claims, err := load.Text(t.Context(), "fuzz", source, load.Options{})
		if err != nil {
			require.NotEmpty(t, err.Error())
		}
		for _, c := range claims {
			restored, err := language.Restore(t.Context(), excerpt.Of(c))
			require.NoError(t, err)
			require.Empty(t, c.Difference(restored))
			requireStandsAlone(t, c)
			require.LessOrEqual(t, len(warning.Of(c)), 10)
		}
	})
}
