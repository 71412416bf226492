package algebra

// PlainSign reports whether each term of p is plainly not negative: its coefficient is positive, and each variable
// with an odd exponent is known not to be negative. If so, p is positive when a term has only positive variables.
func (c *Case) PlainSign(r *Ring, p Polynomial) (_ Sign, isPlain bool) {
	r.Spend(len(c.Facts) + weight(p))
	known := c.monomialSigns()
	sign := NotNegative
	for m, coefficient := range p {
		if coefficient.Sign() < 0 {
			return NotNegative, false
		}
		isPositive := true
		for v := range len(m) {
			if m[v] == 0 {
				continue
			}
			signOfVariable, isKnown := known[PowerOf(v, 1)]
			if m[v]%2 == 1 && !isKnown {
				return NotNegative, false
			}
			isPositive = isPositive && signOfVariable == Positive
		}
		if isPositive {
			sign = Positive
		}
	}
	return sign, true
}

// monomialSigns returns what the facts with a single, positive term say of its monomial: that it is positive,
// or else not negative.
func (c *Case) monomialSigns() map[Monomial]Sign {
	known := map[Monomial]Sign{}
	for _, fact := range c.Facts {
		if len(fact.Polynomial) != 1 {
			continue
		}
		for m, coefficient := range fact.Polynomial {
			switch {
			case coefficient.Sign() < 0:
			case fact.Sign == Positive || known[m] == Positive:
				known[m] = Positive
			default:
				known[m] = NotNegative
			}
		}
	}
	return known
}
