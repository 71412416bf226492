package replay

import (
	"cmp"
	"errors"
	"io"
	"sync"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// run shares a text among goroutines, a block of lines at a time. Each parses
// its block, waits to hear from the one before what is open at its start, tells
// the next what is open at its end, and only then verifies its steps.
type run struct {
	*Replayer
	partial bool // the lines may end before the tree does
	workers sync.WaitGroup

	reading sync.Mutex
	reader  *certificate.Reader
	last    chan *position // gets the position after the blocks read so far, or nil after a fault
	spare   int            // goroutines that may still be started

	mutex     sync.Mutex
	size      Size
	fault     error // that of the earliest line, whichever goroutine found it
	faultLine int
}

// from verifies the text as the subtree of an obligation.
func (r *run) from(start obligation, jobs int) (Size, error) {
	r.last, r.spare = make(chan *position, 1), jobs-1
	r.last <- &position{open: []obligation{start}, line: r.reader.Line()}
	r.work()
	r.workers.Wait()
	at := <-r.last
	if at != nil && !at.trailer.Ended() && !r.partial {
		r.reject(at.line+1, at.next(), errors.New("the certificate is cut short"))
	}
	// A cancelled context has cut the work short, so it must never pass for success.
	// Nor is a step that it made fail a fault of the certificate.
	return r.size, cmp.Or(r.ctx.Err(), r.fault)
}

func (r *run) work() {
	v := r.verifiers.Get().(*verifier)
	defer r.verifiers.Put(v)
	b := &v.block
	for r.ctx.Err() == nil && !r.hasFailed() {
		before, after, err := r.read(b)
		if err == io.EOF {
			return
		}
		b.parse(r.codec, r.reader.Version())
		after <- r.pass(b, <-before, err)
		r.walk(b)
		v.verifyAll(b.jobs, func(j *job, err error) { r.reject(j.line, &j.obligation, err) })
	}
}

// pass returns the position after a block. That is nil once a fault is recorded, for this block or an earlier one.
func (r *run) pass(b *block, at *position, readError error) *position {
	if at == nil {
		return nil
	}
	if readError != nil {
		r.reject(at.line+1, nil, readError)
		return nil
	}
	if sound := r.skim(b, at); !sound {
		return nil
	}
	return at
}

// read takes the next block, and its place in the chain of positions.
func (r *run) read(b *block) (before, after chan *position, err error) {
	r.reading.Lock()
	defer r.reading.Unlock()
	text, isFull, err := r.reader.Block()
	if err == io.EOF {
		return nil, nil, err
	}
	b.text = append(b.text[:0], text...)
	if isFull && r.spare > 0 {
		r.spare--
		r.workers.Go(r.work)
	}
	before, after = r.last, make(chan *position, 1)
	r.last = after
	if err != nil && err != certificate.ErrLongLine {
		err = unreadable{err}
	}
	return before, after, err
}

// unreadable is an error of the reader, and no fault of the certificate.
type unreadable struct{ error }

// reject records a fault in a line, which is about an obligation unless that is nil.
func (r *run) reject(line int, o *obligation, err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.fault != nil && r.faultLine <= line {
		return
	}
	fault := &certificate.Fault{Line: line, Message: err.Error()}
	if o != nil {
		fault.Box = o.box.describe(r.goal)
	}
	r.fault, r.faultLine = fault, line
	if cause, ok := err.(unreadable); ok {
		r.fault = cause.error
	}
}

func (r *run) hasFailed() bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.fault != nil
}
