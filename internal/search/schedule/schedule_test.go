package schedule

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
)

func problemOf(t *testing.T, body string) *problem.Problem {
	claims, err := claim.Parse("test.claim", "claim c { "+body+" }", claim.Options{})
	require.NoError(t, err)
	return problem.New((*language.Claim)(claims[0]).Goal(), asm.Available()[0])
}

// wavy takes some thousands of boxes.
const wavy = "var x, y, z in [0, 3] show sin(x * y + z)^2 + cos(x * y + z)^2 <= 1.0003 or x + y + z > 8"

func grow(t *testing.T, p *problem.Problem, options Options) (string, Outcome) {
	var text bytes.Buffer
	outcome := Locally(t.Context(), p, &text, options)
	return text.String(), outcome
}

func openPaths(t *testing.T, p *problem.Problem, text string) []path {
	outline := certificate.NewOutline(p.Codec, nil)
	for line := range strings.Lines(text) {
		require.NoError(t, outline.Follow([]byte(strings.TrimSuffix(line, "\n"))))
	}
	return certificate.Paths(outline.Open())
}

func TestTheLinesComeInOneOrder(t *testing.T) {
	p := problemOf(t, wavy)
	want, whole := grow(t, p, Options{Jobs: 1, MaxBoxes: math.MaxInt64})
	require.NoError(t, whole.Err)
	require.Greater(t, whole.Boxes, int64(2*aloneUntil))
	assert.EqualValues(t, whole.Boxes, strings.Count(want, "\n"))
	assert.Empty(t, openPaths(t, p, want))

	shared, _ := grow(t, p, Options{Jobs: 7, MaxBoxes: whole.Boxes})
	assert.True(t, want == shared, "on several cores")
	looking, _ := grow(t, p, Options{Jobs: 2, MaxBoxes: whole.Boxes, LookAround: true})
	assert.True(t, want == looking, "beside a lookout")

	start, cut := grow(t, p, Options{Jobs: 3, MaxBoxes: whole.Boxes / 2})
	require.ErrorIs(t, cut.Err, ErrBoxLimit)
	assert.Equal(t, whole.Boxes/2, cut.Boxes)
	rest, _ := grow(t, p, Options{Jobs: 3, MaxBoxes: whole.Boxes, Paths: openPaths(t, p, start)})
	assert.True(t, want == start+rest, "in two runs")
}

func TestProgressAndTheOpenRegionsAgree(t *testing.T) {
	var lastBoxes int64
	lastOpen := 1.0
	progress := func(boxes int64, open float64) {
		assert.GreaterOrEqual(t, boxes, lastBoxes)
		lastBoxes, lastOpen = boxes, open
	}
	_, outcome := grow(t, problemOf(t, wavy), Options{Jobs: 2, MaxBoxes: 2000, Progress: progress})
	assert.EqualValues(t, 2000, lastBoxes)
	share := 0.0
	for _, region := range outcome.Open {
		share += region.Share
	}
	assert.InDelta(t, lastOpen, share, 1e-9)
	assert.Less(t, share, 1.0)
}

func TestAPathOfAnotherTreeIsFollowedOnlyIfGiven(t *testing.T) {
	p := problemOf(t, wavy)
	other := []path{{{Line: "split x 0.125", Subtree: 1}}}
	regions, err := Locate(t.Context(), p, other, other)
	require.NoError(t, err)
	assert.Equal(t, []float64{0.125, 0, 0}, regions[0].Lo)

	_, err = Locate(t.Context(), p, nil, other)
	assert.ErrorIs(t, err, ErrOtherTree)
	for _, turn := range []certificate.Turn{{Line: "split x 4"}, {Line: "split x 1", Subtree: 2}, {Line: "nonsense"}} {
		_, outcome := grow(t, p, Options{Jobs: 1, MaxBoxes: 1, Paths: []path{{turn}}})
		assert.ErrorIs(t, outcome.Err, ErrOtherTree, turn)
	}
}

func TestSharedSteps(t *testing.T) {
	turn := func(line string, subtree int) certificate.Turn { return certificate.Turn{Line: line, Subtree: subtree} }
	left := path{turn("a", 0), turn("b", 0), turn("c", 0)}
	assert.Equal(t, 3, sharedSteps(left, left))
	assert.Equal(t, 2, sharedSteps(left, path{turn("a", 0), turn("b", 1), turn("c", 0)}))
	assert.Equal(t, 1, sharedSteps(left, path{turn("a", 0), turn("d", 0)}))
	assert.Equal(t, 0, sharedSteps(nil, left))
}

func TestTheLookoutTriesTheFarCorner(t *testing.T) {
	p := problemOf(t, strings.Replace(wavy, "show", "show (x < 3 or y < 3 or z < 3) and (", 1)+")")
	l := newLookout(p, Options{}, time.Now())
	assert.Equal(t, "3;3;3;", l.turn(t.Context(), time.Hour).String())
}

func TestTheLookoutGetsItsShareOfTheTime(t *testing.T) {
	start := time.Now()
	l := newLookout(nil, Options{}, start)
	assert.Zero(t, l.allowance(start.Add(longSearchTime/2), 1000))
	assert.Positive(t, l.allowance(start.Add(longSearchTime/2), 2*longSearchBoxes))
	// It takes all that it is allowed, for a hundred seconds.
	for tenths := range 1001 {
		l.used += l.allowance(start.Add(time.Duration(tenths)*time.Second/10), 0)
	}
	assert.InDelta(t, 10.5, l.used.Seconds(), 0.1)

	quick := newLookout(nil, Options{Quick: true}, start)
	assert.Zero(t, quick.allowance(start.Add(time.Hour), 0))
}

func TestATurnIsCutOffInsideASlowBatch(t *testing.T) {
	// Its first box takes hundreds of times as long as the turn.
	p := problemOf(t, "var a, b, c, d in [0, 1] let s = a + b + c + d + 1 show s^40 == s^20 * (1 + d + c + b + a)^20")
	l := newLookout(p, Options{}, time.Now())
	l.cornersSeen = 1 << len(p.Domain)
	assert.Nil(t, l.turn(t.Context(), time.Millisecond))
	assert.False(t, l.done)
	require.Len(t, l.scout.Left(), 1)
	assert.Zero(t, l.scout.Left()[0].Depth)
}

func TestTheLimitOnBoxesAlsoLimitsSeriesThatFail(t *testing.T) {
	// This is tight at a point that has no closed form, so that every series fails.
	p := problemOf(t, "var x in [0, 1] show x^2 - 2 * x * cos(x) + cos(x)^2 >= 0")
	outcome := within(t.Context(), budget{boxes: 1000, waste: 1000}, p, io.Discard, Options{Jobs: 1})
	assert.ErrorIs(t, outcome.Err, ErrSeriesLimit)
	assert.ErrorIs(t, outcome.Err, ErrBoxLimit)
	assert.NotEmpty(t, outcome.Open)

	small := budgetFor(1000)
	assert.Equal(t, asm.Lanes, small.lanes(false))
	assert.Less(t, small.lanes(true), asm.Lanes/2)
	assert.Positive(t, budgetFor(math.MaxInt64).waste)
}

type failingWriter struct{}

var errFull = errors.New("no space left")

func (failingWriter) Write([]byte) (int, error) { return 0, errFull }

func TestASearchSaysWhatStoppedIt(t *testing.T) {
	p, options := problemOf(t, wavy), Options{Jobs: 2, MaxBoxes: 1e6}
	assert.ErrorIs(t, Locally(t.Context(), p, failingWriter{}, options).Err, errFull)

	ctx, cancel := context.WithCancel(t.Context())
	options.Progress = func(int64, float64) { cancel() }
	outcome := Locally(ctx, p, io.Discard, options)
	assert.ErrorIs(t, outcome.Err, context.Canceled)
	assert.NotEmpty(t, outcome.Open)
}
