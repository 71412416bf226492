package syntax

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/trusted/text"
)

// Error is a fault at a place in a claim file.
type Error struct {
	File         string
	Line, Column int // from 1, in characters
	Message      string
	Source       string // the line
	// Stop is set if the parser met a token that it has no use for.
	Stop *Stop
}

// Stop says where the parser stood when it could not go on, for whoever wants to guess at the cause.
type Stop struct {
	Reason Reason
	// Item is where the item starts, or else the text outside the file, and Found is the token at fault.
	Item  Place
	Found Token
	// Wanted is what could have stood there, as the message words it.
	Wanted string
	// AfterExpression is set if the token before ended an expression.
	AfterExpression bool
	// Visible are the names that the file and the item have given a meaning there.
	Visible []string
}

// Reason is why the parser stopped.
type Reason uint8

// The reasons. For TooManyArguments, the token that was found is the closing bracket.
const (
	UnexpectedToken Reason = iota
	UnknownName
	TooManyArguments
)

// Error returns "file:line:column: message", then the line with a mark under the column.
func (e *Error) Error() string {
	const context = 100 // characters on either side of the mark
	line := []rune(strings.ReplaceAll(e.Source, "\t", " "))
	mark := min(e.Column-1, len(line))
	from, to := max(0, mark-context), min(len(line), mark+context)
	return text.Printable(fmt.Sprintf("%s:%d:%d: %s\n    %s\n    %s^",
		e.File, e.Line, e.Column, e.Message, string(line[from:to]), strings.Repeat(" ", mark-from)))
}

// Fault returns an error at the place.
func (p Place) Fault(format string, args ...any) *Error {
	line, _, _ := strings.Cut(p.File.Text[p.LineStart():], "\n")
	message := fmt.Sprintf(format, args...)
	return &Error{File: p.File.Name, Line: p.Line(), Column: p.Column(), Message: message, Source: line}
}

// Fail stops the reading of the claim.
func (p Place) Fail(format string, args ...any) { panic(p.Fault(format, args...)) }

// Catch, when deferred, turns the panic of [Place.Fail] into its error.
func Catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *Error:
		*err = cause
	default:
		panic(cause)
	}
}
