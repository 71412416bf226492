package radii

import (
	"slices"
	"strconv"
	"strings"
)

// findSeparator goes by the last line with a digit, which is data. It returns 0 for a single column.
func findSeparator(lines []string, options *Options) (rune, error) {
	if declared, ok := strings.CutPrefix(strings.Trim(lines[0], `"`), "sep="); ok && len(declared) == 1 {
		lines[0] = ""
		return rune(declared[0]), nil
	}
	last := ""
	for _, line := range lines {
		if strings.ContainsFunc(line, isDigit) {
			last = line
		}
	}
	var unquoted string
	for i, part := range strings.Split(last, `"`) {
		if i%2 == 0 {
			unquoted += part
		}
	}
	for _, separator := range "\t;|" {
		if strings.ContainsRune(unquoted, separator) {
			return separator, nil
		}
	}
	words := strings.Fields(unquoted)
	switch single, err := commasAreDecimal(lines, *options); {
	case single || err != nil:
		return 0, err
	case len(words) > 1 && !strings.Contains(unquoted, ", ") && !slices.ContainsFunc(words, func(w string) bool { return !looksNumeric(w) }):
		return ' ', nil
	case strings.Contains(unquoted, ",") && options.Decimal != ',':
		return ',', nil
	case len(words) > 1 && !looksNumeric(words[0]):
		return ' ', nil
	}
	return 0, nil
}

// commasAreDecimal decides about a file of lines like 0,5: one column with
// decimal commas, or two of whole numbers.
func commasAreDecimal(lines []string, options Options) (bool, error) {
	header, first := "", 0
	pairs, sure, counting, previous := 0, false, true, 0
	for i, line := range lines {
		whole, fraction, hasComma := strings.Cut(strings.TrimLeft(line, "+-−"), ",")
		mantissa, _, scaled := strings.Cut(strings.ToLower(fraction), "e")
		switch {
		case line == "":
		case hasComma && allDigits(whole) && allDigits(mantissa):
			if pairs++; pairs == 1 {
				first = i + 1
			}
			number, _ := strconv.Atoi(whole)
			counting, previous = counting && (pairs == 1 || number == previous+1), number
			sure = sure || scaled || whole == "0" || len(mantissa) > 1 && mantissa[0] == '0' && len(mantissa) != 3
		case allDigits(whole) && !hasComma:
			sure, counting = true, false // a table's rows would all have two fields
		case pairs == 0 && !looksNumeric(line):
			header = line
		case strings.Contains(line, ".") || hasComma:
			return false, nil
		}
	}
	heads := strings.Split(header, ",")
	switch {
	case pairs == 0 || options.Decimal == '.':
		return false, nil
	case options.Decimal == ',':
		return true, nil
	case options.Column != "" && options.Column != header && options.Column != "1", len(heads) == 2 && slices.ContainsFunc(heads, namesRadius) && !strings.Contains(heads[0], " "):
		return false, nil
	case sure && !(counting && pairs > 1), len(heads) == 1 && namesRadius(header):
		return true, nil
	}
	return false, errorAt(first, "%q may be one number with a decimal comma, or two columns; give --decimal comma, or --column", lines[first-1])
}

// findDecimal returns the mark that the cells use.
func findDecimal(cells []cell, separator rune) (rune, error) {
	has := func(mark string) int {
		return slices.IndexFunc(cells, func(c cell) bool { return strings.Contains(c.text, mark) })
	}
	point, comma := has("."), has(",")
	if point >= 0 && comma >= 0 {
		c := cells[max(point, comma)]
		return 0, errorAt(c.line, "with %q the radii use both points and commas; use one, as the decimal mark", c.text)
	}
	// In 1,234 the mark may group thousands, unless another number shows that it does not.
	groupsThousands := func(mark string) bool {
		return !slices.ContainsFunc(cells, func(c cell) bool {
			whole, fraction, marked := strings.Cut(c.text, mark)
			return marked && (len(fraction) != 3 || len(whole) > 3 || strings.Trim(whole, "0") == "")
		})
	}
	switch {
	case comma >= 0 && separator != ';' && groupsThousands(","):
		return 0, errorAt(cells[comma].line, "the comma in %q may be a decimal mark or group thousands; give --decimal comma, or remove it", cells[comma].text)
	case point >= 0 && separator == ';' && groupsThousands("."):
		return 0, errorAt(cells[point].line, "the point in %q may be a decimal mark or group thousands; give --decimal point, or remove it", cells[point].text)
	case comma >= 0:
		return ',', nil
	}
	return '.', nil
}
