package series_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/series"
)

func obligation(t testing.TB, claim string) *series.Obligation {
	g := claimtest.Goal(claimtest.Parse(t, "claim c { "+claim+" }"))
	var box []series.Side
	for _, v := range g.Variables {
		box = append(box, series.Between(v.Lo, v.Hi))
	}
	return series.ForClaim(g, box)
}

var shorthand = strings.NewReplacer(
	"PLAIN", "holds 128 1 0",
	"FACE0", "holds 128 4 10 x0",
	"FACE1", "holds 128 4 10 x1",
	"MIDDLE", "holds 128 0 12 x0",
)

// check verifies a text, which may use the shorthand, against the body of a claim.
func check(t *testing.T, claim, text string) error {
	return series.Check(t.Context(), obligation(t, claim), shorthand.Replace(text))
}

// flaw is a replacement that makes a true claim false.
type flaw struct{ old, new string }

// Each text proves its claim, and must not prove the false ones made from it.
var proofs = []struct {
	claim, text string
	flaws       []flaw
}{
	{"var x in (0, 1] show sin(x) < x", "at x0 lo; PLAIN; FACE0",
		[]flaw{{"(0", "[0"}, {"< x", "< x - 1e-300"}, {"sin(x)", "sin(x) + x^3 / 5.99"}, {"(0", "(-1e-300"}}},
	{"var x in [0, pi/2) show cos(x) > 0", "at x0 hi; FACE0; PLAIN",
		[]flaw{{"2)", "2]"}, {"pi/2", "pi/2 + 1e-300"}}},
	{"var x in [0, 1] show 9 * x^2 - 6 * x + 1 >= 0", "at x0 1/3; PLAIN; PLAIN; PLAIN",
		[]flaw{{">=", ">"}, {">= 0", ">= 1e-40"}, {"6 *", "(6 + 1e-40) *"}, {">= 0", ">= 0 and x != 1/3"}}},
	{"var x in [1, 2] show x^2 - 3 * x + 2.26 > 0", "cut x0 3/2; MIDDLE; MIDDLE",
		[]flaw{{"2.26", "2.25"}, {"> 0", "> 0 and x > 1"}, {"> 0", "> 0 and x < 2"}}},
	{"var x in [20, inf) show log(x) <= x / 2", "invert x0; FACE0",
		[]flaw{{"x / 2", "1000"}, {"x / 2", "x / 2 - x^2 * 1e-400"}, {"[20,", "[-20,"}, {"[20,", "[0,"}}},
	{"var x in (-inf, -20] show exp(x) < 1 / x^2", "at x0 0; invert x0; FACE0",
		[]flaw{{"exp(x)", "exp(x) + 1e-700"}, {"-20", "20"}}},
	{"var x, y in [0, 1] show x^2 + y^2 >= 2 * x * y", "at x1 x0; PLAIN; PLAIN; PLAIN",
		[]flaw{{">=", ">"}, {"2 * x", "(2 + 1e-40) * x"}}},
	{"var x, y in [1, 2] show x / y + y / x >= 2", "sort x0 x1; PLAIN; PLAIN; PLAIN",
		[]flaw{{">=", ">"}, {">= 2", ">= 2 and x <= y"}, {">= 2", ">= 2 and y <= x"}, {">= 2", ">= 2 and x < y + 1"}}},
	{"var x, y in [1, 2] show x / (x + y) + y / (x + y) >= 1", "PLAIN",
		[]flaw{{">=", ">"}, {"y / (x", "y / (1e-40 + x"}}},
	{"var x, y in (0, 1] show x * y / (x^2 + y^2) <= 1",
		"at x0 lo; PLAIN; at x1 lo; PLAIN; ratio x0 x1; PLAIN; PLAIN",
		[]flaw{{"<= 1", "<= 0.4"}, {"x * y /", "2 * x^2 /"}, {"x * y /", "2 * y^2 /"}}},
	{"var x in (-inf, inf) show sin(x) + cos(x) < 1.9",
		"period x0 * 2 pi; cut x0 3; cut x0 3/2; MIDDLE; MIDDLE; cut x0 9/2; MIDDLE; MIDDLE",
		[]flaw{
			{"cos(x)", "cos(x) + x / 1000"}, {"cos(x)", "cos(x) + sin(x / 1000)"},
			{"cos(x)", "cos(x) + sin(x^2 / 1000)"}, {"< 1.9", "< 1.9 and x > -1"},
		}},
	{"var x in [7, 8] show sin(x) < 1.1", "period x0 * 2 pi; PLAIN", []flaw{{"1.1", "0.9"}}},
}

func TestAProofServesNoFalseClaim(t *testing.T) {
	for _, proof := range proofs {
		assert.NoError(t, check(t, proof.claim, proof.text), proof.claim)
		for _, flaw := range proof.flaws {
			claim := strings.Replace(proof.claim, flaw.old, flaw.new, 1)
			require.NotEqual(t, proof.claim, claim)
			assert.Error(t, check(t, claim, proof.text), claim)
		}
	}
}

// Each claim is false, and its text would pass if one rule were not kept.
func TestForgeries(t *testing.T) {
	for _, forgery := range []struct{ claim, text string }{
		{"var x in [0, 1] show x < 1", "cut x0 1/2; PLAIN"},
		{"var x in [0, 1] show x > 0", "at x0 0; PLAIN"},
		{"var x in [0, 1] show x > 0", "cut x0 2; cut x0 3; PLAIN; PLAIN; PLAIN"},
		{"var x in [0, 1] show x > 0", "invert x0; PLAIN"},
		{"var x in [-1, 1] show x > 0", "invert x0; PLAIN"},
		{"var x in [-2, -1] show x > 0", "invert x0; PLAIN"},
		{"var x in [0, 1] show x > 0", "at x0 log 0; PLAIN"},
		{"var x in [0, 1] show x > 0", "at x0 + x0 1; PLAIN"},
		{"var x in [0, 1] show x < 0", "at x0 x0; PLAIN; PLAIN; PLAIN"},
		{"var x, y in [0, 1] show x > 0", "ratio x0 x1; PLAIN; PLAIN"},
		{"var x in [0, 1] show x > 0", "sort x0 x0; PLAIN; PLAIN; PLAIN"},
		{"var x, y in [0, 1] show y > 0", "at x1 / 1 x0; PLAIN; PLAIN; PLAIN"},
		{"var x in (0, 2] show x <= 1", "at x0 0; PLAIN; ratio x0 x0; PLAIN; PLAIN"},
		{"var x in (0, 1] show x < 1", "at x0 0; PLAIN; at x0 1; PLAIN"},
		{"var x in [1, inf) show x < 5", "at x0 hi; PLAIN"},
		{"var x in [7, 8] show sin(x) < 1/2", "period x0 * 2 pi; PLAIN"},
		{"var x in [0, 9] show cos(x) > 0", "period x0 0; PLAIN"},
		{"var x in [0, 9] show cos(x) > 0", "period x0 1; PLAIN"},
		{"var x in [0, 9] show sin(x) > -1/2", "period x0 pi; PLAIN"},
		{"var x in [0, 9] show cos(x) > 0", "period x0 * -2 pi; PLAIN"},
		{"var x in [1/9, 9] show cos(7 * x) < 1", "invert x0; period x0 * 2/7 pi; PLAIN"},
	} {
		assert.Error(t, check(t, forgery.claim, forgery.text), forgery)
	}
}

func TestTextsThatCannotBeRead(t *testing.T) {
	o := obligation(t, "var x in [0, 1] show x < 2")
	require.NoError(t, series.Check(t.Context(), o, "holds 64 0 0"))
	for _, text := range []string{
		"", ";", "turn x0", "holds 64 0 0;",
		"holds", "holds 64 0", "cut x0", "cut x0 + 1", "ratio x0", // too few words
		"holds 64 0 0 0", "cut x0 1 1", "holds 64 0 0; holds 64 0 0", // too many
		"holds 52 0 0", "holds 4097 0 0", "holds 64 0 65", "holds 64 -1 0", "holds 64 0 0 x1", // beyond a limit
		"cut x0 1/0", "cut x0 1e999999999", "cut x0 + lo 1", // no expression
		"holds 64 0 0" + strings.Repeat(" ", series.MaxText),
	} {
		assert.Error(t, series.Check(t.Context(), o, text), text)
	}
}

func TestAFailureNamesItsPart(t *testing.T) {
	err := check(t, "var x in [0, 1] show x < 1", "cut x0 1/2; holds 64 0 0; holds 64 1 0")
	assert.EqualError(t, err, "part 3 of the series (holds 64 1 0) fails")
}

func TestAnEndedContextIsNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := series.Check(ctx, obligation(t, proofs[0].claim), shorthand.Replace(proofs[0].text))
	assert.ErrorIs(t, err, context.Canceled)
}

func FuzzCheck(f *testing.F) {
	for _, proof := range proofs {
		f.Add(shorthand.Replace(proof.text))
	}
	o := obligation(f, "var x in (0, inf) var y in [0, 1] show (x - 1/3)^2 + y * sin(1 / x)^2 > 0")
	f.Fuzz(func(t *testing.T, text string) { require.Error(t, series.Check(t.Context(), o, text)) })
}
