package inflight

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"
)

// Turn is one item's time in flight.
type Turn struct {
	ctx     context.Context
	cancel  context.CancelCauseFunc
	timeout time.Duration
	timer   *time.Timer // nil without a limit

	mutex   sync.Mutex
	started time.Time // moved forward by the time spent waiting
	machine semaphore // which a long item holds; nil for work done elsewhere
	long    bool      // this item holds the machine
	leave   func()    // nil once it has left
}

func newTurn(ctx context.Context, timeout time.Duration, machine semaphore, leave func()) *Turn {
	t := &Turn{timeout: timeout, started: time.Now(), machine: machine, leave: leave}
	t.ctx, t.cancel = context.WithCancelCause(ctx)
	if timeout > 0 {
		t.timer = time.AfterFunc(timeout, func() { t.cancel(context.DeadlineExceeded) })
	}
	return t
}

func (t *Turn) end() {
	t.cancel(nil)
	if t.timer != nil {
		t.timer.Stop()
	}
	t.Leave()
}

// Leave lets the next item in, once this one needs no core any more.
func (t *Turn) Leave() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.leave == nil {
		return
	}
	if t.long {
		t.machine.release()
	}
	t.leave()
	t.leave, t.machine = nil, nil
}

// Charge counts time that was spent on the item before its turn.
func (t *Turn) Charge(spent time.Duration) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.started = t.started.Add(-spent)
	if t.timer == nil {
		return
	}
	if spent >= t.timeout {
		t.cancel(context.DeadlineExceeded)
	}
	t.timer.Reset(t.timeout - time.Since(t.started))
}

// Elapsed returns the time that the item has had.
func (t *Turn) Elapsed() time.Duration {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return time.Since(t.started)
}

// TimedOut reports whether the item's context was ended by its time limit.
func (t *Turn) TimedOut() bool { return errors.Is(context.Cause(t.ctx), context.DeadlineExceeded) }

// Pace blocks while this item is long and another has the machine. The work
// calls it often, and rests meanwhile.
func (t *Turn) Pace() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	used := time.Since(t.started)
	if t.long || t.machine == nil || used < longAfter {
		return
	}
	// The clock stands still during the wait.
	if t.timer != nil {
		wasRunning := t.timer.Stop()
		if !wasRunning {
			return // the time is up
		}
	}
	err := t.machine.acquire(t.ctx)
	t.long = err == nil
	t.started = time.Now().Add(-used)
	if t.timer != nil {
		t.timer.Reset(t.timeout - used)
	}
}

// Paced returns a reader that keeps the pace, and fails once the item's context has ended.
func (t *Turn) Paced(r io.Reader) io.Reader { return pacedReader{t, r} }

type pacedReader struct {
	turn *Turn
	io.Reader
}

func (r pacedReader) Read(p []byte) (int, error) {
	r.turn.Pace()
	if err := r.turn.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}
