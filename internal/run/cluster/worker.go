package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tricover/tricover/asm"
)

// Worker takes tasks from a queue, one for each core, and checks the parts that it is sent.
type Worker struct {
	Jobs   int
	Kernel asm.Kernel
	// Idle is how long to go without work, and without a coordinator, before stopping; 0 means for ever.
	Idle time.Duration
	*Queue

	name           string
	claims         library
	checking       chan struct{} // a token for each check under way
	inHand         sync.WaitGroup
	busy, answered atomic.Int64
	lastBusy       atomic.Pointer[time.Time]
	// lastRun is when a coordinator was last heard of.
	lastRun time.Time
}

// Work serves until the context ends or the worker has been idle too long, and
// returns how many tasks and checks it has answered.
func (w *Worker) Work(ctx context.Context) (served int64, err error) {
	w.name, w.checking = rand.Text(), make(chan struct{}, w.Jobs)
	w.lastBusy.Store(new(time.Now()))
	in := inbox{make(chan *nats.Msg, 1024), make(chan *nats.Msg, 64), make(chan *nats.Msg, 1024)}
	subjects := map[string]chan *nats.Msg{
		checkSubject + w.name: in.checks,
		rollCallSubject:       in.rollCalls,
		runSubject:            in.runs,
	}
	for subject, messages := range subjects {
		listening, err := w.conn.ChanSubscribe(subject, messages)
		if err != nil {
			return 0, w.failure()
		}
		defer listening.Unsubscribe()
	}
	ctx, stop := context.WithCancel(ctx)
	w.announce(w.Jobs)
	w.log("waiting for tasks")
	w.inHand.Go(func() { w.pull(ctx) })
	err = w.attend(ctx, in)

	stop()
	w.announce(0)
	w.inHand.Wait()
	_ = w.conn.FlushTimeout(pause)
	return w.answered.Load(), err
}

// inbox has the messages that come to a worker unasked.
type inbox struct{ checks, rollCalls, runs chan *nats.Msg }

// attend deals with the inbox, and reports in, until it is time to leave.
func (w *Worker) attend(ctx context.Context, in inbox) error {
	beats := time.Tick(heartbeat)
	for {
		select {
		case m := <-in.checks:
			w.take(ctx, m.Data, w.check, func() {})
		case <-in.rollCalls:
			w.announce(w.Jobs)
		case <-in.runs:
			w.lastRun = time.Now()
		case <-beats:
			if w.isIdleTooLong() {
				return nil
			}
			w.announce(w.Jobs)
		case <-w.closed:
			return w.failure()
		case <-ctx.Done():
			return nil
		}
	}
}

// isIdleTooLong is false while a coordinator lives. That may have no task for a
// long time, as when it reads a checkpoint, and will need its workers afterwards.
func (w *Worker) isIdleTooLong() bool {
	if w.Idle <= 0 || w.busy.Load() > 0 {
		return false
	}
	return time.Since(*w.lastBusy.Load()) >= w.Idle && time.Since(w.lastRun) >= max(w.Idle, silence)
}

func (w *Worker) announce(cores int) { _ = w.conn.Publish(presenceSubject, presence(w.name, cores)) }

// pull takes a task whenever a core is free for one.
func (w *Worker) pull(ctx context.Context) {
	searching := make(chan struct{}, w.Jobs) // a token for each core in use
	freeCore := func() { <-searching }
	for ctx.Err() == nil {
		searching <- struct{}{}
		wait, cancel := context.WithTimeout(ctx, 2*heartbeat)
		message, err := w.tasks.Next(jetstream.FetchContext(wait))
		noTask := wait.Err() != nil || errors.Is(err, nats.ErrTimeout)
		cancel()
		if err == nil {
			_ = message.Ack() // from here on, the coordinator watches over the task
			w.take(ctx, message.Data(), w.search, freeCore)
			continue
		}
		freeCore()
		if !noTask {
			w.repair(ctx)
			_ = w.rest(ctx)
		}
	}
}

// take begins to serve a request, and calls done when that is over.
func (w *Worker) take(ctx context.Context, message []byte, work service, done func()) {
	w.busy.Add(1)
	w.inHand.Go(func() {
		w.serve(ctx, message, work)
		w.lastBusy.Store(new(time.Now()))
		w.busy.Add(-1)
		done()
	})
}
