package extremum_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/run/extremum"
	"github.com/tricover/tricover/prover"
)

var randomProblems = flag.Int("problems", 30, "how many random problems to hold against sampling")

// function is a text, and its values in plain doubles. They are NaN at and near the points where it has none.
type function struct {
	text string
	at   func(x float64) float64
}

// doubt is the error that is allowed to doubles, and how near a pole they are still believed.
const doubt = 1e-6

func onlyIf(inDomain bool, value float64) float64 {
	if !inDomain {
		return math.NaN()
	}
	return value
}

// randomFunction has poles and borders of domains, most of which have no closed form.
func randomFunction(rng *rand.Rand, depth int) function {
	if depth == 0 {
		c := float64(1+rng.IntN(15)) / 8
		leaves := []function{
			{"x", func(x float64) float64 { return x }},
			{fmt.Sprintf("(x - %v)", c), func(x float64) float64 { return x - c }},
			{fmt.Sprintf("(x - %v * cos(x))", c), func(x float64) float64 { return x - c*math.Cos(x) }},
			{fmt.Sprintf("(exp(x) - %v)", 1+c), func(x float64) float64 { return math.Exp(x) - 1 - c }},
		}
		return leaves[rng.IntN(len(leaves))]
	}
	f, g := randomFunction(rng, depth-1), randomFunction(rng, rng.IntN(depth))
	shapes := []struct {
		format string
		of     func(a, b float64) float64
	}{
		{"(%s + %s)", func(a, b float64) float64 { return a + b }},
		{"(%s * %s)", func(a, b float64) float64 { return a * b }},
		{"(atan(%s) - %s)", func(a, b float64) float64 { return math.Atan(a) - b }},
		{"(%s / %s)", func(a, b float64) float64 { return onlyIf(math.Abs(b) > doubt, a/b) }},
		{"(%s + 0 / %s)", func(a, b float64) float64 { return onlyIf(math.Abs(b) > doubt, a) }},
		{"(%s + 1 / %s^2)", func(a, b float64) float64 { return onlyIf(math.Abs(b) > doubt, a+1/(b*b)) }},
		{"(%s + sqrt(%s))", func(a, b float64) float64 { return onlyIf(b > doubt, a+math.Sqrt(b)) }},
		{"(%s + log(%s + 1))", func(a, b float64) float64 { return onlyIf(b+1 > doubt, a+math.Log1p(b)) }},
	}
	shape := shapes[rng.IntN(len(shapes))]
	text := fmt.Sprintf(shape.format, f.text, g.text)
	return function{text, func(x float64) float64 { return shape.of(f.at(x), g.at(x)) }}
}

// sampled is a problem on [0, 1] that assumes that a margin is above 0.
type sampled struct{ expression, margin function }

func (s sampled) values() (values []float64) {
	const samples = 5000
	for i := range samples + 1 {
		x := float64(i) / samples
		if value := s.expression.at(x); s.margin.at(x) > doubt && !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	return values
}

// checkSide holds the bracket of the supremum of sign times the expression against the samples.
func (s sampled) checkSide(t *testing.T, b *extremum.Bracket, sign float64) {
	inner, outer := min(sign*b.Lo, sign*b.Hi), max(sign*b.Lo, sign*b.Hi)
	for _, value := range s.values() {
		require.LessOrEqual(t, sign*value, outer+doubt*(1+math.Abs(value)), "a sample is beyond the outer end")
	}
	if b.Reason == extremum.Unbounded {
		assert.Greater(t, inner, 1e100, "only large values make an expression seem unbounded")
	}
	if math.IsInf(inner, -1) {
		return
	}
	require.NotNil(t, b.At, "the inner end has no witness")
	// A NaN passes these: doubles cannot judge a witness beside a pole.
	x := b.At[0].Near
	assert.False(t, s.margin.at(x) < -doubt, "the assumption is false at the witness")
	assert.False(t, sign*s.expression.at(x) < inner-doubt*(1+math.Abs(inner)), "the witness falls short")
}

func (s sampled) checkUndefined(t *testing.T, place *extremum.Place) {
	var x float64
	if place.Box != nil {
		x = place.Box.Lo[0]
	} else {
		x = place.Point[0].Near
	}
	assert.False(t, s.margin.at(x) < -doubt, "the point does not count")
	assert.True(t, math.IsNaN(s.expression.at(x)+s.margin.at(x)), "everything has a value at %v", x)
}

func TestResultsAgreeWithDenseSampling(t *testing.T) {
	t.Parallel()
	bracketed, undefined := 0, 0
	for seed := range uint64(*randomProblems) {
		rng := rand.New(rand.NewPCG(seed, 0))
		s := sampled{randomFunction(rng, rng.IntN(3)), randomFunction(rng, rng.IntN(2))}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := problemOf(t, s.expression.text, "[0, 1]", s.margin.text+" > 0")
			p.Plan.MaxBoxes = 2000
			r, err := p.Solve(t.Context())
			require.NoError(t, err)
			t.Logf("%s where %s > 0: %+v", s.expression.text, s.margin.text, r)
			switch {
			case r.Empty:
				assert.Empty(t, s.values())
			case r.Undefined != nil:
				undefined++
				s.checkUndefined(t, r.Undefined)
			default:
				bracketed++
				s.checkSide(t, r.Min, -1)
				s.checkSide(t, r.Max, 1)
			}
		})
	}
	assert.Positive(t, bracketed)
	assert.Positive(t, undefined)
}

// fixedPoint solves x = cos x, and has no closed form.
const fixedPoint = 0.7390851332151607

func TestAPointWithoutAValueIsNoWitnessAndNoSignOfGrowth(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ expression, assumptions string }{
		{"x", "1 / (x - cos(x))^2 < 20"},
		{"-x", "1 / (x - cos(x))^2 < 20"},
		{"x", "1 / (x - cos(x))^2 < 0"},
		{"0 / (x - cos(x))", ""},
		{"1 / (x - cos(x))", ""},
	} {
		r, err := problemOf(t, c.expression, "[0, 0.8]", c.assumptions).Solve(t.Context())
		require.NoError(t, err)
		require.NotNil(t, r.Undefined, "%v: %+v", c, r)
		assert.InDelta(t, fixedPoint, r.Undefined.Box.Lo[0], 1e-12)
		assert.InDelta(t, fixedPoint, r.Undefined.Box.Hi[0], 1e-12)
	}
}

// The numerical search cannot confirm a triple root, so the witness is the prover's counterexample.
func TestACounterexampleWithoutAClosedFormCanBeAWitness(t *testing.T) {
	t.Parallel()
	r, err := problemOf(t, "x", "[0, 1]", "(x - cos(x))^3 == 0 or x < 0.1").Solve(t.Context())
	require.NoError(t, err)
	assert.Equal(t, prover.Reason(""), r.Max.Reason)
	assert.True(t, r.Max.Lo <= fixedPoint && fixedPoint <= r.Max.Hi, "%+v", r.Max)
	require.True(t, r.Max.Approximate)
	assert.InDelta(t, fixedPoint, r.Max.At[0].Near, 1e-12)
}
