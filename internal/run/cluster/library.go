package cluster

import (
	"bytes"
	"context"
	"slices"
	"strconv"
	"sync"

	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// loaded is a claim that a worker has fetched.
type loaded struct {
	digest string
	mutex  sync.Mutex // held while it is fetched
	*statement
	problem func() *problem.Problem
	// unreadable is set instead for a claim of a later release, say. Its tasks go back to the coordinator.
	unreadable error
}

// library holds the claims that a worker has used lately, the latest last.
type library struct {
	mutex  sync.Mutex
	claims []*loaded
}

// place returns the place of a claim, which may still be empty, and makes it the latest.
func (l *library) place(digest string, capacity int) *loaded {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	c := &loaded{digest: digest}
	if i := slices.IndexFunc(l.claims, func(c *loaded) bool { return c.digest == digest }); i >= 0 {
		c = l.claims[i]
		l.claims = slices.Delete(l.claims, i, i+1)
	} else if len(l.claims) >= capacity {
		l.claims = slices.Delete(l.claims, 0, 1)
	}
	l.claims = append(l.claims, c)
	return c
}

// load returns a claim from the library, or else from the coordinator.
func (w *Worker) load(ctx context.Context, digest string) (*loaded, error) {
	const spare = 6 // beside the claims of a task and a check on each core
	c := w.claims.place(digest, 2*w.Jobs+spare)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.statement != nil || c.unreadable != nil {
		return c, nil
	}
	header, err := w.fetch(ctx, digest)
	if err != nil {
		return nil, err
	}
	stated, err := statementIn(ctx, certificate.NewReader(bytes.NewReader(header)))
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	c.statement, c.unreadable = stated, err
	if err != nil {
		w.log("cannot read a claim: %v", c.unreadable)
		return c, nil
	}
	c.problem = sync.OnceValue(func() *problem.Problem { return problem.New(c.Goal(), w.Kernel) })
	w.log("working on %s", c.Name())
	return c, nil
}

// fetch asks for a header piece by piece, until it has the one with that digest.
func (w *Worker) fetch(ctx context.Context, digest string) (header []byte, err error) {
	for digestOf(header) != digest {
		offset := strconv.Itoa(len(header))
		wait, cancel := context.WithTimeout(ctx, silence)
		piece, err := w.conn.RequestWithContext(wait, claimSubject+digest, []byte(offset))
		cancel()
		if err != nil {
			return nil, err
		}
		header = append(header, piece.Data...)
		if len(piece.Data) == 0 || len(header) > maxHeader {
			return nil, errDamaged
		}
	}
	return header, nil
}

// maxHeader is beyond any header, even in UTF-16.
const maxHeader = 256 << 20
