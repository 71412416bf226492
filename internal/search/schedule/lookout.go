package schedule

import (
	"context"
	"time"

	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/refute"
)

// lookout seeks a counterexample in the whole domain while the tree grows from the left.
// It works in turns between tasks, and gets a bounded share of the time. It may
// go by the clock, since it takes no step of the tree.
type lookout struct {
	problem       *problem.Problem
	searchStarted time.Time
	// atOnce says not to wait until the search has become long.
	atOnce          bool
	headStart, used time.Duration
	// busy says that a worker is taking a turn, and so has the fields below to itself.
	busy bool

	done         bool
	shortestTurn time.Duration
	cornersSeen  int
	scout        *refute.Scout
	refuter      *refute.Refuter
	// decider is its own, so that no step of the tree is taken by one that has been cut off.
	decider *decide.Decider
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

	firstShortestTurn = 100 * time.Millisecond
	lookoutBoxes      = 50_000
)

func newLookout(p *problem.Problem, options Options, now time.Time) lookout {
	l := lookout{problem: p, searchStarted: now, headStart: usualHeadStart, shortestTurn: firstShortestTurn}
	if options.LookAround {
		l.atOnce, l.headStart = true, askedHeadStart
	} else {
		l.done = options.Quick || options.withoutLookout
	}
	return l
}

// allowance returns how long a turn may last that begins now, in a search that has taken so many boxes.
// It is 0 if no turn is due.
func (l *lookout) allowance(now time.Time, boxes int64) time.Duration {
	elapsed := now.Sub(l.searchStarted)
	isLong := boxes > longSearchBoxes || elapsed > longSearchTime
	earned := l.headStart + elapsed/lookoutParts - l.used
	if l.busy || l.done || !isLong && !l.atOnce || earned < l.shortestTurn {
		return 0
	}
	return earned
}

// turn looks for at most the allowance, and returns a counterexample or nil. It begins no batch in the second
// half of that time. If one is cut off all the same, the next turn waits until it can be twice as long.
func (l *lookout) turn(ctx context.Context, allowance time.Duration) problem.Point {
	start := time.Now()
	ctx, stop := context.WithTimeout(ctx, allowance)
	defer stop()
	if l.scout == nil {
		l.scout = refute.NewScout(l.problem, []*problem.Box{l.problem.Root()}, lookoutBoxes)
		l.refuter, l.decider = refute.New(l.problem), decide.New(l.problem)
	}
	for !l.scout.Done() && time.Since(start) < allowance/2 && ctx.Err() == nil {
		if point := l.advance(ctx); point != nil {
			return point
		}
	}
	switch {
	case l.scout.Done():
		l.done, l.scout, l.refuter, l.decider = true, nil, nil, nil
	case ctx.Err() != nil:
		l.shortestTurn, l.decider = 2*allowance, decide.New(l.problem)
	}
	return nil
}

// advance tries the next corner of the domain, and after the last, lets the scout go on.
func (l *lookout) advance(ctx context.Context) problem.Point {
	if l.cornersSeen == l.refuter.Corners() {
		return l.scout.Advance(ctx, l.refuter, l.decider)
	}
	point := l.refuter.AtCorner(ctx, l.cornersSeen)
	if ctx.Err() == nil {
		l.cornersSeen++
	}
	return point
}
