package schedule

import (
	"context"

	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/survey"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// path leads from the root to a box.
type path = []certificate.Turn

// givenSteps are those on the paths that a search starts from. They are taken
// even where this search would choose others, since another release may have
// written them.
type givenSteps map[givenStep]bool

type givenStep struct {
	depth int
	line  string
}

func stepsOn(paths []path) givenSteps {
	given := givenSteps{}
	for _, turns := range paths {
		for depth, turn := range turns {
			given[givenStep{depth, turn.Line}] = true
		}
	}
	return given
}

// Locate returns the boxes at the ends of paths in a search that starts from others, or [ErrOtherTree].
func Locate(ctx context.Context, p *problem.Problem, start, paths []path) ([]survey.Region, error) {
	boxes, err := newWorker(p).follow(ctx, paths, stepsOn(start))
	return survey.RegionsOf(p, boxes), err
}

// follow rebuilds the boxes at the ends of paths, by taking their steps again.
func (w *worker) follow(ctx context.Context, paths []path, given givenSteps) (boxes []*problem.Box, err error) {
	if paths == nil {
		return []*problem.Box{w.Problem.Root()}, nil
	}
	defer expr.Recover(&err)
	// Neighbouring paths share most steps: levels[i] holds the subtrees of the step at depth i.
	var levels [][]*problem.Box
	var previous path
	for _, turns := range paths {
		levels = levels[:sharedSteps(previous, turns)]
		b := w.Problem.Root()
		for depth, turn := range turns {
			if depth == len(levels) {
				subtrees, err := w.retake(ctx, b, turn.Line, given[givenStep{depth, turn.Line}])
				if err != nil {
					return nil, err
				}
				levels = append(levels, subtrees)
			}
			if turn.Subtree < 0 || turn.Subtree >= len(levels[depth]) {
				return nil, ErrOtherTree
			}
			b = levels[depth][turn.Subtree]
		}
		boxes, previous = append(boxes, b), turns
	}
	return boxes, nil
}

// sharedSteps counts the steps that two paths take alike, with the one at which they part.
func sharedSteps(a, b path) (count int) {
	for count < min(len(a), len(b)) && a[count].Line == b[count].Line {
		count++
		if a[count-1].Subtree != b[count-1].Subtree {
			break
		}
	}
	return count
}

// retake returns the boxes that a line leaves, or [ErrOtherTree] if it cannot stand on a box.
func (w *worker) retake(ctx context.Context, b *problem.Box, line string, isGiven bool) ([]*problem.Box, error) {
	// The box is decided in any case: its subtrees inherit what that finds out.
	decisions, err := w.decider.Decide(ctx, []*problem.Box{b})
	if err != nil {
		return nil, err
	}
	d, codec := decisions[0], w.Problem.Codec
	if isOwn := d.Outcome == decide.Stepped && string(codec.Append(nil, &d.Step)) == line+"\n"; isOwn {
		return w.Subtrees(nil, b, &d.Step), nil
	}
	var given certificate.Step
	given.Reset()
	if err := codec.Parse([]byte(line), &given); err != nil || !isGiven || !w.Problem.Fits(b, &given) {
		return nil, ErrOtherTree
	}
	if given.Kind == certificate.By {
		b.Coefficients = given.Coefficients
	}
	return w.Subtrees(nil, b, &given), nil
}
