package cluster

import (
	"context"
	"errors"
	"fmt"

	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/search/survey"
)

// textPerRoom is about how much text packs into a message, with space left for its outline.
const textPerRoom = 3

func (w *Worker) trouble(err error) []byte {
	return encode(answer{Worker: w.name, Trouble: fmt.Sprintf("%.200v", err)}, nil, maxText)
}

// search answers a task with as many lines as fit into a message, and into the check that may follow.
func (w *Worker) search(ctx context.Context, c *loaded, task request, _ packed) []byte {
	text, outcome := grow(ctx, c.problem(), task, schedule.Options{Jobs: 1, Quick: true}, textPerRoom*w.room())
	if outcome.Point != nil || outcome.Err != nil {
		return w.trouble(errors.New("the search has halted"))
	}
	room := w.room() - len(encode(task, nil, maxText))
	for text = cutTo(text, maxText); len(text) > 0; text = cutTo(text, len(text)*3/4) {
		a, part := answer{Worker: w.name}, pack(text)
		if len(part) > room {
			continue
		}
		if task.Outline {
			var regions []survey.Region
			var err error
			if a.Outline, _, err = c.divide(task.Holes, text); err == nil {
				regions, err = locate(ctx, c.problem(), task.Holes, a.Outline.Holes)
			}
			if err != nil {
				return w.trouble(err)
			}
			a.Regions = appendRegions(nil, regions)
		}
		if message := encode(a, part, w.room()); message != nil {
			return message
		}
	}
	return w.trouble(errDamaged)
}

// check answers with the outline of a part, or with what is wrong with it.
func (w *Worker) check(ctx context.Context, c *loaded, r request, part packed) []byte {
	w.checking <- struct{}{}
	defer func() { <-w.checking }()
	o, err := c.verify(ctx, r.Holes, part)
	if err != nil {
		return w.trouble(err)
	}
	if message := encode(answer{Worker: w.name, Outline: o}, nil, w.room()); message != nil {
		return message
	}
	return w.trouble(errDamaged)
}
