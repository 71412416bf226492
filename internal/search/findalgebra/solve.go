package findalgebra

import (
	"slices"

	"github.com/tricover/tricover/internal/search/cone"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

// solution is a way to remove a variable by a fact.
type solution struct {
	v, fact int
	cost    int
}

// maxSolutions bounds the ways that are tried on one case.
const maxSolutions = 2

// solveEquations refutes homogeneous facts in variables that are not negative. Cells cannot follow a
// curved surface on which an inequality is sharp, so it first solves an equation for some variable.
func (f *finder) solveEquations(p place) bool {
	if f.plainly(p) {
		return true
	}
	p = f.tidy(p)
	solutions := f.solutions(p, algebra.Zero)
	if len(solutions) > 0 && solutions[0].cost == 0 {
		return f.solveEquations(f.put(p, solutions[0].v, solutions[0].fact))
	}
	for _, s := range solutions {
		if f.within(f.Left/2, func() bool { return f.eliminate(p, s.v, s.fact, f.solveEquations) }) {
			return true
		}
	}
	bounds := f.solutions(p, algebra.NotNegative)
	if len(solutions) > 0 || len(bounds) == 0 || f.isQuick {
		return f.inCone(p)
	}
	return f.within(f.Left/4, func() bool { return f.inCone(p) }) || f.withSlack(p, bounds[0])
}

// withSlack makes an equation of a curved bound, with a new variable for the distance to it.
func (f *finder) withSlack(p place, s solution) bool {
	p = f.root(p, cone.Degree(p.Facts[s.fact].Polynomial), s.fact)
	p = f.keep(p, func(i int) bool { return i != s.fact })
	return f.eliminate(p, s.v, p.last(), func(p place) bool { return f.plainly(p) || f.inCone(f.tidy(p)) })
}

// solutions returns the best ways to solve a fact with a sign for a variable.
func (f *finder) solutions(p place, sign algebra.Sign) (found []solution) {
	for _, i := range p.relations() {
		fact := p.Facts[i]
		isLinear := cone.Degree(fact.Polynomial) == 1
		if fact.Sign != sign || isLinear && sign != algebra.Zero || len(p.relations()) == 1 {
			continue
		}
		for _, v := range slices.Backward(variablesOf(fact.Polynomial)) {
			if cost, isPossible := f.costOfSolving(p, v, i); isPossible {
				found = append(found, solution{v, i, cost})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b solution) int { return a.cost - b.cost })
	return found[:min(len(found), maxSolutions)]
}

// costOfSolving guesses how much harder the other facts get. It is 0 where a linear equation gives a plain sum.
func (f *finder) costOfSolving(p place, v, fact int) (cost int, isPossible bool) {
	const (
		forDegree   = 1 // a coefficient that is no number raises it
		forBorder   = 2 // the value is not plainly positive, so that its sign bounds the cells
		forCases    = 3 // the coefficient has no plain sign
		forRoot     = 4 // the other facts have to be squared
		forTwoRoots = 2 // and the equation is no pure power
	)
	byPower := f.Collect(p.Facts[fact].Polynomial, v)
	k := len(byPower) - 1
	lead, rest := byPower[k], byPower[0]
	isPure := isPurePower(byPower)
	if !isPure && k > 2 {
		return 0, false
	}
	if cone.Degree(p.Facts[fact].Polynomial) > 1 {
		cost += forDegree + forDegree*min(1, cone.Degree(lead))
	}
	switch {
	case !isOfOneSign(lead, 1) && !isOfOneSign(lead, -1):
		cost += forCases + forBorder
	case !isOfOneSign(f.Mul(lead, rest), -1):
		cost += forBorder
	}
	if !isPure {
		return cost + forRoot + forTwoRoots, true
	}
	isSquared := false
	for _, i := range p.holding(v) {
		residues := map[int]bool{}
		for m := range p.Facts[i].Polynomial {
			residues[m.Exponent(v)%k] = true
		}
		if len(residues) > 2 {
			return 0, false
		}
		isSquared = isSquared || len(residues) == 2
	}
	if isSquared {
		cost += forRoot
	}
	return cost, true
}

// isPurePower reports whether only the highest power of a variable occurs.
func isPurePower(byPower []algebra.Polynomial) bool {
	return !slices.ContainsFunc(byPower[1:len(byPower)-1], func(p algebra.Polynomial) bool { return len(p) > 0 })
}
