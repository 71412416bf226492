package survey_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/advice/places"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
)

func parse(t *testing.T, body string) *language.Claim {
	return (*language.Claim)(claimtest.Parse(t, "claim c { "+body+" }"))
}

func problemOf(t *testing.T, body string) *problem.Problem {
	return problem.New(parse(t, body).Goal(), asm.Available()[0])
}

// region takes the lower and the upper end of each side in turn.
func region(depth int, ends ...float64) survey.Region {
	r := survey.Region{Depth: depth}
	for i := 0; i < len(ends); i += 2 {
		r.Lo, r.Hi = append(r.Lo, ends[i]), append(r.Hi, ends[i+1])
	}
	return r
}

// dottie is 0 where x = cos(x), and positive elsewhere.
const dottie = "(x^2 - 2 * x * cos(x) + cos(x)^2)"

func TestStuckLeavesOutWhatOnlyWaits(t *testing.T) {
	p := problemOf(t, "var x in [0, 1] show "+dottie+" >= 0")
	shallow, easy := region(1, 0.5, 1), region(40, 0.25, 0.2500001)
	hard, harder := region(9, 0.738, 0.74), region(11, 0.739, 0.7395)
	stuck := survey.Stuck(t.Context(), p, []survey.Region{shallow, hard, easy, harder})
	assert.Equal(t, []survey.Region{harder, hard}, stuck)

	alsoEasy := region(3, 0, 0.125)
	assert.Equal(t, []survey.Region{easy}, survey.Stuck(t.Context(), p, []survey.Region{alsoEasy, easy}))
}

func TestTightOnlyWhereTheMarginVanishes(t *testing.T) {
	const square = "var x, y in [0, 1] "
	aroundRoot := region(9, 0.73, 0.75, 0, 1)
	onBorder := region(99, 0.5-1e-15, 0.5+1e-15, 0, 1)
	for _, c := range []struct {
		body  string
		stuck survey.Region
		tight bool
	}{
		{"show " + dottie + " >= 0", aroundRoot, true},
		{"show 1e12 * " + dottie + " >= 0", aroundRoot, true},
		{"show " + dottie + " >= 0", onBorder, false},
		{"show " + dottie + " >= -1e-6", aroundRoot, false},
		{"show 1e-20 * " + dottie + " >= -1e-22", aroundRoot, false},
		{"show " + dottie + " >= 0 or x > 0.7", aroundRoot, false},
		{"show sqrt(" + dottie + ") < 5", aroundRoot, false},
		{"show sin(2 * x) - 2 * sin(x) * cos(x) == 0", aroundRoot, true},
		{"assume x >= 1/2 show 4 * x^2 >= 1", onBorder, true},
		// Each of these has a comparison whose sides meet on the border, and room to spare on both sides of it.
		{"show y * (1 - y) - if(x <= 1/2, 0.1, 0) <= 0.26", onBorder, false},
		{"show if(x <= 1/2, y * (1 - y) < 0.3, y < 2)", onBorder, false},
		{"show x <= 1/2 and y < 2 or x > 1/2 and y < 3", onBorder, false},
		{"assume x > 1/2 show if(x > 1/2, 1, -1) > 0", onBorder, false},
		{"assume x >= 1/2 show sqrt(x - 1/2) < 2", onBorder, false},
	} {
		g := parse(t, square+c.body).Goal()
		assert.Equal(t, c.tight, survey.IsTight(t.Context(), g, []survey.Region{c.stuck}), c.body)
	}
}

func TestWorstLoss(t *testing.T) {
	unit := region(0, 0, 1, 0, 1)
	for _, c := range []struct {
		show  string
		stuck survey.Region
		want  string
	}{
		{"y * (1 - y) - if(x <= 1/2, 0.1, 0) <= 0.26", region(99, 0.5-1e-15, 0.5+1e-15, 0, 1), "y * (1 - y)"},
		// The second loses less by itself, and more in the end.
		{"x * (1 - x) + 1000 * (y / 100 * (1 - y)) <= 2.8", unit, "y / 100 * (1 - y)"},
		{"acos(x / (x + 0.001) * 0.9) + y < 1.5", region(9, 0.5, 0.6, 0, 1), "x / (x + 0.001)"},
		{"sin(x) + y <= x + y + 0.01", unit, "sin(x) + y <= x + y + 0.01"},
		{"1 / (x * x - x + 0.3) + y < 30", unit, "x * x - x"},
		// The second routine has the greater margin, though the first loses more.
		{"100 * (x * (1 - x)) < 1 or y - y^2 < 0.3", unit, "y - y^2"},
		{"x + y < 1.5", unit, ""},
		{"x * (1 - x) + y < 3", unit, ""},
	} {
		claim := parse(t, "var x, y in [0, 1] show "+c.show)
		text, _ := worstLoss(t, claim, c.stuck)
		assert.Equal(t, c.want, text, c.show)
	}
}

func worstLoss(t *testing.T, c *language.Claim, stuck survey.Region) (text string, _ *survey.Loss) {
	isWritten := func(n *expr.Node) bool {
		_, found := places.Of(c, n)
		return found
	}
	loss := survey.WorstLoss(t.Context(), c.Goal(), stuck, isWritten)
	if loss == nil {
		return "", nil
	}
	place, _ := places.Of(c, loss.Node)
	return place.Text, loss
}

func TestALossHasItsFigures(t *testing.T) {
	_, loss := worstLoss(t, parse(t, "var x in [0, 1] show x * (1 - x) < 0.3"), region(0, 0, 1))
	require.NotNil(t, loss)
	assert.Equal(t, "[0, 1] [0, 0.25]", loss.Enclosure.String()+" "+loss.Seen.String())
	assert.False(t, loss.MayBeUndefined)

	text, loss := worstLoss(t, parse(t, "var x in [0, 1] show 1 + sqrt"+dottie+" < 5"), region(9, 0.73, 0.75))
	assert.Equal(t, "sqrt"+dottie, text)
	assert.True(t, loss.MayBeUndefined)

	text, _ = worstLoss(t, parse(t, "var x in [1, inf) show x / (x + 1) < 2"), region(0, 1, math.Inf(1)))
	assert.Equal(t, "x / (x + 1)", text)
}

func TestMapSaysWhereAClaimHoldsAndFails(t *testing.T) {
	root := survey.Map(t.Context(), problemOf(t, "var x in [0, 1] show x < 0.3 or x > 0.7"), 200)
	leafAt := func(x float64) *survey.Sketch {
		node := root
		for node.Halves[0] != nil {
			if x < node.At {
				node = node.Halves[0]
			} else {
				node = node.Halves[1]
			}
		}
		return node
	}
	assert.Equal(t, &survey.Sketch{Decided: true, Routine: 0}, leafAt(0.1))
	assert.Equal(t, &survey.Sketch{False: true}, leafAt(0.45))
	assert.Equal(t, &survey.Sketch{Decided: true, Routine: 1}, leafAt(0.9))
}
