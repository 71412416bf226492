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
	isTorn := err == io.EOF
	switch {
	case err != nil && !isTorn:
		return nil, err
	case isTorn && certificate.StartsHeader(header, parsed):
		return &Checkpoint{}, nil
	}
	reader := certificate.NewReader(bytes.NewReader(header))
	switch {
	case !reader.States(parsed):
		return nil, ErrOtherClaim
	case isTorn:
		return &Checkpoint{}, nil // it lacks only its last line break
	}
	outline := certificate.NewOutline(certificate.NewCodec(parsed.Goal()), nil)
	treeSize, err := followLines(in, outline)
	if err != nil {
		return nil, err
	}
	return &Checkpoint{
		Size:    int64(len(header)) + treeSize,
		version: reader.Version(), tally: outline.Tally, open: certificate.Paths(outline.Open()),
	}, nil
}

// followLines gives an outline the lines before the first that is torn or is no step, and returns their size.
func followLines(in *bufio.Reader, outline *certificate.Outline) (size int64, _ error) {
	for {
		line, err := in.ReadSlice('\n')
		if err == io.EOF || err == bufio.ErrBufferFull {
			return size, nil
		}
		if err != nil {
			return 0, err
		}
		if notAStep := outline.Follow(line[:len(line)-1]); notAStep != nil {
			return size, nil
		}
		size += int64(len(line))
	}
}
