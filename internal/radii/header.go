package radii

import (
	"errors"
	"slices"
	"strings"
)

// findHeader sets the row that names the columns, if there is one, and returns where the rows below it start.
// A damaged first row counts as data, so that it is an error and not a disk that is silently lost.
func (t *table) findHeader(rows []row, wanted string) (start int, err error) {
	first := slices.IndexFunc(rows, isRecord)
	if first < 0 {
		return 0, errors.New("there is no radius in it")
	}
	// Whatever stands above a header that names the radii is a title or a setting, numbers and all.
	at := -1
	for i, r := range rows[:min(len(rows), sampleLines)] {
		if (at < 0 || i < first) && t.headsRadii(r, wanted) {
			at = i
		}
	}
	if at < 0 || !slices.ContainsFunc(rows[at+1:], isRecord) {
		at = headerByShape(rows[:first], rows[first])
	}
	if at < 0 {
		return 0, nil
	}
	t.header, t.skipped = rows[at], slices.Clone(rows[:at])
	for _, r := range t.skipped {
		if r.record && r.any(isFraction) && (!t.isWide() || t.header.follows(r) && r.filled() == t.width) {
			return 0, errorAt(r.line, "%.60q looks like a disk, but the header is on line %d; move it below, or %s",
				r.text, t.header.line, ifNoDisk)
		}
	}
	unitOrNone := func(field string) bool { return givesUnit(field) || field == "-" && t.isWide() }
	if next := rows[at+1]; !next.record && next.all(unitOrNone) {
		return at + 2, nil // the header has a second line
	}
	return at + 1, nil
}

// headsRadii holds for a row that names the column we look for. It is false for a title that merely speaks of radii.
func (t *table) headsRadii(r row, wanted string) bool {
	if r.any(isNumber) || r.filled() < 2 && (t.isWide() || !isOneName(r.field(0))) {
		return false
	}
	return r.any(func(name string) bool {
		known := (namesRadius(name) || namesDiameter(name) && isOneName(name)) && !endsInFraction(name)
		return known || wanted != "" && strings.EqualFold(name, wanted)
	})
}

// isOneName holds for a word, which a unit may follow.
func isOneName(field string) bool {
	words := strings.Fields(field)
	return len(words) == 1 || len(words) > 1 && givesUnit(words[len(words)-1])
}

// givesUnit holds for a unit, and for any word in brackets.
func givesUnit(field string) bool {
	inside := strings.Trim(field, "()[]")
	return isUnit(inside) || len(field) == len(inside)+2 && !strings.ContainsFunc(field, isDigit)
}

// headerByShape returns which of the rows above the first record is the header, or −1. It goes up through the rows
// that adjoin the record and have its shape. In a table the topmost full one is the header; in a list, the first
// without a number.
func headerByShape(above []row, record row) int {
	at, below := len(above)-1, record
	for i, r := range slices.Backward(above) {
		if !below.follows(r) || len(r.fields) != len(record.fields) {
			break
		}
		if i == at && r.any(endsInFraction) {
			at--
		} else if record.filled() > 1 && r.filled() == record.filled() {
			at = i
		}
		below = r
	}
	return at
}

// fitHeader puts the names of the header over their columns, as the common programs write them.
func (t *table) fitHeader() {
	first := t.rows[0]
	for _, c := range t.comments { // NumPy writes the header as a comment
		isName := t.isWide() || isOneName(c.field(0)) || strings.Count(c.field(0), " ") == 1
		if t.header.line == 0 && first.follows(c) && len(t.namesIn(c)) == t.width && isName && !c.any(looksNumeric) {
			t.header = c
		}
	}
	t.header.fields = t.namesIn(t.header)
	if first.follows(t.header) && t.hasRowNames(first) {
		t.header.fields = slices.Insert(t.header.fields, 0, "")
	}
}

// namesIn returns the fields of a header. Between spaces, a unit in brackets belongs to the name before it.
func (t *table) namesIn(header row) []string {
	return slices.DeleteFunc(slices.Clone(header.fields), func(field string) bool {
		return t.separator == ' ' && strings.ContainsAny(field, "([") && givesUnit(field)
	})
}

// hasRowNames holds if the first column has no heading, as R and pandas write it.
// The header is then one field short, and the rows start with a name in quotes, or are numbered.
func (t *table) hasRowNames(first row) bool {
	names := len(t.header.fields)
	if names == 0 || first.filled() != names+1 || isUnit(first.field(names)) {
		return false
	}
	quoted := strings.HasPrefix(first.text, `"`) && strings.HasPrefix(t.header.text, `"`)
	if t.separator == ',' { // the extra field may be the end of a number with a decimal comma
		return quoted && (t.numbersRows(0) || first.any(isFraction))
	}
	grouped := t.separator == ' ' && mayGroup(strings.ReplaceAll(first.text, " ", ",")) // as in 1 200
	return quoted || t.numbersRows(0) && (t.header.indented || len(t.numericColumns()) == 2 && !grouped)
}
