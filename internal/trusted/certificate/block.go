package certificate

import (
	"bytes"
	"iter"
)

// blockBytes is about a thousand lines: a few milliseconds of checking.
const blockBytes = 24 << 10

// Block returns the next few whole lines with their line breaks, valid until the
// next call, and whether more are likely to follow. The reader does not count
// these lines. At the end the error is [io.EOF].
func (r *Reader) Block() (text []byte, isFull bool, err error) {
	r.blocks = true
	text, err = r.scan()
	return text, len(text) > blockBytes/2, err
}

func (r *Reader) split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if !r.blocks {
		return splitLines(data, atEOF)
	}
	if len(data) < blockBytes && !atEOF {
		return 0, nil, nil
	}
	if advance = bytes.LastIndexByte(data[:min(len(data), blockBytes)], '\n') + 1; advance == 0 {
		advance, _, _ = splitLines(data, atEOF)
	}
	if advance == 0 {
		return 0, nil, nil
	}
	return advance, data[:advance], nil
}

// Lines yields the lines of a block, without their line breaks.
func Lines(block []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for len(block) > 0 {
			advance, line, _ := splitLines(block, true)
			if block = block[advance:]; !yield(line) {
				return
			}
		}
	}
}
