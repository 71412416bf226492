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
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tricover/tricover/internal/run/inflight"
)

// The names on the server. The 2 is the version of the messages.
const (
	taskStream  = "TRICOVER2_TASKS"
	workerGroup = "workers"

	taskSubject     = "tricover2.tasks"
	checkSubject    = "tricover2.checks."  // and a worker's name
	answerSubject   = "tricover2.answers." // and a name for one request
	claimSubject    = "tricover2.claims."  // and the digest of a header
	presenceSubject = "tricover2.workers"
	rollCallSubject = "tricover2.roll"
)

const (
	// A worker reports in at each heartbeat, and is given up after a silence.
	heartbeat = time.Second
	silence   = 5 * time.Second
	// pause is the rest before trying again, and the time for tidying up after a stop.
	pause = 150 * time.Millisecond
	// maxAge clears away what a killed coordinator left. Some accounts require maxBytes.
	maxAge   = time.Minute
	maxBytes = 16 << 20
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
	log                  func(format string, args ...any)
	repaired, complained throttle
}

// throttle lets something happen now and then.
type throttle struct{ last atomic.Pointer[time.Time] }

func (t *throttle) allows(interval time.Duration) bool {
	last, now := t.last.Load(), time.Now()
	return (last == nil || now.Sub(*last) >= interval) && t.last.CompareAndSwap(last, &now)
}

// room is the most data that one message can hold.
func (q *Queue) room() int { return min(max(int(q.conn.MaxPayload())-256, 256), maxText/8) }

// Close ends the connection.
func (q *Queue) Close() { q.conn.Close() }

// failure says why the connection has ended.
func (q *Queue) failure() error {
	return fmt.Errorf("NATS: %w", cmp.Or(q.conn.LastError(), nats.ErrConnectionClosed))
}

// prepare makes whatever is missing on the server. What exists keeps its
// configuration, since an operator may have changed it, to replicate it say.
func (q *Queue) prepare(ctx context.Context) (jetstream.Stream, jetstream.Consumer, error) {
	ctx, cancel := context.WithTimeout(ctx, silence)
	defer cancel()
	stream, err := q.js.Stream(ctx, taskStream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		stream, err = q.js.CreateStream(ctx, jetstream.StreamConfig{
			Name: taskStream, Subjects: []string{taskSubject}, Retention: jetstream.WorkQueuePolicy, MaxAge: maxAge, MaxBytes: maxBytes,
		})
	}
	if err != nil {
		return nil, nil, err
	}
	tasks, err := stream.Consumer(ctx, workerGroup)
	if err == nil && q.isAhead(ctx, tasks.CachedInfo()) {
		err = errors.Join(jetstream.ErrConsumerNotFound, stream.DeleteConsumer(ctx, workerGroup))
	}
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		tasks, err = stream.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{Durable: workerGroup, AckPolicy: jetstream.AckExplicitPolicy, MaxWaiting: 1 << 14})
	}
	return stream, tasks, err
}

// isAhead reports whether a consumer has passed the end of its stream, and so would
// skip new tasks. That happens when a killed server recovers one and not the other.
func (q *Queue) isAhead(ctx context.Context, consumer *jetstream.ConsumerInfo) bool {
	stream, err := q.js.Stream(ctx, taskStream) // read second, since both only grow
	return err == nil && max(consumer.Delivered.Stream, consumer.AckFloor.Stream) > stream.CachedInfo().State.LastSeq
}

// repair is prepare after a sign of trouble, which many tasks may see at once.
func (q *Queue) repair(ctx context.Context) {
	if q.conn.IsConnected() && q.repaired.allows(heartbeat) {
		if _, _, err := q.prepare(ctx); err != nil && ctx.Err() == nil {
			q.complain(err)
		}
	}
}

func (q *Queue) complain(err error) {
	if q.conn.IsConnected() && q.complained.allows(2*silence) {
		q.log("NATS: %v; still trying", err)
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

// ticket is a task on the queue. The zero value is for a request that is on none.
type ticket struct {
	sequence uint64
	data     []byte
}

func (q *Queue) post(ctx context.Context, data []byte) (ticket, error) {
	// Only with the server's answer can the task be withdrawn, so that gets a moment after a stop.
	posting, stop := inflight.Grace(ctx, pause)
	defer stop()
	posting, cancel := context.WithTimeout(posting, silence)
	defer cancel()
	ack, err := q.js.Publish(posting, taskSubject, data)
	if err != nil {
		return ticket{}, err
	}
	return ticket{ack.Sequence, data}, nil
}

// waits reports whether a task is still in line for a worker.
func (q *Queue) waits(ctx context.Context, t ticket) bool {
	if t.sequence == 0 {
		return false
	}
	q.repair(ctx)
	tasks, err := q.stream.Consumer(ctx, workerGroup)
	if err != nil || tasks.CachedInfo().Delivered.Stream >= t.sequence {
		return false
	}
	stored, err := q.stream.GetMsg(ctx, t.sequence)
	return err == nil && bytes.Equal(stored.Data, t.data)
}

// withdraw takes a task off the queue, or else leaves it to expire. It must not
// purge: nats-server 2.9 then moves the consumer past the tasks of other runs.
func (q *Queue) withdraw(t ticket) {
	if t.sequence != 0 {
		ctx, cancel := context.WithTimeout(context.Background(), pause)
		defer cancel()
		_ = q.stream.DeleteMsg(ctx, t.sequence)
	}
}
