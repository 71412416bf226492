package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// Quotients, roots and logarithms all turn products into something simple. So each begins by making its argument one.

// factorize writes a positive a as lead·(1 + w), where the lead is a positive coefficient times a positive monomial.
// It returns the lead and seriesOf(w). If that is nil for the natural w, all of a goes into the lead, and w is 0.
func (c *Calculus) factorize(a *form, seriesOf func(w *form) *form) (lead term, series *form) {
	scale := c.unit
	if leaders := c.leaders(a); len(leaders) == 1 {
		scale = leaders[0]
	}
	bracket := c.overMonomial(a, scale)

	// bracket = fixed + moving = fixed·(1 + moving/fixed)
	fixed, moving := bracket.split(term.isFixed)
	if !moving.isZero() && c.has(fixed, goal.Positive) {
		lead = c.asTerm(fixed)
		series = seriesOf(c.overTerm(moving, lead))
	}
	if series == nil {
		lead = c.asTerm(bracket)
		series = seriesOf(zeroForm())
	}
	lead.m = c.mulMonomials(lead.m, scale)
	return lead, series
}

// asTerm writes a positive a as a positive coefficient times a positive monomial, with a new atom if need be.
func (c *Calculus) asTerm(a *form) term {
	first := a.terms[0]
	if len(a.terms) == 1 && first.m.positive && c.spanOf(first.coefficient).Lo.Sign() > 0 {
		return first
	}
	// The size of the first coefficient is taken out, so that multiples of one sum share an atom.
	size := c.rational(ratOne)
	if first.isExact() {
		size = c.rational(new(big.Rat).Abs(first.exact))
		a = c.scaled(c.invertCoefficient(size), c.unit, a)
	}
	return term{size, c.single(c.atomForSum(a))}
}

// atomForSum returns an atom that stands for a positive a, and is the same for the same exact a.
func (c *Calculus) atomForSum(a *form) *atom {
	key, exact := a.key()
	if known := c.sums[key]; exact && known != nil {
		return known
	}
	sum := c.newPositiveAtom(c.enclose(a))
	if exact {
		c.sums[key] = sum
		if a.isFixed() { // then its whole powers can be multiplied out with nothing truncated
			sum.equals = a
		}
	}
	return sum
}

// asMonomial writes a positive rational as a product of powers of integers, which are
// small primes as far as possible. So √12 is 2·√3, and log 6 is log 2 + log 3.
func (c *Calculus) asMonomial(r *big.Rat) *monomial {
	powers := integerPowers(r.Num())
	for _, p := range integerPowers(r.Denom()) {
		powers = append(powers, integerPower{p.base, -p.exponent})
	}
	m := c.unit
	for _, p := range powers {
		base := c.single(c.atomForInteger(p.base))
		m = c.mulMonomials(m, c.powMonomial(base, big.NewRat(p.exponent, 1)))
	}
	return m
}

func (c *Calculus) atomForInteger(positive *big.Int) *atom {
	digits := positive.String()
	if c.integers[digits] == nil {
		value := new(big.Rat).SetInt(positive)
		a := c.newPositiveAtom(c.spans.Rat(value))
		a.equals = c.number(value)
		c.integers[digits] = a
	}
	return c.integers[digits]
}

type integerPower struct {
	base     *big.Int
	exponent int64
}

// maxTrialDivisor bounds the primes that are taken out of an integer.
const maxTrialDivisor = 100

// integerPowers returns powers whose product is a positive n: those of its small primes, and what is left.
func integerPowers(n *big.Int) (powers []integerPower) {
	left, one := new(big.Int).Set(n), big.NewInt(1)
	for d := int64(2); d < maxTrialDivisor && left.Cmp(one) > 0; d++ {
		divisor, count := big.NewInt(d), int64(0)
		for new(big.Int).Rem(left, divisor).Sign() == 0 {
			left.Quo(left, divisor)
			count++
		}
		if count > 0 {
			powers = append(powers, integerPower{divisor, count})
		}
	}
	if left.Cmp(one) <= 0 {
		return powers
	}
	root := new(big.Int).Sqrt(left)
	if new(big.Int).Mul(root, root).Cmp(left) == 0 {
		return append(powers, integerPower{root, 2})
	}
	return append(powers, integerPower{left, 1})
}
