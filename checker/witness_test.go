package checker_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/prover"
)

// In these claims the terms of a witness are 1, x if the formula holds it, and the ends of the range.
// Gaps 0 and 1 are those of the range.

func TestEveryArgumentTakesAWitness(t *testing.T) {
	const near = "var x in [0, 1] show exists(w in [-1, 2]: w - x > -0.1 and w - x < 0.1)"
	for _, c := range [][2]string{
		{"var x in [0, 1] show exists(w in [0, 3]: w > x)", "by show w0=2 0>=0 1>=0 2>0"},
		{"var x in [1, 2] show exists(w in [-1, 1]: w < x)", "by show 0>=0 1>=0 2>0"},
		{near, "by show w0=0,1 0>=0 1>=0 2>0:slope 3>0:taylor"},
		{near, "by show w0=0,1 order=1 0>=0 1>=0 2>0:model 1*3"},
		{near, "by show w0=0,1 0>=0 1>=0 2>0:below 3>0:below;face (-);holds value;split x 0.5;holds slope;holds slope"},
		{
			near,
			"split x 0.5;by show w0=0.05,1 0>=0 1>=0 2>0:slope 3>0:slope;" +
				"by show w0=0,0.95 0>=0 1>=0 2>0:slope 3>0:slope",
		},
		{"var x in [0, 1] show exists(w in [0, 1]: 3 * w == x)", "by show w0=0,1/3 0>=0 1>=0 2=0:exact"},
		{
			"var x in [0, 1] show exists(w in [0, pi]: w >= pi * x)",
			"by show w0=0,0,0,1 0>=0 1>=0:exact 2>=0:below;face (+);holds exact",
		},
		{"var x in [0, 1] show exists(w in (-inf, inf): w * x >= x^2)", "by cases w0=0,1 series holds 53 1 0"},
		{"var x in [0, 1] show exists(w in (-inf, inf): if(x < 0.5, w < 0, w > 1))", "by show w0=-1 w1=2 0? 1<0 2>0"},
		{"var x in [0, 1] assume not exists(w in [0, 3]: w > x) show x > 5", "by assume.1 w0=2 0>=0 1>=0 2>0"},
	} {
		_, rejection := check(t, withTree(3, c[0], c[1]))
		assert.Nil(t, rejection, c)
		_, rejection = check(t, withTree(2, c[0], c[1]))
		assert.ErrorContains(t, rejection, "need format 3")
	}
}

// Each claim is false, and its trees would pass if the condition in the comment went unchecked.
func TestForgedWitnesses(t *testing.T) {
	const all = " 0>=0 1>=0 2>0"
	for claim, trees := range map[string][]string{
		// The witness is not above its range, nor below it, also where the facts about that are left out.
		"var x in [0, 1] show exists(w in [0, 1]: w > x)": {
			"by show w0=2" + all, "by show w0=2 0>=0 2>0", "by show w0=0.1,1" + all + ":slope",
			"by show w0=0,0,0,2" + all,
			"by show w0=0.1,1 order=2 0>=0:model 1>=0:model 2>0:model", "by cases w0=2 series holds 53 1 0",
		},
		"var x in [0, 1] show exists(w in [0, 1]: w < x)": {"by show w0=-1" + all, "by show w0=-1 1>=0 2>0"},
		// An open end is left out.
		"show exists(w in [0, 1): w >= 1)": {
			"by show w0=1 0>=0 1>=0 2>=0", "by show w0=1 0>=0 1>0 2>=0",
		},
		"var x in [0, 1] show exists(w in (x, 2]: w <= x)": {"by show w0=0,1 0>=0:exact 1>=0 2>=0:exact"},
		// The range is not empty, and its ends are defined. Gaps 3 and 4 speak of the lower end as a witness.
		"var x in [0, 1] show exists(w in [0.5, x]: w > -1)": {
			"by show w0=0.5" + all, "by show 4>0", "by show 3>=0 4>0",
		},
		"var x in [0, 1] show exists(w in [0 / x, 9]: 1 > 0)":      {"by show w0=1" + all, "by show 3>=0 2>0"},
		"var x in [-1, 1] show exists(w in [-9, sqrt(x)]: w < -1)": {"by show w0=-2 1>=0 2>=0 3>0", "by show 4>=0 5>0"},
		// The condition is defined at the witness.
		"var x in [0, 1] show exists(w in [0, 0]: 0 * (x / w) + 1 > 0)": {
			"by show" + all, "by show order=1" + all + ":model", "by cases series holds 53 1 0",
		},
		// One witness serves all tests of a case, in subtrees too. An "and" is no fork.
		"var x in [0, 1] show exists(w in [0, 9]: w > 2 + x and w < 1)": {
			"by show w0=5" + all + " 3>0", "by show w0=5 w0=0" + all + " 3>0",
			"by show w0=5" + all + " 3>0:below;holds value",
			"by show w0=5" + all + " 3>0:below;by show w0=0 3>0",
		},
		// Its slope counts, in each argument.
		"var x in [0, 1] show exists(w in [-9, 9]: abs(w - 3) > 99 + 0 * x)": {"by show w0=0,999" + all},
		"var x in [-1, 1] show exists(w in [0.5, 9]: w < x + 1)": {
			"by show w0=0.75,1 0>=0:slope 1>=0 2>0:slope", "by show w0=0.75,1 0>=0:taylor 1>=0 2>0:slope",
			"by show w0=0.75,1 order=1 0>=0:model 1>=0 2>0:model", "by show w0=0.75,1 0>=0:slope(+) 1>=0 2>0:slope",
		},
		// A fraction is exact, and not the double nearest to it.
		"show exists(w in [0, 1]: w <= 6004799503160661 / 2^54 and 3 * w >= 1)": {
			"by show w0=1/3 0>=0 1>=0 2>=0 3>=0:exact",
		},
		"show exists(w in [0, 1]: 3 * w < 1 and 3 * w >= 1)": {
			"by show w0=1/3" + all + " 2<=0", "by show w0=1/3" + all + ":exact 2<=0:exact",
		},
		"show exists(w in [1/3, 1]: 3 * w < 1)": {
			"by show w0=1/3 0>=0:exact 1>=0 2>0", "by show w0=1/3 order=1 0>=0:exact 1>=0 2>0:model",
		},
		// A leaf inherits neither the witness of another, nor what was shown with it.
		"var x in [0, 2] show exists(w in [0, 1]: w == x)": {
			"split x 1;by show w0=0,1 0>=0 1>=0 2=0:exact;by show w0=0.5 0>=0 1>=0 2=0:exact",
			"split x 1;by show w0=0,1 0>=0 1>=0 2=0:exact;by show 0>=0 1>=0 2=0:exact",
		},
		// Each case keeps its condition, and has its own witness within the range.
		"var x in [0, 1] show exists(w in [0, 1]: if(x < 0.5, w > 0, w > 2))": {
			"by show w0=0.5 0>=0 1>=0 2? 3>0", "by show w0=0.5 w1=3 0>=0 1>=0 2? 3>0 4>=0 6>0",
		},
		// An inner range is that at the outer witness, and the two are not one.
		"show exists(u in [0, 1]: exists(v in [0, u]: v > 1))": {"by show w0=1 w1=2 0>=0 1>=0 2>=0 3>=0 4>0"},
	} {
		for _, tree := range trees {
			assertTreeRejected(t, claim, tree)
		}
	}
}

// With a witness that makes its condition false, each would pass for the denial of "exists".
func TestADeniedExistsHasNoCertificate(t *testing.T) {
	for _, claim := range []string{
		"show not exists(w in [0, 1]: w > 0.5)",
		"assume exists(w in [0, 1]: w > 0.5) show 0 > 1",
		"show if(exists(w in [0, 1]: w > 0.5), 0 > 1, 0 < 1)",
		"show if(exists(w in [0, 1]: w > 0.5), 0, 1) > 0",
		"show exists(u in [0, 1]: not exists(w in [0, 1]: w > u - 1))",
	} {
		_, rejection := check(t, withTree(3, claim, "by cases w0=0 0>=0 1>=0 2<=0"))
		assert.ErrorContains(t, rejection, "this 'exists'", claim)
	}
}

func TestMalformedWitnesses(t *testing.T) {
	const claim = "show exists(u in (-inf, inf): u > 0) and exists(v in (-inf, 9): v > 0)"
	_, rejection := check(t, withTree(3, claim, "by show w0=1 w1=1,0 0>0 1>0 2>0"))
	require.Nil(t, rejection)
	for _, witnesses := range []string{
		"w1=1 w0=1", "w0=1 w0=1 w1=1", "w0=1,0 w1=1", "w0=1 w1=1,0,0", "w0=1 w1=1 w2=1", "w0=1 w1=1,", "w0= w1=1",
		"w=1 w1=1",
		"w0=Inf w1=1", "w0=NaN w1=1", "w0=1e999 w1=1", "w0=1/0 w1=1", "w0=-1/-1 w1=1", "w0=1/Inf w1=1", "w0=1/1/1 w1=1",
		"order=1 w0=1 w1=1",
	} {
		_, rejection := check(t, withTree(3, claim, "by show "+witnesses+" 0>0 1>0 2>0"))
		assert.ErrorContains(t, rejection, "is not a step", witnesses)
	}
}

// A band around a function holds a witness just if the range reaches it. So the claim is false
// for a range that ends below the function at a corner, and must withstand the proof for a wider one.
func TestTheProofOfAWiderRangeIsRejected(t *testing.T) {
	random, proofs := rand.New(rand.NewPCG(9, 10)), 0
	for range 20 {
		f := claimtest.Expression(random, 1+random.IntN(2), false)
		atCorner := strings.NewReplacer("max", "max", "exp", "exp", "x", "1", "y", "1").Replace(f)
		statement := func(reach string) string {
			const form = "var x, y in [0.5, 1] show exists(w in [-99, %s + %s]: abs(w - %s) < 0.05)"
			return fmt.Sprintf(form, atCorner, reach, f)
		}
		wide := claimtest.Parse(t, "claim c { "+statement("99")+" }")
		result, written := claimtest.Prove(t, wide, prover.Options{Jobs: 1, MaxBoxes: 2000})
		require.NotEqual(t, prover.Refuted, result.Status, f)
		if result.Status != prover.Proved {
			continue
		}
		proofs++
		_, rejection := check(t, string(written))
		require.Nil(t, rejection, f)
		_, tree, _ := strings.Cut(strings.TrimSuffix(string(written), "\nend\n"), "\ntree\n")
		assertTreeRejected(t, statement("-0.06"), tree)
	}
	assert.Greater(t, proofs, 15)
}
