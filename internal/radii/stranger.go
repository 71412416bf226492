package radii

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A stranger is a row with the shape of a disk that is something else: a total, a statistic, a setting or the
// number of a page. Taken for a disk, it would cover what the real ones cannot. There are two kinds of evidence:
// the row is unlike the others, or its value follows from theirs. Both together are refused; one is mostly warned of.

const footerRows = 6 // how far from the end a stranger is looked for, if nothing sets it apart
const apart = "stands apart"

// checkRows looks for strangers.
func (r *Reading) checkRows(t *table, column int) error {
	const remedy = ifNoDisk + "; if it is one, name it like the others, and move it up among them"
	l, above := t.labels(column), history{}
	for i := 1; i < len(r.Radii) && len(r.Radii) > 2; i++ {
		above.rest += r.Radii[i]
	}
	for i, row := range t.rows {
		text, _ := cutUnit(row.field(column))
		derived, isSum := above.next(text, r.Radii[i])
		label, oddity, gap, below := l.of(row), t.oddity(l, i), t.hasGapAbove(i), len(t.rows)-1-i
		// In a bare list, as a program writes it, and among rows with serial names, a sum is likely to be chance.
		chance := l.inSeries(row) || t.header.line == 0 && l.column < 0
		closingSum, openingSum := isSum && below == 0 && i > 2, isSum && i == 0 && below > 2
		summary := slices.IndexFunc(row.fields, func(f string) bool { return !isNumber(f) && namesSummary(f) })
		switch {
		case summary >= 0:
			return errorAt(row.line, "%q looks like a summary of the rows above, not a disk; remove that row",
				row.fields[summary])
		case derived != "" && oddity != "" && (isSum || oddity != apart):
			return errorAt(row.line, "this row %s, and %s is %s; %s", oddity, text, derived, remedy)
		case closingSum && !chance:
			return errorAt(row.line, "%s is %s; %s", text, derived, remedy)
		case gap && l.series != "" && label != "" && !strings.ContainsFunc(label, isDigit) &&
			!slices.ContainsFunc(t.rows[i:], l.inSeries):
			return errorAt(row.line, "%.40q starts a block that is unlike the table above; %s", label, remedy)
		case oddity != "":
			r.warn(row.line, "%.60q %s, but is read as a disk; %s", row.text, oddity, ifNoDisk)
		case closingSum, openingSum, isSum && (gap || !chance), derived != "" && !chance && below < footerRows:
			r.warn(row.line, "%s is %s, and is read as a radius; %s", text, derived, ifNoDisk)
		}
	}
	for _, c := range t.comments {
		if column > 0 && !strings.HasPrefix(c.text, "# ") && c.filled() == t.width && isNumber(c.field(column)) {
			r.warn(c.line, "%.60q has the shape of a row, but is skipped; if it is a disk, remove the #", c.text)
		}
	}
	return nil
}

func (t *table) hasGapAbove(i int) bool {
	return i > 0 && !t.spaced && t.rows[i].block != t.rows[i-1].block
}

// oddity says how a row is unlike the others, or is empty.
func (t *table) oddity(l labels, i int) string {
	r, label := t.rows[i], l.of(t.rows[i])
	commentedOut := r.text[0] == '#' && t.rows[0].text[0] != '#' && !startsWithColour(r.text)
	switch {
	case l.column < 0:
		// In a list, one blank line is common, except before the last block.
		if t.hasGapAbove(i) && (r.line-t.rows[i-1].end > 2 || r.block == t.rows[len(t.rows)-1].block && i > 1) {
			return apart
		}
	case label == "":
		return "has no name"
	case l.series != "" && !l.inSeries(r), namesExtreme(label), commentedOut:
		return "is named unlike the others"
	case t.hasGapAbove(i) && !continues(l.of(t.rows[i-1]), label):
		return apart
	}
	return ""
}

// checkWholeNumbers finds the number of a page that stands alone in a list,
// and a year, a serial number or a setting that has the shape of a row at an end.
func (r *Reading) checkWholeNumbers(t *table, column int) error {
	const remedy = ifNoDisk + "; if it is a radius, write it with a decimal mark"
	const tooLarge = "%s is far larger than other radii, and may belong to a title, a footer or a setting; %s"
	dwarfs := func(radius, other, factor float64) bool { return other > 0 && radius >= factor*other }
	largestFraction := 0.0
	for i, row := range t.rows {
		if isFraction(row.field(column)) {
			largestFraction = max(largestFraction, r.Radii[i])
		}
	}
	for i, row := range t.rows {
		if len(t.rows) < 3 || !allDigits(row.field(column)) {
			continue
		}
		alone := !t.spaced && standsAlone(t.rows, i) && (t.header.line == 0 || !row.follows(t.header))
		atEnd := i == 0 || i == len(t.rows)-1
		stray := atEnd && dwarfs(r.Radii[i], slices.Max(slices.Concat(r.Radii[:i], r.Radii[i+1:])), 1000)
		switch {
		case alone && allDigits(row.text) && (largestFraction > 0 || row.text == "1"):
			return errorAt(row.line, "%s stands apart, and may be the number of a page; %s", row.text, remedy)
		case stray && (t.isWide() || t.header.line > 0 || isYear(row.text)):
			return errorAt(row.line, tooLarge, row.field(column), remedy)
		case stray, i >= len(t.rows)-footerRows && dwarfs(r.Radii[i], largestFraction, 20):
			r.warn(row.line, tooLarge, row.field(column), remedy)
		}
	}
	return nil
}

// labels are what tells the rows of a table apart: the first column beside the radii that most rows fill.
type labels struct {
	column int    // −1 if there is none
	series string // the form that the labels start with, if they are codes such as A, 17 or Disk 3, and not just words
}

func (l labels) of(r row) string     { return r.field(l.column) }
func (l labels) inSeries(r row) bool { return l.series != "" && formOf(l.of(r)) == l.series }

func (t *table) labels(radii int) labels {
	filled := t.columns(func(column int) bool {
		sample := slices.Clone(t.rows[:min(len(t.rows), sampleLines)])
		named := slices.DeleteFunc(sample, func(r row) bool { return r.field(column) == "" || isUnit(r.field(column)) })
		return column != radii && 2*len(named) > len(sample)
	})
	l := labels{column: append(filled, -1)[0]}
	for i := 1; i < min(3, len(t.rows)) && l.series == ""; i++ { // the first row may be a total
		if form := formOf(l.of(t.rows[i])); form == formOf(l.of(t.rows[i-1])) && strings.ContainsAny(form, "9a") {
			l.series = form
		}
	}
	return l
}

// formOf writes 9 for each number in a label, a for a single letter, and w for a word.
func formOf(label string) string {
	form := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return 'a'
		} else if isDigit(r) || isNumber(label) {
			return '9'
		}
		return r
	}, label)
	return string(slices.Compact([]rune(strings.ReplaceAll(strings.ReplaceAll(form, "aa", "w"), "wa", "w"))))
}

// continues reports whether a label comes naturally after another: with another number, or the next letter.
func continues(before, label string) bool {
	last, size := utf8.DecodeLastRuneInString(before)
	const number = "0123456789.,-"
	return strings.TrimRight(before, number) == strings.TrimRight(label, number) ||
		label == before[:len(before)-size]+string(last+1)
}

// history sums up the radii above a row.
type history struct {
	rest                 float64 // the sum of all radii but the first, if they are several
	count, sum, squares  float64 // without the subtotals
	subtotals            float64
	groupCount, groupSum float64 // since the last subtotal
}

// next takes in a radius, and says what else it is, if it follows from the others.
func (h *history) next(text string, radius float64) (derived string, isSum bool) {
	is := func(result float64) bool { return agrees(text, radius, result) }
	mean := h.sum / h.count
	spread := h.squares - h.sum*mean
	varies := spread > 1e-12*h.squares // equal radii are each their own mean
	switch {
	case h.groupCount > 1 && is(h.groupSum), h.count > 1 && (is(h.sum) || is(h.sum+h.subtotals)):
		h.groupCount, h.groupSum, h.subtotals = 0, 0, h.subtotals+radius
		return "the sum of the rows above", true
	case h.count == 0 && is(h.rest):
		derived, isSum = "the sum of the rows below", true
	case varies && is(mean):
		derived = "the mean of the rows above"
	case varies && (is(math.Sqrt(spread/h.count)) || is(math.Sqrt(spread/(h.count-1)))):
		derived = "the standard deviation of the rows above"
	}
	h.count, h.sum, h.squares = h.count+1, h.sum+radius, h.squares+radius*radius
	h.groupCount, h.groupSum = h.groupCount+1, h.groupSum+radius
	return derived, isSum
}

// agrees reports whether a value, as it is written, is what some radii come to.
func agrees(text string, value, result float64) bool {
	tolerance := 1e-9 * result
	if mark := strings.IndexAny(text, ".,"); mark >= 0 && allDigits(text[mark+1:]) {
		tolerance += min(0.5*math.Pow10(mark+1-len(text)), 0.01*result) // it may be rounded to its decimals
	}
	return result > 0 && math.Abs(value-result) <= tolerance
}
