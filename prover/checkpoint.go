package prover

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
)

// Checkpoint is the start of a certificate, from which a run can go on.
type Checkpoint struct {
	// Size is how many of its bytes are good. Cut the file there, and append.
	Size int64

	version int // of its format, which the rest must keep to
	tally   certificate.Tally
	open    [][]certificate.Turn
}

// ErrOtherClaim is for a checkpoint whose claim, definitions or settings differ.
var ErrOtherClaim = errors.New("the checkpoint is of a different claim")

// ReadCheckpoint reads what an unfinished run of the claim wrote, in this or an
// earlier release. Comments and layout may have changed since; the certificate
// keeps the earlier ones. It passes over a torn end. It does not check the
// steps: check the finished certificate.
func ReadCheckpoint(c *claim.Claim, r io.Reader) (*Checkpoint, error) {
	in, parsed := bufio.NewReaderSize(r, 1<<20), (*language.Claim)(c)
	header, err := certificate.TakeHeader(in)
	if err == io.EOF && certificate.StartsHeader(header, parsed) {
		return &Checkpoint{}, nil
	} else if err != nil && err != io.EOF {
		return nil, err
	}
	reader := certificate.NewReader(bytes.NewReader(header))
	if !reader.States(parsed) {
		return nil, ErrOtherClaim
	}
	if err == io.EOF {
		return &Checkpoint{}, nil // all but the last line break
	}
	size := int64(len(header))
	outline := certificate.NewOutline(certificate.NewCodec(parsed.Goal()), nil)
	for {
		line, err := in.ReadSlice('\n')
		if err != nil && err != io.EOF && err != bufio.ErrBufferFull {
			return nil, err
		}
		if err != nil || outline.Follow(line[:len(line)-1]) != nil {
			return &Checkpoint{size, reader.Version(), outline.Tally, certificate.Paths(outline.Open())}, nil
		}
		size += int64(len(line))
	}
}
