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

// grow works on a task until its time or its boxes are used up, or the text is long enough. None of that is an error.
func grow(ctx context.Context, p *problem.Problem, task request, options schedule.Options, enough int) ([]byte, schedule.Outcome) {
	working, stop := context.WithCancel(ctx)
	defer stop()
	var text bytes.Buffer
	var lines int64
	start, counted := time.Now(), 0
	options.Paths, options.MaxBoxes, options.LookAround = certificate.Paths(task.Holes), task.Boxes, task.LookAround
	options.Progress = func(boxes int64, _ float64) {
		lines, counted = lines+int64(bytes.Count(text.Bytes()[counted:], []byte{'\n'})), text.Len()
		allowed := task.Millis
		if (boxes-lines)*wasteOneIn > boxes {
			allowed *= overtime
		}
		if text.Len() >= enough || lines > 0 && time.Since(start).Milliseconds() >= allowed {
			stop()
		}
	}
	outcome := schedule.Locally(working, p, &text, options)
	if ctx.Err() == nil && text.Len() > 0 && (errors.Is(outcome.Err, context.Canceled) || errors.Is(outcome.Err, schedule.ErrBoxLimit)) {
		outcome.Err = nil
	}
	return text.Bytes(), outcome
}

// cutTo returns as many of the first lines as fit.
func cutTo(text []byte, size int) []byte {
	return text[:bytes.LastIndexByte(text[:min(size, len(text))], '\n')+1]
}
