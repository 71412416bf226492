package findalgebra

import (
	"slices"

	"github.com/tricover/tricover/internal/search/cone"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

// quickWork is that of a try on a case that may well be possible.
const quickWork = 20_000

// refuteQuickly is refute with little work, and by the cheap means alone.
func (f *finder) refuteQuickly(p place) bool {
	wasQuick := f.isQuick
	f.isQuick = true
	defer func() { f.isQuick = wasQuick }()
	return f.within(quickWork, func() bool { return f.refute(p) })
}

// refute shows that the facts contradict each other. First it removes the variables of quotients and roots.
func (f *finder) refute(p place) bool {
	if f.plainly(p) {
		return true
	}
	p = f.dropUnused(p)
	if f.linearly(p) {
		return true
	}
	for squarings := range maxSquarings + 1 {
		if !f.isQuick && f.within(min(f.Left/2, tangentWork), func() bool { return f.byTangents(p, squarings) }) {
			return true
		}
	}
	return f.removeNamed(p, p.Variables-1)
}

// removeNamed eliminates the variables up to v that the claim has not declared, the last first.
func (f *finder) removeNamed(p place, v int) bool {
	if f.plainly(p) {
		return true
	}
	for ; v >= len(f.goal.Variables); v-- {
		if equation, found := p.lowestEquation(v); found {
			return f.eliminate(p, v, equation, func(p place) bool { return f.removeNamed(p, v-1) })
		}
	}
	return f.polynomially(f.tidy(p))
}

// lowestEquation returns that of the least degree in a variable that it holds.
func (p place) lowestEquation(v int) (number int, found bool) {
	for _, i := range p.holding(v) {
		isLower := !found || degreeIn(p.Facts[i].Polynomial, v) < degreeIn(p.Facts[number].Polynomial, v)
		if p.Facts[i].Sign == algebra.Zero && isLower {
			number, found = i, true
		}
	}
	return number, found
}

// dropUnused forgets the quotients and roots that only their own equation speaks of.
func (f *finder) dropUnused(p place) place {
	p = f.tidy(p)
	var unused []int
	for v := p.Variables - 1; v >= len(f.goal.Variables); v-- {
		holding := slices.DeleteFunc(p.holding(v), func(i int) bool { return slices.Contains(unused, i) })
		if len(holding) != 1 {
			continue
		}
		if only := p.Facts[holding[0]]; only.Sign == algebra.Zero && slices.Max(variablesOf(only.Polynomial)) == v {
			unused = append(unused, holding[0])
		}
	}
	return f.keep(p, func(i int) bool { return !slices.Contains(unused, i) })
}

// plainly looks for a fact that is plainly false, or two that are opposite.
func (f *finder) plainly(p place) bool {
	for i, fact := range slices.Backward(p.Facts) {
		if isOfOneSign(fact.Polynomial, -1) && f.absurd(p, i) {
			return true
		}
		if fact.Sign == algebra.Zero && isOfOneSign(fact.Polynomial, 1) {
			if negated := f.sum(p, times(algebra.Int(-1), i)); f.absurd(negated, negated.last()) {
				return true
			}
		}
	}
	for i, strict := range p.Facts {
		for j, other := range p.Facts {
			if strict.Sign != algebra.Positive || i == j {
				continue
			}
			c := ratio(strict.Polynomial, other.Polynomial)
			if c != nil && (c.Sign() < 0 || other.Sign == algebra.Zero) {
				total := f.sum(p, times(one, i), times(constant(c.Neg(c)), j))
				return f.absurd(total, total.last())
			}
		}
	}
	return false
}

func isOfOneSign(p algebra.Polynomial, sign int) bool {
	for _, c := range p {
		if c.Sign() != sign {
			return false
		}
	}
	return true
}

// tidy forgets the facts that are plainly true, or that another one repeats.
func (f *finder) tidy(p place) place {
	strength := map[algebra.Sign]int{algebra.NotNegative: 0, algebra.Positive: 1, algebra.Zero: 2}
	return f.keep(p, func(i int) bool {
		fact := p.Facts[i]
		for j, other := range p.Facts {
			isStronger := strength[other.Sign] > strength[fact.Sign] || other.Sign == fact.Sign && j > i
			if !isStronger {
				continue
			}
			if c := ratio(fact.Polynomial, other.Polynomial); c != nil && (c.Sign() > 0 || other.Sign == algebra.Zero) {
				return false
			}
		}
		if len(fact.Polynomial) == 0 || fact.Sign == algebra.Zero || isSignOfVariable(fact) {
			return len(fact.Polynomial) > 0
		}
		sign, isPlain := p.PlainSign(f.Ring, fact.Polynomial)
		return !isPlain || strength[sign] < strength[fact.Sign]
	})
}

// polynomially refutes facts without quotients and roots. Squares come first
// where they are cheap and give the shortest proof, and last where they are dear.
func (f *finder) polynomially(p place) bool {
	if f.within(f.Left/2, func() bool { return f.bySquares(p, fewSquares) }) {
		return true
	}
	if f.within(f.Left/4*3, func() bool { return f.inOrthants(p) }) {
		return true
	}
	return !f.isQuick && f.bySquares(p, manySquares)
}

// inOrthants makes every variable one that is not negative: by a linear fact if there is one, and else by its sign.
func (f *finder) inOrthants(p place) bool {
	if f.plainly(p) {
		return true
	}
	p = f.tidy(p)
	if len(p.variables()) > cone.MaxVariables {
		return false
	}
	unsigned := slices.DeleteFunc(p.variables(), p.isSigned)
	if len(unsigned) == 0 {
		return f.homogeneously(p)
	}
	for _, i := range p.relations() {
		for _, v := range unsigned {
			fact := p.Facts[i]
			if fact.Sign != algebra.Zero && cone.Degree(fact.Polynomial) == 1 && degreeIn(fact.Polynomial, v) == 1 {
				return f.inOrthants(f.rename(p, i, v))
			}
		}
	}
	for _, v := range unsigned {
		if i, found := p.lowestEquation(v); found && cone.Degree(p.Facts[i].Polynomial) == 1 && len(unsigned) == 1 {
			return f.inOrthants(f.put(p, v, i))
		}
	}
	v := unsigned[0]
	positive, other := f.split(p, algebra.Variable(v))
	return f.inOrthants(positive) && f.inOrthants(f.rename(other, other.last(), v))
}

// homogeneously fills up the terms of lower degree with a new variable that is 1, and forgets that it is.
func (f *finder) homogeneously(p place) bool {
	var uneven []int
	for i, fact := range p.Facts {
		if !isHomogeneous(fact.Polynomial) {
			uneven = append(uneven, i)
		}
	}
	if len(uneven) == 0 {
		return f.solveEquations(p)
	}
	unit := p.Variables
	p = f.sum(p, times(one))
	p = f.root(p, 1, p.last())
	isOne := p.last()
	for _, i := range uneven {
		// m·h^k = m + m·(1 + h + … + h^(k−1))·(h − 1)
		filler, degree := algebra.Polynomial{}, cone.Degree(p.Facts[i].Polynomial)
		for m, c := range p.Facts[i].Polynomial {
			for k := range degree - cone.DegreeOf(m) {
				filler[m.With(unit, k)] = c
			}
		}
		p = f.sum(p, times(one, i), times(filler, isOne))
	}
	return f.solveEquations(f.keep(p, func(i int) bool { return i != isOne && !slices.Contains(uneven, i) }))
}
