package interval

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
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
	lo, loOK := parseEnd(first, minusInfinities)
	hi, hiOK := parseEnd(second, plusInfinities)
	wellFormed := pair && bracketed || !pair && lo != nil // two ends need brackets, and one must be finite
	switch {
	case !loOK || !hiOK || !wellFormed:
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
	const (
		decimal     = `[0-9.]+(e[+-]?\d{1,5})?`
		hexadecimal = `0x[0-9a-f.]+(p[+-]?\d{1,5})?`
		fraction    = `(0|[1-9]\d*)/[1-9]\d*`
	)
	return regexp.MustCompile(`^[+-]?(` + decimal + `|` + hexadecimal + `|` + fraction + `)$`)
})

// The ways to write an infinite end.
var (
	minusInfinities = []string{"", "-inf", "-infinity"}
	plusInfinities  = []string{"", "+inf", "+infinity", "inf", "infinity"}
)

// parseEnd returns nil for one of the given infinities.
func parseEnd(text string, infinities []string) (end *big.Rat, ok bool) {
	text = strings.TrimSpace(text)
	if slices.Contains(infinities, text) {
		return nil, true
	}
	if !numberPattern().MatchString(text) {
		return nil, false
	}
	return new(big.Rat).SetString(text)
}

// UnmarshalText is [Parse].
func (x *Interval) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*x = parsed
	}
	return err
}
