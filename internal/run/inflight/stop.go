package inflight

import (
	"context"
	"time"
)

// Grace returns a context that ends a little after another does, for work that is worth a moment more.
func Grace(ctx context.Context, more time.Duration) (context.Context, context.CancelFunc) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(more, cancel) })
	return longer, func() { stop(); cancel() }
}
