package inflight

import (
	"context"
	"time"
)

// Grace returns a context that ends a little after another does, for work that is worth a moment more.
func Grace(ctx context.Context, more time.Duration) (context.Context, context.CancelFunc) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(more, cancel) })
	return longer, func() {
		stop()
		cancel()
	}
}

// UnlessStopped returns when the context ends, even if the work cannot be stopped,
// as a read from a terminal or a pipe cannot. Such work must leave nothing half done.
func UnlessStopped[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type ending struct {
		result T
		err    error
	}
	done := make(chan ending, 1)
	go func() {
		result, err := work()
		done <- ending{result, err}
	}()
	select {
	case end := <-done:
		return end.result, end.err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
