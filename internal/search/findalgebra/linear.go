package findalgebra

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/algebra"
)

// maxLinearTerms bounds the monomials of a fact that linear reasoning looks at.
const maxLinearTerms = 64

// linearly looks for constant multiples of the facts whose sum is plainly false. That is Farkas's lemma,
// with each monomial as an unknown of its own.
func (f *finder) linearly(p place) bool {
	var columns []algebra.Polynomial
	var products []algebra.Product
	// A further variable counts the strict terms, which must have the weight 1 in all.
	strictness := monomial(algebra.PowerOf(p.Variables, 1))
	add := func(q algebra.Polynomial, sign algebra.Sign, product algebra.Product) {
		if sign == algebra.Positive {
			q = f.Add(q, strictness)
		}
		columns, products = append(columns, q), append(products, product)
	}
	occurring := algebra.Polynomial{algebra.One: nil}
	for _, i := range p.relations() {
		fact := p.Facts[i]
		if len(fact.Polynomial) > maxLinearTerms {
			continue
		}
		maps.Copy(occurring, fact.Polynomial)
		add(fact.Polynomial, fact.Sign, times(one, i))
		if fact.Sign == algebra.Zero {
			add(f.Neg(fact.Polynomial), algebra.Zero, times(algebra.Int(-1), i))
		}
	}
	ofFacts := len(columns)
	for _, m := range occurring.Monomials() {
		if sign, isPlain := p.PlainSign(f.Ring, monomial(m)); isPlain {
			add(monomial(m), sign, times(monomial(m)))
		}
	}
	return f.within(f.Left/2, func() bool {
		weights := f.combination(columns, strictness, true)
		if weights == nil {
			return false
		}
		// The plain monomials are left out, so that the sum is minus theirs. One of them may be the strict term.
		var used []algebra.Product
		for k, weight := range weights[:ofFacts] {
			if weight.Sign() != 0 {
				used = append(used, times(f.Mul(constant(weight), products[k].Weight), products[k].Facts...))
			}
		}
		total := f.sum(p, used...)
		return f.absurd(total, total.last())
	})
}

// tableau is a system of linear equations. The last entry of a row is its right side.
type tableau struct {
	*algebra.Ring
	rows  [][]big.Rat
	basis []int // by row, the column that it has been solved for, or unsolved
}

const unsolved = -1

// newTableau says that a combination of the columns is the target, with no negative right side.
func newTableau(r *algebra.Ring, columns []algebra.Polynomial, target algebra.Polynomial) *tableau {
	columns = append(slices.Clip(columns), target)
	occurring := algebra.Polynomial{}
	for _, column := range columns {
		maps.Copy(occurring, column)
	}
	r.Spend(len(occurring) * len(columns) / 4)
	t := &tableau{Ring: r, basis: slices.Repeat([]int{unsolved}, len(occurring))}
	for _, m := range occurring.Monomials() {
		row := make([]big.Rat, len(columns))
		for k, column := range columns {
			if c := column[m]; c != nil {
				row[k].Set(c)
			}
			if target[m] != nil && target[m].Sign() < 0 {
				row[k].Neg(&row[k])
			}
		}
		t.rows = append(t.rows, row)
	}
	return t
}

// pivot solves a row for a column.
func (t *tableau) pivot(row, column int) {
	t.basis[row] = column
	source, scale, product := t.rows[row], new(big.Rat).Inv(&t.rows[row][column]), new(big.Rat)
	var filled []int
	work := 0
	for k := range source {
		if source[k].Sign() != 0 {
			source[k].Mul(&source[k], scale)
			filled = append(filled, k)
			work += 2 + (source[k].Num().BitLen()+source[k].Denom().BitLen())/32
		}
	}
	for i, other := range t.rows {
		if i == row || other[column].Sign() == 0 {
			continue
		}
		t.Spend(work)
		factor := new(big.Rat).Set(&other[column])
		for _, k := range filled {
			other[k].Sub(&other[k], product.Mul(factor, &source[k]))
		}
	}
}

// combination returns weights by which the columns add up to the target, or nil. If they may not be negative,
// it takes the first phase of the simplex method, by Bland's rule. Otherwise it prefers the earlier columns.
func (f *finder) combination(columns []algebra.Polynomial, target algebra.Polynomial, areSigned bool) []*big.Rat {
	t := newTableau(f.Ring, columns, target)
	if areSigned {
		t.simplex(len(columns))
	} else {
		t.gauss(len(columns))
	}
	weights := make([]*big.Rat, len(columns))
	for k := range weights {
		weights[k] = new(big.Rat)
	}
	for i, row := range t.rows {
		switch side := &row[len(columns)]; {
		case t.basis[i] != unsolved:
			weights[t.basis[i]] = side
		case side.Sign() != 0:
			return nil
		}
	}
	return weights
}

func (t *tableau) gauss(columns int) {
	for column := range columns {
		for i, row := range t.rows {
			if t.basis[i] == unsolved && row[column].Sign() != 0 {
				t.pivot(i, column)
				break
			}
		}
	}
}

func (t *tableau) simplex(columns int) {
	for column := 0; column < columns; column++ {
		t.Spend(1 + len(t.rows)/8)
		if t.gain(column).Sign() > 0 {
			t.pivot(t.tightest(column), column)
			column = -1 // start again
		}
	}
}

// gain is the rate at which a column lowers the right sides of the unsolved rows.
func (t *tableau) gain(column int) *big.Rat {
	sum := new(big.Rat)
	for i, row := range t.rows {
		if t.basis[i] == unsolved && row[column].Sign() != 0 {
			sum.Add(sum, &row[column])
		}
	}
	return sum
}

// tightest returns the row whose right side a column takes to 0 first.
func (t *tableau) tightest(column int) (tightest int) {
	var least *big.Rat
	for i, row := range t.rows {
		if row[column].Sign() <= 0 {
			continue
		}
		room := new(big.Rat).Quo(&row[len(row)-1], &row[column])
		if least == nil || room.Cmp(least) < 0 || room.Cmp(least) == 0 && t.basis[i] < t.basis[tightest] {
			tightest, least = i, room
		}
	}
	return tightest
}
