package interval

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// Parse returns the tightest interval around what s describes: "[lo, hi]",
// "[x]", "x", "[empty]" or "[entire]". A number is decimal, hexadecimal
// (0x1.8p3), a fraction (1/3) or an infinity; a missing end is infinite.
func Parse(s string) (Interval, error) {
	text := strings.ToLower(strings.TrimSpace(s))
	bracketed := strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]")
	if bracketed {
		text = strings.TrimSpace(text[1 : len(text)-1])
		switch text {
		case "", "empty":
			return Empty(), nil
		case "entire":
			return Entire(), nil
		}
	}
	first, second, pair := strings.Cut(text, ",")
	if !pair {
		second = first
	}
	lo, loOK := parseEnd(first, "-")
	hi, hiOK := parseEnd(second, "+")
	switch {
	case !loOK || !hiOK || pair && !bracketed || !pair && lo == nil:
		return Empty(), fmt.Errorf("interval: cannot read %q: want [lo, hi], with exponents of at most five digits", s)
	case lo != nil && hi != nil && lo.Cmp(hi) > 0:
		return Empty(), fmt.Errorf("interval: the ends of %q are reversed", s)
	}
	down, up := -inf, inf
	if lo != nil {
		down = mp.RatBounds(lo).Down
	}
	if hi != nil {
		up = mp.RatBounds(hi).Up
	}
	return New(down, up), nil
}

var numberPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[+-]?([0-9.]+(e[+-]?\d{1,5})?|0x[0-9a-f.]+(p[+-]?\d{1,5})?|(0|[1-9]\d*)/[1-9]\d*)$`)
})

// parseEnd returns nil for the infinity of the given sign.
func parseEnd(text, sign string) (end *big.Rat, ok bool) {
	text = strings.TrimSpace(text)
	if word, signed := strings.CutPrefix(text, sign); text == "" || (signed || sign == "+") && (word == "inf" || word == "infinity") {
		return nil, true
	}
	if !numberPattern().MatchString(text) {
		return nil, false
	}
	return new(big.Rat).SetString(text)
}

// String returns x with ends of up to 17 digits, rounded outward.
func (x Interval) String() string { return x.Text(17) }

// Text returns x with ends of up to that many significant digits, rounded outward.
func (x Interval) Text(digits int) string {
	digits = max(digits, 1)
	return x.format(func(end float64, outward int) string { return decimal(end, digits, outward) })
}

// MarshalText writes the ends in hexadecimal, which [Parse] reads back exactly.
func (x Interval) MarshalText() ([]byte, error) {
	return []byte(x.format(func(end float64, _ int) string { return strconv.FormatFloat(end, 'x', -1, 64) })), nil
}

// UnmarshalText is [Parse].
func (x *Interval) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*x = parsed
	}
	return err
}

func (x Interval) format(finite func(end float64, outward int) string) string {
	if x.IsEmpty() {
		return "[empty]"
	}
	lo, hi := "-inf", "inf"
	if x.Lo() > -inf {
		lo = finite(x.Lo()+0, -1)
	}
	if x.Hi() < inf {
		hi = finite(x.Hi(), 1)
	}
	return "[" + lo + ", " + hi + "]"
}

// decimal rounds x to that many digits, in the direction of outward's sign.
func decimal(x float64, digits, outward int) string {
	// A double has at most 767 significant digits, so this is exact.
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', 770, 64), "e")
	exp, _ := strconv.Atoi(power)
	kept := strings.TrimRight(mantissa[:1]+mantissa[2:], "0")
	if len(kept) > digits {
		kept = kept[:digits]
		if (x > 0) == (outward > 0) {
			n, _ := new(big.Int).SetString(kept, 10)
			kept = n.Add(n, big.NewInt(1)).String()
			exp += len(kept) - digits
		}
		kept = strings.TrimRight(kept, "0")
	}
	sign := ""
	if x < 0 {
		sign = "-"
	}
	switch {
	case exp < -4 || exp > 16:
		return sign + strings.TrimSuffix(kept[:1]+"."+kept[1:], ".") + "e" + strconv.Itoa(exp)
	case exp < 0:
		return sign + "0." + strings.Repeat("0", -exp-1) + kept
	case len(kept) <= exp+1:
		return sign + kept + strings.Repeat("0", exp+1-len(kept))
	}
	return sign + kept[:exp+1] + "." + kept[exp+1:]
}
