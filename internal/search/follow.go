package search

import (
	"context"

	"github.com/tricover/tricover/internal/certificate"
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

// Locator finds the boxes that paths lead to. It is for one goroutine.
type Locator struct {
	worker *worker
	given  givenSteps
}

// NewLocator returns a locator for a search that starts from some paths. It
// works until the context ends.
func (p *Problem) NewLocator(ctx context.Context, start [][]certificate.Turn) Locator {
	return Locator{p.newWorker(ctx), stepsOn(start)}
}

// Regions returns the boxes at the ends of paths, or [ErrOtherTree].
func (l Locator) Regions(paths [][]certificate.Turn) (regions []Region, err error) {
	boxes, err := l.worker.follow(paths, l.given)
	for _, b := range boxes {
		regions = append(regions, b.region())
	}
	return regions, err
}

func (b *box) region() Region {
	r := Region{Share: b.share, Margin: b.margin}
	for _, s := range b.sides {
		r.Lo, r.Hi = append(r.Lo, s.lo), append(r.Hi, s.hi)
	}
	return r
}

// follow rebuilds the boxes at the ends of paths, by taking their steps again.
func (w *worker) follow(paths [][]certificate.Turn, given givenSteps) (boxes []*box, err error) {
	if paths == nil {
		return []*box{w.root()}, nil
	}
	defer w.guard(&err)
	// Neighbouring paths share most turns: levels[i] holds the subtrees of turn i.
	var levels [][]*box
	var previous []certificate.Turn
	for _, path := range paths {
		b, common := w.root(), true
		for i, turn := range path {
			if common = common && i < len(previous) && previous[i].Line == turn.Line && (i == 0 || previous[i-1] == path[i-1]); !common {
				levels = append(levels[:i], w.retake(b, turn.Line, given[givenStep{i, turn.Line}]))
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
// The box is decided in any case: its subtrees inherit what that finds out.
func (w *worker) retake(b *box, line string, isGiven bool) []*box {
	l := &w.decide([]*box{b})[0]
	if l.outcome == stepped && string(w.codec.Append(nil, &l.step)) == line+"\n" {
		return w.subtrees(nil, b, &l.step)
	}
	var step certificate.Step
	if !isGiven || w.codec.Parse([]byte(line), &step) != nil || !w.fits(b, &step) {
		return nil
	}
	return w.subtrees(nil, b, &step)
}

// fits reports whether a step has a meaning on a box. The checker judges its argument.
func (p *Problem) fits(b *box, s *certificate.Step) bool {
	if s.Kind == certificate.Split {
		return p.canCut(b, s.Var, s.At)
	}
	return (s.Kind == certificate.By) == (b.target.function == nil)
}
