package language

import (
	"context"
	"errors"
	"time"
)

// ErrTimeout is for a text that cannot be read within [Options.Timeout].
var ErrTimeout = errors.New("the time limit was reached while the text was being read")

// grace is more than an ordinary claim takes to read, so that a short time limit is all left for its search.
const grace = time.Second / 4

// WithTimeout returns a context that ends when reading has used up a timeout and its [grace].
// A timeout of 0 never ends.
func WithTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout <= 0 {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, time.Now().Add(timeout).Add(grace))
}

// clock times the reading of one claim.
type clock struct {
	ctx     context.Context
	cancel  context.CancelFunc
	started time.Time
}

func startClock(ctx context.Context, timeout time.Duration) clock {
	ctx, cancel := WithTimeout(ctx, timeout)
	return clock{ctx, cancel, time.Now()}
}

// stop returns how long the reading took beyond the grace.
func (c clock) stop() time.Duration {
	c.cancel()
	return max(time.Since(c.started)-grace, 0)
}
