// Package cluster shares searches and checks among machines, through NATS.
//
// A coordinator puts tasks on a JetStream work queue. A task names some subtrees
// by their paths; a worker grows them for a while and returns their first lines,
// a part. Once the part is checked, here or by another worker, what it leaves
// open becomes new tasks.
//
// The server stores only tasks that wait, and none of them is precious: a worker
// reports in while it has one, and after a silence the coordinator asks again.
// That one rule mends a dead worker, a lost message and a restarted server.
package cluster

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The names on the server. The 2 is the version of the messages.
const (
	taskStream  = "TRICOVER2_TASKS"
	workerGroup = "workers"

	taskSubject     = "tricover2.tasks"
	checkSubject    = "tricover2.checks."  // and a worker's name
	answerSubject   = "tricover2.answers." // and a name for one request
	claimSubject    = "tricover2.claims."  // and the digest of a header
	presenceSubject = "tricover2.workers"  // where workers say that they are there
	rollCallSubject = "tricover2.roll"     // where a new coordinator asks them to say so at once
	runSubject      = "tricover2.runs"     // where coordinators say that they are there
)

const (
	// Workers and coordinators report in at each heartbeat, and are given up after a silence.
	heartbeat = time.Second
	silence   = 5 * time.Second
	// pause is the rest before trying again, and the time for tidying up after a stop.
	pause = 150 * time.Millisecond
	// complaintInterval keeps a lasting trouble from flooding the log.
	complaintInterval = 2 * silence
)

// Queue is a connection to a server.
type Queue struct {
	conn   *nats.Conn
	closed chan struct{} // once the connection has ended for good
	js     jetstream.JetStream
	// The handles go by name, and so outlive a repair.
	stream jetstream.Stream
	tasks  jetstream.Consumer
	// log is told of what a person would want to know.
	log                 func(format string, args ...any)
	repairs, complaints throttle
	// abandoned is why this side has ended the connection, if it has given up.
	abandoned atomic.Pointer[error]
}

// throttle lets something happen now and then.
type throttle struct{ last atomic.Pointer[time.Time] }

// atMostEvery acts, unless it has done so within the interval.
func (t *throttle) atMostEvery(interval time.Duration, act func()) {
	last, now := t.last.Load(), time.Now()
	if last != nil && now.Sub(*last) < interval {
		return
	}
	first := t.last.CompareAndSwap(last, &now) // of the goroutines that got here
	if first {
		act()
	}
}

// room is the most data that one message can hold.
func (q *Queue) room() int {
	const forHeaders, least = 256, 256
	room := int(q.conn.MaxPayload()) - forHeaders
	return min(max(room, least), maxText/8)
}

// Close ends the connection.
func (q *Queue) Close() { q.conn.Close() }

// abandon ends the connection, so that all that waits on it fails with the reason.
func (q *Queue) abandon(reason error) {
	q.abandoned.Store(&reason)
	q.Close()
}

// failure says why the connection has ended.
func (q *Queue) failure() error {
	if reason := q.abandoned.Load(); reason != nil {
		return *reason
	}
	return fmt.Errorf("NATS: %w", cmp.Or(q.conn.LastError(), nats.ErrConnectionClosed))
}

func (q *Queue) complain(err error) {
	if q.conn.IsConnected() {
		q.complaints.atMostEvery(complaintInterval, func() { q.log("NATS: %v; still trying", err) })
	}
}

// rest waits a little, unless the context or the connection ends.
func (q *Queue) rest(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-q.closed:
		return q.failure()
	case <-time.After(pause):
		return nil
	}
}
