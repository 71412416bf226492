// Package radii reads a list of radii as people have them: one a line, or a
// column of a table. Where a file can be read in two ways, it says so.
package radii

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/tricover/tricover/internal/text"
)

// Options settle what a file leaves open.
type Options struct {
	// Column is the header, or the number from 1, of the column with the radii.
	Column string
	// Decimal is the decimal mark: '.', ',' or 0 for whichever the file shows.
	Decimal rune
}

// maxBytes bounds the size of a file.
const maxBytes = 512 << 20

// lineError is a fault on a line.
type lineError struct {
	line int
	error
}

func errorAt(line int, format string, args ...any) error {
	return lineError{line, fmt.Errorf(format, args...)}
}

// Read returns the radii in r. The name is for messages.
func Read(name string, r io.Reader, options Options) ([]float64, error) {
	data, err := text.ReadAll(r, maxBytes)
	var content string
	if err == nil {
		content, err = text.Decode(data)
	}
	var radii []float64
	if err == nil {
		radii, err = parse(content, options)
	}
	if fault, located := errors.AsType[lineError](err); located {
		return nil, fmt.Errorf("%s:%d: %w", name, fault.line, fault.error)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return radii, nil
}

func parse(content string, options Options) (radii []float64, err error) {
	lines := strings.Split(content, "\n")
	for i, line := range lines {
		lines[i] = strings.Trim(strings.Map(plainSpace, line), " ")
		if isComment(lines[i]) || strings.Trim(line, ",;\t \"") == "" {
			lines[i] = ""
		}
	}
	separator, err := findSeparator(lines, &options)
	if err != nil {
		return nil, err
	}
	rows, err := cut(lines, separator)
	if err != nil {
		return nil, err
	}
	header, data := findHeader(rows, options.Column)
	if len(data) == 0 {
		return nil, errors.New("there is no radius in it")
	}
	cells, err := pick(header, data, options.Column)
	if err != nil {
		return nil, err
	}
	if options.Decimal == 0 {
		if options.Decimal, err = findDecimal(cells, separator); err != nil {
			return nil, err
		}
	}
	for _, c := range cells {
		r, err := Parse(c.text, options.Decimal)
		if err != nil {
			return nil, lineError{c.line, err}
		}
		radii = append(radii, r)
	}
	return radii, nil
}

// isComment is false for a header that starts with the column "#".
func isComment(line string) bool {
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "#") && !strings.ContainsAny(line, ",;\t") && !isErrorValue(line)
}

func plainSpace(r rune) rune {
	switch {
	case r == '\u200b' || r == '\ufeff':
		return -1
	case r != '\t' && unicode.IsSpace(r):
		return ' '
	}
	return r
}
