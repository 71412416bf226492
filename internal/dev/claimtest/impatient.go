package claimtest

import (
	"context"
	"sync/atomic"
)

// Impatient returns a context that ends after it has been asked so often, which is at the same point on any machine.
func Impatient(ctx context.Context, questions int) context.Context {
	c := &impatient{}
	c.Context, c.cancel = context.WithCancel(ctx)
	c.left.Store(int64(questions))
	return c
}

type impatient struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (c *impatient) Err() error {
	left := c.left.Add(-1)
	if left < 0 {
		c.cancel()
	}
	return c.Context.Err()
}
