package radii

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// cell is a field that should hold a radius.
type cell struct {
	line int
	text string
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
