package prover

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/language"
)

// Checkpoint is the start of a certificate, from which a run can go on.
type Checkpoint struct {
	// Size is how many of its bytes are good. Cut the file there, and append.
	Size int64

	tally certificate.Tally
	open  [][]certificate.Turn
}

// ErrOtherClaim is for a checkpoint whose claim, definitions or settings differ.
var ErrOtherClaim = errors.New("the checkpoint is of a different claim")

// ReadCheckpoint reads what an unfinished run of the claim wrote. It passes
// over a torn end. It does not check the steps: check the finished certificate.
func ReadCheckpoint(c *claim.Claim, r io.Reader) (*Checkpoint, error) {
	in := bufio.NewReaderSize(r, 1<<20)
	parsed := (*language.Claim)(c)
	header := certificate.Header(parsed)
	found := make([]byte, len(header))
	n, err := io.ReadFull(in, found)
	switch {
	case err != nil && err != io.EOF && err != io.ErrUnexpectedEOF:
		return nil, err
	case !bytes.Equal(found[:n], header[:n]):
		return nil, ErrOtherClaim
	case n < len(header):
		return &Checkpoint{}, nil
	}
	size := int64(n)
	outline := certificate.NewOutline(certificate.NewCodec(parsed.Goal()), nil)
	for {
		line, err := in.ReadSlice('\n')
		if err != nil && err != io.EOF && err != bufio.ErrBufferFull {
			return nil, err
		}
		if err != nil || outline.Follow(line[:len(line)-1]) != nil {
			return &Checkpoint{size, outline.Tally, certificate.Paths(outline.Open())}, nil
		}
		size += int64(len(line))
	}
}
