package export

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/proofs"
)

func export(t *testing.T, c *claim.Claim) *Theorem {
	theorem, err := Claim(t.Context(), (*language.Claim)(c))
	require.NoError(t, err, c.Name())
	return theorem
}

func TestTheStatementReadsLikeTheClaim(t *testing.T) {
	theorem := export(t, claimtest.Parse(t, `
		param spare = 0.10
		def unused = 1
		def fits(w, h) { let area = w * h return area <= max(w, h, 1)^2 + spare and w > 0 }
		# About rectangles.
		claim boxes {
		  var w in [1/4, 1]
		  var h in (0, 45 deg]
		  let s = w - (h - 1)
		  assume not w >= 2
		  show fits(w, h) or -s^-2 != 1e-3 or diff(s, w) > 0
		}`))
	statement, _, _ := strings.Cut(theorem.Text, "Proof.")
	assert.Equal(t, "(** About rectangles. *)\n\n"+preamble+`
Definition spare : R :=
  0.1.

Definition fits (w h : R) : Prop :=
  let area := w * h in
  area <= Rmax w (Rmax h 1) ^ 2 + spare /\ w > 0.

Theorem boxes :
  forall w h : R,
  1 / 4 <= w <= 1 ->
  0 < h <= 45 * (PI / 180) ->
  let s := w - (h - 1) in
  ~ (w >= 2) ->
  fits w h \/ - (/ s ^ 2) <> 0.001 \/ Derive.Derive (fun w : R => let s := w - (h - 1) in s) w > 0.
`, statement)
}

func TestTheBuiltInClaimsExport(t *testing.T) {
	claims, err := proofs.Load(proofs.All, nil)
	require.NoError(t, err)
	for _, c := range claims {
		assert.Contains(t, export(t, c).Text, "\nTheorem "+c.Name()+" :")
	}
}

// Its roots come near 0, where slopes are huge.
func TestTheClaimOfTheTheoremExports(t *testing.T) {
	claims, err := claim.Load("../../coq/theorem/routines.claim", claim.Options{})
	require.NoError(t, err)
	assert.Less(t, export(t, claims[0]).Boxes, 40_000)
}

func TestWhatCannotBeExportedSaysWhy(t *testing.T) {
	doubling := "var x in [0, 1] let a = x + x"
	for name := "a"; len(name) < 40; name += "a" {
		doubling += " let a" + name + " = " + name + " * " + name
	}
	for body, reason := range map[string]string{
		"var x in [0, 1] show x < 1":                                     "near x = 1",
		"var x in [0, 1] show x^2 >= x * (1 + 1e-12)":                    "tight",
		"var x in [0, 1] show 1 + 1e-50 > x":                             "finer than",
		"var x in [1, 2] show sqrt(x^2 + 1e-30) == x":                    "identity",
		"var x in [1, 2] show diff(abs(x), x) > 0":                       "the derivative of abs",
		"var x in [0, 1] show x" + strings.Repeat(" + 1", 3000) + " > 0": "the statement",
		"show 1.1^9000 > 0":                                              "a number is too large",
		"show exists(w in [0, 1]: w > 0)":                                "lacks 'exists'",
		doubling + " show " + strings.Repeat("a", 40) + ">-1":            "the statement",
	} {
		_, err := Claim(t.Context(), (*language.Claim)(claimtest.Parse(t, "claim c { "+body+" }")))
		assert.ErrorContains(t, err, reason, body)
	}
}

func TestTheSearchStopsWhenAsked(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Claim(ctx, (*language.Claim)(claimtest.Parse(t, "claim c { show 1 < 2 }")))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAChainOfDefinitionsStopsWhenAsked(t *testing.T) {
	source := "def d0(x) = x + 1\n"
	for i := range 2000 {
		source += fmt.Sprintf("def d%d(x) = d%d(x)\n", i+1, i)
	}
	c := claimtest.Parse(t, source+"claim c { var x in [0, 1] show d2000(x) > 0 }")
	_, err := Claim(claimtest.Impatient(t.Context(), 100), (*language.Claim)(c))
	assert.Error(t, err)
}

func TestNoNameHidesAnother(t *testing.T) {
	for source, want := range map[string]string{
		"def ite = 1 claim Vocabulary { show if(ite < 2, 1, 5) < 2 }": "Tricover.checker.Vocabulary.ite (ite < 2)",

		"def Derive = 1 claim c { var x in [0, 1] show diff(x, x) >= Derive }": " Derive.Derive (fun",
		"claim Derive { var x in [0, 1] show diff(x, x) > 0 }":                 " Coquelicot.Derive.Derive (fun",
		"def true = 1 claim Datatypes { show true > 0 }":                       "= Coq.Init.Datatypes.true",
		`def match(c, a) = if(c, a, a)
		 claim c { let p = match(1 < 2, 1) let q = match(1 < 2, 1 < 2)
		   var match in [0, 1] show q and p > 0 }`: "q := match''' (",
	} {
		assert.Contains(t, export(t, claimtest.Parse(t, source)).Text, want)
	}
}
