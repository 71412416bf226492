package schedule

import (
	"context"

	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// givenSteps are those on the paths that a search starts from. They are taken
// even where this search would choose others, since another release may have
// written them.
type givenSteps map[givenStep]bool

type givenStep struct {
	depth int
	line  string
}

func stepsOn(paths [][]certificate.Turn) givenSteps {
	given := givenSteps{}
	for _, path := range paths {
		for depth, turn := range path {
			given[givenStep{depth, turn.Line}] = true
		}
	}
	return given
}

// Locate returns the boxes at the ends of paths in a search that starts from others, or [ErrOtherTree].
func Locate(ctx context.Context, p *problem.Problem, start, paths [][]certificate.Turn) ([]survey.Region, error) {
	boxes, err := newWorker(p).follow(ctx, paths, stepsOn(start))
	return survey.RegionsOf(p, boxes), err
}

// follow rebuilds the boxes at the ends of paths, by taking their steps again.
func (w *worker) follow(ctx context.Context, paths [][]certificate.Turn, given givenSteps) (boxes []*problem.Box, err error) {
	if paths == nil {
		return []*problem.Box{w.Problem.Root()}, nil
	}
	defer expr.Recover(&err)
	// Neighbouring paths share most turns: levels[i] holds the subtrees of turn i.
	var levels [][]*problem.Box
	var previous []certificate.Turn
	for _, path := range paths {
		b, common := w.Problem.Root(), true
		for i, turn := range path {
			if common = common && i < len(previous) && previous[i].Line == turn.Line && (i == 0 || previous[i-1] == path[i-1]); !common {
				// The box is decided in any case: its subtrees inherit what that finds out.
				decisions, err := w.decider.Decide(ctx, []*problem.Box{b})
				if err != nil {
					return nil, err
				}
				levels = append(levels[:i], w.retake(decisions[0], turn.Line, given[givenStep{i, turn.Line}]))
			}
			if turn.Subtree < 0 || turn.Subtree >= len(levels[i]) {
				return nil, ErrOtherTree
			}
			b = levels[i][turn.Subtree]
		}
		boxes, previous = append(boxes, b), path
	}
	return boxes, nil
}

// retake returns the boxes that a line leaves, or none if it cannot stand here.
func (w *worker) retake(d *decide.Decision, line string, isGiven bool) []*problem.Box {
	codec := w.Problem.Codec
	isOwn := d.Outcome == decide.Stepped && string(codec.Append(nil, &d.Step)) == line+"\n"
	if !isOwn && (!isGiven || codec.Parse([]byte(line), &d.Step) != nil || !w.Problem.Fits(d.Box, &d.Step)) {
		return nil
	}
	return w.Subtrees(nil, d.Box, &d.Step)
}
