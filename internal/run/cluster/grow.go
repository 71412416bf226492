package cluster

import (
	"bytes"
	"context"
	"errors"
	"time"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/search/schedule"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// The steps to the right of an open box are lost when a task ends. So it runs
// over, up to overtime times as long, until at most one in wasteOneIn would be.
const overtime, wasteOneIn = 4, 10

// grow works on a task until its time or its boxes are used up, or the text has enough bytes.
// None of that is an error.
func grow(
	ctx context.Context, p *problem.Problem, task request, options schedule.Options, enough int,
) ([]byte, schedule.Outcome) {
	working, stop := context.WithCancel(ctx)
	defer stop()
	var text lineCounter
	start := time.Now()
	options.Paths, options.MaxBoxes, options.LookAround = certificate.Paths(task.Holes), task.Boxes, task.LookAround
	options.Progress = func(boxes int64, _ float64) {
		allowed := task.Millis
		if unwritten := boxes - text.lines; unwritten*wasteOneIn > boxes {
			allowed *= overtime
		}
		timeIsUp := text.lines > 0 && time.Since(start).Milliseconds() >= allowed
		if timeIsUp || len(text.bytes) >= enough {
			stop()
		}
	}
	outcome := schedule.Locally(working, p, &text, options)
	usedUp := errors.Is(outcome.Err, context.Canceled) || errors.Is(outcome.Err, schedule.ErrBoxLimit)
	if usedUp && ctx.Err() == nil && len(text.bytes) > 0 {
		outcome.Err = nil
	}
	return text.bytes, outcome
}

// lineCounter keeps a text, and counts its lines.
type lineCounter struct {
	bytes []byte
	lines int64
}

func (c *lineCounter) Write(data []byte) (int, error) {
	c.bytes = append(c.bytes, data...)
	c.lines += int64(bytes.Count(data, []byte{'\n'}))
	return len(data), nil
}

// cutTo returns as many of the first lines as fit.
func cutTo(text []byte, size int) []byte {
	text = text[:min(size, len(text))]
	return text[:bytes.LastIndexByte(text, '\n')+1]
}
