package series

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/mp"
)

// factorize writes a positive a as lead·(1 + w), where the lead is a positive
// coefficient times a positive monomial, and returns the series of a function
// of w. If a has no such series, it all goes into the lead, and w is 0.
func (c *Calculus) factorize(a *form, function func(w *form) *form) (lead term, series *form) {
	pivot := c.unit
	if leaders := c.leaders(a); len(leaders) == 1 {
		pivot = leaders[0]
	}
	a = c.divide(a, pivot)
	if fixed, rest := a.split(isFixed); len(rest.terms) > 0 && c.has(fixed, goal.Positive) {
		lead = c.asTerm(fixed)
		series = function(c.scaled(c.inverseOf(lead.coefficient), c.over(c.unit, lead.m), rest))
	}
	if series == nil {
		lead, series = c.asTerm(a), function(&form{})
	}
	return term{lead.coefficient, c.times(lead.m, pivot)}, series
}

func (c *Calculus) inverseOf(positive *coefficient) *coefficient {
	if positive.exact != nil {
		return c.exactly(new(big.Rat).Inv(positive.exact))
	}
	return &coefficient{values: c.reciprocal(positive.values)}
}

// asTerm writes a positive a as a positive coefficient times a positive monomial, with a new atom if need be.
func (c *Calculus) asTerm(a *form) term {
	first := a.terms[0]
	if len(a.terms) == 1 && first.m.positive && c.spanOf(first.coefficient).lo.Sign() > 0 {
		return first
	}
	// Multiples of one sum share an atom.
	content := c.exactly(ratOne)
	if first.exact != nil {
		content = c.exactly(new(big.Rat).Abs(first.exact))
		a = c.scaled(c.inverseOf(content), c.unit, a)
	}
	name := a.name()
	sum := c.sums[name]
	if sum == nil {
		sum = c.newAtom(c.enclose(a), true)
		if _, moving := a.split(isFixed); name != "" {
			if c.sums[name] = sum; len(moving.terms) == 0 {
				sum.equals = a
			}
		}
	}
	return term{content, c.single(sum)}
}

// maxTrialDivisor bounds the primes that are taken out of a rational.
const maxTrialDivisor = 100

// asMonomial writes a positive rational as a product of powers of integers,
// which are small primes as far as possible.
func (c *Calculus) asMonomial(r *big.Rat) *monomial {
	m := c.unit
	include := func(n *big.Int, power int64) {
		value := new(big.Rat).SetInt(n)
		base := c.sums[value.String()]
		if base == nil {
			base = c.newAtom(c.rational(value), true)
			base.equals, c.sums[value.String()] = c.number(value), base
		}
		m = c.times(m, c.toThe(c.single(base), big.NewRat(power, 1)))
	}
	for side, whole := range []*big.Int{r.Num(), r.Denom()} {
		n, power := new(big.Int).Set(whole), int64(1-2*side)
		for d := int64(2); d < maxTrialDivisor && n.BitLen() > 1; d++ {
			count := int64(0)
			for divisor := big.NewInt(d); new(big.Int).Rem(n, divisor).Sign() == 0; n.Quo(n, divisor) {
				count++
			}
			if count > 0 {
				include(big.NewInt(d), power*count)
			}
		}
		if root := new(big.Int).Sqrt(n); new(big.Int).Mul(root, root).Cmp(n) == 0 {
			n, power = root, 2*power
		}
		if n.BitLen() > 1 {
			include(n, power)
		}
	}
	return m
}

// power returns a^q for a positive a, and 0 < q ≤ 1.
func (c *Calculus) power(a *form, q *big.Rat) *form {
	lead, series := c.factorize(a, c.series(binomialSeries(q)))
	if lead.exact == nil {
		c.charge(4 * c.functionCost())
		return c.scaled(&coefficient{values: c.powerOf(lead.values, q)}, c.toThe(lead.m, q), series)
	}
	return c.scaled(c.exactly(ratOne), c.toThe(c.times(lead.m, c.asMonomial(lead.exact)), q), series)
}

// root returns max(a, 0)^q, for 0 < q ≤ 1.
func (c *Calculus) root(a *form, q *big.Rat) *form {
	switch signs := c.signs(a); {
	case signs == 0:
		return nil
	case signs == goal.Positive:
		return c.power(a, q)
	case signs&goal.Positive == 0:
		return &form{}
	}
	pivot := c.leaders(a)[0]
	bracket := c.opaque("root "+q.String(), c.divide(a, pivot), func(s span) span {
		return c.powerOf(span{greatest(s.lo, zero), greatest(s.hi, zero)}, q)
	}, goal.AnySign)
	return c.scaled(c.exactly(ratOne), c.toThe(pivot, q), bracket)
}

func (c *Calculus) sqrt(a *form) *form {
	if !c.has(a, goal.Zero|goal.Positive) {
		return nil
	}
	return c.root(a, big.NewRat(1, 2))
}

func (c *Calculus) abs(a *form) *form {
	switch signs := c.signs(a); {
	case signs&goal.Negative == 0:
		return a
	case signs&goal.Positive == 0:
		return c.neg(a)
	}
	pivot := c.leaders(a)[0]
	bracket := c.divide(a, pivot)
	size := c.opaque("abs", bracket, span.abs, goal.AnySign)
	if len(size.terms) == 1 && size.terms[0].m != c.unit {
		size.terms[0].m.factors[0].cases = []*form{bracket, c.neg(bracket)}
	}
	return c.scaled(c.exactly(ratOne), pivot, size)
}

func (c *Calculus) log(a *form) *form {
	if !c.has(a, goal.Positive) {
		return nil
	}
	lead, sum := c.factorize(a, c.series(logSeries))
	m := lead.m
	if lead.exact != nil {
		m = c.times(m, c.asMonomial(lead.exact))
	} else {
		c.charge(2 * c.functionCost())
		sum = c.add(sum, c.ofSpan(c.rising(mp.Logarithm, lead.values)))
	}
	for _, f := range m.factors {
		sum = c.add(sum, c.multiple(f.power, c.logOfAtom(f.atom)))
	}
	return sum
}

// logOfAtom needs a positive atom.
func (c *Calculus) logOfAtom(a *atom) *form {
	if a.log == nil && a.exponent != nil {
		a.log = c.ofMonomial(a.exponent)
	} else if a.log == nil {
		c.charge(2 * c.functionCost())
		values, sign := c.rising(mp.Logarithm, a.values), ratOne
		if values.hi.Sign() <= 0 {
			values, sign = values.neg(), big.NewRat(-1, 1)
		}
		log := c.newAtom(values, false)
		log.moving, log.antilog = a.moving, c.toThe(c.single(a), sign)
		a.log = c.ofTerm(c.exactly(sign), c.single(log))
	}
	return a.log
}

// exp takes exp(k·m) as the k-th power of an atom for each exact term that is
// fixed or unbounded, and a series in the small terms.
func (c *Calculus) exp(a *form) *form {
	if a == nil {
		return nil
	}
	large, small := a.split(func(t term) bool { return isFixed(t) || !c.valuesOf(t.m).bounded() })
	series := c.series(expSeries)(small)
	if series == nil {
		large, series = a, c.fraction(1, 1)
	}
	exact, inexact := large.split(func(t term) bool { return t.exact != nil })
	m := c.unit
	for _, t := range exact.terms {
		m = c.times(m, c.toThe(c.expOfMonomial(t.m), t.exact))
	}
	if len(inexact.terms) > 0 {
		series = c.mul(series, c.opaque("exp", inexact, func(s span) span { return c.rising(mp.Exponential, s) }, goal.Positive))
	}
	return c.scaled(c.exactly(ratOne), m, series)
}

func (c *Calculus) expOfMonomial(m *monomial) *monomial {
	if len(m.factors) == 1 && m.factors[0].antilog != nil && m.factors[0].power.Cmp(ratOne) == 0 {
		return m.factors[0].antilog
	}
	if c.exponentials[m] == nil {
		a := c.newAtom(c.expOf(c.ofMonomial(m)), true)
		a.exponent, a.moving = m, m.moving
		c.exponentials[m] = c.single(a)
	}
	return c.exponentials[m]
}
