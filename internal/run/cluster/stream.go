package cluster

import (
	"bytes"
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tricover/tricover/internal/run/inflight"
)

// The limits of the stream of tasks on the server.
const (
	// maxAge clears away what a killed coordinator left.
	maxAge = time.Minute
	// maxBytes is set because some accounts require it.
	maxBytes = 16 << 20
	// maxWaiting bounds the workers that can wait for a task at once.
	maxWaiting = 1 << 14
)

// prepare makes whatever is missing on the server. What exists keeps its
// configuration, since an operator may have changed it, to replicate it say.
func (q *Queue) prepare(ctx context.Context) (jetstream.Stream, jetstream.Consumer, error) {
	ctx, cancel := context.WithTimeout(ctx, silence)
	defer cancel()
	stream, err := q.js.Stream(ctx, taskStream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		stream, err = q.js.CreateStream(ctx, jetstream.StreamConfig{
			Name:      taskStream,
			Subjects:  []string{taskSubject},
			Retention: jetstream.WorkQueuePolicy,
			MaxAge:    maxAge,
			MaxBytes:  maxBytes,
		})
	}
	if err != nil {
		return nil, nil, err
	}
	tasks, err := q.prepareConsumer(ctx, stream)
	return stream, tasks, err
}

func (q *Queue) prepareConsumer(ctx context.Context, stream jetstream.Stream) (jetstream.Consumer, error) {
	tasks, err := stream.Consumer(ctx, workerGroup)
	switch {
	case errors.Is(err, jetstream.ErrConsumerNotFound):
	case err != nil:
		return nil, err
	case q.isAhead(ctx, tasks.CachedInfo()):
		_ = stream.DeleteConsumer(ctx, workerGroup) // another client may be quicker
	default:
		return tasks, nil
	}
	return stream.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable:    workerGroup,
		AckPolicy:  jetstream.AckExplicitPolicy,
		MaxWaiting: maxWaiting,
	})
}

// isAhead reports whether a consumer has passed the end of its stream, and so would
// skip new tasks. That happens when a killed server recovers one and not the other.
func (q *Queue) isAhead(ctx context.Context, consumer *jetstream.ConsumerInfo) bool {
	stream, err := q.js.Stream(ctx, taskStream) // read second, since both only grow
	return err == nil && max(consumer.Delivered.Stream, consumer.AckFloor.Stream) > stream.CachedInfo().State.LastSeq
}

// repair is prepare after a sign of trouble, which many tasks may see at once.
func (q *Queue) repair(ctx context.Context) {
	if !q.conn.IsConnected() {
		return
	}
	q.repairs.atMostEvery(heartbeat, func() {
		_, _, err := q.prepare(ctx)
		if err != nil && ctx.Err() == nil {
			q.complain(err)
		}
	})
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
