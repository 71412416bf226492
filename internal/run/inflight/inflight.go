// Package inflight works on several claims at once, so that small ones keep all
// cores busy, and gives each its own time limit.
//
// A claim starts beside others. One that turns out long takes the machine for
// itself, or waits for it with its clock stopped. So memory holds one long
// search at a time, and a time limit means what it would for a claim alone.
package inflight

import (
	"context"
	"iter"
	"sync"
	"time"
)

const (
	// longAfter is when a claim is big enough to keep every core busy by itself.
	longAfter = time.Second / 2
	// maxLocal bounds the claims on one machine, each of which may use all its cores.
	maxLocal = 32
	// maxAhead bounds the results that wait for an earlier one.
	maxAhead = 512
)

// Rules say how work is let in.
type Rules struct {
	Jobs    int
	Timeout time.Duration // for each item; 0 means none
	// Admit, if set, is for work that is done elsewhere. It waits until there is
	// room there, and takes the place of this machine's rules.
	Admit func(context.Context) (leave func(), err error)
}

// semaphore holds a token for each place that is taken.
type semaphore chan struct{}

// acquire waits for a place.
func (s semaphore) acquire(ctx context.Context) error {
	select {
	case s <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (s semaphore) release() { <-s }

// Each yields the results of work in the order of the items. Once the context
// ends it starts no more, and yields the rest of those in flight. It clears each
// item as it starts, so that what is finished can be freed.
func Each[In, Out any](
	ctx context.Context, rules Rules, items []In, work func(context.Context, *Turn, In) Out,
) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		ctx, stop := context.WithCancel(ctx)
		var running sync.WaitGroup
		defer running.Wait()
		defer stop()
		admit, machine := rules.gate()
		results := make(chan chan Out, maxAhead)
		running.Go(func() {
			defer close(results)
			for i, item := range items {
				leave, err := admit(ctx)
				if err != nil {
					return
				}
				result := make(chan Out, 1)
				select {
				case results <- result:
				case <-ctx.Done():
					leave()
					return
				}
				clear(items[i : i+1])
				running.Go(func() {
					turn := newTurn(ctx, rules.Timeout, machine, leave)
					defer turn.end()
					result <- work(turn.ctx, turn, item)
				})
			}
		})
		for result := range results {
			if !yield(<-result) {
				return
			}
		}
	}
}

// gate returns what lets an item in, and the semaphore that a long item holds.
func (r Rules) gate() (admit func(context.Context) (leave func(), err error), machine semaphore) {
	if r.Admit != nil {
		return r.Admit, nil
	}
	slots := make(semaphore, min(max(r.Jobs, 1), maxLocal))
	machine = make(semaphore, 1)
	admit = func(ctx context.Context) (func(), error) {
		if err := slots.acquire(ctx); err != nil {
			return nil, err
		}
		// Nothing starts beside a long item.
		if err := machine.acquire(ctx); err != nil {
			return nil, err
		}
		machine.release()
		return slots.release, ctx.Err()
	}
	return admit, machine
}
