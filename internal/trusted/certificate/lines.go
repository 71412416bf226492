package certificate

import (
	"bytes"
	"errors"
	"fmt"
	"iter"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// The limits on text that proves nothing. A compressed file could otherwise hold gigabytes
// of it. No release has written a certificate that comes near one of them.
const (
	maxHeaderText  = 128 << 20         // bytes, with the notes
	maxNotes       = 2 * goal.MaxTests // a release writes one for each gap and each witness
	maxBlanks      = 1024              // at the end of a line
	maxNumberBytes = 1100              // more than the exact digits of any double
	maxBlankLines  = 10_000            // after the end
)

var errManyBlanks = fmt.Errorf("this line ends in more blanks than the limit of %d", maxBlanks)

// splitLines is a [bufio.SplitFunc] for lines that end in LF, CR, CRLF or CRCRLF.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := firstBreak(data)
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0:
		return 0, nil, nil
	case data[end] == '\r' && end+2 >= len(data) && !atEOF: // the rest of the break may be still to come
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	case bytes.HasPrefix(data[end:], []byte("\r\r\n")): // converted twice
		return end + 3, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// firstBreak returns the place of the first CR or LF, or −1. Looking for one byte is much quicker
// than for either of two, so it first tries the usual case: a short line that ends in LF.
func firstBreak(data []byte) int {
	const shortLine = 256
	end := bytes.IndexByte(data[:min(len(data), shortLine)], '\n')
	if end >= 0 && bytes.IndexByte(data[:end], '\r') < 0 {
		return end
	}
	return bytes.IndexAny(data, "\r\n")
}

func endsInBlank(line []byte) bool {
	return len(line) > 0 && (line[len(line)-1] == ' ' || line[len(line)-1] == '\t')
}

// trimBlanks removes spaces and tabs from the end of a line, up to the limit. Those of a source are a part of it.
func trimBlanks(line []byte) []byte {
	if !endsInBlank(line) || bytes.HasPrefix(line, []byte("| ")) {
		return line
	}
	for trimmed := 0; trimmed < maxBlanks && endsInBlank(line); trimmed++ {
		line = line[:len(line)-1]
	}
	return line
}

// Lines yields the lines of a block, without their line breaks and the blanks before those.
func Lines(block []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for len(block) > 0 {
			advance, line, _ := splitLines(block, true)
			if !yield(trimBlanks(line)) {
				return
			}
			block = block[advance:]
		}
	}
}

// Trailer follows the lines after a complete tree: the end, and perhaps some blank ones.
type Trailer struct{ lines int }

// Ended reports whether the end has been read.
func (t *Trailer) Ended() bool { return t.lines > 0 }

// Follow takes the next line.
func (t *Trailer) Follow(line []byte) error {
	switch {
	case endsInBlank(line):
		return errManyBlanks
	case !t.Ended() && !isEnd(line):
		return errors.New("the tree is complete, but the certificate goes on")
	case t.Ended() && len(bytes.TrimSpace(line)) > 0:
		return errors.New("there is text after the end")
	case t.Ended() && len(line) > maxBlanks: // of another kind than spaces and tabs
		return errManyBlanks
	case t.lines > maxBlankLines:
		return fmt.Errorf("more blank lines follow the end than the limit of %d", maxBlankLines)
	}
	t.lines++
	return nil
}

func isEnd(line []byte) bool { return string(line) == End[:len(End)-1] }
