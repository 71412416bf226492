package radii

import (
	"encoding/csv"
	"errors"
	"slices"
	"strings"
	"unicode"
)

// row is a line that is not blank, cut into fields.
type row struct {
	line, end int // they differ if a quoted field holds a line break
	text      string
	fields    []string
	indented  bool
	comment   bool // its fields are then those after the #
	record    bool // it holds a number, and has the shape of the table
	block     int  // it is the same for rows that no other line divides
}

func (r row) field(column int) string {
	if column < 0 || column >= len(r.fields) {
		return ""
	}
	return r.fields[column]
}

// filled counts the fields up to the last that is not empty.
func (r row) filled() int {
	count := len(r.fields)
	for count > 0 && r.fields[count-1] == "" {
		count--
	}
	return count
}

func (r row) any(test func(field string) bool) bool { return slices.ContainsFunc(r.fields, test) }

// all holds if each field passes a test, or is empty.
func (r row) all(test func(field string) bool) bool {
	return !r.any(func(field string) bool { return field != "" && !test(field) })
}

// follows reports whether no line lies between the two rows.
func (r row) follows(above row) bool { return r.line == above.end+1 }

// plainSpace maps the spaces that spreadsheets and browsers write to plain ones, and drops the invisible ones.
func plainSpace(r rune) rune {
	if r == '\u200b' || r == '\ufeff' {
		return -1
	} else if r != '\t' && r != '\n' && unicode.IsSpace(r) {
		return ' '
	}
	return r
}

// isComment is false for a row whose first field starts with #, such as "#,radius", "#N/A" or "#00ff00 0.5".
func isComment(line string) bool {
	isRow := strings.ContainsAny(line, ",;\t") || isMissing(line) || startsWithColour(line)
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "#") && !isRow
}

// cut splits the lines into fields, and leaves out those that have none.
func cut(lines []string, separator rune) []row {
	rows := make([]row, 0, len(lines))
	for i := 0; i < len(lines); i++ {
		r := row{line: i + 1, end: i + 1, text: strings.Trim(lines[i], " "), indented: strings.HasPrefix(lines[i], " ")}
		switch {
		case strings.Trim(r.text, ",;\t \"") == "":
			continue
		case r.text[0] == '#' && isComment(r.text):
			r.comment, r.fields = true, split(strings.TrimLeft(r.text, "# "), separator)
		case separator != noSeparator && strings.Contains(r.text, `"`):
			fields, count := splitQuoted(lines[i:], separator)
			r.fields, r.end = fields, i+count
			i += count - 1
		default:
			r.fields = split(r.text, separator)
		}
		for j, field := range r.fields {
			r.fields[j] = strings.TrimSpace(field)
		}
		rows = append(rows, r)
	}
	return rows
}

func split(line string, separator rune) []string {
	switch separator {
	case noSeparator:
		return []string{strings.Trim(line, "\" \t")}
	case ' ':
		return strings.Fields(line)
	}
	return strings.Split(line, string(separator))
}

// splitQuoted returns the fields of the first row, and how many lines it takes.
// A quote that CSV does not allow, as in a title, is an ordinary character.
func splitQuoted(lines []string, separator rune) (fields []string, count int) {
	const maxRowLines = 20 // how far a closing quote is looked for
	for count = 1; count <= min(len(lines), maxRowLines); count++ {
		reader := csv.NewReader(strings.NewReader(strings.Trim(strings.Join(lines[:count], "\n"), " ")))
		reader.Comma, reader.TrimLeadingSpace = separator, separator != '\t'
		if fields, err := reader.Read(); err == nil {
			return fields, count
		} else if !errors.Is(err, csv.ErrQuote) {
			break
		}
	}
	return split(lines[0], separator), 1
}
