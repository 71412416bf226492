package language

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tricover/tricover/internal/trusted/text"
)

// ErrNoClaim is for a file of definitions alone.
var ErrNoClaim = errors.New("the file holds no claim, so there is nothing to prove")

// ErrTimeout is for a text that cannot be read within [Options.Timeout].
var ErrTimeout = errors.New("the time limit was reached while the text was being read")

// Error is a fault at a place in a claim file.
type Error struct {
	File         string
	Line, Column int // from 1, in characters
	Message      string
	Source       string // the line
}

// Error returns "file:line:column: message", then the line with a mark under the column.
func (e *Error) Error() string {
	const context = 100
	line := []rune(strings.ReplaceAll(e.Source, "\t", " "))
	at := min(e.Column-1, len(line))
	from := max(0, at-context)
	return text.Printable(fmt.Sprintf("%s:%d:%d: %s\n    %s\n    %s^", e.File, e.Line, e.Column, e.Message,
		string(line[from:min(len(line), at+context)]), strings.Repeat(" ", at-from)))
}

// place is a byte offset in a file.
type place struct {
	file  *file
	start int
}

func (p place) lineBounds() (start, end int) {
	source := p.file.text
	rest, _, _ := strings.Cut(source[p.start:], "\n")
	return strings.LastIndexByte(source[:p.start], '\n') + 1, p.start + len(rest)
}

func (p place) fault(message string) *Error {
	start, end := p.lineBounds()
	return &Error{
		File: p.file.name, Line: p.file.line(p.start), Column: utf8.RuneCountInString(p.file.text[start:p.start]) + 1,
		Message: message, Source: p.file.text[start:end],
	}
}

// fail stops the reading of the claim; [catch] turns it into an error.
func (p place) fail(format string, args ...any) { panic(p.fault(fmt.Sprintf(format, args...))) }

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *Error:
		*err = cause
	default:
		panic(cause)
	}
}
