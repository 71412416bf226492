package cone

import (
	"math"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/algebra"
)

// Near a vertex, y² − x²·y + x⁴ keeps a negative coefficient however the cell is cut.
// Such a term lies midway between two others, and the square of a binomial takes it away.

// Square takes away the term of a fact at one monomial, with a share of that at another and some of a third.
type Square struct {
	middle, end exponents
	share       *big.Rat
}

// Product returns the square, for the fact's polynomial in the cell.
func (s Square) Product(p algebra.Polynomial, variables []int) algebra.Product {
	var common, first, second exponents
	other, _ := mirror(s.end, s.middle)
	for v := range common {
		common[v] = min(s.end[v], other[v])
		first[v], second[v] = (s.end[v]-common[v])/2, (other[v]-common[v])/2
	}
	// With the term c·m and the share −u·e, it is u·common·(first − c/(2u)·second)².
	minusU := new(big.Rat).Mul(s.share, p[s.end.monomial(variables)])
	ratio := new(big.Rat).Quo(p[s.middle.monomial(variables)], new(big.Rat).Add(minusU, minusU))
	base := algebra.Polynomial{first.monomial(variables): big.NewRat(1, 1), second.monomial(variables): ratio}
	return algebra.Product{Weight: algebra.Term(new(big.Rat).Neg(minusU), common.monomial(variables)), Base: base}
}

// mirror returns the monomial whose product with end is the square of middle, if there is one.
func mirror(end, middle exponents) (other exponents, exists bool) {
	for v := range other {
		exponent := 2*int(middle[v]) - int(end[v])
		if exponent < 0 || exponent > algebra.MaxExponent {
			return other, false
		}
		other[v] = uint8(exponent)
	}
	return other, true
}

const (
	maxSquares = 12  // in a leaf
	shareSteps = 256 // a share is a multiple of its inverse
)

func (s *search) leafWithSquares(c *cell) *Tree {
	for _, f := range c.forms {
		if wrong, _ := f.count(); f.sign != algebra.Positive || wrong == 0 || wrong > maxSquares {
			continue
		}
		if squares := s.squaresFor(f); squares != nil {
			return &Tree{Fact: f.fact, Squares: squares}
		}
	}
	return nil
}

// squaresFor pays for each positive term in turn, with the pair of negative ones that can best afford it.
func (s *search) squaresFor(f form) (squares []Square) {
	s.Spend(1 + len(f.coefficients)/4)
	sizes := make([]float64, len(f.coefficients))
	for at := range sizes {
		size, _ := f.coefficients[at].Float64()
		sizes[at] = -size
	}
	spent := map[int]*big.Rat{}
	for at, middle := range f.monomials {
		if f.coefficients[at].Sign() <= 0 {
			continue
		}
		s.Spend(1 + len(f.coefficients)/8)
		end, other, part := f.richestPair(sizes, at)
		if part > 1 {
			return nil
		}
		whole, _ := f.coefficients[end].Float64()
		steps := math.Ceil(float64(part*sizes[end]) / -whole * shareSteps)
		share := big.NewRat(max(1, int64(steps)), shareSteps)
		u := new(big.Rat).Mul(share, new(big.Rat).SetInt(&f.coefficients[end]))
		u.Neg(u)
		v := new(big.Rat).SetFrac(&f.coefficients[at], big.NewInt(2))
		v.Quo(v.Mul(v, v), u)
		for place, amount := range map[int]*big.Rat{end: u, other: v} {
			if spent[place] != nil {
				amount.Add(amount, spent[place])
			}
			spent[place] = amount
			left := new(big.Rat).Add(amount, new(big.Rat).SetInt(&f.coefficients[place]))
			if left.Sign() > 0 {
				return nil
			}
			sizes[place], _ = left.Neg(left).Float64()
		}
		squares = append(squares, Square{middle, f.monomials[end], share})
	}
	return squares
}

// richestPair returns two terms around one, and the part of each that a square needs. That is above 1 if none will do.
func (f form) richestPair(sizes []float64, middle int) (end, other int, part float64) {
	part = math.Inf(1)
	for at, e := range f.monomials {
		opposite, exists := mirror(e, f.monomials[middle])
		if !exists || sizes[at] <= 0 || sizes[f.places[opposite]] <= 0 {
			continue
		}
		needed := -sizes[middle] / 2 / math.Sqrt(sizes[at]) / math.Sqrt(sizes[f.places[opposite]])
		if needed < part && needed > 0 { // beyond the range of doubles, it is 0 or no number
			end, other, part = at, f.places[opposite], needed
		}
	}
	return end, other, part
}
