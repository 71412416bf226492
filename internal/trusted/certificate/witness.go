package certificate

import (
	"bytes"
	"math/big"
	"slices"
	"strconv"
)

// Fraction is the exact quotient of two finite doubles. The denominator is positive.
type Fraction struct{ Numerator, Denominator float64 }

// Rat returns the value.
func (f Fraction) Rat() *big.Rat {
	numerator, denominator := new(big.Rat).SetFloat64(f.Numerator), new(big.Rat).SetFloat64(f.Denominator)
	return numerator.Quo(numerator, denominator)
}

// Coefficient gives a value to one of those of the goal's witnesses.
type Coefficient struct {
	Number int
	Fraction
}

// Coefficients are in the order of their numbers. Those that are left out are 0.
type Coefficients []Coefficient

// At returns the value of a coefficient.
func (c Coefficients) At(number int) Fraction {
	i, found := slices.BinarySearchFunc(c, number, func(c Coefficient, number int) int { return c.Number - number })
	if !found {
		return Fraction{0, 1}
	}
	return c[i].Fraction
}

// Rat returns the same as a rational.
func (c Coefficients) Rat(number int) *big.Rat { return c.At(number).Rat() }

// witnessWord starts a word such as w2=0.5,0,1/3, which gives the first coefficients of witness 2.
const witnessWord = "w"

// appendWitnesses appends a word for each witness that has a coefficient in the list.
func (c *Codec) appendWitnesses(out []byte, coefficients Coefficients) []byte {
	for i := 0; len(coefficients) > 0; i++ {
		w := &c.goal.Witnesses[i]
		count := 0
		for count < len(coefficients) && coefficients[count].Number < w.First+len(w.Terms) {
			count++
		}
		if count == 0 {
			continue
		}
		out = strconv.AppendInt(appendWord(out, witnessWord), int64(i), 10)
		separator := byte('=')
		for number := w.First; number <= coefficients[count-1].Number; number++ {
			out = appendFraction(append(out, separator), coefficients.At(number))
			separator = ','
		}
		coefficients = coefficients[count:]
	}
	return out
}

func appendFraction(out []byte, f Fraction) []byte {
	out = strconv.AppendFloat(out, f.Numerator, 'g', -1, 64)
	if f.Denominator == 1 {
		return out
	}
	return strconv.AppendFloat(append(out, '/'), f.Denominator, 'g', -1, 64)
}

// parseWitness adds the coefficients of a witness to the step. It must come after those that the step has.
func (c *Codec) parseWitness(word []byte, s *Step) bool {
	i, rest, isWitness := parseIndex(word[len(witnessWord):], len(c.goal.Witnesses))
	list, hasList := bytes.CutPrefix(rest, []byte("="))
	if !isWitness || !hasList {
		return false
	}
	w := &c.goal.Witnesses[i]
	if len(s.Coefficients) > 0 && s.Coefficients[len(s.Coefficients)-1].Number >= w.First {
		return false
	}
	number := w.First
	for text := range bytes.SplitSeq(list, []byte(",")) {
		value, ok := parseFraction(text)
		if !ok || number == w.First+len(w.Terms) {
			return false
		}
		s.Coefficients = append(s.Coefficients, Coefficient{number, value})
		number++
	}
	return true
}

func parseFraction(text []byte) (Fraction, bool) {
	above, below, hasDenominator := bytes.Cut(text, []byte("/"))
	numerator, isNumerator := parseFinite(above, 64)
	if !hasDenominator {
		return Fraction{numerator, 1}, isNumerator
	}
	denominator, isDenominator := parseFinite(below, 64)
	return Fraction{numerator, denominator}, isNumerator && isDenominator && denominator > 0
}
