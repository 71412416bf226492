package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/export/wide"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// coefficient is that of SeriesCoefficient.v: an enclosure, and perhaps the exact value q·πᵏ.
type coefficient struct {
	enclosure mp.Span
	q         *big.Rat // nil if it is not known
	k         int
}

// shortBits bounds the numerator and the denominator of an exact value together.
const shortBits = 256

var (
	nought   = coefficient{mp.Zero, new(big.Rat), 0}
	unit     = fraction(big.NewRat(1, 1))
	halfTurn = coefficient{wide.Pi(), big.NewRat(1, 1), 1}
)

func rough(x mp.Span) coefficient { return coefficient{enclosure: x} }

func knownAs(x mp.Span, q *big.Rat, k int) coefficient {
	switch {
	case q.Sign() == 0:
		return nought
	case q.Num().BitLen()+q.Denom().BitLen() > shortBits:
		return rough(x)
	}
	return coefficient{x, q, k}
}

func fraction(q *big.Rat) coefficient { return knownAs(wide.Rational(q), q, 0) }

func (a coefficient) isNought() bool   { return a.q != nil && a.q.Sign() == 0 }
func (a coefficient) isFraction() bool { return a.q != nil && a.k == 0 }

func (a coefficient) add(b coefficient) coefficient {
	switch {
	case a.isNought():
		return b
	case b.isNought():
		return a
	}
	sum := wide.Binary(term.Add, a.enclosure, b.enclosure)
	if a.q == nil || b.q == nil || a.k != b.k {
		return rough(sum)
	}
	return knownAs(sum, new(big.Rat).Add(a.q, b.q), a.k)
}

func (a coefficient) mul(b coefficient) coefficient {
	if a.isNought() || b.isNought() {
		return nought
	}
	product := wide.Binary(term.Mul, a.enclosure, b.enclosure)
	if a.q == nil || b.q == nil {
		return rough(product)
	}
	return knownAs(product, new(big.Rat).Mul(a.q, b.q), a.k+b.k)
}

func (a coefficient) neg() coefficient {
	opposite := rough(wide.Unary(term.Neg, a.enclosure))
	if a.q != nil {
		opposite.q, opposite.k = new(big.Rat).Neg(a.q), a.k
	}
	return opposite
}

// inv needs a coefficient that is not 0.
func (a coefficient) inv() coefficient {
	inverse := rough(wide.Unary(term.Inv, a.enclosure))
	if a.q != nil {
		inverse.q, inverse.k = new(big.Rat).Inv(a.q), -a.k
	}
	return inverse
}

func (a coefficient) apply(op term.Op) coefficient {
	if q := a.special(op); q != nil {
		return fraction(q)
	}
	return rough(wide.Unary(op, a.enclosure))
}

// special returns the value of a function if Coq knows it to be a fraction, and else nil.
func (a coefficient) special(op term.Op) *big.Rat {
	switch {
	case op == term.Sin:
		return a.quarterSine(0)
	case op == term.Cos:
		return a.quarterSine(1)
	case !a.isFraction():
		return nil
	case op == term.Exp && a.isNought():
		return unit.q
	case op == term.Atan && a.isNought(), op == term.Ln && a.q.Cmp(unit.q) == 0:
		return nought.q
	case op == term.Sqrt && a.q.Sign() >= 0:
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(a.q.Num()), new(big.Int).Sqrt(a.q.Denom()))
		if new(big.Rat).Mul(root, root).Cmp(a.q) == 0 {
			return root
		}
	}
	return nil
}

// quarterSine returns the sine of a and some more quarter turns, or nil unless a is a number of them.
func (a coefficient) quarterSine(more int64) *big.Rat {
	if a.q == nil || !a.isNought() && a.k != 1 {
		return nil
	}
	turns := new(big.Rat).Add(a.q, a.q)
	if !turns.IsInt() {
		return nil
	}
	place := new(big.Int).Mod(turns.Num(), big.NewInt(4)).Int64() + more
	return big.NewRat([]int64{0, 1, 0, -1}[place%4], 1)
}
