package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
)

// opaque returns a function of a as an atom, which is the same for the same exact a.
// An atom is not negative if it can be helped, so that it may serve as a scale.
func (c *Calculus) opaque(function string, a *form, values func(span) span, signs goal.Signs) *form {
	if a == nil {
		return nil
	}
	name := a.name()
	if known := c.named[function+name]; known != nil {
		return known
	}
	c.charge(2 * c.functionCost())
	enclosure := values(c.enclose(a))
	if c.exact == 0 && c.isNumber(a) && enclosure.bounded() {
		return c.ofSpan(enclosure)
	}
	result := c.ofValues(enclosure, signs)
	if name != "" {
		c.named[function+name] = result
	}
	return result
}

// isNumber reports whether a holds no atom.
func (c *Calculus) isNumber(a *form) bool {
	return len(a.terms) == 0 || len(a.terms) == 1 && a.terms[0].m == c.unit
}

// ofValues returns a function of which only the values and signs are known, as ±1 times a new atom.
func (c *Calculus) ofValues(values span, signs goal.Signs) *form {
	sign := int64(1)
	if signs &= values.signs(); signs == goal.Zero {
		return &form{}
	} else if signs&goal.Positive == 0 {
		sign, values, signs = -1, values.neg(), signs.Flip()
	}
	return c.ofTerm(c.exactly(big.NewRat(sign, 1)), c.single(c.newAtom(values, signs == goal.Positive)))
}
