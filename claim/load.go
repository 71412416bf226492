package claim

import (
	"context"
	"errors"
	"io"
	"io/fs"

	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Options say how to read claim files. The zero value sets nothing, and has no library.
type Options struct {
	// Set replaces the values of params by expressions. A name that is no
	// param of the file is passed over; see [Claim.Settings].
	Set map[string]string
	// Library is where "use" looks for a file that is not beside the one that
	// names it. For the built-in criteria, give criteria.Files().
	Library fs.FS
}

// ErrNoClaim is for a file of definitions alone.
var ErrNoClaim = language.ErrNoClaim

// Error is a fault at a place in a claim file.
type Error struct {
	File         string
	Line, Column int // from 1, in characters
	Message      string
	Source       string // the line
}

// Error returns "file:line:column: message", then the line with a mark under the column.
func (e *Error) Error() string {
	return (&syntax.Error{File: e.File, Line: e.Line, Column: e.Column, Message: e.Message, Source: e.Source}).Error()
}

// Load returns the claims in a file, which may be in UTF-8, UTF-16 or
// Windows-1252. A fault in the text is an [*Error], and a text without a claim
// is [ErrNoClaim].
func Load(path string, options Options) ([]*Claim, error) {
	return exported(load.File(path, options.internal()))
}

// Read is [Load] for the text in r, as if it were in the file at path.
func Read(path string, r io.Reader, options Options) ([]*Claim, error) {
	return exported(load.Read(path, r, options.internal()))
}

// Parse is [Load] for a text that stands nowhere on disk: "use" looks in the
// library alone. The name is for messages.
func Parse(name, source string, options Options) ([]*Claim, error) {
	return exported(load.Text(context.Background(), name, source, options.internal()))
}

func exported(parsed []*language.Claim, err error) (claims []*Claim, _ error) {
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, &Error{fault.File, fault.Line, fault.Column, fault.Message, fault.Source}
	}
	for _, c := range parsed {
		claims = append(claims, (*Claim)(c))
	}
	return claims, err
}

func (o Options) internal() load.Options { return load.Options{Set: o.Set, Library: o.Library} }
