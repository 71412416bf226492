package radii

import (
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
		return 0, fmt.Errorf("the radius %s is infinite, or too large", text)
	case err != nil && strings.Contains(plain, ","):
		return 0, fmt.Errorf("%q is not a number here, where the decimal mark is %q and digits are not grouped", text, decimal)
	case err != nil || math.IsNaN(r) || strings.Contains(plain, "_"):
		return 0, fmt.Errorf("%.40q is not a number", text)
	case r < 0:
		return 0, fmt.Errorf("the radius %s is negative", text)
	}
	return r + 0, nil
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isErrorValue recognizes what a spreadsheet shows for a formula that failed, such as #DIV/0!.
func isErrorValue(field string) bool {
	word, marked := strings.CutPrefix(field, "#")
	endsLikeOne := strings.HasSuffix(word, "!") || strings.HasSuffix(word, "?") || slices.Contains([]string{"N/A", "N/D", "NV"}, word)
	return marked && endsLikeOne && word == strings.ToUpper(word) && !strings.Contains(word, " ")
}

// looksNumeric is generous, so that a damaged first radius is an error and not a title.
func looksNumeric(field string) bool {
	rest := strings.ToLower(strings.TrimLeft(field, "+-−.,'~( "))
	if len(rest) > 2 && strings.ContainsAny(rest[:1], "ol") && strings.ContainsAny(rest[1:2], ".,") {
		rest = rest[2:]
	}
	if first, _ := utf8.DecodeRuneInString(rest); !unicode.IsDigit(first) {
		return isErrorValue(field) || slices.Contains([]string{"nan", "inf", "infinity", "∞", "na", "n/a", "null"}, rest)
	}
	// "20 disks" is a title, and 2024-05-01 a date; "0.5 mm" is a radius gone wrong.
	number, after, _ := strings.Cut(rest, " ")
	return strings.Count(number, "-")+strings.Count(number, "/") < 2 &&
		(strings.ContainsAny(number, ".,") || len(after) < 3 || !strings.ContainsFunc(after, unicode.IsLetter))
}

func allDigits(s string) bool { return s != "" && strings.TrimFunc(s, isDigit) == "" }
