package refute

import (
	"container/heap"
	"context"
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
)

// Scout looks for a counterexample where a depth-first search would come too
// late, and writes no tree. It advances one batch of boxes at a time, so that its
// caller decides how much time it gets. One goroutine at a time may use it.
type Scout struct {
	pool    problem.Pool
	open    queue
	stuck   []*problem.Box
	guesses int

	phase         int
	boxesPerPhase int64
	// What the current phase has used.
	boxes   int64
	careful int
	wasted  int
}

// phases are the orders in which a scout takes boxes. It goes breadth first, which also
// clears away the easy parts; then down where the margins are least; then breadth first again.
var phases = []func(a, b *problem.Box) bool{shallower, likelierToFail, shallower}

const (
	maxBoxesPerPhase = 60_000
	// carefulPerPhase bounds the boxes that get more than doubles, each of which may cost as much as a thousand.
	carefulPerPhase = 150
	// wastePerPhase bounds the work on series that fail, as package series counts it, to a fraction of a second.
	wastePerPhase = 600_000
	// maxGuessedBoxes bounds the stuck boxes in which it guesses a point.
	maxGuessedBoxes = 4
)

func shallower(a, b *problem.Box) bool { return a.Depth < b.Depth }

func likelierToFail(a, b *problem.Box) bool {
	return a.Margin < b.Margin || math.IsNaN(a.Margin) && !math.IsNaN(b.Margin)
}

// NewScout returns one that starts from some boxes, and looks at about as many as the budget.
func NewScout(p *problem.Problem, boxes []*problem.Box, budget int64) *Scout {
	s := &Scout{
		pool:          problem.Pool{Problem: p},
		open:          queue{boxes: boxes, before: phases[0]},
		boxesPerPhase: min(maxBoxesPerPhase, budget/int64(len(phases))),
	}
	heap.Init(&s.open)
	return s
}

// Done reports whether the scout has used up its boxes or its budget.
func (s *Scout) Done() bool {
	return s.open.Len() == 0 || s.boxesPerPhase <= 0 || s.phase == len(phases)
}

// Left returns the boxes that it has not decided.
func (s *Scout) Left() []*problem.Box {
	return append(append([]*problem.Box(nil), s.stuck...), s.open.boxes...)
}

// Finish advances until the scout is done or the context ends, and returns a counterexample or nil.
func (s *Scout) Finish(ctx context.Context, r *Refuter, d *decide.Decider) problem.Point {
	for !s.Done() && ctx.Err() == nil {
		if point := s.Advance(ctx, r, d); point != nil {
			return point
		}
	}
	return nil
}

// Advance looks at the next batch of boxes, and returns a counterexample or nil.
// A batch that the context cuts off is kept for the next time.
func (s *Scout) Advance(ctx context.Context, r *Refuter, d *decide.Decider) problem.Point {
	batch := s.open.take(asm.Lanes)
	look := d.Decide
	if s.careful >= carefulPerPhase || s.wasted >= wastePerPhase {
		look = d.InDoubles
	}
	decisions, err := look(ctx, batch)
	if err != nil {
		for _, b := range batch {
			heap.Push(&s.open, b)
		}
		if ctx.Err() == nil {
			s.phase = len(phases) // the derivatives are too large, and will stay so
		}
		return nil
	}
	s.charge(decisions)
	stuckBefore := len(s.stuck)
	for _, decision := range decisions {
		if point := s.enter(ctx, r, decision); point != nil {
			return point
		}
	}
	if s.boxes >= s.boxesPerPhase {
		s.nextPhase()
	}
	if len(s.stuck) == stuckBefore || s.guesses == maxGuessedBoxes {
		return nil
	}
	s.guesses++
	return r.Guess(ctx, s.stuck[stuckBefore])
}

// charge counts the work on a batch. A box is deferred only if another of its batch got careful work.
func (s *Scout) charge(decisions []*decide.Decision) {
	careful := 0
	for _, decision := range decisions {
		s.wasted += decision.Wasted
		if len(decision.Suspects) > 0 {
			careful++
		}
		if decision.Outcome == decide.Deferred {
			careful = max(careful, 1)
		} else {
			s.boxes++
		}
	}
	s.careful += careful
}

// enter keeps what a decision leaves open, unless it points to a counterexample.
func (s *Scout) enter(ctx context.Context, r *Refuter, d *decide.Decision) problem.Point {
	if d.Outcome == decide.Deferred {
		heap.Push(&s.open, d.Box)
		return nil
	}
	if point := r.Examine(ctx, d); point != nil {
		return point
	}
	if d.Outcome == decide.Stuck {
		s.stuck = append(s.stuck, d.Box)
		return nil
	}
	for _, child := range s.pool.Subtrees(nil, d.Box, &d.Step) {
		heap.Push(&s.open, child)
	}
	return nil
}

func (s *Scout) nextPhase() {
	s.phase++
	s.boxes, s.careful, s.wasted = 0, 0, 0
	if s.phase < len(phases) {
		s.open.before = phases[s.phase]
		heap.Init(&s.open)
	}
}
