package smtlib

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/tricover/tricover/internal/smtlib/term"
)

// The limits on one command. docs/smt.md lists them.
const (
	maxCommandBytes = 16 << 20
	maxNesting      = term.MaxDepth
)

// form is the kind of an S-expression.
type form uint8

const (
	list         form = iota
	word              // a simple symbol, a keyword or a number
	quotedSymbol      // |text|
	stringLiteral
)

// place is a line and a column, from 1.
type place struct{ line, column int32 }

// sexpr is an S-expression.
type sexpr struct {
	form  form
	text  string // without quotes
	items []*sexpr
	place
}

// is reports whether e is this word. A reserved word between bars is an ordinary symbol.
func (e *sexpr) is(text string) bool { return e.form == word && e.text == text }

func (e *sexpr) isKeyword() bool { return e.form == word && e.text[0] == ':' }

func (e *sexpr) isSymbol() bool {
	return e.form == quotedSymbol || e.form == word && !strings.ContainsAny(e.text[:1], "0123456789:#[],")
}

// String returns the expression as it was written, on one line.
func (e *sexpr) String() string {
	var text strings.Builder
	e.write(&text)
	return text.String()
}

func (e *sexpr) write(text *strings.Builder) {
	switch e.form {
	case word:
		text.WriteString(e.text)
	case quotedSymbol:
		text.WriteString("|" + e.text + "|")
	case stringLiteral:
		text.WriteString(quoted(e.text))
	case list:
		text.WriteByte('(')
		for i, item := range e.items {
			if i > 0 {
				text.WriteByte(' ')
			}
			item.write(text)
		}
		text.WriteByte(')')
	}
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

// reader reads commands. It never waits for a byte beyond the bracket that closes one.
type reader struct {
	in   *bufio.Reader
	at   place // of the next byte
	size int   // of the command so far, without comments and white space
}

func newReader(in io.Reader) *reader { return &reader{in: bufio.NewReader(in), at: place{1, 1}} }

// next returns the next expression, or io.EOF. After a [*fault] it can go on with the one that follows.
func (r *reader) next() (*sexpr, error) {
	r.size = 0
	var open []*sexpr // the lists that are being read, as far as they are within the limits
	var beyond error
	for depth := 0; ; {
		e, isClosing, err := r.token()
		switch {
		case errors.Is(err, io.EOF) && depth > 0:
			return nil, unsupported(open[0], "the input ends before this command does")
		case err != nil:
			return nil, err
		case isClosing && depth == 0:
			return nil, malformed(e, "this ')' closes nothing")
		case isClosing:
			depth--
		case e.form == list:
			depth++
		}
		if beyond == nil {
			beyond = r.beyondLimit(e, depth)
		}
		switch {
		case beyond != nil && depth == 0:
			return nil, beyond
		case beyond != nil:
			continue
		case isClosing:
			e, open = open[depth], open[:depth]
		case e.form == list:
			open = append(open, e)
			continue
		}
		if depth == 0 {
			return e, nil
		}
		open[depth-1].items = append(open[depth-1].items, e)
	}
}

func (r *reader) beyondLimit(e *sexpr, depth int) error {
	switch {
	case depth > maxNesting:
		return unsupported(e, "beyond the limit of %d levels of nesting", maxNesting)
	case r.size > maxCommandBytes:
		return unsupported(e, "beyond the limit of %d MiB in a command", maxCommandBytes>>20)
	}
	return nil
}

// token returns an empty list for either bracket.
func (r *reader) token() (_ *sexpr, isClosing bool, err error) {
	if err := r.skipBlanks(); err != nil {
		return nil, false, err
	}
	e := &sexpr{place: r.at}
	first := r.take()
	r.size++
	switch first {
	case '(', ')':
		return e, first == ')', nil
	case '[', ',', ']': // of dReal's ranges
		e.form, e.text = word, string(first)
	case '|':
		e.form = quotedSymbol
		e.text, err = r.until('|')
	case '"':
		e.form = stringLiteral
		e.text, err = r.until('"')
	default:
		e.form, e.text = word, r.restOfWord(first)
	}
	if errors.Is(err, io.EOF) {
		err = unsupported(e, "the input ends before the %c that closes this one", first)
	}
	return e, false, err
}

const (
	blanks        = " \t\r\n\f\v"
	byteOrderMark = "\uFEFF"
)

// skipBlanks passes over white space and comments. Unless it fails, a byte can be taken.
func (r *reader) skipBlanks() error {
	for inComment := false; ; r.take() {
		next, err := r.peek()
		switch {
		case err != nil:
			return err
		case next == '\n' || next == '\r':
			inComment = false
		case next == ';':
			inComment = true
		case next == byteOrderMark[0] && r.at == place{1, 1}:
			if start, _ := r.in.Peek(len(byteOrderMark)); string(start) != byteOrderMark {
				return nil
			}
			r.take()
			r.take()
		case !inComment && strings.IndexByte(blanks, next) < 0:
			return nil
		}
	}
}

func (r *reader) peek() (byte, error) {
	next, err := r.in.Peek(1)
	if err != nil {
		return 0, err
	}
	return next[0], nil
}

// take returns the byte that was peeked at.
func (r *reader) take() byte {
	b, _ := r.in.ReadByte()
	switch {
	case b == '\n':
		r.at = place{r.at.line + 1, 1}
	case utf8.RuneStart(b):
		r.at.column++
	}
	return b
}

// keep adds a byte to a text, unless the command is too long already.
func (r *reader) keep(text []byte, b byte) []byte {
	r.size++
	if r.size > maxCommandBytes && len(text) > 0 {
		return text
	}
	return append(text, b)
}

func (r *reader) restOfWord(first byte) string {
	for text := []byte{first}; ; text = r.keep(text, r.take()) {
		if next, err := r.peek(); err != nil || strings.IndexByte(blanks+`()|";[,]`, next) >= 0 {
			return string(text)
		}
	}
}

// until reads up to a closing quote. In a string, two quotes stand for one.
func (r *reader) until(quote byte) (string, error) {
	for text := []byte(nil); ; {
		if _, err := r.peek(); err != nil {
			return "", err
		}
		b := r.take()
		if b == '|' && quote == b {
			return string(text), nil
		}
		if b == quote {
			if next, _ := r.peek(); next != quote {
				return string(text), nil
			}
			r.take()
		}
		text = r.keep(text, b)
	}
}

// fault is an error in a command.
type fault struct {
	place
	message string
	// mayBeValid says that another solver might have taken the command, so that the script means more than is known.
	mayBeValid bool
}

func (f *fault) Error() string {
	return fmt.Sprintf("line %d column %d: %s", f.line, f.column, f.message)
}

// malformed is for what no solver should take. The standard says that such a command has no effect.
func malformed(e *sexpr, format string, args ...any) error {
	return &fault{place: e.place, message: fmt.Sprintf(format, args...)}
}

// unsupported is for what is beyond this solver, or could not be read at all.
func unsupported(e *sexpr, format string, args ...any) error {
	return &fault{place: e.place, message: fmt.Sprintf(format, args...), mayBeValid: true}
}
