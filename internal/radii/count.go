package radii

import (
	"slices"
	"strconv"
	"strings"
)

// parseCount also takes 2.0 and 2,00. It leaves 2,000 alone, which may be thousands.
func parseCount(text string) (int, error) {
	if mark := strings.IndexAny(text, ".,"); mark > 0 && (text[mark+1:] == "0" || text[mark+1:] == "00") {
		text = text[:mark]
	}
	return strconv.Atoi(text)
}

// countColumn returns the column that says how many disks a row stands for, or −1.
func (t *table) countColumn(radii int, wanted string) (int, error) {
	if wanted == "none" {
		return -1, nil
	} else if wanted != "" {
		return t.chosen(wanted)
	}
	likely := t.columns(func(column int) bool {
		name := t.header.field(column)
		return column != radii && (saysCount(name) || countOrLabel(name) && t.mayCount(column))
	})
	if len(likely) == 0 {
		return -1, nil
	}
	// "Number of holes" counts something else, so only a single word is believed.
	name := t.header.field(likely[0])
	if len(likely) == 1 && namesCount(name) {
		return likely[0], nil
	}
	return 0, errorAt(t.header.line, "the column %q may say how many disks there are of each radius; "+
		"give --count %d if it does, or else --count none", name, likely[0]+1)
}

// mayCount holds for a column of whole numbers that are not all 1, and do not number the rows.
func (t *table) mayCount(column int) bool {
	allOnes := true
	for _, r := range t.rows {
		count, err := parseCount(r.field(column))
		if err != nil && r.field(column) != "" {
			return false
		}
		allOnes = allOnes && count == 1
	}
	first, _ := parseCount(t.rows[0].field(column))
	numbering := t.numbersRows(column) && (first <= 1 || len(t.rows) > 2)
	return !allOnes && !numbering
}

// repeat lists each radius as often as its row says.
func (r *Reading) repeat(t *table, radii int) error {
	column, err := t.countColumn(radii, r.options.Count)
	if err != nil || column < 0 {
		return err
	}
	var all []float64
	for i, row := range t.rows {
		count, err := parseCount(row.field(column))
		if count > r.options.MaxDisks-len(all) { // so is a count that is too large for an int
			return errorAt(row.line, "the counts add up to %w", ErrTooMany)
		} else if err != nil || count < 0 {
			return errorAt(row.line, "the count %q in %s is not a whole number of disks; "+
				"to ignore that column, give --count none", row.field(column), t.describe(column))
		}
		all = append(all, slices.Repeat(r.Radii[i:i+1], count)...)
	}
	r.Radii, r.count = all, t.describe(column)
	return nil
}
