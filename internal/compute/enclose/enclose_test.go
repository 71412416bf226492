package enclose_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/internal/compute/enclose"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/interval"
)

func parse(t *testing.T, source string) *expr.Node {
	n, err := language.ParseExpression("test", source, []string{"x", "y"}, "", language.Options{})
	require.NoError(t, err)
	return n
}

// valueAt returns what exact arithmetic knows of n at a point; a truth value is 0 or 1.
func valueAt(n *expr.Node, x, y float64) (interval.Interval, exact.Status) {
	e := exact.At(context.Background(), []*expr.Node{expr.Double(x), expr.Double(y)})
	defer e.Close()
	if !n.IsTruth() {
		b := e.Bounds(n)
		return interval.New(b.Down, b.Up), e.Status(n)
	}
	switch e.Truth(n) {
	case exact.False:
		return interval.Point(0), exact.Defined
	case exact.True:
		return interval.Point(1), exact.Defined
	case exact.Neither:
		return interval.Empty(), exact.Undefined
	}
	return interval.Empty(), exact.Unknown
}

func TestResultsHoldTheExactValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	met := map[exact.Status]int{}
	for i := range 3000 {
		source := claimtest.Expression(rng, 1+rng.IntN(3), true)
		if i%2 == 0 {
			source = claimtest.Formula(rng)
		}
		side := func() interval.Interval {
			lo := float64(rng.IntN(9)-4) / 2
			return interval.New(lo, lo+float64(rng.IntN(3))/2)
		}
		n, x, y := parse(t, source), side(), side()
		result := enclose.On(t.Context(), []interval.Interval{x, y}).Of(n)
		for _, point := range [][2]float64{{x.Lo(), y.Hi()}, {x.Hi(), y.Lo()}, {x.Mid(), y.Mid()}} {
			value, status := valueAt(n, point[0], point[1])
			met[status]++
			missed := status == exact.Defined && value.Disjoint(result.Interval)
			require.False(t, missed, "%s at %v is %v, not in %v", source, point, value, result)
			require.False(t, status == exact.Undefined && result.Defined, "%s is undefined at %v", source, point)
		}
	}
	assert.Greater(t, met[exact.Defined], 5000)
	assert.Greater(t, met[exact.Undefined], 200)
}

func TestTruthValues(t *testing.T) {
	box := []interval.Interval{interval.New(1, 2), interval.Point(2)}
	truths := map[string]string{
		"x <= y":                 "true",
		"x > y":                  "false",
		"x < y":                  "unknown",
		"sqrt(-x) < y":           "undefined",
		"x > y and sqrt(-x) < y": "false",
	}
	for source, want := range truths {
		assert.Equal(t, want, enclose.On(t.Context(), box).Of(parse(t, source)).Truth(), source)
	}
}
