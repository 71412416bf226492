package certificate

import (
	"bufio"
	"bytes"
	"cmp"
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
}

// NewReader accepts a byte-order mark, UTF-16 after one, and any of LF, CRLF and CR.
func NewReader(r io.Reader) *Reader {
	buffered := bufio.NewReaderSize(r, 16)
	r = buffered
	if first, _ := buffered.Peek(1); len(first) == 1 && first[0] >= 0xEF {
		r = transform.NewReader(r, unicode.BOMOverride(transform.Nop))
	}
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 2*blockBytes), 2*language.MaxSourceBytes)
	reader := &Reader{scanner: scanner, version: Version}
	scanner.Split(reader.split)
	return reader
}

func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexByte(data[:min(len(data), 256)], '\n')
	if end < 0 || bytes.IndexByte(data[:end], '\r') >= 0 {
		end = bytes.IndexAny(data, "\r\n")
	}
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0 || data[end] == '\r' && end+2 >= len(data) && !atEOF:
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	case bytes.HasPrefix(data[end:], []byte("\r\r\n")): // converted twice
		return end + 3, data[:end], nil
	}
	return end + 1, data[:end], nil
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
	return line, err
}

// ErrLongLine is the fault that [Reader.Block] can find. It does not know the line.
var ErrLongLine = errors.New("this line is longer than the limit")

func (r *Reader) scan() ([]byte, error) {
	switch {
	case r.scanner.Scan() && r.scanner.Err() == nil: // after an error, the line may be torn
		return r.scanner.Bytes(), nil
	case errors.Is(r.scanner.Err(), bufio.ErrTooLong):
		return nil, ErrLongLine
	}
	return nil, cmp.Or(r.scanner.Err(), io.EOF)
}

// Next is [Reader.Scan] where there must be another line.
func (r *Reader) Next() ([]byte, error) {
	line, err := r.Scan()
	if err == io.EOF {
		return nil, r.Errorf("the certificate is cut short")
	}
	return line, err
}

func (r *Reader) text() (string, error) {
	line, err := r.Next()
	return string(line), err
}

// ReadEnd reads the last line. Only blank lines may follow it.
func (r *Reader) ReadEnd() error {
	line, err := r.text()
	if err == nil && line+"\n" != End {
		return r.Errorf("the tree is complete, but the certificate goes on")
	}
	for err == nil {
		var more []byte
		if more, err = r.Scan(); len(bytes.TrimSpace(more)) > 0 {
			return r.Errorf("there is text after the end")
		}
	}
	if err == io.EOF {
		return nil
	}
	return err
}
