package exact_test

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
)

// gapOf returns an expression in x and y as the checker gets it.
func gapOf(t *testing.T, source string) *expr.Node {
	gaps := claimtest.Goal(claimtest.Parse(t, "claim c { var x, y in [-2, 2] show "+source+" == 0 }")).Gaps
	return gaps[len(gaps)-1].Node
}

func vanishes(n *expr.Node, radicands bool) bool {
	e := exact.At(context.Background(), make([]*expr.Node, 2))
	defer e.Close()
	return e.Vanishes(n, radicands)
}

func TestIdentities(t *testing.T) {
	for source, want := range map[string]bool{
		"(x + y)^2 - x^2 - 2 * x * y - y^2":              true,
		"1 / x - 1 / y - (y - x) / (x * y)":              true,
		"abs(x - y)^2 - (y - x)^2":                       true,
		"cos(x + y) - cos(x) * cos(y) + sin(x) * sin(y)": true,
		"sin(x + pi / 2) - cos(-x)":                      true,
		"tan(x / 2) * (1 + cos(x)) - sin(x)":             true,
		"exp(x + x) - exp(2 * x)":                        true,

		"(x + y)^2 - x^2 - (2 + 1e-99) * x * y - y^2": false,
		"abs(x) - x":              false,
		"sqrt(x^2) - x":           false,
		"sin(-x) - sin(x)":        false,
		"sin(x + 1e-99) - sin(x)": false,
		"sin(x / 3) - sin(x / 5)": false,
		"min(x, y) - max(x, y)":   false,
		"asin(x) - acos(x)":       false,
		"x * (sqrt(2) - 1.41421356237309504880168872420969807856967187537694)": false,

		// These are true, but too much work to be believed.
		"(x + 1)^300 - (x + 1)^299 * x - (x + 1)^299": false,
		"x * (sqrt(4 * pi^2) - 2 * pi)":               false,
	} {
		assert.Equal(t, want, vanishes(gapOf(t, source), true), source)
	}
	squaredRoot := gapOf(t, "sqrt(x)^2 - x")
	assert.True(t, vanishes(squaredRoot, true))
	assert.False(t, vanishes(squaredRoot, false), "a root of a negative number counts as 0")
}

// Small random expressions are often equal, and then must be so at every point.
func TestWhatVanishesIsZeroAtPoints(t *testing.T) {
	rng, identities := rand.New(rand.NewPCG(7, 8)), 0
	for range 2000 {
		side := func() string { return claimtest.Expression(rng, rng.IntN(3), true) }
		source := side() + " - " + side()
		n := gapOf(t, source)
		if !vanishes(n, false) {
			continue
		}
		identities++
		for range 4 {
			x, y := expr.Double(rng.NormFloat64()), expr.Double(rng.NormFloat64())
			e := exact.At(t.Context(), []*expr.Node{x, y})
			b := e.Bounds(n)
			e.Close()
			require.False(t, b.Down > 0 || b.Up < 0, source)
		}
	}
	assert.Greater(t, identities, 40)
}

func TestConstantsAtTheLimitsOfPrecision(t *testing.T) {
	const blindZero = "(sqrt(4 * pi^2) - 2 * pi)" // its sign cannot be found
	const anything = exact.False | exact.Neither | exact.True
	for source, want := range map[string]exact.Truth{
		"exp(log(3)) == 3 and log(exp(1/3)) == 1/3 and (pi / 2) / (pi / 3) == 3/2": exact.True,
		"max(" + blindZero + ", 0) < 1e-99":                                        exact.True,
		"exp(-1e20) > 0":                                                           exact.True,
		blindZero + " >= 0":                                                        exact.False | exact.True,
		"exp(1e20) > exp(1e19)":                                                    exact.False | exact.True,
		"1 / " + blindZero + " > 0":                                                anything,
		"sqrt(" + blindZero + ") < 1":                                              anything,
		"if(" + blindZero + " < 0, 1, 2) > 0":                                      anything,
	} {
		n, err := language.ParseExpression("test", source, nil, "", language.Options{})
		require.NoError(t, err)
		e := exact.At(context.Background(), nil)
		assert.Equal(t, want, e.Truth(n), source)
		e.Close()
	}
}

func TestAnEndedContextMakesEveryHardAnswerUnknown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	identity := gapOf(t, "(x + y + 1)^30 - (x + y + 1)^15 * (1 + y + x)^15")
	e := exact.At(ctx, make([]*expr.Node, 2))
	defer e.Close()
	assert.False(t, e.Vanishes(identity, false))
	assert.True(t, vanishes(identity, false))
	_, known := e.Sign(gapOf(t, "sqrt(2) * sqrt(3) - sqrt(6)"))
	assert.False(t, known)
}

// Wherever the context ends, what is answered is right.
func TestAContextThatEndsMidwayGivesNoWrongSign(t *testing.T) {
	n := gapOf(t, "sin(exp(7)) * log(3) + cos(pi / 4001)^2 + sin(pi / 4001)^2 - 1 - log(3) * sin(exp(7)) + 1e-2000")
	for wait := time.Microsecond; wait < 100*time.Millisecond; wait += wait / 2 {
		ctx, cancel := context.WithTimeout(t.Context(), wait)
		e := exact.At(ctx, nil)
		sign, known := e.Sign(n)
		require.True(t, known && sign == 1 || !known && ctx.Err() != nil)
		require.False(t, e.Bounds(n).Up <= 0)
		e.Close()
		cancel()
	}
}
