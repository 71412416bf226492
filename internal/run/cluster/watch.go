package cluster

import (
	"fmt"
	"time"
)

// reminder is how often a run says that it is still waiting.
const reminder = time.Minute

// watch does a coordinator's chores at each heartbeat, until the connection ends. It tells the workers that
// the run lives, strikes off those that have fallen silent, and lets no wait for them pass without a word.
func (c *Coordinator) watch(idle time.Duration) {
	var waits waits
	beats := time.Tick(heartbeat)
	for {
		_ = c.conn.Publish(runSubject, nil) // if it is lost, the next will do
		now := time.Now()
		c.roster.forgetSilent(now.Add(-silence))
		notice := waits.update(now, standing{
			needsWorkers: c.out.Load() > 0,
			hasWorkers:   c.roster.cores() > 0,
			connected:    c.conn.IsConnected(),
			answers:      c.answers.Load(),
		})
		if idle > 0 && waits.forWorker.length(now) >= idle {
			c.abandon(fmt.Errorf("there has been no worker for %v, the limit of --idle", idle))
			return
		}
		if notice != "" {
			c.log("%s. Waiting until --timeout, --idle or Ctrl-C", notice)
		}
		select {
		case <-beats:
		case <-c.closed:
			return
		}
	}
}

// standing is how a coordinator stands at one heartbeat.
type standing struct {
	needsWorkers, hasWorkers, connected bool
	answers                             int64 // so far
}

// waits are the two ways in which a coordinator can be kept from its work.
type waits struct {
	forWorker, forAnswer wait
	answers              int64 // at the heartbeat before
}

// update returns what is to be said now, or "".
func (w *waits) update(now time.Time, s standing) (notice string) {
	answered := s.answers > w.answers
	w.answers = s.answers
	workerOverdue := w.forWorker.update(now, s.needsWorkers && !s.hasWorkers, silence/2)
	answerOverdue := w.forAnswer.update(now, s.needsWorkers && s.hasWorkers && !answered, reminder)
	switch {
	case workerOverdue && !s.connected:
		return "the NATS server is still away"
	case workerOverdue:
		return "no worker is taking tasks; start one of this release with the worker command and the same --nats"
	case answerOverdue:
		return "no worker has answered for a minute; they may be busy with other runs, or their logs may say why"
	}
	return ""
}

// wait is an unbroken time of waiting. The zero value is none.
type wait struct{ began, nextNotice time.Time }

// update reports whether the wait is due for a notice: first after a delay, and then at each reminder.
func (w *wait) update(now time.Time, waiting bool, delay time.Duration) (due bool) {
	switch {
	case !waiting:
		*w = wait{}
	case w.began.IsZero():
		*w = wait{began: now, nextNotice: now.Add(delay)}
	case !now.Before(w.nextNotice):
		w.nextNotice = now.Add(reminder)
		return true
	}
	return false
}

func (w *wait) length(now time.Time) time.Duration {
	if w.began.IsZero() {
		return 0
	}
	return now.Sub(w.began)
}
