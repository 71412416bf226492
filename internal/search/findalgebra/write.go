package findalgebra

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/trusted/algebra"
)

// Numbered names a variable as a certificate does.
func Numbered(v int) string { return "x" + strconv.Itoa(v) }

// Write returns the text of a move.
func Write(m algebra.Move, name func(v int) string) string {
	words := []string{algebra.Words[m.Kind]}
	if m.Kind.HasNumber() {
		words = append(words, strconv.Itoa(m.Number))
	}
	if m.Kind == algebra.Split {
		words = append(words, WritePolynomial(m.Border, name))
	}
	for i, product := range m.Products {
		if i > 0 {
			words = append(words, "+")
		}
		words = append(words, WritePolynomial(product.Weight, name))
		if product.Base != nil {
			words = append(words, "("+WritePolynomial(product.Base, name)+")^2")
		}
		words = appendFacts(words, product.Facts)
	}
	return strings.Join(appendFacts(words, m.Facts), " ")
}

func appendFacts(words []string, facts []int) []string {
	for _, fact := range facts {
		words = append(words, "#"+strconv.Itoa(fact))
	}
	return words
}

// WritePolynomial returns a polynomial as one word.
func WritePolynomial(p algebra.Polynomial, name func(v int) string) string {
	if len(p) == 0 {
		return "0"
	}
	var out strings.Builder
	for _, m := range p.Monomials() {
		sign := "+"
		if p[m].Sign() < 0 {
			sign = "-"
		}
		var factors []string
		if size := new(big.Rat).Abs(p[m]).RatString(); size != "1" || m == algebra.One {
			factors = append(factors, size)
		}
		for v := range len(m) {
			switch exponent := m.Exponent(v); {
			case exponent == 1:
				factors = append(factors, name(v))
			case exponent > 1:
				factors = append(factors, fmt.Sprintf("%s^%d", name(v), exponent))
			}
		}
		out.WriteString(sign + strings.Join(factors, "*"))
	}
	return strings.TrimPrefix(out.String(), "+")
}
