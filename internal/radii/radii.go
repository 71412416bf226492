// Package radii reads a list of radii as people have them: one a line, or a column of a table.
//
// It goes by structure. It finds the separator that gives rows of one shape, then the table among the text around
// it, then the column, and at last the rows that do not belong. What is in doubt is refused or warned of.
package radii

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/text"
)

// Options settle what a file leaves open.
type Options struct {
	Column    string // the header, or the number from 1, of the column with the radii
	Count     string // likewise the column that says how many disks a row stands for, or "none"
	Diameters bool   // the column holds twice the radii
	Decimal   rune   // the decimal mark: '.', ',' or 0 for whichever the file shows
	MaxDisks  int    // what the counts may add up to
}

// ErrTooMany is part of the error for counts that add up to more than [Options.MaxDisks].
var ErrTooMany = errors.New("too many disks")

// Read returns the radii in a file, and where it found them. The name is for messages.
func Read(name string, data []byte, options Options) (*Reading, error) {
	r := &Reading{name: name, options: options}
	content, err := text.Decode(data)
	if err == nil {
		err = r.parse(content)
	}
	if fault, located := errors.AsType[lineError](err); located {
		return nil, fmt.Errorf("%s:%d: %w", name, fault.line, fault.error)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if options.Diameters {
		for i := range r.Radii {
			r.Radii[i] /= 2
		}
	}
	return r, nil
}

// longBareList is a short cut for what a program writes: many lines, each a decimal fraction and nothing else.
// It returns nil for any other file, and if the last line may be a sum.
func longBareList(content string) (radii []float64) {
	last, total := "", 0.0
	for last = range strings.SplitSeq(strings.TrimSuffix(content, "\n"), "\n") {
		radius, err := strconv.ParseFloat(last, 64)
		if err != nil || !isDigit(rune(last[0])) || !strings.Contains(last, ".") || strings.Contains(last, "_") {
			return nil
		}
		radii, total = append(radii, radius), total+radius
	}
	if value := radii[len(radii)-1]; len(radii) < sampleLines || agrees(last, value, total-value) {
		return nil
	}
	return radii
}

func (r *Reading) parse(content string) error {
	noColumns := r.options.Column == "" && r.options.Count == ""
	if radii := longBareList(content); radii != nil && noColumns && r.options.Decimal != ',' {
		r.Radii, r.column, r.first, r.last = radii, "column 1", 1, len(radii)
		return nil
	}
	t, err := findTable(strings.Split(strings.Map(plainSpace, content), "\n"), r.options)
	if err != nil {
		return err
	}
	r.first, r.last, r.skipped = t.rows[0].line, t.rows[len(t.rows)-1].line, t.skipped
	line, headed := t.rows[0], t.header.filled() > 1
	if noColumns && !headed && len(t.rows) == 1 && line.filled() > 1 && line.all(looksNumeric) {
		t.rows = nil // it is a list on one line
		for i := range line.filled() {
			t.rows = append(t.rows, row{line: line.line, fields: line.fields[i : i+1]})
		}
		return cmp.Or(r.checkHeading(t, 0), r.parseColumn(t, 0))
	}
	column, err := t.radiusColumn(r.options)
	if err != nil {
		return err
	}
	r.column = t.describe(column)
	if err := cmp.Or(r.checkHeading(t, column), t.checkWidths(column), r.parseColumn(t, column)); err != nil {
		return err
	}
	return cmp.Or(r.checkRows(t, column), r.checkWholeNumbers(t, column), r.repeat(t, column))
}
