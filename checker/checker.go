// Package checker replays certificates. If [Check] returns no error, the claim
// in its report is true.
//
// It believes nothing in the certificate, shares no search and no interval
// arithmetic with the prover, and never changes the rounding mode.
// The verdict is that of internal/trusted, and docs/trust.md lists all that it rests on.
package checker

import (
	"context"
	"errors"
	"io"
	"runtime"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/replay"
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
	return (&certificate.Fault{Line: r.Line, Message: r.Reason, Box: r.Box}).Error()
}

// Check replays a certificate. The error is a [*Rejection] if the certificate
// is not valid; any other means that it could not be read to the end.
func Check(ctx context.Context, r io.Reader, options Options) (*Report, error) {
	c, size, err := replay.Certificate(ctx, r, options.jobs())
	if err != nil {
		return nil, asRejection(err)
	}
	return &Report{(*claim.Claim)(c), size.Boxes, size.Depth}, nil
}

func asRejection(err error) error {
	if fault, ok := errors.AsType[*certificate.Fault](err); ok {
		return &Rejection{fault.Line, fault.Message, fault.Box}
	}
	return err
}

func (o Options) jobs() int {
	if o.Jobs > 0 {
		return o.Jobs
	}
	return runtime.GOMAXPROCS(0)
}
