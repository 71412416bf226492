package series

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// has reports whether a is defined and has only the allowed signs.
func (c *Calculus) has(a *form, allowed goal.Signs) bool { return surely(c.signs(a), allowed) }

// signs returns those that a may have, or none if it may be undefined.
func (c *Calculus) signs(a *form) goal.Signs {
	if a == nil {
		return noSigns
	}
	if a.signs == noSigns {
		c.findSigns(a)
	}
	return a.signs
}

// findSigns sets a.signs. Each argument gives a set that holds the true signs, and so does the
// intersection of those sets. The dearer arguments are tried only while the sign is not strict.
func (c *Calculus) findSigns(a *form) {
	_, a.signs = c.termwise(a, c.unit)
	if isStrict(a.signs) {
		return
	}
	// A scale is positive, so a/scale has the signs of a.
	leaders := c.leaders(a)
	for _, scale := range leaders {
		if scale != c.unit {
			_, signsOfQuotient := c.termwise(a, scale)
			a.signs &= signsOfQuotient
		}
	}
	if !isStrict(a.signs) && a.byRule != nil {
		a.signs &= a.byRule()
	}
	if !isStrict(a.signs) {
		a.signs &= c.signsWithoutDenominators(a)
	}
	if !isStrict(a.signs) {
		a.signs &= c.signsByCases(a)
	}
	if !isStrict(a.signs) && len(leaders) == 1 {
		const sharpBits = 1 // a sign needs no more
		a.signs &= signsOfSpan(c.encloseAsPolynomial(a, leaders[0], sharpBits))
	}
}

// signsWithoutDenominators multiplies a by a positive common denominator. Terms over different ones can then cancel.
func (c *Calculus) signsWithoutDenominators(a *form) goal.Signs {
	if c.exhausted() || c.commonDenominator(a) == c.unit {
		return goal.AnySign
	}
	return c.signs(c.timesMonomial(a, c.commonDenominator(a)))
}

// Denominators are cleared in a sum of at most maxClearedTerms, and up to their power maxClearedPower.
const (
	maxClearedTerms = 40
	maxClearedPower = 4
)

// commonDenominator returns a positive monomial that clears those denominators of an exact a that are sums.
func (c *Calculus) commonDenominator(a *form) *monomial {
	denominator := c.unit
	if len(a.terms) < 2 || len(a.terms) > maxClearedTerms || !a.isExact() {
		return denominator
	}
	for _, t := range a.terms {
		for _, f := range c.mulMonomials(t.m, denominator).factors {
			if f.isDenominatorToClear() {
				wholePower := factor{f.atom, new(big.Rat).SetInt(floor(f.power))}
				denominator = c.divMonomials(denominator, c.monomial([]factor{wholePower}))
			}
		}
	}
	return denominator
}

func (f factor) isDenominatorToClear() bool {
	return f.equals != nil && f.power.Sign() < 0 && f.power.Cmp(big.NewRat(-maxClearedPower, 1)) >= 0
}

// signsByCases puts u and −u in turn for some |u| in a. At each point one of the two is right.
func (c *Calculus) signsByCases(a *form) (signs goal.Signs) {
	absolute := a.lastAbsoluteValue()
	if absolute == nil || c.nesting >= maxNesting {
		return goal.AnySign
	}
	c.nesting++
	defer func() { c.nesting-- }()

	cofactor, rest := c.takeOut(a, absolute)
	for _, value := range absolute.cases {
		inThisCase := c.signs(c.add(rest, c.mul(cofactor, value)))
		signs |= inThisCase
		if inThisCase == noSigns || mayBeOnBothSides(signs) {
			return goal.AnySign
		}
	}
	return signs
}

// lastAbsoluteValue returns an atom with cases that a holds in the first power, or nil.
func (a *form) lastAbsoluteValue() (absolute *atom) {
	for _, t := range a.terms {
		for _, f := range t.m.factors {
			if f.cases != nil && f.isFirstPower() {
				absolute = f.atom
			}
		}
	}
	return absolute
}

// takeOut writes a as cofactor·x + rest. Other powers of x than the first stay in the rest.
func (c *Calculus) takeOut(a *form, x *atom) (cofactor, rest *form) {
	isX := func(f factor) bool { return f.atom == x && f.isFirstPower() }
	multiples, rest := a.split(func(t term) bool { return slices.ContainsFunc(t.m.factors, isX) })
	sum := c.newTally()
	for _, t := range multiples.terms {
		sum.put(t.coefficient, c.withPower(t.m, x, ratZero))
	}
	return sum.form(), rest
}
