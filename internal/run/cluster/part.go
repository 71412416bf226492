package cluster

import (
	"bytes"
	"context"
	"errors"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/replay"
)

// outline is what a part comes to: its steps, and the holes that it leaves.
type outline struct {
	Tally certificate.Tally
	Holes holeList
}

// statement is a claim as the header of its certificate states it.
type statement struct {
	*language.Claim
	codec *certificate.Codec
}

func statementIn(ctx context.Context, reader *certificate.Reader) (*statement, error) {
	c, err := reader.ReadHeader(ctx)
	if err != nil {
		return nil, err
	}
	return &statement{c, certificate.NewCodec(c.Goal())}, nil
}

// stretch is the lines of a part that belong to one hole.
type stretch struct {
	path        []certificate.Turn
	text        []byte
	linesBefore int // in the part
}

// divide shares a part's lines among the holes that it fills, from the left.
func (s *statement) divide(holes []certificate.Hole, text []byte) (o outline, stretches []stretch, err error) {
	// The checker also takes CR for a line end; the outline must see the same lines.
	if len(text) == 0 || text[len(text)-1] != '\n' || bytes.IndexByte(text, '\r') >= 0 {
		return o, nil, errors.New("it is not whole lines")
	}
	for _, hole := range holes {
		if len(text) == 0 {
			o.Holes = append(o.Holes, hole)
			continue
		}
		subtree := certificate.NewOutline(s.codec, hole.Path)
		size, err := follow(subtree, text)
		if err != nil {
			return o, nil, err
		}
		stretches = append(stretches, stretch{hole.Path, text[:size], int(o.Tally.Boxes)})
		o.Tally.Add(subtree.Tally)
		o.Holes = append(o.Holes, subtree.Open()...)
		text = text[size:]
	}
	if len(text) > 0 {
		return o, nil, errors.New("it goes on after its subtrees")
	}
	return o, stretches, nil
}

// follow gives whole lines to a subtree until it is complete or they end, and returns how many bytes it took.
func follow(subtree *certificate.Outline, text []byte) (size int, err error) {
	for size < len(text) && !subtree.Complete() {
		end := size + bytes.IndexByte(text[size:], '\n')
		if err := subtree.Follow(text[size:end]); err != nil {
			return 0, err
		}
		size = end + 1
	}
	return size, nil
}

// verify replays a part. If it returns no error, the claim holds on the holes
// given once it holds on those left. A wrong step is a [*certificate.Fault],
// whose line counts from the start of the part.
func (s *statement) verify(ctx context.Context, holes []certificate.Hole, part packed) (outline, error) {
	text, err := part.unpack(nil)
	if err != nil {
		return outline{}, err
	}
	o, stretches, err := s.divide(holes, text)
	if err != nil {
		return outline{}, err
	}
	replayer := replay.New(ctx, s.Goal())
	for _, stretch := range stretches {
		if err := replayer.Part(stretch.path, bytes.NewReader(stretch.text), 1); err != nil {
			return outline{}, afterLines(stretch.linesBefore, err)
		}
	}
	return o, nil
}

// afterLines renumbers a fault for a text that has so many lines before the piece in which it was found.
func afterLines(lines int, err error) error {
	if fault, ok := errors.AsType[*certificate.Fault](err); ok {
		fault.Line += lines
	}
	return err
}
