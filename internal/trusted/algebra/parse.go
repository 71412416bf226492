package algebra

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Words gives the word of each kind of move.
var Words = [...]string{
	Open: "open", Above: "above", Below: "below", Holds: "holds", Split: "split", Sum: "sum",
	Both: "both", Root: "root", Put: "put", Keep: "keep", Absurd: "absurd",
}

// factCounts gives how many facts a move names, unless that is none or, for Keep, any number.
var factCounts = map[Kind]int{Both: 2, Root: 1, Put: 1, Absurd: 1}

// HasNumber reports whether a number follows the word.
func (k Kind) HasNumber() bool { return k == Open || k == Above || k == Below || k == Root || k == Put }

func parseMove(text string) (m Move, ok bool) {
	word, rest, _ := strings.Cut(text, " ")
	kind := slices.Index(Words[:], word)
	if kind < 0 {
		return m, false
	}
	m.Kind = Kind(kind)
	switch m.Kind {
	case Split:
		m.Border, ok = parsePolynomial(rest)
		return m, ok
	case Sum:
		m.Products, ok = parseProducts(rest)
		return m, ok
	}
	words := strings.Split(text, " ")[1:]
	if m.Kind.HasNumber() {
		if len(words) == 0 {
			return m, false
		}
		m.Number, ok = parseNatural(words[0])
		if !ok {
			return m, false
		}
		words = words[1:]
	}
	m.Facts, ok = parseFacts(words)
	return m, ok && (m.Kind == Keep || len(m.Facts) == factCounts[m.Kind])
}

func parseNatural(word string) (int, bool) {
	n, err := strconv.ParseUint(word, 10, 24)
	return int(n), err == nil
}

// parseFacts reads words such as "#3".
func parseFacts(words []string) (facts []int, _ bool) {
	for _, word := range words {
		digits, isMarked := strings.CutPrefix(word, "#")
		number, isNumber := parseNatural(digits)
		if !isMarked || !isNumber {
			return nil, false
		}
		facts = append(facts, number)
	}
	return facts, true
}

// parseProducts reads "WEIGHT (BASE)^2 FACT… + …", where the square may be left out.
func parseProducts(text string) (products []Product, _ bool) {
	for part := range strings.SplitSeq(text, " + ") {
		words := strings.Split(part, " ")
		weight, isWeight := parsePolynomial(words[0])
		product, rest, isBase := Product{Weight: weight}, words[1:], true
		if len(rest) > 0 && strings.HasPrefix(rest[0], "(") && strings.HasSuffix(rest[0], ")^2") {
			product.Base, isBase = parsePolynomial(strings.TrimSuffix(rest[0][1:], ")^2"))
			rest = rest[1:]
		}
		facts, areFacts := parseFacts(rest)
		if !isWeight || !isBase || !areFacts {
			return nil, false
		}
		product.Facts = facts
		products = append(products, product)
	}
	return products, true
}

// parsePolynomial reads a text such as "3*x0^2*x1-1/2*x2+1", or "0". No two terms may have the same monomial.
func parsePolynomial(text string) (Polynomial, bool) {
	p := Polynomial{}
	if text == "0" {
		return p, true
	}
	terms := strings.TrimPrefix(strings.ReplaceAll(text, "-", "+-"), "+")
	for term := range strings.SplitSeq(terms, "+") {
		coefficient, m, ok := parseTerm(term)
		if !ok || p[m] != nil || len(p) >= maxTerms {
			return nil, false
		}
		p[m] = coefficient
	}
	return p, true
}

var (
	// A leading 0 would make the number octal, and the number 0 is no coefficient.
	fractionPattern = regexp.MustCompile(`^[1-9][0-9]*(/[1-9][0-9]*)?$`)
	powerPattern    = regexp.MustCompile(`^x([0-9]+)(?:\^([0-9]+))?$`)
)

func parseTerm(text string) (coefficient *big.Rat, m Monomial, ok bool) {
	text, isNegative := strings.CutPrefix(text, "-")
	factors := strings.Split(text, "*")
	coefficient = big.NewRat(1, 1)
	if len(factors[0]) <= maxBits && fractionPattern.MatchString(factors[0]) {
		coefficient.SetString(factors[0])
		factors = factors[1:]
	}
	if isNegative {
		coefficient.Neg(coefficient)
	}
	for _, factor := range factors {
		power, isPower := parsePower(factor)
		if !isPower {
			return nil, m, false
		}
		m = m.Times(power)
	}
	return coefficient, m, true
}

func parsePower(text string) (Monomial, bool) {
	match := powerPattern.FindStringSubmatch(text)
	if match == nil {
		return One, false
	}
	v, isVariable := parseNatural(match[1])
	exponent, isExponent := 1, true
	if match[2] != "" {
		exponent, isExponent = parseNatural(match[2])
	}
	if !isVariable || !isExponent || v >= MaxVariables {
		return One, false
	}
	return PowerOf(v, exponent), true
}
