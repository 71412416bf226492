package radii

import (
	"slices"
	"strings"
)

const (
	noSeparator = 0    // stands for a single column, as ' ' does for any run of spaces
	sampleLines = 1000 // how many lines decide the shape of a table
)

// findSeparator tries each separator, and takes the one that gives the best rows of one shape.
func findSeparator(lines []string, options Options) (rune, error) {
	if declared, ok := strings.CutPrefix(strings.Trim(lines[0], `" `), "sep="); ok && len(declared) == 1 {
		lines[0] = ""
		return rune(declared[0]), nil
	}
	start := slices.IndexFunc(lines, func(line string) bool { return line != "" && !isComment(line) })
	sample := lines[:min(len(lines), start+sampleLines)]
	best, bestScore := rune(noSeparator), 0
	for _, separator := range []rune{'\t', ';', '|', ',', noSeparator, ' '} { // the first wins a tie
		rows, _ := cutOffMargin(cut(sample, separator), separator)
		if separator == ',' || separator == ' ' { // these also occur within fields, and tabs and semicolons seldom do
			rows = slices.DeleteFunc(rows, func(r row) bool { return strings.ContainsAny(r.text, "\t;") })
		}
		width, score := usualWidth(rows)
		separates := func(r row) bool { return len(r.fields) > 1 && r.filled() == width && r.any(isNumber) }
		if score > bestScore && (separator == noSeparator || slices.ContainsFunc(rows, separates)) {
			best, bestScore = separator, score
		}
	}
	if best == ',' || best == noSeparator || best == ' ' {
		return settleCommas(sample, best, options)
	}
	return best, nil
}

// usualWidth returns the number of fields that the rows with numbers mostly have, and a score for how much they look
// like a table. Most counts a row that continues the one above it, and then one with a decimal point.
func usualWidth(rows []row) (usual, score int) {
	scores := map[int]int{}
	for i, r := range rows[:min(len(rows), sampleLines)] {
		width := r.filled()
		if r.any(isNumber) && i > 0 && r.follows(rows[i-1]) && rows[i-1].filled() == width {
			scores[width] += 2
		}
		if r.any(isNumber) && r.any(isValue) {
			scores[width]++
		}
		if r.any(func(field string) bool { return isNumber(field) && strings.Contains(field, ".") }) {
			scores[width]++
		}
		if scores[width] > score || scores[width] == score && score > 0 && width > usual {
			usual, score = width, scores[width]
		}
	}
	return usual, score
}

// settleCommas decides about a file in which every comma stands between digits, as in 0,5.
// That is one number with a decimal comma, or two whole numbers. Any other file keeps the separator that was found.
func settleCommas(lines []string, found rune, options Options) (rune, error) {
	var first row       // the first with such a comma
	var wholes []string // what precedes each
	header, sure, ragged, labelled := "", false, false, false
	rows, _ := cutOffMargin(cut(lines, ' '), ' ')
	for i, r := range rows {
		at := slices.IndexFunc(r.fields, hasDecimalComma)
		commasInNumbers := r.all(func(field string) bool { return isNumber(field) || !strings.Contains(field, ",") })
		switch {
		case at >= 0 && commasInNumbers && !strings.Contains(r.text, `"`+r.fields[at]):
			if wholes == nil {
				first = r
			}
			whole, fraction, _ := strings.Cut(r.fields[at], ",")
			wholes = append(wholes, whole)
			labelled = labelled || at > 0 && r.fields[0] != first.fields[0] // unlike "Disk 1,20" and "Disk 2,30"
			// No radius is 0, no whole number is written as 05, and no field holds two numbers.
			padded := len(fraction) > 1 && fraction[0] == '0'
			sure = sure || whole == "0" || padded || !allDigits(fraction) || len(r.fields) > 1 && r.all(isNumber)
		case allDigits(r.text): // a table's rows would all have two fields
			ragged = ragged || !isYear(r.text) && !standsAlone(rows, i)
		case cut([]string{r.text}, ',')[0].any(isValue):
			return found, nil
		case wholes == nil:
			header = r.text
		}
	}
	if wholes == nil {
		return found, nil
	}
	single := rune(noSeparator) // the separator if the commas are decimal marks
	if !isNumber(first.text) {
		single = ' '
	}
	rising := countsUp(len(wholes), func(i int) string { return wholes[i] })
	numbered := rising && len(wholes) > 1 && !labelled // what precedes the commas numbers the rows
	left, right, twoNames := strings.Cut(header, ",")
	twoNames = twoNames && !givesUnit(strings.TrimSpace(right))
	switch {
	case options.Decimal == ',':
		return single, nil
	case twoNames && (single == ' ' || !strings.Contains(left, " ") && (namesRadius(left) || namesRadius(right))):
		return ',', nil
	case ragged, !twoNames && slices.ContainsFunc(strings.Fields(header), namesRadius):
		return single, nil
	case options.Decimal == '.', options.Column != "" && options.Column != header && options.Column != "1",
		single == ' ' && numbered:
		return ',', nil
	case sure && !numbered:
		return single, nil
	}
	return 0, errorAt(first.line, "%.60q may be one number with a decimal comma, or two columns; "+
		"give --decimal comma, or --column", first.text)
}
