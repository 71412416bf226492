// Package checker replays certificates. If [Check] returns no error, the claim
// in its report is true.
//
// It believes nothing in the certificate, shares no search and no interval
// arithmetic with the prover, and never changes the rounding mode.
// docs/trust.md lists what it does rest on.
package checker

import (
	"context"
	"errors"
	"io"
	"runtime"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/text"
)

// Options adjust a check. The zero value uses all cores.
type Options struct {
	Jobs int
}

// Report describes a valid certificate.
type Report struct {
	Claim *claim.Claim
	Boxes int64
	Depth int
}

// Rejection says why a text is not a valid certificate.
type Rejection struct {
	Line   int
	Reason string
	Box    string // the box of that line, if it has one
}

func (r *Rejection) Error() string {
	message := (&certificate.Fault{Line: r.Line, Message: r.Reason}).Error()
	if r.Box != "" {
		message += text.Printable(", on the box " + r.Box)
	}
	return message
}

// Check replays a certificate. The error is a [*Rejection] if the certificate
// is not valid; any other means that it could not be read to the end.
func Check(ctx context.Context, r io.Reader, options Options) (*Report, error) {
	reader := certificate.NewReader(r)
	c, err := reader.ReadHeader()
	if err != nil {
		return nil, asRejection(err)
	}
	w := newWalk(c.Goal(), reader, options)
	if err = w.run(ctx, false); err == nil {
		err = reader.ReadEnd()
	}
	if err != nil {
		return nil, asRejection(err)
	}
	return &Report{c, w.boxes, w.depth}, nil
}

// CheckPart replays the first lines of the subtree that a path leads to, and
// takes the path on trust. It is for this module's own packages, and no part
// of the stable API.
func CheckPart(ctx context.Context, c *claim.Claim, path []certificate.Turn, lines io.Reader, options Options) error {
	w := newWalk(c.Goal(), certificate.NewReader(lines), options)
	err := w.descend(path)
	if err == nil {
		err = w.run(ctx, true)
	}
	return asRejection(err)
}

func asRejection(err error) error {
	if fault, ok := errors.AsType[*certificate.Fault](err); ok {
		return &Rejection{Line: fault.Line, Reason: fault.Message}
	}
	return err
}

func (o Options) jobs() int {
	if o.Jobs > 0 {
		return o.Jobs
	}
	return runtime.GOMAXPROCS(0)
}
