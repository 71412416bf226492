package series

import (
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// atom is a real function on the cell that the calculus does not take apart:
// a variable, π, a prime, exp(1/t), log t, sin(y), and so on.
type atom struct {
	id       int
	values   mp.Span
	positive bool // everywhere, even if values reaches down to 0

	// expanded marks a variable in which series are taken, and moving an atom
	// that is one, or the exponential or logarithm of what moves.
	expanded, moving bool

	// What else is known, if anything. Each is an identity on the whole cell.
	equals   *form     // the atom is this number or sum
	square   *form     // the atom's square is this
	exponent *monomial // the atom is exp(exponent)
	antilog  *monomial // the atom is log(antilog)
	cases    []*form   // at each point, the atom is one of these
	log      *form     // the atom's logarithm, once it has been asked for
}

func (a *atom) isExponential() bool { return a.exponent != nil }
func (a *atom) isLogarithm() bool   { return a.antilog != nil }
func (a *atom) isExpOrLog() bool    { return a.isExponential() || a.isLogarithm() }

// isScale reports whether a is positive and comes near 0 or ∞, so that its powers order terms by size.
func (a *atom) isScale() bool { return a.positive && (a.values.Lo.Sign() == 0 || a.values.Hi.IsInf()) }

func (c *Calculus) newAtom(values mp.Span) *atom {
	c.atomCount++
	return &atom{id: c.atomCount, values: values, positive: values.Lo.Sign() > 0}
}

// newPositiveAtom is for a function that is known to be positive, whatever its enclosure says.
func (c *Calculus) newPositiveAtom(values mp.Span) *atom {
	a := c.newAtom(values.Meet(mp.NonNegative))
	a.positive = true
	return a
}

// ofValues returns a function of which only the values and signs are known, as 0 or as ±1 times a new atom.
// The atom is not negative if that can be helped, so that it may serve as a scale.
func (c *Calculus) ofValues(values mp.Span, signs goal.Signs) *form {
	signs &= signsOfSpan(values)
	if signs == goal.Zero {
		return zeroForm()
	}
	sign := ratOne
	if !mayBe(signs, goal.Positive) {
		sign, values, signs = ratMinusOne, values.Neg(), signs.Flip()
	}
	if signs == goal.Positive {
		return c.ofTerm(c.rational(sign), c.single(c.newPositiveAtom(values)))
	}
	return c.ofTerm(c.rational(sign), c.single(c.newAtom(values)))
}

// opaque returns a function of a as by ofValues. It is given by its name, its enclosure on a span, and the signs
// that it is known to have. For the same name and the same exact a, the atom is the same, and so can cancel.
func (c *Calculus) opaque(name string, a *form, onSpan func(mp.Span) mp.Span, signs goal.Signs) *form {
	if a == nil {
		return nil
	}
	key, exact := a.key()
	if known := c.opaques[name+key]; exact && known != nil {
		return known
	}
	c.chargeEnclosure()
	values := onSpan(c.enclose(a))
	if c.exactDegrees == 0 && c.isNumber(a) && values.Bounded() {
		return c.ofSpan(values) // nothing cancels under this method, so an atom would gain nothing
	}
	result := c.ofValues(values, signs)
	if exact {
		c.opaques[name+key] = result
	}
	return result
}

// atomOf returns the atom in a result of opaque, or nil if it has none.
func (c *Calculus) atomOf(opaque *form) *atom {
	if c.isNumber(opaque) {
		return nil
	}
	return opaque.terms[0].m.factors[0].atom
}
