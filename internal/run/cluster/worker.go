package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"strings"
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
	// Idle is how long to go without work before stopping; 0 means for ever.
	Idle time.Duration
	*Queue

	name           string
	claims         library
	checking       chan struct{} // a token for each check under way
	inHand         sync.WaitGroup
	busy, answered atomic.Int64
	lastBusy       atomic.Pointer[time.Time]
}

// Work serves until the context ends or the worker has been idle too long, and
// returns how many tasks and checks it has answered.
func (w *Worker) Work(ctx context.Context) (served int64, err error) {
	w.name, w.checking = rand.Text(), make(chan struct{}, w.Jobs)
	w.lastBusy.Store(new(time.Now()))
	checks, rollCalls := make(chan *nats.Msg, 1024), make(chan *nats.Msg, 64)
	for subject, messages := range map[string]chan *nats.Msg{checkSubject + w.name: checks, rollCallSubject: rollCalls} {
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
	for beats := time.Tick(heartbeat); ctx.Err() == nil; {
		select {
		case m := <-checks:
			w.take(ctx, m.Data, w.check, func() {})
		case <-rollCalls:
			w.announce(w.Jobs)
		case <-beats:
			if w.announce(w.Jobs); w.Idle > 0 && w.busy.Load() == 0 && time.Since(*w.lastBusy.Load()) >= w.Idle {
				stop()
			}
		case <-w.closed:
			err = w.failure()
			stop()
		case <-ctx.Done():
		}
	}
	stop()
	w.announce(0)
	w.inHand.Wait()
	_ = w.conn.FlushTimeout(pause)
	return w.answered.Load(), err
}

func (w *Worker) announce(cores int) { _ = w.conn.Publish(presenceSubject, presence(w.name, cores)) }

// pull takes a task whenever a core is free for one.
func (w *Worker) pull(ctx context.Context) {
	for searching := make(chan struct{}, w.Jobs); ctx.Err() == nil; {
		searching <- struct{}{}
		wait, cancel := context.WithTimeout(ctx, 2*heartbeat)
		message, err := w.tasks.Next(jetstream.FetchContext(wait))
		empty := wait.Err() != nil || errors.Is(err, nats.ErrTimeout)
		if cancel(); err == nil {
			_ = message.Ack() // from here on, the coordinator watches over the task
			w.take(ctx, message.Data(), w.search, func() { <-searching })
			continue
		}
		if <-searching; !empty {
			w.repair(ctx)
			_ = w.rest(ctx)
		}
	}
}

// take begins to serve a request. Its answer may be lost, since the coordinator then asks again.
func (w *Worker) take(ctx context.Context, data []byte, serve func(context.Context, *loaded, request, packed) []byte, done func()) {
	w.busy.Add(1)
	w.inHand.Go(func() {
		defer func() {
			w.lastBusy.Store(new(time.Now()))
			w.busy.Add(-1)
			done()
		}()
		r, body, err := decode[request](data)
		if err != nil || !strings.HasPrefix(r.Reply, answerSubject) {
			w.log("dropping a message that is no request")
			return
		}
		wanted, stop := context.WithCancel(ctx)
		defer stop()
		go w.reportIn(wanted, r.Reply, stop)
		var reply []byte
		c, err := w.load(wanted, r.Claim)
		if err == nil && c.unreadable != nil {
			reply = w.trouble(c.unreadable)
		} else if err == nil {
			reply = serve(wanted, c, r, body)
		}
		if err != nil || wanted.Err() != nil {
			_ = w.conn.PublishMsg(&nats.Msg{Subject: r.Reply, Header: nats.Header{againHeader: {"yes"}}})
		} else if w.conn.Publish(r.Reply, reply) == nil {
			w.answered.Add(1)
		}
	})
}

// reportIn says that work on a request goes on, and stops it once nobody is
// listening, or the server has been gone for so long that it will be sent again.
func (w *Worker) reportIn(ctx context.Context, reply string, stop func()) {
	for reached := time.Now(); w.rest(ctx) == nil; {
		// The coordinator does not answer. It is the server that does, if there is no coordinator.
		beat, cancel := context.WithTimeout(ctx, heartbeat-pause)
		_, err := w.conn.RequestWithContext(beat, reply, nil)
		if cancel(); w.conn.IsConnected() {
			reached = time.Now()
		}
		if errors.Is(err, nats.ErrNoResponders) || time.Since(reached) > silence {
			stop()
		}
	}
}
