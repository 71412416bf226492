package schedule

import (
	"context"
	"time"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/refute"
)

// lookout seeks a counterexample in the whole domain while the tree grows from the left.
// It works in turns between tasks, and gets a bounded share of the time. It may
// go by the clock, since it takes no step of the tree.
type lookout struct {
	searchStarted time.Time
	// atOnce says not to wait until the search has become long.
	atOnce    bool
	headStart time.Duration
	used      time.Duration
	// busy says that a worker is taking a turn, and so has the fields below to itself.
	busy bool

	done        bool
	cornersSeen int
	scout       *refute.Scout
}

const (
	// A search is long after either of these.
	longSearchBoxes = 400_000
	longSearchTime  = time.Second

	// The lookout may use its head start, and one part in lookoutParts of the time since the search began.
	lookoutParts   = 10
	usualHeadStart = time.Second / 2
	// askedHeadStart is for a search that is asked to look around: it is short, and does so on behalf of a long one.
	askedHeadStart = 3 * time.Second

	lookoutBoxes = 50_000
)

func newLookout(options Options, now time.Time) lookout {
	if options.LookAround {
		return lookout{searchStarted: now, atOnce: true, headStart: askedHeadStart}
	}
	return lookout{searchStarted: now, headStart: usualHeadStart, done: options.Quick}
}

// allowance returns how long a turn may last that begins now, in a search that
// has taken so many boxes. No turn is due unless that is positive.
func (l *lookout) allowance(now time.Time, boxes int64) time.Duration {
	elapsed := now.Sub(l.searchStarted)
	isLong := boxes > longSearchBoxes || elapsed > longSearchTime
	if l.busy || l.done || !isLong && !l.atOnce {
		return 0
	}
	return l.headStart + elapsed/lookoutParts - l.used
}

// turn looks until a deadline, and returns a counterexample or nil. It overruns
// by at most one corner or one batch, for which the next turn waits longer.
func (l *lookout) turn(ctx context.Context, w *worker, deadline time.Time) problem.Point {
	for !l.done && time.Now().Before(deadline) {
		if point := l.advance(ctx, w); point != nil {
			return point
		}
	}
	return nil
}

// advance tries the next corner of the domain, and after the last, lets a scout go on.
func (l *lookout) advance(ctx context.Context, w *worker) problem.Point {
	if l.cornersSeen < w.refuter.Corners() && ctx.Err() == nil {
		l.cornersSeen++
		return w.refuter.AtCorner(ctx, l.cornersSeen-1)
	}
	if l.scout == nil {
		l.scout = refute.NewScout(w.Problem, []*problem.Box{w.Problem.Root()}, lookoutBoxes)
	}
	point := l.scout.Advance(ctx, w.refuter, w.decider)
	if l.scout.Done() {
		l.done, l.scout = true, nil
	}
	return point
}
