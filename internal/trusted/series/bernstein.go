package series

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/mp"
)

// piece is a polynomial of degree n on a part of [0, 1], by its coefficients in Bernstein's basis. Those
// functions, C(n, i)·sⁱ·(1 − s)ⁿ⁻ⁱ, are not negative and sum to 1. So its values are means of the coefficients.
//
// All in this file is done by sums with positive weights, so rounding down keeps a lower bound.
type piece []*big.Float

// lowest returns a lower bound of the polynomial on its part.
func (p piece) lowest() *big.Float { return slices.MinFunc(p, (*big.Float).Cmp) }

// The first and the last coefficient are the values at the ends of the part.
func (p piece) atStart() *big.Float { return p[0] }
func (p piece) atEnd() *big.Float   { return p[len(p)-1] }

// maxHalvings bounds the refinement of one bound.
const maxHalvings = 64

// lowerBound returns one for Σ aⱼ·sʲ on [0, 1]. It halves the piece with the lowest bound, until that bound is
// within 2^−bits, relatively, of a value that the polynomial reaches.
func (c *Calculus) lowerBound(a []*big.Float, bits int) *big.Float {
	degree, whole := len(a)-1, c.inBernsteinBasis(a)
	pieces, reached := []piece{whole}, mp.Lesser(whole.atStart(), whole.atEnd())
	for {
		worst := indexOfLowest(pieces)
		bound := pieces[worst].lowest()
		c.charge(degree * degree / 4)
		if c.exhausted() || len(pieces) > maxHalvings || c.isSharp(bound, reached, bits) {
			return bound
		}
		left, right := c.halves(pieces[worst])
		pieces[worst] = left
		pieces = append(pieces, right)
		reached = mp.Lesser(reached, right.atStart())
	}
}

func indexOfLowest(pieces []piece) (index int) {
	for i, p := range pieces {
		if p.lowest().Cmp(pieces[index].lowest()) < 0 {
			index = i
		}
	}
	return index
}

// isSharp reports whether (reached − bound)·2^bits ≤ |bound|.
func (c *Calculus) isSharp(bound, reached *big.Float, bits int) bool {
	slack := c.spans.Up().Sub(reached, bound)
	slack.SetMantExp(slack, bits)
	return slack.Cmp(new(big.Float).Abs(bound)) <= 0
}

// inBernsteinBasis returns the piece of Σ aⱼ·sʲ on all of [0, 1]. Its coefficients are bᵢ = Σⱼ C(i, j)·aⱼ/C(n, j).
func (c *Calculus) inBernsteinBasis(a []*big.Float) piece {
	n := len(a) - 1
	b, binomial := make(piece, n+1), big.NewInt(1)
	for j := range a {
		b[j] = c.spans.Down().Quo(a[j], new(big.Float).SetInt(binomial))
		// C(n, j + 1) = C(n, j)·(n − j)/(j + 1)
		binomial.Mul(binomial, big.NewInt(int64(n-j)))
		binomial.Quo(binomial, big.NewInt(int64(j+1)))
	}
	// Adding neighbours, row by row of Pascal's triangle, gives the weights C(i, j).
	for row := 1; row <= n; row++ {
		for i := n; i >= row; i-- {
			b[i] = c.spans.Down().Add(b[i], b[i-1])
		}
	}
	return b
}

// halves is de Casteljau's scheme. Each row holds the means of the neighbours in the row before.
// The first entries of the rows are the left half, and the last entries, which stay in place, the right half.
func (c *Calculus) halves(whole piece) (left, right piece) {
	row := slices.Clone(whole)
	for last := len(whole) - 1; last >= 0; last-- {
		left = append(left, row[0])
		for i := range last {
			row[i] = halve(c.spans.Down().Add(row[i], row[i+1]))
		}
	}
	return left, row
}
