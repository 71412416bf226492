package cluster

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"sync"

	"github.com/tricover/tricover/checker"
	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// partBytes of a certificate take a worker from some hundredths to some tenths of a second.
const partBytes = 512 << 10

// Check is [checker.Check] on the workers. It cuts the tree into parts, and
// believes a worker that accepts one. A part that is refused is replayed here.
func (c *Coordinator) Check(ctx context.Context, r io.Reader) (*checker.Report, error) {
	report, err := c.check(ctx, r)
	if fault, ok := errors.AsType[*certificate.Fault](err); ok {
		return nil, &checker.Rejection{Line: fault.Line, Reason: fault.Message, Box: fault.Box}
	}
	return report, err
}

func (c *Coordinator) check(ctx context.Context, r io.Reader) (*checker.Report, error) {
	// The workers get the header as it stands. What was read beyond it does no harm.
	start := &recorder{Reader: r, on: true}
	reader := certificate.NewReader(start)
	stated, err := statementIn(ctx, reader)
	start.on = false
	if err != nil {
		return nil, err
	}
	digest, end, err := c.offer(start.kept.Bytes())
	if err != nil {
		return nil, err
	}
	defer end()

	spread := spreadCheck{Coordinator: c, stated: stated, digest: digest}
	tree := certificate.NewOutline(stated.codec, nil)
	if err := spread.checkTree(ctx, reader, tree); err != nil {
		return nil, err
	}
	if err := reader.ReadEnd(); err != nil {
		return nil, err
	}
	return &checker.Report{Claim: (*claim.Claim)(stated.Claim), Boxes: tree.Boxes, Depth: tree.Depth}, nil
}

// spreadCheck is the check of one certificate on the workers.
type spreadCheck struct {
	*Coordinator
	stated *statement
	digest string

	running sync.WaitGroup
	// verdicts are those still to be read, in the order of the lines, so that the first fault is the one reported.
	verdicts []chan error
}

// checkTree reads all the steps into the outline, and has them checked part by part.
func (s *spreadCheck) checkTree(ctx context.Context, reader *certificate.Reader, tree *certificate.Outline) error {
	defer s.running.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	open := []certificate.Hole{{}} // the root
	var unreadable error
	for complete := false; !complete && unreadable == nil; complete = tree.Complete() {
		if err := s.readVerdictsWhile(ctx, s.isFull); err != nil {
			return err
		}
		part := filePart{fills: open, linesBefore: reader.Line()}
		part.text, unreadable = cut(reader, tree, min(partBytes, s.room()/2))
		open = tree.Open()
		part.leaves = open
		if len(part.text) > 0 {
			s.start(ctx, part)
		}
	}
	// A wrong step comes before the line that could not be read.
	err := s.readVerdictsWhile(ctx, func() bool { return true })
	return cmp.Or(err, unreadable)
}

// isFull reports whether the workers have enough to do, or too many verdicts wait behind a slow one.
func (s *spreadCheck) isFull() bool { return !s.hasRoom() || int64(len(s.verdicts)) > 4*s.window() }

// readVerdictsWhile waits for the earliest verdicts, while there are any and the condition holds.
func (s *spreadCheck) readVerdictsWhile(ctx context.Context, condition func() bool) error {
	for len(s.verdicts) > 0 && condition() {
		err := <-s.verdicts[0]
		if err != nil {
			return cmp.Or(ctx.Err(), err)
		}
		s.verdicts = s.verdicts[1:]
	}
	return nil
}

func (s *spreadCheck) start(ctx context.Context, part filePart) {
	verdict := make(chan error, 1)
	s.verdicts = append(s.verdicts, verdict)
	done := s.count(&s.out)
	s.running.Go(func() {
		err := s.checkPart(ctx, part)
		done()
		verdict <- err
	})
}

// cut reads steps until they fill a part or complete the tree. With an error, it returns those before.
func cut(reader *certificate.Reader, tree *certificate.Outline, size int) (text []byte, err error) {
	for len(text) < size && !tree.Complete() {
		line, err := reader.Next()
		if err != nil {
			return text, err
		}
		if err := tree.Follow(line); err != nil {
			return text, reader.Errorf("%v", err)
		}
		if tree.Version > reader.Version() {
			return text, reader.Errorf("%v", certificate.ErrLaterFormat)
		}
		text = append(append(text, line...), '\n')
	}
	return text, nil
}

// filePart is a part of a certificate that is being checked.
type filePart struct {
	text          []byte
	linesBefore   int
	fills, leaves []certificate.Hole
}

func (s *spreadCheck) checkPart(ctx context.Context, p filePart) error {
	text := pack(p.text)
	checked, err := s.confirm(ctx, request{Claim: s.digest, Holes: p.fills}, text, "")
	switch {
	case err == nil && sameHoles(checked.Holes, p.leaves):
		return nil
	case err != nil && err != errHere && !isRejection(err):
		return err
	}
	// No worker vouches for the part, so this machine has the last word.
	release, err := s.takeCore(ctx)
	if err != nil {
		return err
	}
	defer release()
	_, err = s.stated.verify(ctx, p.fills, text)
	return afterLines(p.linesBefore, err)
}

// recorder keeps what is read while it is on.
type recorder struct {
	io.Reader
	kept bytes.Buffer
	on   bool
}

func (r *recorder) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.on {
		r.kept.Write(p[:n])
	}
	return n, err
}
