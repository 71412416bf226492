package series

import "math/big"

// maxReduction is the greatest power that is multiplied out.
const maxReduction = 64

// reduce rewrites m by what is known of one of its atoms, or returns nil if nothing applies. So √2·√2 and 2 become
// the same, and cancel, as do cos² y and 1 − sin² y. What is left of m is a monomial too, and is reduced in its turn.
func (c *Calculus) reduce(m *monomial) *form {
	for _, f := range m.factors {
		if f.holdsKnownSquare() {
			// aⁿ = a²·aⁿ⁻²
			return c.mul(f.square, c.ofMonomial(c.lowered(m, f, ratTwo)))
		}
		if base, n := c.wholePartOfPower(f); n > 0 {
			// a^q = a^⌊q⌋·a^(q − ⌊q⌋)
			rest := c.lowered(m, f, new(big.Rat).SetInt(floor(f.power)))
			return c.mul(c.pow(base, n), c.ofMonomial(rest))
		}
	}
	return nil
}

func (f factor) holdsKnownSquare() bool {
	return f.square != nil && f.power.Cmp(ratTwo) >= 0 && f.power.Cmp(big.NewRat(maxReduction, 1)) <= 0
}

// wholePartOfPower writes a^⌊q⌋ as baseⁿ with n > 0, for a factor a^q whose atom equals a number or a sum.
// It returns n = 0 if it cannot. Only a number can be inverted, for a negative q.
func (c *Calculus) wholePartOfPower(f factor) (base *form, n int) {
	if f.equals == nil {
		return nil, 0
	}
	whole := floor(f.power)
	if whole.CmpAbs(big.NewInt(maxReduction)) > 0 {
		return nil, 0
	}
	n = int(whole.Int64())
	if n >= 0 {
		return f.equals, n
	}
	if number := c.asRational(f.equals); number != nil {
		return c.number(new(big.Rat).Inv(number)), -n
	}
	return nil, 0
}

func floor(q *big.Rat) *big.Int { return new(big.Int).Div(q.Num(), q.Denom()) }
