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
	// answers counts those that have come from workers.
	answers atomic.Int64
	changed chan struct{} // wakes Admit
	alone   sync.Once     // says that a worker checks its own parts
}

// NewCoordinator returns one that uses so many cores of this machine. It lives until the queue is closed, and
// keeps idle workers from leaving meanwhile. Its work fails once it has needed a worker, and had none, for the
// time idle; 0 means never.
func NewCoordinator(q *Queue, jobs int, idle time.Duration) (*Coordinator, error) {
	c := &Coordinator{
		Queue:   q,
		roster:  roster{workers: map[string]*member{}},
		cores:   make(chan struct{}, jobs),
		changed: make(chan struct{}, 1),
	}
	_, err := q.conn.Subscribe(presenceSubject, func(m *nats.Msg) {
		c.roster.hear(m.Data)
		c.wake()
	})
	if err != nil {
		return nil, err
	}
	go c.watch(idle)
	return c, q.conn.Publish(rollCallSubject, nil)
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
		from, err := strconv.Atoi(string(m.Data))
		if err != nil || from < 0 || from > len(header) {
			return
		}
		to := min(from+c.room(), len(header))
		_ = m.Respond(header[from:to]) // if it is lost, the task is sent again
	})
	if err != nil {
		return "", nil, c.failure()
	}
	return digest, func() { _ = asked.Unsubscribe() }, nil
}
