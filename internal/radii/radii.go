// Package radii reads a list of radii as people have them: one a line, or a
// column of a table. Where a file can be read in two ways, it says so.
package radii

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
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

// MaxBytes bounds the size of a file.
const MaxBytes = 512 << 20

// row is a line that is not blank, cut into fields.
type row struct {
	line   int
	fields []string
}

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
	data, err := text.ReadAll(r, MaxBytes)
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
		if strings.HasPrefix(lines[i], "#") && !strings.ContainsAny(lines[i], ",;\t") || strings.HasPrefix(lines[i], "# ") || strings.Trim(line, ",;\t \"") == "" {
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
	first := slices.IndexFunc(rows, func(r row) bool { return slices.ContainsFunc(r.fields, looksNumeric) && !isTitle(r) })
	if first < 0 {
		return nil, errors.New("there is no radius in it")
	}
	var header row
	for _, above := range rows[:first] {
		// The last line above the data, unless that only gives units or the like.
		if header.filled() < 2 || !slices.ContainsFunc(header.fields, namesRadius) || slices.ContainsFunc(above.fields, namesRadius) {
			header = above
		}
	}
	cells, err := pick(header, rows[first:], options.Column)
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

func plainSpace(r rune) rune {
	switch {
	case r == '\u200b' || r == '\ufeff':
		return -1
	case r != '\t' && unicode.IsSpace(r):
		return ' '
	}
	return r
}

// isTitle tells a line like "Series 2, 2024" from one of data: it has words
// beside its numbers, and no number with a fraction.
func isTitle(r row) bool {
	words := func(field string) bool { return strings.Contains(field, " ") && !looksNumeric(field) }
	return len(r.fields) <= 2 && words(r.fields[0]) && !slices.ContainsFunc(r.fields, func(f string) bool { return looksNumeric(f) && strings.ContainsAny(f, ".,") })
}

// cut splits the lines into fields. A separator of 0 leaves them whole, and ' ' means any spaces.
func cut(lines []string, separator rune) (rows []row, err error) {
	if separator == 0 || separator == ' ' {
		for i, line := range lines {
			if line == "" {
				continue
			}
			fields := []string{strings.Trim(line, "\" \t")}
			if separator == ' ' {
				fields = strings.Fields(line)
			}
			rows = append(rows, row{i + 1, fields})
		}
		return rows, nil
	}
	reader := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	for {
		fields, err := reader.Read()
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, lineError{fault.StartLine, fault.Err}
		} else if err != nil {
			return rows, nil
		}
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		line, _ := reader.FieldPos(0)
		rows = append(rows, row{line, fields})
	}
}

// cell is a field that should hold a radius.
type cell struct {
	line int
	text string
}

func (r row) field(column int) string {
	if column < len(r.fields) {
		return r.fields[column]
	}
	return ""
}

// filled counts the fields up to the last that is not empty.
func (r row) filled() int {
	count := len(r.fields)
	for count > 0 && r.fields[count-1] == "" {
		count--
	}
	return count
}

func firstWord(name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return append(words, "")[0]
}

func namesSummary(field string) bool {
	return slices.Contains([]string{"total", "totals", "subtotal", "grand", "sum", "summe", "gesamt", "average", "mean"}, firstWord(field))
}

func namesRadius(name string) bool {
	return slices.Contains([]string{"r", "rad", "radii", "radien", "rayon", "radio", "raggio"}, firstWord(name)) ||
		strings.Contains(strings.ToLower(name), "radius")
}

// pick returns the cells of the column with the radii.
func pick(header row, rows []row, wanted string) (cells []cell, err error) {
	if len(rows) == 1 && wanted == "" && header.filled() < 2 && !slices.ContainsFunc(rows[0].fields, func(f string) bool { return f != "" && !looksNumeric(f) }) && rows[0].filled() > 1 {
		// One line of numbers is a list.
		for _, field := range rows[0].fields[:rows[0].filled()] {
			cells = append(cells, cell{rows[0].line, field})
		}
		return cells, nil
	}
	column, err := findColumn(header, rows, wanted)
	if err != nil {
		return nil, err
	}
	width := max(header.filled(), rows[0].filled())
	if header.filled() > 1 {
		width = len(header.fields)
	}
	for _, r := range rows {
		if r.filled() > width {
			return nil, errorAt(r.line, "this row has %d fields, more than the %d above; is a decimal comma taken for a separator?", r.filled(), width)
		}
		if i := slices.IndexFunc(r.fields, namesSummary); i >= 0 {
			return nil, errorAt(r.line, "%q looks like a summary of the rows above, not a disk; remove that row", r.fields[i])
		}
		if r.filled() > 0 {
			cells = append(cells, cell{r.line, r.field(column)})
		}
	}
	return cells, nil
}

func findColumn(header row, rows []row, wanted string) (int, error) {
	if number, err := strconv.Atoi(wanted); err == nil && number >= 1 {
		return number - 1, nil
	}
	var named, numeric []int
	for column := range max(len(header.fields), len(rows[0].fields)) {
		if name := header.field(column); wanted != "" && strings.EqualFold(name, wanted) || wanted == "" && namesRadius(name) && header.filled() > 1 {
			named = append(named, column)
		}
		if slices.ContainsFunc(rows, func(r row) bool { return looksNumeric(r.field(column)) }) {
			numeric = append(numeric, column)
		}
	}
	switch {
	case len(named) == 1:
		return named[0], nil
	case wanted != "":
		return 0, errorAt(max(header.line, 1), "no single column is headed %q", wanted)
	case len(numeric) != 1:
		return 0, errorAt(rows[0].line, "%d columns hold numbers; head the one you mean \"radius\", or choose it with --column", len(numeric))
	case slices.Contains([]string{"d", "diameter", "diameters", "area", "weight", "id", "index", "no", "nr"}, firstWord(header.field(numeric[0]))):
		return 0, errorAt(header.line, "the column is headed %q; if it holds radii all the same, choose it with --column", header.field(numeric[0]))
	}
	return numeric[0], nil
}
