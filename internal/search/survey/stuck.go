package survey

import (
	"cmp"
	"context"
	"slices"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
)

// A depth-first search leaves boxes open at every depth on its way down. Most are
// only waiting for their turn, and say nothing of where the trouble is.

// maxSifted keeps the look at the open boxes to some tens of milliseconds.
const maxSifted = 4096

// Stuck returns the open regions that hold a search up, the deepest first. They are those that one
// more look does not decide, and that are nearly as deep as the deepest such. If the look
// decides all that it has time for, the depth alone chooses.
func Stuck(ctx context.Context, p *problem.Problem, open []Region) []Region {
	open = slices.Clone(open)
	slices.SortStableFunc(open, func(a, b Region) int { return cmp.Compare(b.Depth, a.Depth) })
	if hard := undecided(ctx, p, open[:min(len(open), maxSifted)]); len(hard) > 0 {
		return nearlyDeepest(hard)
	}
	return nearlyDeepest(open)
}

// undecided returns those regions on which the arguments in doubles find no leaf. It takes
// them in order, and stops where they are too shallow to matter, or when the context ends.
func undecided(ctx context.Context, p *problem.Problem, deepestFirst []Region) (hard []Region) {
	decider := decide.New(p)
	for batch := range slices.Chunk(deepestFirst, asm.Lanes) {
		if ctx.Err() != nil || len(hard) > 0 && !isNearlyAsDeep(batch[0], hard[0]) {
			break
		}
		var boxes []*problem.Box
		for _, region := range batch {
			boxes = append(boxes, region.Box(p))
		}
		decisions, err := decider.LeafOrSplit(ctx, boxes)
		if err != nil {
			break
		}
		for i, d := range decisions {
			if d.Outcome != decide.Stepped || d.Step.Subtrees() > 0 {
				hard = append(hard, batch[i])
			}
		}
	}
	return hard
}

func nearlyDeepest(deepestFirst []Region) (deep []Region) {
	for _, region := range deepestFirst {
		if isNearlyAsDeep(region, deepestFirst[0]) {
			deep = append(deep, region)
		}
	}
	return deep
}

// surelyDeep is a depth, for each variable, that only trouble leads to. Near 0 the doubles
// allow a thousand halvings and elsewhere fifty, so one stuck place can be far deeper than another.
const surelyDeep = 20

// isNearlyAsDeep reports whether a region has three quarters of the depth of the deepest, or is surely deep.
func isNearlyAsDeep(r, deepest Region) bool {
	return 4*r.Depth >= 3*deepest.Depth || r.Depth >= surelyDeep*len(r.Lo)
}
