package cluster

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/tricover/tricover/internal/search/schedule"
)

// service answers one kind of request.
type service func(ctx context.Context, c *loaded, r request, body packed) (answer []byte)

// serve answers a request, or hands it back. Either message may be lost, since the coordinator then asks again.
func (w *Worker) serve(ctx context.Context, message []byte, work service) {
	r, body, err := decode[request](message)
	if err != nil || !strings.HasPrefix(r.Reply, answerSubject) {
		w.log("dropping a message that is no request")
		return
	}
	wanted, stop := context.WithCancel(ctx)
	defer stop()
	go w.reportIn(wanted, r.Reply, stop)
	reply, err := w.replyTo(wanted, r, body, work)
	if err != nil {
		_ = w.conn.PublishMsg(&nats.Msg{Subject: r.Reply, Header: nats.Header{againHeader: {"yes"}}})
		return
	}
	err = w.conn.Publish(r.Reply, reply)
	if err == nil {
		w.answered.Add(1)
	}
}

func (w *Worker) replyTo(ctx context.Context, r request, body packed, work service) ([]byte, error) {
	c, err := w.load(ctx, r.Claim)
	if err != nil {
		return nil, err
	}
	if c.unreadable != nil {
		return w.trouble(c.unreadable), nil
	}
	reply := work(ctx, c, r, body)
	return reply, ctx.Err()
}

// reportIn says that work on a request goes on, and stops it once nobody is
// listening, or the server has been gone for so long that it will be sent again.
func (w *Worker) reportIn(ctx context.Context, reply string, stop func()) {
	reached := time.Now()
	for {
		if err := w.rest(ctx); err != nil {
			return
		}
		// The coordinator does not answer. It is the server that does, if there is no coordinator.
		beat, cancel := context.WithTimeout(ctx, heartbeat-pause)
		_, err := w.conn.RequestWithContext(beat, reply, nil)
		cancel()
		if w.conn.IsConnected() {
			reached = time.Now()
		}
		if errors.Is(err, nats.ErrNoResponders) || time.Since(reached) > silence {
			stop()
		}
	}
}

// textPerRoom is about how much text packs into a message, with space left for its outline.
const textPerRoom = 3

func (w *Worker) trouble(err error) []byte {
	return encode(answer{Worker: w.name, Trouble: fmt.Sprintf("%.200v", err)}, nil, maxText)
}

// search answers a task with as many lines as fit into a message, and into the check that may follow.
func (w *Worker) search(ctx context.Context, c *loaded, task request, _ packed) []byte {
	text, outcome := grow(ctx, c.problem(), task, schedule.Options{Jobs: 1, Quick: true}, textPerRoom*w.room())
	if outcome.Point != nil || outcome.Err != nil {
		return w.trouble(errors.New("the search has halted"))
	}
	roomInCheck := w.room() - len(encode(task, nil, maxText))
	for text = cutTo(text, maxText); len(text) > 0; text = cutTo(text, len(text)*3/4) {
		part := pack(text)
		if len(part) > roomInCheck {
			continue
		}
		a, err := w.describe(ctx, c, task, text)
		if err != nil {
			return w.trouble(err)
		}
		if message := encode(a, part, w.room()); message != nil {
			return message
		}
	}
	return w.trouble(errDamaged)
}

// describe returns the head of the answer to a task, with the outline of the text if that is asked.
func (w *Worker) describe(ctx context.Context, c *loaded, task request, text []byte) (answer, error) {
	if !task.Outline {
		return answer{Worker: w.name}, nil
	}
	o, _, err := c.divide(task.Holes, text)
	if err != nil {
		return answer{}, err
	}
	regions, err := locate(ctx, c.problem(), task.Holes, o.Holes)
	return answer{Worker: w.name, Outline: o, Regions: appendRegions(nil, regions)}, err
}

// check answers with the outline of a part, or with what is wrong with it.
func (w *Worker) check(ctx context.Context, c *loaded, r request, part packed) []byte {
	w.checking <- struct{}{}
	defer func() { <-w.checking }()
	o, err := c.verify(ctx, r.Holes, part)
	if err != nil {
		return w.trouble(err)
	}
	if message := encode(answer{Worker: w.name, Outline: o}, nil, w.room()); message != nil {
		return message
	}
	return w.trouble(errDamaged)
}
