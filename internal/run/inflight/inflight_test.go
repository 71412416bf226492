package inflight

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

// span is when an item worked, in milliseconds of a clock that only the test moves.
type span struct {
	start, end, had int64
	timedOut        bool
}

// simulate runs items that each need some milliseconds.
func simulate(t *testing.T, rules Rules, stopAfter time.Duration, needs ...int) (spans []span) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), stopAfter)
		defer cancel()
		zero := time.Now()
		spans = slices.Collect(Each(ctx, rules, needs, func(ctx context.Context, turn *Turn, need int) span {
			start := time.Since(zero).Milliseconds()
			for ; need > 0 && ctx.Err() == nil; need -= 100 {
				turn.Pace()
				time.Sleep(100 * time.Millisecond)
			}
			return span{start, time.Since(zero).Milliseconds(), turn.Elapsed().Milliseconds(), turn.TimedOut()}
		}))
	})
	return spans
}

func TestSmallItemsShareTheCoresAndComeInOrder(t *testing.T) {
	assert.Equal(t, []span{{0, 400, 400, false}, {0, 100, 100, false}, {100, 300, 200, false}, {300, 400, 100, false}},
		simulate(t, Rules{Jobs: 2}, time.Hour, 400, 100, 200, 100))
	onOneCore := simulate(t, Rules{Jobs: 1}, time.Hour, 200, 100)
	assert.Equal(t, []span{{0, 200, 200, false}, {200, 300, 100, false}}, onOneCore)
}

func TestLongItemsTakeTurnsAndAWaitCostsNoneOfTheirTime(t *testing.T) {
	spans := simulate(t, Rules{Jobs: 2, Timeout: 2050 * time.Millisecond}, time.Hour, 2000, 100, 2000, 9000)
	want := []span{{0, 2000, 2000, false}, {0, 100, 100, false}, {100, 3500, 2000, false}, {3500, 5600, 2100, true}}
	assert.Equal(t, want, spans)
}

func TestNothingStartsAfterTheContextEnds(t *testing.T) {
	spans := simulate(t, Rules{Jobs: 2}, 150*time.Millisecond, 300, 300, 300)
	assert.Len(t, spans, 2)
}

func TestLeavingTheLoopStopsTheWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // which fails if a goroutine is left
		items := []bool{false, true, true, true}
		for range Each(t.Context(), Rules{Jobs: 2}, items, func(ctx context.Context, _ *Turn, endless bool) bool {
			if endless {
				<-ctx.Done()
			}
			return true
		}) {
			break
		}
		assert.True(t, items[3], "the last item never started")
	})
}
