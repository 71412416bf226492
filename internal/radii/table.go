package radii

import (
	"slices"
	"strings"
)

// table is the part of a file that lists disks.
// No rule here may take a damaged row for text, so a line in doubt stays among the rows, and is refused later.
type table struct {
	separator         rune
	width             int // the fields of a typical row
	header            row // the zero value if there is none
	rows              []row
	spaced            bool // a blank line follows every row, so a gap sets nothing apart
	skipped, comments []row
}

func (t *table) isWide() bool { return t.width > 1 }
func isRecord(r row) bool     { return r.record }

// findTable tells the header and the rows from the text around them.
func findTable(lines []string, options Options) (t *table, err error) {
	t = new(table)
	t.separator, err = findSeparator(lines, options)
	if err != nil {
		return nil, err
	}
	rows, margin := cutOffMargin(cut(lines, t.separator), t.separator)
	t.width, _ = usualWidth(rows)
	t.markRecords(rows)
	start, err := t.findHeader(rows, options.Column)
	if err != nil {
		return nil, err
	}
	t.takeRows(rows[:start], rows[start:])
	t.comments = slices.DeleteFunc(slices.Clone(margin), func(r row) bool { return !r.comment })
	t.skipped = append(t.skipped, slices.DeleteFunc(margin, func(r row) bool { return r.comment })...)
	slices.SortFunc(t.skipped, func(a, b row) int { return a.line - b.line })
	t.fitHeader()
	blocks := t.rows[len(t.rows)-1].block - t.rows[0].block + 1
	t.spaced = len(t.rows) > 2 && blocks >= len(t.rows)
	return t, nil
}

// cutOffMargin sets aside what is no part of a table wherever it stands: a comment, a rule such as ----- or |---|,
// a fence of Markdown, and a caption that has no value in a field of its own.
func cutOffMargin(rows []row, separator rune) (kept, margin []row) {
	kept = rows[:0]
	for _, r := range rows {
		hasValue := isNumber(r.text) || isFraction(r.field(0)) || separator != ' ' && r.filled() > 1 && r.any(isValue)
		isRule := len(r.text) > 2 && strings.Trim(r.text, "-=_*+|: \t─═") == "" || strings.HasPrefix(r.text, "```")
		if r.comment || isRule || !hasValue && isCaption(r.text) {
			margin = append(margin, r)
		} else {
			kept = append(kept, r)
		}
	}
	return kept, margin
}

// markRecords numbers the blocks and finds the records. A block that has the shape of the table only by a year
// or a caption, such as "Acme, 2026" or "Rows,20", has none, unless no other block has any.
func (t *table) markRecords(rows []row) {
	// Beside whole numbers in the hundreds, 2000 is no stranger.
	isLarge := func(field string) bool { return len(field) > 2 && allDigits(field) && !isYear(field) }
	yearsMayBeRadii := slices.ContainsFunc(rows, func(r row) bool { return r.any(isLarge) && !r.any(isFraction) })
	sure, block := map[int]bool{}, 0
	for i := range rows {
		r := &rows[i]
		if i > 0 && !r.follows(rows[i-1]) {
			block++
		}
		r.block, r.record = block, r.any(looksNumeric) && (!t.isWide() || r.filled() > 1)
		if t.separator == ' ' && len(r.fields) != t.width {
			r.record = len(r.fields) > 1 && r.all(looksNumeric)
		}
		r.record = r.record || isFraction(r.field(0))
		if r.record && !sure[block] && (yearsMayBeRadii || r.any(isValue)) {
			if r.filled() != 2 || strings.Contains(r.fields[0], " ") || !isCaption(r.fields[0]+" 1") {
				sure[block] = true
			}
		}
	}
	for i := range rows {
		rows[i].record = rows[i].record && (len(sure) == 0 || sure[rows[i].block])
	}
}

// standsAlone holds for a row that is a block by itself.
func standsAlone(rows []row, i int) bool {
	return (i == 0 || !rows[i].follows(rows[i-1])) && (i+1 == len(rows) || !rows[i+1].follows(rows[i]))
}

// takeRows keeps the rows below the header, but for footers, and for later pages' titles and headers, which repeat
// the rows above.
func (t *table) takeRows(above, rows []row) {
	last, inTable := -1, map[int]bool{t.header.block: t.header.line > 0}
	for i, r := range rows {
		if r.record {
			last, inTable[r.block] = i, true
		}
	}
	t.rows = rows[:0]
	for i, r := range rows {
		repeats := func(other row) bool { return slices.Equal(r.fields, other.fields) }
		startsList := allDigits(r.text) && i+1 < len(rows) && rows[i+1].follows(r) && isNumber(rows[i+1].text)
		isText := func() bool { return slices.ContainsFunc(above, repeats) || t.isText(r, !inTable[r.block], i > last) }
		if !r.record && !startsList && isText() {
			t.skipped = append(t.skipped, r)
		} else {
			t.rows = append(t.rows, r)
		}
	}
}

// isText reports whether a row that is no record may be skipped. It may be apart,
// in a block that has no record, and it may be below the last record.
func (t *table) isText(r row, apart, below bool) bool {
	words := strings.Fields(strings.Join(r.fields, " "))
	for i := range words {
		words[i] = strings.TrimRight(words[i], ".,;:)")
	}
	fraction := slices.ContainsFunc(words, endsInFraction)
	value := fraction || slices.ContainsFunc(words, isValue)
	switch {
	case !apart:
		return below && len(words) > 1 && strings.Contains(r.text, " ") && !value
	case len(words) == 1:
		// With a separator it is a row that lacks its radius. A number is that of a page.
		lacksRadius := len(r.fields) > 1 && !strings.HasSuffix(r.fields[0], ":") && !isYear(words[0])
		return !lacksRadius && !fraction && (allDigits(r.text) || !value && len(r.text) > 2)
	}
	return !value || len(words) > 3 || t.isWide() && !fraction
}
