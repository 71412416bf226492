package certificate

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/text"
)

// Fault says why a text is no valid certificate.
type Fault struct {
	Line    int
	Message string
	Box     string // the box of that line, if it has one
}

func (f *Fault) Error() string {
	message := fmt.Sprintf("line %d: %s", f.Line, f.Message)
	if f.Box != "" {
		message += ", on the box " + f.Box
	}
	return text.Printable(message)
}

// Reader reads a certificate line by line. Any error of its methods that is
// not a [*Fault] comes from the underlying reader.
type Reader struct {
	scanner *bufio.Scanner
	line    int
	version int
	blocks  bool // it has gone over from lines to blocks

	size, notes int // of the header so far
}

// maxLineBytes leaves room for a source that is a single line.
const maxLineBytes = 2 * language.MaxSourceBytes

// NewReader accepts a byte-order mark, UTF-16 after one, any of LF, CRLF and CR, and blanks at the end of a line.
func NewReader(r io.Reader) *Reader {
	reader := &Reader{scanner: bufio.NewScanner(decoded(r)), version: Version}
	reader.scanner.Buffer(make([]byte, 2*blockBytes), maxLineBytes)
	reader.scanner.Split(func(data []byte, atEOF bool) (advance int, token []byte, err error) {
		if reader.blocks {
			return splitBlocks(data, atEOF)
		}
		return splitLines(data, atEOF)
	})
	return reader
}

// decoded returns a text as UTF-8 without a byte-order mark. Most have none, and are spared the copying.
func decoded(r io.Reader) io.Reader {
	const leastStartOfMark = 0xEF // the marks start with EF, FE or FF
	buffered := bufio.NewReaderSize(r, 16)
	first, _ := buffered.Peek(1)
	if len(first) == 1 && first[0] >= leastStartOfMark {
		return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
	}
	return buffered
}

// Version returns the format that the header states, or [Version] if none has been read.
func (r *Reader) Version() int { return r.version }

// Line returns the number of the line last read.
func (r *Reader) Line() int { return r.line }

// Errorf returns a fault in the line last read.
func (r *Reader) Errorf(format string, args ...any) error {
	return &Fault{Line: r.line, Message: fmt.Sprintf(format, args...)}
}

// Scan returns the next line, valid until the next call, or [io.EOF].
func (r *Reader) Scan() ([]byte, error) {
	r.line++
	line, err := r.scan()
	if err == ErrLongLine {
		return nil, r.Errorf("%v", err)
	}
	return trimBlanks(line), err
}

// ErrLongLine is the fault that [Reader.Block] can find. It does not know the line.
var ErrLongLine = fmt.Errorf("this line is longer than the limit of %d MiB", maxLineBytes>>20)

func (r *Reader) scan() ([]byte, error) {
	found := r.scanner.Scan()
	switch err := r.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, ErrLongLine
	case err != nil: // a line that was found may be torn
		return nil, err
	case !found:
		return nil, io.EOF
	}
	return r.scanner.Bytes(), nil
}

// Next is [Reader.Scan] where there must be another line.
func (r *Reader) Next() ([]byte, error) {
	line, err := r.Scan()
	if err == io.EOF {
		return nil, r.Errorf("the certificate is cut short")
	}
	return line, err
}

// text is [Reader.Next] for a line of the header.
func (r *Reader) text() (string, error) {
	line, err := r.Next()
	if err != nil {
		return "", err
	}
	r.size += len(r.scanner.Bytes()) + 1 // with its blanks
	if bytes.HasPrefix(line, []byte("note")) {
		r.notes++
	}
	switch {
	case r.size > maxHeaderText:
		return "", r.Errorf("the header is longer than the limit of %d MiB", maxHeaderText>>20)
	case r.notes > maxNotes:
		return "", r.Errorf("the header has more notes than the limit of %d", maxNotes)
	}
	return string(line), nil
}

// ReadEnd reads all that follows a complete tree.
func (r *Reader) ReadEnd() error {
	var trailer Trailer
	line, err := r.Next()
	for err == nil {
		if fault := trailer.Follow(line); fault != nil {
			return r.Errorf("%v", fault)
		}
		line, err = r.Scan()
	}
	if err == io.EOF {
		return nil
	}
	return err
}
