package radii

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var swapMarks = strings.NewReplacer(",", ".", ".", ",")

// Parse reads one radius, written with that decimal mark.
func Parse(text string, decimal rune) (float64, error) {
	plain := strings.ReplaceAll(text, "−", "-")
	if decimal == ',' {
		plain = swapMarks.Replace(plain)
	}
	r, err := strconv.ParseFloat(plain, 64)
	switch {
	case text == "":
		return 0, errors.New("a radius is missing")
	case math.IsInf(r, 0) || strings.Contains(text, "∞"):
		return 0, fmt.Errorf("the radius %.40s is infinite, or too large", text)
	case err != nil && strings.Contains(plain, ","):
		return 0, fmt.Errorf("%.40q is not a number here, where the decimal mark is %q", text, decimal)
	case err != nil || math.IsNaN(r) || strings.Contains(plain, "_"):
		return 0, fmt.Errorf("%.40q is not a number", text)
	case r < 0:
		return 0, fmt.Errorf("the radius %.40s is negative", text)
	}
	return math.Abs(r), nil // −0 is 0
}

func isDigit(r rune) bool     { return '0' <= r && r <= '9' }
func allDigits(s string) bool { return s != "" && strings.TrimFunc(s, isDigit) == "" }
func isYear(s string) bool    { return len(s) == 4 && allDigits(s) && "1900" <= s && s < "2100" }

// countsUp holds for whole numbers that rise by one.
func countsUp(count int, field func(i int) string) bool {
	first, _ := parseCount(field(0))
	for i := range count {
		if n, err := parseCount(field(i)); err != nil || n != first+i {
			return false
		}
	}
	return true
}

// cutUnit splits "0.8 mm". Any other field comes back whole.
func cutUnit(field string) (number, unit string) {
	end := strings.LastIndexFunc(field, isDigit) + 1
	unit = strings.TrimSpace(field[end:])
	if end > 0 && unit != "" && isUnit(unit) {
		return field[:end], unit
	}
	return field, ""
}

// isNumber holds for a sound number, with either decimal mark, and perhaps a unit.
func isNumber(field string) bool {
	number, _ := cutUnit(field)
	if number == "" || strings.Trim(number, "0123456789+-.,eE") != "" || !isDigit(rune(number[len(number)-1])) {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	return err == nil
}

func isFraction(field string) bool      { return strings.ContainsAny(field, ".,") && isNumber(field) }
func hasDecimalComma(field string) bool { return strings.Contains(field, ",") && isNumber(field) }

// isValue holds for what could be a radius, and is no year and no time of day.
func isValue(field string) bool {
	return looksNumeric(field) && !isYear(field) && !strings.Contains(field, ":")
}

// looksNumeric is generous, so that a damaged first radius is an error and not a title.
func looksNumeric(field string) bool {
	rest := strings.TrimLeft(field, "+-−.,'~( ")
	if first, _ := utf8.DecodeRuneInString(rest); !unicode.IsDigit(first) {
		return isMissing(field)
	}
	// "20 disks" is a title, and 2024-05-01 a date.
	number, after, _ := strings.Cut(rest, " ")
	isDate := strings.Count(number, "-")+strings.Count(number, "/") > 1
	isCounted := len(after) > 2 && strings.ContainsFunc(after, unicode.IsLetter) && !strings.ContainsAny(number, ".,")
	return !isDate && (!isCounted || isNumber(field))
}

// endsInFraction holds for "about 0.8" and "<0,8", but not for a date.
func endsInFraction(field string) bool {
	field, _ = cutUnit(field)
	return isFraction(field[len(strings.TrimRight(field, "0123456789.,")):])
}

// mayGroup matches a number such as 1,234 or 1.234,5, whose first mark may group digits.
var mayGroup = pattern(`^\+?[1-9]\d{0,2}((,\d{3})+(\.\d+)?|(\.\d{3})+(,\d+)?)$`)

// parseColumn reads the radii, with the given decimal mark or else the one that they show.
// They must have one unit, which may stand in the next column.
func (r *Reading) parseColumn(t *table, column int) (err error) {
	decimal := r.options.Decimal
	if decimal == 0 {
		decimal, err = r.findDecimal(t, column)
		if err != nil {
			return err
		}
	}
	grouping, firstUnit := swapMarks.Replace(string(decimal)), ""
	unitsBeside := !slices.ContainsFunc(t.rows, func(r row) bool { return !isUnit(r.field(column + 1)) })
	r.Radii = make([]float64, len(t.rows))
	for i, row := range t.rows {
		number, unit := cutUnit(row.field(column))
		if unitsBeside {
			unit = row.field(column + 1)
		}
		grouped := r.options.Decimal != 0 && strings.HasPrefix(strings.TrimLeftFunc(number, isDigit), grouping)
		if grouped && mayGroup(number) {
			number = strings.ReplaceAll(number, grouping, "")
		}
		r.Radii[i], err = Parse(number, decimal)
		if err != nil {
			return errorAt(row.line, "%w; correct it, or %s", err, ifNoDisk)
		}
		if i == 0 {
			firstUnit = unit
		} else if !strings.EqualFold(unit, firstUnit) {
			return errorAt(row.line, "the unit of %q is not that of the first radius; write them all in one unit",
				strings.TrimSpace(number+" "+unit))
		}
	}
	return nil
}

// findDecimal returns the mark that a column uses. In 1.200 it may group thousands, unless another number shows that
// it does not.
func (r *Reading) findDecimal(t *table, column int) (mark rune, err error) {
	const remedy = "give --decimal point or --decimal comma, whichever is the decimal mark"
	var first row // the first with a mark
	grouped, padded, longestWhole := true, false, 0
	for _, row := range t.rows {
		number, _ := cutUnit(row.field(column))
		if !strings.ContainsAny(number, ".,") || !looksNumeric(number) {
			longestWhole = max(longestWhole, len(number))
			continue
		} else if mark == 0 {
			first, mark = row, rune(number[strings.IndexAny(number, ".,")])
		}
		if strings.ContainsAny(strings.ReplaceAll(number, string(mark), ""), ".,") {
			return 0, errorAt(row.line, "with %.40q there are both points and commas; use one, or %s", number, remedy)
		}
		grouped, padded = grouped && mayGroup(number), padded || strings.HasSuffix(number, "0")
	}
	// Semicolons go with decimal commas. And whoever writes 1.200 for 1.2 would write 8.000 for 8.
	const doubt = "the %q in %q may be a decimal mark or group thousands; " + remedy
	switch usual := (mark == ',') == (t.separator == ';'); {
	case mark == 0 || !grouped:
	case !usual || longestWhole > 2 || longestWhole > 0 && padded:
		return 0, errorAt(first.line, doubt, mark, first.field(column))
	case longestWhole > 0:
		r.warn(first.line, doubt, mark, first.field(column))
	}
	return cmp.Or(mark, '.'), nil
}
