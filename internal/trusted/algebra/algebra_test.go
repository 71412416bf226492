package algebra_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/findalgebra"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

func check(ctx context.Context, t testing.TB, claim, text string) error {
	g := claimtest.Goal(claimtest.Parse(t, "claim c { "+claim+" }"))
	return algebra.Check(ctx, g, findalgebra.Domain(g), text)
}

const (
	anyX  = "var x in (-inf, inf) show "
	fromX = "var x in [0, inf) show " // fact 0 is x ≥ 0
)

var proofs = []struct{ claim, text string }{
	{anyX + "x^2 >= 0", "below 0; absurd #0; holds"},
	{anyX + "x^2 + 1 >= 2 * x", "below 0; sum 1 #0 + 1 (x0-1)^2; absurd #1; holds"},
	{"var x in [1/3, 2] show 3 * x >= 1", "below 0; sum 1 #2 + 3 #0; absurd #3; holds"},
	{"var x in [1/3, 2] show x < 3", "above 0; holds; sum 1 #2 + 1 #1; absurd #3"},
	{fromX + "x / 2 >= 0", "below 0; keep #1 #0; absurd #0; holds"},
	{anyX + "x^3 != 0 or x < 1", "above 0; holds; below 0; holds; both #1 #0; above 1; holds; " +
		"root 1 #3; put 0 #5; sum -1 #2; absurd #6"},
	{anyX + "1 / (x^2 + 1) > 0", "open 0; above 0; holds; sum 1 #2 #0 + 1 #1; absurd #3; " +
		"absurd #0; sum -1 #0; absurd #1"},
	{anyX + "abs(x) >= 0", "open 0; below 0; absurd #1; holds; below 0; sum 1 #0 + 1 #1; absurd #2; holds"},
	{anyX + "max(x, 1) > 0", "open 0; above 0; holds; sum 1 #0 + 1 #1; absurd #2; above 0; holds; absurd #1"},
	{anyX + "min(x, 1) < 2", "open 0; above 0; holds; absurd #1; above 0; holds; sum 1 #0 + 1 #1; absurd #2"},
	{fromX + "x^(2/3) >= 0", "open 0; below 0; absurd #4; holds; absurd #1"},
	{anyX + "cbrt(x)^3 >= x", "open 0; below 0; sum 1 #1 + 1 #0; absurd #2; holds"},
	{anyX + "sqrt(2)^2 >= 2", "open 0; below 0; sum 1 #3 + 1 #2; absurd #4; holds; absurd #0"},
}

func TestProofs(t *testing.T) {
	for _, p := range proofs {
		assert.NoError(t, check(t.Context(), t, p.claim, p.text), p.claim)
	}
}

// Each claim is false, and its text would prove it if one condition of the rule went unchecked.
func TestForgeries(t *testing.T) {
	for _, f := range []struct{ claim, text, fault string }{
		// The text covers every case, and no more.
		{anyX + "x > 0", "above 0; holds", "ends before"},
		{anyX + "x > 0", "", "is no move"},
		{anyX + "x > 0", "split 0; absurd #0", "ends before"},
		// The box gives closed ends, and only those that are rational.
		{fromX + "x > 0", "above 0; holds; sum 1 #0 + 1 #1; absurd #2", "not plainly false"},
		{"var x in [-1, 0] show x < 0", "below 0; holds; sum 1 #1 + 1 #2; absurd #3", "not plainly false"},
		{"var x in [-pi, inf) show x >= 0", "below 0; absurd #0; holds", "not plainly false"},
		// above, below and holds
		{anyX + "x > 0", "above 1; holds; holds", "no such gap"},
		{anyX + "x > 0", "below 0; holds; holds", "no routine true"},
		{anyX + "x^2 > 0", "below 0; absurd #0; holds", "no routine true"},
		{anyX + "x >= 0 and x^2 >= 0", "below 1; absurd #0; holds", "no routine true"},
		{anyX + "diff(1 / x, x) * 0 >= 0", "holds", "no routine true"},
		{anyX + "0 * (1 / x) >= 0", "below 0; absurd #0; holds", "not known to be defined"},
		{anyX + "0 * (x / (x - x)) >= 0", "below 0; absurd #0; holds", "not known to be defined"},
		{anyX + "x < 0 or x > 0", "above 0; holds; below 0; holds; holds", "no routine true"},
		// open
		{anyX + "x > 0", "open 0", "nothing left to open"},
		{anyX + "log(x)^2 >= 0", "open 0; below 0; absurd #0; holds", "no rule"},
		{anyX + "tan(x)^2 >= 0", "open 0; below 0; absurd #0; holds", "no rule"},
		{fromX + "(x^(-1/3))^2 >= 0", "open 0; below 0; absurd #4; holds; absurd #1", "no rule"},
		{fromX + "(x^x)^2 >= 0", "open 0; below 0; absurd #4; holds; absurd #1", "no rule"},
		{anyX + "(1 / x)^2 >= 0", "open 0" + strings.Repeat("; below 0; absurd #2; holds", 2), "ends before"},
		{anyX + "(1 / x)^2 >= 0", "open 0" + strings.Repeat("; below 0; absurd #2; holds", 3), "known to be defined"},
		{anyX + "x^(2/3) >= 0", "open 0; below 0; absurd #3; holds; below 0; absurd #1; holds", "known to be defined"},
		{anyX + "sqrt(-1)^2 >= 0", "open 0; below 0; absurd #3; holds; below 0", "known to be defined"},
		{fromX + "x^(1/3) > 0", "open 0; above 0; holds; absurd #4; absurd #1", "not plainly false"},
		{anyX + "cbrt(x) >= 0", "open 0; below 0; absurd #1; holds", "not plainly false"},
		{anyX + "abs(x) > 0", "open 0; above 0; holds; absurd #1", "not plainly false"},
		{anyX + "max(x, 0) > 0", "open 0; above 0; holds; absurd #1", "not plainly false"},
		{anyX + "min(x, 0) >= 0", "open 0; below 0; absurd #1; holds; below 0; absurd #1; holds", "move 6 "},
		// split
		{anyX + "x > 0", "split 0; absurd #0; absurd #0", "move 3 "},
		{anyX + "x > 0", "split x1; sum 0; root 1 #1", "no meaning yet"},
		// sum
		{anyX + "x > 0", "sum -1; absurd #0", "may be negative"},
		{anyX + "x > 0", "sum -1 (1)^2; absurd #0", "may be negative"},
		{anyX + "x >= 0", "below 0; sum 1 #0 + x0; absurd #1; holds", "may be negative"},
		{fromX + "x <= 0", "below 0; sum 1 #1 + -1 #0; absurd #2; holds", "may be negative"},
		{anyX + "x^2 > 0", "above 0; holds; sum 1 #0 + 1 (x0)^2; absurd #1", "not plainly false"},
		{anyX + "x^2 > 0", "above 0; holds; sum 1 #0 + x0^2; absurd #1", "not plainly false"},
		{anyX + "x >= 0", "below 0; sum 0 #0; absurd #1; holds", "not plainly false"},
		{anyX + "x >= 0", "below 0; sum 0; sum 1 #0 #1; absurd #2; holds", "not plainly false"},
		{fromX + "x > 1", "sum 0; root 1 #1; sum 1 #0 + 0 #3; sum -1 #4", "may be negative"},
		{fromX + "x > 1", "sum 0; root 1 #1; sum 0 #3 + 1 #0; sum -1 #4", "may be negative"},
		{anyX + "x > 0", "sum x1^2", "no meaning yet"},
		{anyX + "x > 0", "sum 1 (x1)^2", "no meaning yet"},
		{anyX + "x > 0", "sum 1 #0", "no such relation"},
		// both
		{anyX + "x > 0", "sum 1; both #0 #0; sum -1 #1; absurd #2", "not opposite"},
		// root
		{anyX + "x > 0", "sum 2; root 0 #0; absurd #2", "degree 0"},
		{anyX + "x > 0", "sum 0; root 1 #0; sum -1 #2; absurd #3", "not plainly false"},
		{fromX + "x > 0", "above 0; holds; root 1 #0; put 0 #3; absurd #1", "not plainly false"},
		// put
		{fromX + "x <= 0", "below 0; put 0 #0; absurd #1; holds", "no equation"},
		{fromX + "x <= 0", "root 2 #0; put 1 #2", "no equation"},
		{fromX + "x <= 0", "root 2 #0; put 9 #2", "no meaning yet"},
		// keep
		{fromX + "x <= 0", "keep; absurd #0", "no such relation"},
		// absurd
		{anyX + "x >= 0", "below 0; absurd #0; holds", "not plainly false"},
		{fromX + "x > 0", "above 0; holds; absurd #1", "not plainly false"},
		{fromX + "x >= 1e-30", "below 0; absurd #1; holds", "not plainly false"},
		{"var x in (-inf, 0] show x >= 0", "below 0; absurd #1; holds", "not plainly false"},
		{"var x in [-1, inf) show x >= 0", "below 0; absurd #1; holds", "not plainly false"},
		{anyX + "x >= 0", "sum x0^2; below 0; absurd #1; holds", "not plainly false"},
		{"var x, y in [0, inf) show x <= 0 or x * y > 0", "below 0; above 1; holds; absurd #3; holds", "not plainly"},
	} {
		assert.ErrorContains(t, check(t.Context(), t, f.claim, f.text), f.fault, "%s by %s", f.claim, f.text)
	}
}

func TestMalformedTexts(t *testing.T) {
	assert.ErrorContains(t, check(t.Context(), t, proofs[0].claim, proofs[0].text+"; holds"), "goes on")
	for _, text := range []string{
		"prove", "holds #0", "holds ", " holds", "open", "open -1", "open #0", "open 0 0", "absurd", "absurd 0",
		"absurd #-1", "absurd #0 #0", "both #0", "root #0", "put 0", "keep 0", "keep #99999999999999999999",
		"split", "split x", "split x0 x0", "split x0+", "split x0+x0", "split 0*x0", "split 1/0",
		"split 010", "split 0x1",
		"split 1e9", "split 0.5", "split --1", "split x0*2", "split x0^-1", "split x512", "split y0", "split x0^",
		"sum", "sum #0", "sum 1 +", "sum 1 (x0)", "sum 1 ()^2", "sum 1 #0 (x0)^2", "sum 1 (x0)^2 (x0)^2",
	} {
		assert.ErrorContains(t, check(t.Context(), t, fromX+"x >= 0", text), "is no move", text)
	}
}

func TestLimits(t *testing.T) {
	const sixVariables = "var a, b, c, d, e, f in (-inf, inf) show "
	for claim, text := range map[string]string{
		anyX + "x^256 >= 0":                      "below 0",
		anyX + "x >= 1":                          "split x0^200*x0^56",
		anyX + "x >= 2":                          "sum 1 (x0^128)^2",
		anyX + "x >= 3":                          "sum 1; root 256 #0",
		anyX + "x >= 4":                          "sum 1" + strings.Repeat("; root 1 #0", algebra.MaxVariables),
		anyX + "x >= 5":                          "sum 9" + strings.Repeat("; sum 1 #0 #0; keep #1", 20),
		sixVariables + "(a+b+c+d+e+f+1)^99 >= 0": "below 0",
	} {
		g := claimtest.Goal(claimtest.Parse(t, "claim c { "+claim+" }"))
		ignore := func(*algebra.Case, algebra.Move, []*algebra.Case) {}
		err := algebra.Follow(algebra.NewRing(t.Context(), 300_000), g, findalgebra.Domain(g), text, ignore)
		assert.ErrorIs(t, err, algebra.ErrLimit, claim)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, check(ended, t, proofs[0].claim, proofs[0].text), context.Canceled)
}

func randomFraction(random *rand.Rand) *big.Rat {
	return big.NewRat(random.Int64N(9)-4, 1+random.Int64N(2)*random.Int64N(5))
}

func randomPolynomial(r *algebra.Ring, random *rand.Rand) (p algebra.Polynomial) {
	for range random.IntN(5) {
		m := algebra.PowerOf(random.IntN(3), random.IntN(3)).Times(algebra.PowerOf(random.IntN(3), random.IntN(2)))
		p = r.Add(p, algebra.Term(randomFraction(random), m))
	}
	return p
}

func valueAt(p algebra.Polynomial, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for m, c := range p {
		term := new(big.Rat).Set(c)
		for v, x := range point {
			for range m.Exponent(v) {
				term.Mul(term, x)
			}
		}
		sum.Add(sum, term)
	}
	return sum
}

func TestArithmeticAgreesWithValuesAtPoints(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 2)), algebra.NewRing(t.Context(), algebra.MaxWork)
	for range 2000 {
		point := []*big.Rat{randomFraction(random), randomFraction(random), randomFraction(random)}
		p, q, s := randomPolynomial(r, random), randomPolynomial(r, random), randomPolynomial(r, random)
		x, y, z := valueAt(p, point), valueAt(q, point), valueAt(s, point)
		is := func(want *big.Rat, got algebra.Polynomial) {
			require.Equal(t, want.String(), valueAt(got, point).String())
			for _, c := range got {
				require.NotZero(t, c.Sign())
			}
		}
		is(new(big.Rat).Add(new(big.Rat).Mul(x, y), z), r.MulAdd(p, q, s))
		is(new(big.Rat).Sub(x, y), r.Sub(p, q))
		is(new(big.Rat).Mul(x, new(big.Rat).Mul(x, x)), r.Pow(p, 3))
		is(valueAt(p, []*big.Rat{point[0], y, point[2]}), r.Substitute(p, 1, q))
		is(x, p) // no operand has changed
		is(y, q)
		is(z, s)
	}
}

// The claim is false at 1 alone, and has an operation of each kind.
func FuzzCheck(f *testing.F) {
	for _, p := range proofs {
		f.Add(p.text)
	}
	const claim = "var x in [0, 2] show (x - 1)^2 > 0 or abs(x) + sqrt(x) + 1 / x + max(x, 1) * x^(1/3) < 4"
	f.Fuzz(func(t *testing.T, text string) { require.Error(t, check(t.Context(), t, claim, text)) })
}
