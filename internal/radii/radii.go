// Package radii reads a list of radii as people have them: one a line, or a
// column of a table. Where a file can be read in two ways, it says so.
package radii

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/tricover/tricover/internal/trusted/text"
)

// Options settle what a file leaves open.
type Options struct {
	// Column is the header, or the number from 1, of the column with the radii.
	Column string
	// Count names, in the same way, the column that says how many disks a row
	// stands for. It is "none" if there is no such column.
	Count string
	// Diameters says that the column holds twice the radii.
	Diameters bool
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

// Read returns the radii in r, and where it found them. The name is for messages.
func Read(name string, r io.Reader, options Options) (*Reading, error) {
	data, err := text.ReadAll(r, maxBytes)
	var content string
	if err == nil {
		content, err = text.Decode(data)
	}
	reading := &Reading{name: name}
	if err == nil && !reading.readBareList(content, options) {
		err = reading.parse(content, options)
	}
	if fault, located := errors.AsType[lineError](err); located {
		return nil, fmt.Errorf("%s:%d: %w", name, fault.line, fault.error)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return reading, nil
}

// readBareList reads a file that holds a decimal fraction on each line and nothing
// else, as a program writes it. It gives what parse does, in a third of the time.
func (r *Reading) readBareList(content string, options Options) bool {
	if options != (Options{}) {
		return false
	}
	var (
		radii      []float64
		last       string
		above, sum float64
	)
	for last = range strings.SplitSeq(strings.TrimSuffix(content, "\n"), "\n") {
		radius, err := strconv.ParseFloat(last, 64)
		if err != nil || !isPlainFraction(last) {
			return false
		}
		if radii == nil {
			radii = make([]float64, 0, strings.Count(content, "\n")+1)
		}
		radii, above, sum = append(radii, radius), sum, sum+radius
	}
	if agrees(last, radii[len(radii)-1], above) {
		return false // it may be a sum
	}
	r.Radii, r.column, r.first, r.last = radii, "column 1", 1, len(radii)
	return true
}

func (r *Reading) parse(content string, options Options) error {
	lines := strings.Split(content, "\n")
	for i, line := range lines {
		if isPlainFraction(line) {
			continue
		}
		lines[i] = strings.Trim(strings.Map(plainSpace, line), " ")
		if isComment(lines[i]) || strings.Trim(lines[i], ",;\t \"") == "" {
			lines[i] = ""
		}
	}
	separator, err := findSeparator(lines, options)
	if err != nil {
		return err
	}
	t, err := findTable(cut(lines, separator), separator, options.Column)
	if err != nil {
		return err
	}
	r.first, r.last, r.skipped = t.rows[0].line, t.rows[len(t.rows)-1].line, t.skipped
	if t.isOneLineOfNumbers() && options.Column == "" && options.Count == "" {
		err = r.readLine(t, options)
	} else {
		err = r.readColumn(t, options)
	}
	if r.halved = options.Diameters; r.halved {
		for i := range r.Radii {
			r.Radii[i] /= 2
		}
	}
	return err
}

// readLine reads a list that stands on one line.
func (r *Reading) readLine(t *table, options Options) (err error) {
	if err := r.checkHeading(t.header, t.header.field(0), options); err != nil {
		return err
	}
	var cells []cell
	for _, field := range t.rows[0].fields[:t.rows[0].filled()] {
		cells = append(cells, cell{t.rows[0].line, field})
	}
	r.Radii, err = parseCells(cells, t.separator, options.Decimal)
	return err
}

func (r *Reading) readColumn(t *table, options Options) error {
	column, err := t.radiusColumn(options)
	if err != nil {
		return err
	}
	r.column = t.describe(column)
	if err := r.checkHeading(t.header, t.header.field(column), options); err != nil {
		return err
	}
	if err := t.checkTitles(column, options); err != nil {
		return err
	}
	cells, err := t.cells(column)
	if err != nil {
		return err
	}
	if r.Radii, err = parseCells(cells, t.separator, options.Decimal); err != nil {
		return err
	}
	if err := cmp.Or(r.checkSums(t, column), r.checkEnds(t, column)); err != nil {
		return err
	}
	return r.repeat(t, column, options.Count)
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
