package radii

import (
	"encoding/csv"
	"errors"
	"strings"
)

// row is a line that is not blank, cut into fields.
type row struct {
	line   int
	fields []string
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
