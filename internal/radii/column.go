package radii

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// columns returns those that a test names.
func (t *table) columns(wanted func(column int) bool) (columns []int) {
	for column := range max(len(t.header.fields), len(t.rows[0].fields)) {
		if wanted(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// headed returns the columns whose heading passes a test.
func (t *table) headed(test func(name string) bool) []int {
	return t.columns(func(column int) bool { return test(t.header.field(column)) })
}

func (t *table) numericColumns() []int {
	return t.columns(func(column int) bool {
		numeric := func(r row) bool { return looksNumeric(strings.Trim(r.field(column), "[]")) }
		return slices.ContainsFunc(t.rows, numeric)
	})
}

// numbersRows holds for a column that counts up by one.
func (t *table) numbersRows(column int) bool {
	return countsUp(len(t.rows), func(i int) string { return t.rows[i].field(column) })
}

// describe names a column to the user.
func (t *table) describe(column int) string {
	if name := t.header.field(column); name != "" {
		return fmt.Sprintf("column %d (%.40q)", column+1, name)
	}
	return fmt.Sprintf("column %d", column+1)
}

// chosen returns the column that the user has given by its name or number.
func (t *table) chosen(wanted string) (int, error) {
	if number, err := strconv.Atoi(wanted); err == nil && number >= 1 {
		return number - 1, nil
	}
	named := t.headed(func(name string) bool { return strings.EqualFold(name, wanted) })
	if len(named) != 1 {
		return 0, errorAt(max(t.header.line, 1), "no single column is headed %q", wanted)
	}
	return named[0], nil
}

// radiusColumn returns the column that is headed as radii, or else the only one that holds numbers.
func (t *table) radiusColumn(options Options) (int, error) {
	if options.Column != "" {
		return t.chosen(options.Column)
	}
	named := t.headed(func(name string) bool { return namesRadius(name) && !namesDiameter(name) && !namesSquare(name) })
	if options.Diameters || len(named) == 0 {
		named = t.headed(namesDiameter) // without --diameters, it is refused by its heading
	}
	// Between spaces, a name of two words puts the later ones over the wrong columns.
	aligned := t.separator != ' ' || t.header.filled() <= t.width
	if len(named) == 1 && t.header.filled() > 1 && (aligned || named[0] == 0) {
		return named[0], nil
	}
	numeric := t.numericColumns()
	if len(numeric) > 1 && t.header.filled() > 1 && t.header.field(0) == "" && t.numbersRows(0) {
		numeric = numeric[1:] // the index that R and pandas write
	}
	if len(numeric) != 1 {
		return 0, errorAt(t.rows[0].line, `%d columns hold numbers; head the one you mean "radius", `+
			"or choose it with --column", len(numeric))
	}
	return numeric[0], nil
}

// checkHeading believes a column only if it has no heading, or one that is known to mean a radius,
// or if the user has said what it holds.
func (r *Reading) checkHeading(t *table, column int) error {
	const ifRadii = "if it holds radii, choose it with --column"
	line, name := t.header.line, t.header.field(column)
	if t.header.filled() == 1 {
		name = t.header.field(0)
	}
	switch chosen := r.options.Column != ""; {
	case r.options.Diameters && namesRadius(name) && !namesDiameter(name):
		r.warn(line, "the column is headed %.40q, and is halved; if it holds radii, leave out --diameters", name)
	case chosen && namesDiameter(name) && !r.options.Diameters:
		r.warn(line, "the column is headed %q, and is read as radii; to halve its values, add --diameters", name)
	case chosen || r.options.Diameters:
	case namesDiameter(name):
		return errorAt(line, "the column is headed %.60q, which means diameters; add --diameters, or %s", name, ifRadii)
	case namesSquare(name), !namesRadius(name) && (namesOther(name) || namesCount(name)):
		return errorAt(line, "the column is headed %.60q; %s", name, ifRadii)
	case !namesRadius(name) || hasFormula(name):
		const ifDiameters = "if the column holds diameters, add --diameters; " + ifRadii
		if name != "" {
			r.warn(line, "the heading %.40q is not known to mean a radius, but is read as one; %s", name, ifDiameters)
		}
		for _, other := range slices.Concat(t.skipped, []row{t.header, t.rows[0]}, t.comments) {
			if saysDiameter(other.text) && other.comment {
				r.warn(other.line, "this line speaks of diameters, but the values are read as radii; %s", ifDiameters)
			} else if saysDiameter(other.text) {
				return errorAt(other.line, "this line speaks of diameters; %s", ifDiameters)
			}
		}
	}
	return nil
}

// checkWidths refuses a row with more fields than the header has names. Units may fill a column without one.
func (t *table) checkWidths(column int) error {
	width := max(t.header.filled(), t.rows[0].filled())
	if t.header.filled() > 1 && !isUnit(t.rows[0].field(column+1)) {
		width = len(t.header.fields)
	}
	for _, r := range t.rows {
		if r.filled() > width {
			return errorAt(r.line, "this row has %d fields, more than the %d above; put quotes around a field "+
				"that holds the separator, such as a number with a decimal comma, or %s", r.filled(), width, ifNoDisk)
		}
	}
	return nil
}
