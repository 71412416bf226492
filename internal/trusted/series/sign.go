package series

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// signs returns those that a may have, or none if it may be undefined. Taking
// out a scale, which is positive, does not change them.
func (c *Calculus) signs(a *form) goal.Signs {
	if a == nil {
		return 0
	}
	if a.signs != 0 {
		return a.signs
	}
	settled := func() bool { return a.signs == goal.Positive || a.signs == goal.Negative }
	if _, a.signs = c.termwise(a, c.unit); settled() {
		return a.signs
	}
	leaders := c.leaders(a)
	for _, pivot := range leaders {
		if pivot != c.unit {
			_, bracket := c.termwise(a, pivot)
			a.signs &= bracket
		}
	}
	if !settled() && a.byRule != nil {
		a.signs &= a.byRule()
	}
	if !settled() && c.charge(0) && c.denominator(a) != c.unit {
		a.signs &= c.signs(c.scaled(c.exactly(ratOne), c.denominator(a), a))
	}
	if !settled() {
		a.signs &= c.byCases(a)
	}
	if !settled() && len(leaders) == 1 {
		a.signs &= c.asWhole(a, leaders[0], 1).signs()
	}
	return a.signs
}

// byCases puts u and −u in turn for some |u| in a. At each point one of the two is right.
func (c *Calculus) byCases(a *form) (signs goal.Signs) {
	var absolute *atom
	for _, t := range a.terms {
		for _, f := range t.m.factors {
			if f.cases != nil && f.power.Cmp(ratOne) == 0 {
				absolute = f.atom
			}
		}
	}
	if absolute == nil || c.nesting >= maxNesting {
		return goal.AnySign
	}
	c.nesting++
	defer func() { c.nesting-- }()
	with, without := a.split(func(t term) bool {
		return slices.ContainsFunc(t.m.factors, func(f factor) bool { return f.atom == absolute && f.power.Cmp(ratOne) == 0 })
	})
	factor := c.newTally()
	for _, t := range with.terms {
		factor.put(t.coefficient, c.monomial(replaced(t.m, absolute, new(big.Rat))))
	}
	multiple := factor.form()
	for _, value := range absolute.cases {
		found := c.signs(c.add(without, c.mul(multiple, value)))
		if signs |= found; found == 0 || signs|goal.Zero == goal.AnySign {
			return goal.AnySign
		}
	}
	return signs
}

// maxCleared bounds the terms of a sum whose denominators are cleared.
const maxCleared = 40

// denominator returns a positive monomial that clears those denominators of an exact
// a that are sums. Multiplied out, terms over different ones can cancel.
func (c *Calculus) denominator(a *form) *monomial {
	denominator := c.unit
	if len(a.terms) < 2 || len(a.terms) > maxCleared || slices.ContainsFunc(a.terms, func(t term) bool { return t.exact == nil }) {
		return denominator
	}
	for _, t := range a.terms {
		for _, f := range c.times(t.m, denominator).factors {
			if f.equals != nil && f.power.Sign() < 0 && f.power.Cmp(big.NewRat(-4, 1)) >= 0 {
				denominator = c.over(denominator, c.monomial([]factor{{f.atom, new(big.Rat).SetInt(floor(f.power))}}))
			}
		}
	}
	return denominator
}

// has reports whether a is defined and has only the given signs.
func (c *Calculus) has(a *form, allowed goal.Signs) bool {
	signs := c.signs(a)
	return signs != 0 && signs.Within(allowed)
}
