package certificate

import "bytes"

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

// splitBlocks is a [bufio.SplitFunc] for the whole lines that fit a block, or else for one line.
func splitBlocks(data []byte, atEOF bool) (advance int, block []byte, err error) {
	if len(data) < blockBytes && !atEOF {
		return 0, nil, nil
	}
	size := bytes.LastIndexByte(data[:min(len(data), blockBytes)], '\n') + 1
	if size == 0 {
		size, _, _ = splitLines(data, atEOF)
	}
	if size == 0 {
		return 0, nil, nil
	}
	return size, data[:size], nil
}
