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
	if start.on = false; err != nil {
		return nil, err
	}
	digest, end, err := c.offer(start.kept.Bytes())
	if err != nil {
		return nil, err
	}
	defer end()

	var parts sync.WaitGroup
	defer parts.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var verdicts []chan error // in the order of the lines, so that the first fault is the one reported
	tree, holes := certificate.NewOutline(stated.codec, nil), []certificate.Hole{{}}
	var unreadable error
	for more := true; more || len(verdicts) > 0; {
		if !more || len(verdicts) > 0 && (!c.hasRoom() || int64(len(verdicts)) > 4*c.window()) {
			if err := <-verdicts[0]; err != nil {
				return nil, cmp.Or(ctx.Err(), err)
			}
			verdicts = verdicts[1:]
			continue
		}
		p := filePart{request: request{Claim: digest, Holes: holes}, before: reader.Line()}
		p.text, unreadable = cut(reader, tree, min(partBytes, c.room()/2))
		if holes, more = tree.Open(), unreadable == nil && !tree.Complete(); len(p.text) > 0 {
			verdict, done := make(chan error, 1), c.count(&c.out)
			verdicts, p.leaves = append(verdicts, verdict), holes
			parts.Go(func() {
				err := c.checkPart(ctx, stated, p)
				done()
				verdict <- err
			})
		}
	}
	if unreadable != nil {
		return nil, unreadable
	}
	if err := reader.ReadEnd(); err != nil {
		return nil, err
	}
	return &checker.Report{Claim: (*claim.Claim)(stated.Claim), Boxes: tree.Boxes, Depth: tree.Depth}, nil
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
	request
	text   []byte
	before int // lines of the file
	leaves []certificate.Hole
}

func (c *Coordinator) checkPart(ctx context.Context, stated *statement, p filePart) error {
	text := pack(p.text)
	checked, err := c.confirm(ctx, p.request, text, "")
	if _, rejected := errors.AsType[rejection](err); !rejected && err != errHere && (err != nil || sameHoles(checked.Holes, p.leaves)) {
		return err
	}
	release, err := c.takeCore(ctx)
	if err != nil {
		return err
	}
	defer release()
	_, err = stated.verify(ctx, p.Holes, text)
	if fault, ok := errors.AsType[*certificate.Fault](err); ok {
		fault.Line += p.before
	}
	return err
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
