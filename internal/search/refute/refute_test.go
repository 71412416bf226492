package refute_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/refute"
)

func problemOf(t *testing.T, body string) *problem.Problem {
	return problem.New(claimtest.Goal(claimtest.Parse(t, "claim c { "+body+" }")), asm.Available()[0])
}

// tinyBoxAt is as small around a value of the first variable as one that is stuck there.
func tinyBoxAt(p *problem.Problem, x float64) *problem.Box {
	b := p.Root()
	b.Sides[0] = problem.Span{Lo: math.Nextafter(x, math.Inf(-1)), Hi: math.Nextafter(x, math.Inf(1))}
	b.AtLow &^= 1
	b.AtHigh &^= 1
	return b
}

func TestGuessFindsAClosedForm(t *testing.T) {
	for _, c := range []struct {
		show string
		near float64
		want string
	}{
		{"1 / (3 * x - 1)^2 > 0", 1.0 / 3, "1/3;"},
		{"tan(x)^2 >= 0", math.Pi / 2, "1/2 * pi;"},
		{"not x^2 == 2", -math.Sqrt2, "-sqrt(2);"},
		{"not exp(x) == 3", math.Log(3), "log(3);"},
		{"not log(x^2) == -1", math.Exp(-0.5), "exp(-1/2);"},
		{"abs(x - sin(1)) > 0", math.Sin(1), "sin(1);"},
		{"not 123456789 * x == 100000007", 100000007.0 / 123456789, "100000007/123456789;"},
	} {
		p := problemOf(t, "var x in [-2, 2] show "+c.show)
		assert.Equal(t, c.want, refute.New(p).Guess(t.Context(), tinyBoxAt(p, c.near)).String(), c.show)
	}
}

const omega = 0.5671432904097838 // solves x = exp(−x)

func TestGuessBracketsWhatHasNone(t *testing.T) {
	p := problemOf(t, "var x in [0, 1] show not x == exp(-x)")
	point := refute.New(p).Guess(t.Context(), tinyBoxAt(p, omega))
	require.NotNil(t, point)
	require.False(t, point.IsExact())
	side := point.Enclosure()[0]
	assert.True(t, side.Lo <= omega && omega <= side.Hi && side.Hi-side.Lo < 1e-14, side)
}

func TestGuessBracketsThePoleOfATangent(t *testing.T) {
	const pole = 0.883 // of tan(x³ + x), roughly
	p := problemOf(t, "var x in [0, 2] show 0 * tan(x^3 + x) < 1")
	b := p.Root()
	b.Sides[0] = problem.Span{Lo: pole - 1e-3, Hi: pole + 1e-3}
	point := refute.New(p).Guess(t.Context(), b)
	require.NotNil(t, point)
	x := point.Enclosure()[0].Lo
	assert.InDelta(t, math.Pi/2, x*x*x+x, 1e-13)

	guarded := problemOf(t, "var x in [0, 2] show x < 1 or 0 * tan(x^3 + x) < 1")
	assert.Nil(t, refute.New(guarded).Guess(t.Context(), b))
}

func TestASystemIsSolvedBesideTheSearch(t *testing.T) {
	p := problemOf(t, "var x, y in [0, 1] show not (y == cos(x) and x == sin(y))")
	point := refute.NewScout(p, []*problem.Box{p.Root()}, 300).Finish(t.Context(), refute.New(p), decide.New(p))
	require.NotNil(t, point)
	assert.InDelta(t, 0.6948196907307876, point.Enclosure()[0].Lo, 1e-15)
}

func TestGuessFindsNothingAgainstATrueClaim(t *testing.T) {
	for _, show := range []string{
		"(x - exp(-x))^2 >= 0",
		"x <= exp(-x) or x > exp(-x)",
		"not if(x < exp(-x), 1, -1) == 0",
		"x == exp(-x) or 1 / (x - exp(-x)) != 0",
	} {
		p := problemOf(t, "var x in [0, 1] show "+show)
		assert.Nil(t, refute.New(p).Guess(t.Context(), tinyBoxAt(p, omega)), show)
	}
}

func TestExamineConfirmsSuspects(t *testing.T) {
	p := problemOf(t, "var x in [0, 1] assume x > 1/4 show x > 1/2")
	at := func(a, b int64) problem.Point { return problem.Point{problem.Rational(big.NewRat(a, b))} }
	r := refute.New(p)
	// The first is outside the box, the second misses the assumption, and at the third the claim holds.
	d := &decide.Decision{Suspects: []problem.Point{at(-1, 1), at(1, 4), at(2, 3)}}
	d.Box = p.Root()
	assert.Nil(t, r.Examine(t.Context(), d))
	d.Suspects = append(d.Suspects, at(1, 2))
	assert.Equal(t, "1/2;", r.Examine(t.Context(), d).String())
}

func TestCorners(t *testing.T) {
	r := refute.New(problemOf(t, "var x, y in [0, 1] var z in [2, pi] show 1 / (1 - x + y + pi - z) > 0"))
	var found []string
	for corner := range r.Corners() {
		if point := r.AtCorner(t.Context(), corner); point != nil {
			found = append(found, point.String())
		}
	}
	assert.Equal(t, []string{"1;0;pi;"}, found)
}

func TestSimplifyKeepsACounterexample(t *testing.T) {
	start := problem.Point{problem.Rational(new(big.Rat).SetFloat64(0.123456789))}
	for body, want := range map[string]string{
		"var x in [0, 1] show x > 1/2":                        "1/10;",
		"var x in [0.11, 1] show x > 1/2":                     "1/5;",
		"var x in [0, 1] show abs(x - 0.1234) > 0.0002":       "247/2000;",
		"var x in [0, 1] show abs(x - 0.123456789) > 1e-17":   "123456789/1000000000;",
		"var x in [0, 1] show x != " + start[0].Text + " + 0": start.String(),
	} {
		assert.Equal(t, want, refute.New(problemOf(t, body)).Simplify(t.Context(), start).String(), body)
	}
}

// pit fails only in a small disk at the far end of the domain.
const pit = "var x, y in [0, 1] show (x - 0.9)^2 + (y - 0.8)^2 > 1e-8 or sin(9 * x * y) > 2"

func TestScoutFindsASmallPit(t *testing.T) {
	p := problemOf(t, pit)
	point := refute.NewScout(p, []*problem.Box{p.Root()}, 30_000).Finish(t.Context(), refute.New(p), decide.New(p))
	require.NotNil(t, point)
	assert.InDelta(t, 0.9, p.Constants.Enclose(t.Context(), point[0].Node).Down, 1e-4)
}

func TestScoutGoesOnAfterABatchIsCutOff(t *testing.T) {
	p := problemOf(t, pit)
	scout := refute.NewScout(p, []*problem.Box{p.Root()}, 30_000)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Nil(t, scout.Advance(ended, refute.New(p), decide.New(p)))
	assert.Len(t, scout.Left(), 1)
	assert.NotNil(t, scout.Finish(t.Context(), refute.New(p), decide.New(p)))
}

func TestScoutKeepsToItsBudget(t *testing.T) {
	p := problemOf(t, "var x, y, z, u, v in [0, 9] show sin(x*y + z*u*v)^2 + cos(x*y + z*u*v)^2 < 1.001")
	scout, r, d := refute.NewScout(p, []*problem.Box{p.Root()}, 3000), refute.New(p), decide.New(p)
	batches := 0
	for ; !scout.Done(); batches++ {
		require.Nil(t, scout.Advance(t.Context(), r, d))
	}
	assert.NotEmpty(t, scout.Left())
	assert.InDelta(t, 3000/asm.Lanes, batches, 15)
}
