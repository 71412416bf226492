package search

import (
	"context"

	"github.com/tricover/tricover/internal/certificate"
)

// Locator finds the boxes that paths lead to. It is for one goroutine.
type Locator struct{ worker *worker }

// NewLocator returns a locator that works until the context ends.
func (p *Problem) NewLocator(ctx context.Context) Locator { return Locator{p.newWorker(ctx)} }

// Regions returns the boxes at the ends of paths, or [ErrOtherTree].
func (l Locator) Regions(paths [][]certificate.Turn) (regions []Region, err error) {
	boxes, err := l.worker.follow(paths)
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
func (w *worker) follow(paths [][]certificate.Turn) (boxes []*box, err error) {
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
				l := &w.decide([]*box{b})[0]
				if l.outcome != stepped || string(w.codec.Append(nil, &l.step)) != turn.Line+"\n" {
					return nil, ErrOtherTree
				}
				levels = append(levels[:i], w.subtrees(nil, b, &l.step))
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
