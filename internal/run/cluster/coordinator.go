package cluster

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
)

// Coordinator runs searches and checks on the workers of a queue, any number at once.
type Coordinator struct {
	*Queue
	// ChecksOnWorkers has a second worker check each part of a search, where
	// otherwise the coordinator does, and believes no worker.
	ChecksOnWorkers bool

	roster roster
	cores  chan struct{} // this machine's, for checking and searching here
	// The claims that have been admitted, and the tasks and checks that are out.
	claims, out atomic.Int64
	changed     chan struct{} // wakes Admit
	alone       sync.Once     // says that a worker checks its own parts
}

// NewCoordinator returns one that uses so many cores of this machine. It lives until the queue is closed.
func NewCoordinator(q *Queue, jobs int) (*Coordinator, error) {
	c := &Coordinator{Queue: q, roster: roster{workers: map[string]*member{}}, cores: make(chan struct{}, jobs), changed: make(chan struct{}, 1)}
	_, err := q.conn.Subscribe(presenceSubject, func(m *nats.Msg) {
		c.roster.hear(m.Data)
		c.wake()
	})
	if err != nil {
		return nil, err
	}
	go c.watch()
	return c, q.conn.Publish(rollCallSubject, nil)
}

// watch keeps the roster fresh, and says when and for how long the run has been waiting for a worker.
func (c *Coordinator) watch() {
	const reminder = time.Minute
	seen, due := time.Now(), silence/2
	for ticks := time.Tick(heartbeat); ; {
		select {
		case <-c.closed:
			return
		case <-ticks:
		}
		c.roster.forgetSilent(time.Now().Add(-silence))
		switch waited := time.Since(seen); {
		case c.roster.cores() > 0 || c.out.Load() == 0:
			seen, due = time.Now(), silence/2
		case waited < due:
		case c.conn.IsConnected():
			c.log("no worker is taking tasks; start one of this release with the worker command and the same --nats. Waiting until --timeout or Ctrl-C")
			due += reminder
		default:
			c.log("still waiting for the NATS server, until --timeout or Ctrl-C")
			due += reminder
		}
	}
}

// window is how many tasks keep the workers busy: one in hand and one in line for each core.
func (c *Coordinator) window() int64 { return 2*int64(c.roster.cores()) + 1 }

// hasRoom reports whether a claim under way may send out more. It may when
// [Coordinator.Admit] no longer does, so that what is begun is finished first.
func (c *Coordinator) hasRoom() bool { return c.out.Load() < 2*c.window() }

// Admit waits until the workers have room for another claim. It is for one goroutine.
func (c *Coordinator) Admit(ctx context.Context) (leave func(), err error) {
	for max(c.claims.Load(), c.out.Load()) >= c.window() && ctx.Err() == nil {
		select {
		case <-c.changed:
		case <-ctx.Done():
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return c.count(&c.claims), nil
}

// count adds one to a measure of the load, until it is done.
func (c *Coordinator) count(load *atomic.Int64) (done func()) {
	load.Add(1)
	return func() {
		load.Add(-1)
		c.wake()
	}
}

func (c *Coordinator) wake() {
	select {
	case c.changed <- struct{}{}:
	default:
	}
}

// takeCore waits for a core of this machine.
func (c *Coordinator) takeCore(ctx context.Context) (release func(), err error) {
	select {
	case c.cores <- struct{}{}:
		return func() { <-c.cores }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func digestOf(header []byte) string {
	sum := sha256.Sum256(header)
	return hex.EncodeToString(sum[:])
}

// offer hands a header to the workers that ask for it, from the offset that they name.
func (c *Coordinator) offer(header []byte) (digest string, end func(), err error) {
	digest = digestOf(header)
	asked, err := c.conn.Subscribe(claimSubject+digest, func(m *nats.Msg) {
		if from, err := strconv.Atoi(string(m.Data)); err == nil && 0 <= from && from <= len(header) {
			_ = m.Respond(header[from:min(from+c.room(), len(header))]) // if it is lost, the task is sent again
		}
	})
	if err != nil {
		return "", nil, c.failure()
	}
	return digest, func() { _ = asked.Unsubscribe() }, nil
}
