package refute

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tricover/tricover/internal/search/feasible"
	"github.com/tricover/tricover/internal/search/local"
	"github.com/tricover/tricover/internal/search/problem"
)

// Splits never reach a counterexample that must meet several equations, and are slow to reach a thin region
// in many variables. So a local solver looks for one now and then, from a box of the search or from anywhere.

// solver is the refuter's state for that.
type solver struct {
	finder *feasible.Finder // nil until it is needed
	rng    *rand.Rand
	// splits counts the boxes that were split, and rest how many more must be before the next start.
	splits, rest int
	starts       int
}

// pace says how much the solver may work beside the search.
type pace struct {
	firstRest    int
	workPerSplit int // in the units of [local.Solver.Work]
}

var (
	// usualPace keeps it to a few hundredths of a proof's time, and out of a short proof.
	usualPace = pace{firstRest: 4096, workPerSplit: 10}
	// paceForEquations is quicker, since such a claim is seldom refuted in any other way.
	paceForEquations = pace{firstRest: 16, workPerSplit: 4000}
)

// restGrowth makes each rest at least this part of all splits so far, so that a long search has few starts.
const restGrowth = 16

func (r *Refuter) pace() pace {
	excludesZero := func(t problem.Term) bool { return t.Signs == problem.NonZero }
	if slices.ContainsFunc(r.Terms, excludesZero) {
		return paceForEquations
	}
	return usualPace
}

// solveIfDue counts a box that was split. If it is the solver's turn, it may return a counterexample.
func (r *Refuter) solveIfDue(ctx context.Context, b *problem.Box) problem.Point {
	s := &r.solver
	if s.splits == 0 {
		s.rest = r.pace().firstRest
	}
	s.splits++
	s.rest--
	if s.rest > 0 {
		return nil
	}
	point, work := r.solve(ctx, b)
	s.rest = max(work/r.pace().workPerSplit, s.splits/restGrowth)
	return point
}

// startsWhenStuck is how often the solver starts once a proof has become impossible.
const startsWhenStuck = 8

func (r *Refuter) solveWhenStuck(ctx context.Context, b *problem.Box) problem.Point {
	for range startsWhenStuck {
		if point, _ := r.solve(ctx, b); point != nil {
			return point
		}
	}
	return nil
}

// margins are those inside the inequalities that are tried in turn. A wide one gives shorter numbers.
var margins = []float64{1e-3, 1e-7, 1e-12}

// solve starts the solver once. It returns a counterexample or nil, and the work that this took.
func (r *Refuter) solve(ctx context.Context, b *problem.Box) (point problem.Point, work int) {
	s := &r.solver
	if r.hasExists || len(r.Domain) == 0 {
		return nil, 0
	}
	if s.finder == nil {
		fails := append(feasible.Assumptions(r.Goal.Statement), local.Condition{Formula: r.Goal.Show, Truth: false})
		s.finder, s.rng = feasible.New(ctx, r.Goal.Statement, fails), rand.New(rand.NewPCG(1, uint64(s.starts)))
	}
	before := s.finder.Work
	if x, miss := s.finder.Meet(ctx, s.nextStart(b), 0); miss < local.Met {
		for i := 0; i < len(margins) && point == nil; i++ {
			point = s.finder.Near(ctx, x, margins[i])
		}
	}
	work = s.finder.Work - before
	if ctx.Err() != nil {
		s.finder = nil // its constants may be anything
	}
	return point, work
}

// nextStart returns a random point. Every other time, it is the nearest to that in a box.
func (s *solver) nextStart(b *problem.Box) []float64 {
	x := s.finder.Draw(s.rng)
	if s.starts%2 == 1 {
		for v, side := range b.Sides {
			x[v] = s.finder.Clamp(v, max(side.Lo, min(x[v], side.Hi)))
		}
	}
	s.starts++
	return x
}
