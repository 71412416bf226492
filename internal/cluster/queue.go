// Package cluster shares a search among machines, through NATS JetStream.
//
// A coordinator puts tasks on a work queue. A task names some subtrees by their
// paths; a worker grows them for a while and returns their first lines. The
// coordinator checks those lines, and makes new tasks of what they leave open.
// It believes nothing else that a worker says.
package cluster

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// What lives on the server. The 1 is the version of the messages.
const (
	taskStream    = "TRICOVER1_TASKS"
	taskSubject   = "tricover1.tasks."
	resultStream  = "TRICOVER1_RESULTS"
	resultSubject = "tricover1.results."
	claimBucket   = "tricover1_claims"
	workerGroup   = "workers"

	taskHeader   = "Tricover-Task"
	haltedHeader = "Tricover-Halted"
)

const (
	// ackWait is how soon a dead worker's task goes to another. A live one
	// reports in more often than that, however long its task takes.
	ackWait   = 5 * time.Second
	heartbeat = time.Second
	// maxAge clears away what a killed coordinator left.
	maxAge = 7 * 24 * time.Hour
	// patience bounds one request, and pause is the rest before trying again.
	patience = 5 * time.Second
	pause    = 200 * time.Millisecond
	// maxText bounds a result once it is unpacked.
	maxText = 16 << 20
)

// Queue is a connection to a server.
type Queue struct {
	conn *nats.Conn
	js   jetstream.JetStream
	// log is told of what a person would want to know.
	log func(format string, args ...any)
}

// room is the most data that one message can hold, beside its headers.
func (q *Queue) room() int { return max(int(q.conn.MaxPayload())-512, 512) }

// Close ends the connection.
func (q *Queue) Close() { q.conn.Close() }

// prepare makes whatever is missing on the server.
func (q *Queue) prepare(ctx context.Context) (tasks jetstream.Consumer, claims jetstream.ObjectStore, err error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for name, subject := range map[string]string{taskStream: taskSubject, resultStream: resultSubject} {
		config := jetstream.StreamConfig{Name: name, Subjects: []string{subject + "*"}, Retention: jetstream.WorkQueuePolicy, MaxAge: maxAge}
		// An operator may have changed it since, to replicate it say.
		if _, err := q.js.CreateStream(ctx, config); err != nil && !errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
			return nil, nil, err
		}
	}
	if claims, err = q.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: claimBucket}); errors.Is(err, jetstream.ErrBucketExists) {
		claims, err = q.js.ObjectStore(ctx, claimBucket)
	}
	if err != nil {
		return nil, nil, err
	}
	tasks, err = q.js.CreateOrUpdateConsumer(ctx, taskStream, jetstream.ConsumerConfig{
		Durable: workerGroup, AckPolicy: jetstream.AckExplicitPolicy, AckWait: ackWait, MaxAckPending: -1, MaxWaiting: 1 << 14,
	})
	return tasks, claims, err
}

// persist repeats a request until it succeeds or the context ends.
func (q *Queue) persist(ctx context.Context, request func(context.Context) error) error {
	for tries := 1; ; tries++ {
		attempt, cancel := context.WithTimeout(ctx, patience)
		err := request(attempt)
		cancel()
		if err == nil || errors.Is(err, nats.ErrMaxPayload) || errors.Is(err, nats.ErrConnectionClosed) {
			return err
		}
		if tries%25 == 0 {
			q.log("NATS: %v; still trying", err)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

func (q *Queue) publish(ctx context.Context, message *nats.Msg) error {
	return q.persist(ctx, func(ctx context.Context) error {
		_, err := q.js.PublishMsg(ctx, message)
		return err
	})
}

// next returns a message, or nil if none comes within a second. After an
// error it renews the consumer, which a restarted server may have lost.
func (q *Queue) next(ctx context.Context, consumer *jetstream.Consumer, renew func(context.Context) error) (jetstream.Msg, error) {
	wait, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	message, err := (*consumer).Next(jetstream.FetchContext(wait))
	switch {
	case err == nil:
		return message, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case wait.Err() == nil && !errors.Is(err, nats.ErrTimeout):
		time.Sleep(pause)
	}
	return nil, q.persist(ctx, renew)
}
