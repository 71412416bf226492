package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
)

var (
	// errAgain means that a request has been lost or handed back.
	errAgain = errors.New("the request must be sent again")
	// errHere means that the coordinator must do the work itself.
	errHere = errors.New("no worker can do this")
)

// rejection is why an answer is not taken.
type rejection struct{ error }

func isRejection(err error) bool {
	_, is := errors.AsType[rejection](err)
	return is
}

// sender puts a request on its way to a worker, which is to answer on the subject reply.
type sender func(reply string, data []byte) (ticket, error)

// ask sends a request until there is an answer.
func (c *Coordinator) ask(ctx context.Context, r request, body packed, send sender) (answer, packed, error) {
	r.Reply = answerSubject + rand.Text()
	data := encode(r, body, c.room())
	if data == nil {
		return answer{}, nil, errHere
	}
	answers := make(chan *nats.Msg, 16)
	listening, err := c.conn.ChanSubscribe(r.Reply, answers)
	if err != nil {
		return answer{}, nil, c.failure()
	}
	defer listening.Unsubscribe() // which tells a worker that still has the request to stop
	for {
		var message []byte
		t, err := send(r.Reply, data)
		if err == nil {
			message, err = c.await(ctx, answers, t)
		}
		if err == nil {
			c.answers.Add(1)
			return readAnswer(message)
		}
		c.withdraw(t)
		if err != errAgain && ctx.Err() == nil {
			c.complain(err)
			c.repair(ctx)
		}
		if err := c.rest(ctx); err != nil {
			return answer{}, nil, err
		}
	}
}

func readAnswer(message []byte) (answer, packed, error) {
	a, body, err := decode[answer](message)
	if err != nil {
		return answer{}, nil, rejection{err}
	}
	return a, body, nil
}

// await returns the answer to a request that has been sent, or [errAgain]. A message without data
// or header only says that the work goes on.
func (c *Coordinator) await(ctx context.Context, answers <-chan *nats.Msg, t ticket) ([]byte, error) {
	for {
		select {
		case m := <-answers:
			if len(m.Data) > 0 {
				return m.Data, nil
			}
			if len(m.Header) > 0 { // from the worker, or from the server if that worker is gone
				return nil, errAgain
			}
		case <-time.After(silence):
			if !c.waits(ctx, t) && len(answers) == 0 {
				return nil, errAgain
			}
		case <-c.closed:
			return nil, errAgain
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// find has any worker do a task.
func (c *Coordinator) find(ctx context.Context, task request) (answer, packed, error) {
	return c.ask(ctx, task, nil, func(_ string, data []byte) (ticket, error) { return c.post(ctx, data) })
}

// confirm has a worker other than its finder check a part, and returns that worker's outline of it.
func (c *Coordinator) confirm(ctx context.Context, check request, part packed, finder string) (outline, error) {
	unassign := func() {}
	defer func() { unassign() }()
	verdict, _, err := c.ask(ctx, check, part, func(reply string, data []byte) (ticket, error) {
		unassign() // the checker of the try before
		var checker string
		checker, unassign = c.roster.assign(finder)
		switch checker {
		case "":
			return ticket{}, errAgain
		case finder:
			c.alone.Do(func() { c.log("there is only one worker, so it checks its own parts") })
		}
		return ticket{}, c.conn.PublishRequest(checkSubject+checker, reply, data)
	})
	if err == nil && verdict.Trouble != "" {
		err = rejection{fmt.Errorf("its checker says: %.300s", verdict.Trouble)}
	}
	return verdict.Outline, err
}
