package findalgebra

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/cone"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

// sequel refutes the cases that a transformation leaves.
type sequel func(place) bool

// known returns a case with a fact that q has a sign or a stronger one, if that is plain or a fact already.
func (f *finder) known(p place, q algebra.Polynomial, sign algebra.Sign) (_ place, fact int, isKnown bool) {
	isEnough := func(s algebra.Sign) bool { return s == algebra.Positive || sign == algebra.NotNegative }
	for i, fact := range p.Facts {
		c := ratio(q, fact.Polynomial)
		if c == nil || c.Sign() < 0 || !isEnough(fact.Sign) {
			continue
		}
		if !q.Equal(fact.Polynomial) {
			p = f.sum(p, times(constant(c), i))
			i = p.last()
		}
		return p, i, true
	}
	if plain, isPlain := p.PlainSign(f.Ring, q); isPlain && isEnough(plain) {
		p = f.sum(p, times(q))
		return p, p.last(), true
	}
	return p, 0, false
}

// bySign goes on with the fact q > 0, and with the fact −q ≥ 0, unless it is known which of them holds.
func (f *finder) bySign(p place, q algebra.Polynomial, ifPositive, otherwise func(p place, fact int) bool) bool {
	if p, fact, isKnown := f.known(p, q, algebra.Positive); isKnown {
		return ifPositive(p, fact)
	}
	if p, fact, isKnown := f.known(p, f.Neg(q), algebra.NotNegative); isKnown {
		return otherwise(p, fact)
	}
	positive, other := f.split(p, q)
	isRefuted := f.plainly(positive) || ifPositive(positive, positive.last())
	return isRefuted && (f.plainly(other) || otherwise(other, other.last()))
}

// pivot is an equation lead·v^k + … = 0, where lead is the polynomial of a fact that is positive.
type pivot struct {
	v, k            int
	equation, isLed int // the numbers of the two facts
}

// eliminate removes a variable from all facts by an equation, in each case of the sign of its leading coefficient.
func (f *finder) eliminate(p place, v, equation int, next sequel) bool {
	byPower := f.Collect(p.Facts[equation].Polynomial, v)
	k := len(byPower) - 1
	lead := byPower[k]
	ifPositive := func(p place, isLed int) bool { return f.eliminateBy(p, pivot{v, k, equation, isLed}, next) }
	ifNegative := func(p place, isLed int) bool {
		p = f.sum(p, times(algebra.Int(-1), equation))
		return f.eliminateBy(f.without(p, equation), pivot{v, k, p.last() - 1, shifted(isLed, equation)}, next)
	}
	return f.bySign(p, lead, ifPositive, func(p place, notPositive int) bool {
		return f.bySign(p, f.Neg(lead), ifNegative, func(p place, notNegative int) bool {
			p = f.both(p, notNegative, notPositive)
			p = f.sum(p, times(one, equation), times(f.Neg(monomial(algebra.PowerOf(v, k))), p.last()))
			p = f.without(p, equation)
			return f.plainly(p) || next(p)
		})
	})
}

func (f *finder) without(p place, facts ...int) place {
	return f.keep(p, func(i int) bool { return !slices.Contains(facts, i) })
}

// shifted returns the number of a fact once another has been forgotten.
func shifted(fact, forgotten int) int {
	if fact > forgotten {
		return fact - 1
	}
	return fact
}

func (f *finder) eliminateBy(p place, by pivot, next sequel) bool {
	if by.k == 2 && !isPurePower(f.Collect(p.Facts[by.equation].Polynomial, by.v)) {
		return f.completeSquare(p, by, next)
	}
	var remaining []int
	for i, fact := range p.Facts {
		if i == by.equation || by.k > 1 && isSignOfVariable(fact) || degreeIn(fact.Polynomial, by.v) == 0 {
			continue
		}
		if degreeIn(fact.Polynomial, by.v) >= by.k {
			p = f.reduce(p, i, by)
			i = p.last()
		}
		remaining = append(remaining, i)
	}
	bySize := func(i, j int) int { return len(p.Facts[i].Polynomial) - len(p.Facts[j].Polynomial) }
	slices.SortStableFunc(remaining, bySize) // the cases of the small ones often tell the signs in the large
	return f.removeRoot(p, by, remaining, next)
}

// reduce adds a fact whose degree in the variable is below that of the pivot: its remainder, after a pseudo-division.
func (f *finder) reduce(p place, fact int, by pivot) place {
	equation, lead := p.Facts[by.equation].Polynomial, p.Facts[by.isLed].Polynomial
	rest, multiple, factors := p.Facts[fact].Polynomial, algebra.Polynomial{}, []int{fact}
	for degreeIn(rest, by.v) >= by.k {
		byPower := f.Collect(rest, by.v)
		// All powers from d − k + 1 to d go at once, which takes fewer factors lead.
		top, d := algebra.Polynomial{}, len(byPower)-1
		for j := max(by.k, d-by.k+1); j <= d; j++ {
			top = f.MulAdd(byPower[j], algebra.Term(big.NewRat(-1, 1), algebra.PowerOf(by.v, j-by.k)), top)
		}
		rest = f.MulAdd(top, equation, f.Mul(rest, lead))
		multiple = f.MulAdd(multiple, lead, top)
		factors = append(factors, by.isLed)
	}
	if lead.Equal(one) {
		factors = factors[:1]
	}
	return f.sum(p, times(one, factors...), times(multiple, by.equation))
}

// completeSquare solves a·v² + b·v + c = 0, by naming y = ±(2a·v + b). Then y² = b² − 4ac, and v is linear in y.
func (f *finder) completeSquare(p place, by pivot, next sequel) bool {
	byPower := f.Collect(p.Facts[by.equation].Polynomial, by.v)
	slope := f.MulAdd(byPower[2], algebra.Term(big.NewRat(2, 1), algebra.PowerOf(by.v, 1)), byPower[1])
	solve := func(p place, fact int) bool {
		y := p.Variables
		p = f.root(p, 1, fact)
		return f.eliminate(p, by.v, p.last(), func(p place) bool {
			equation, found := p.lowestEquation(y)
			isPure := found && isPurePower(f.Collect(p.Facts[equation].Polynomial, y))
			return isPure && f.eliminate(p, y, equation, next)
		})
	}
	if p, fact, isKnown := f.known(p, slope, algebra.NotNegative); isKnown {
		return solve(p, fact)
	}
	return f.bySign(p, slope, solve, solve)
}

// removeRoot takes the root that a pivot gives out of some facts, one after another, and then forgets it.
func (f *finder) removeRoot(p place, by pivot, facts []int, next sequel) bool {
	if len(facts) == 0 {
		if sign, isSigned := p.signFact(by.v); isSigned && by.k > 1 {
			p = f.sum(p, times(one, slices.Repeat([]int{sign}, by.k)...))
			p = f.reduce(p, p.last(), by)
		}
		return next(f.keep(p, func(i int) bool { return degreeIn(p.Facts[i].Polynomial, by.v) == 0 }))
	}
	rest := func(p place) bool { return f.removeRoot(p, by, facts[1:], next) }
	q := p.Facts[facts[0]].Polynomial
	if degreeIn(q, by.v) == 0 {
		return rest(p)
	}
	if !p.isSigned(by.v) || !isPurePower(f.Collect(p.Facts[by.equation].Polynomial, by.v)) {
		return false
	}
	if scale := cone.Scale(q); scale.Num().BitLen() > 1 { // powers are much quicker without fractions
		p = f.sum(p, times(constant(scale), facts[0]))
		return f.raise(p, p.last(), by, rest)
	}
	return f.raise(p, facts[0], by, rest)
}

// raise replaces a fact about A·v^i + B·v^j by facts without the root v, in each case of the signs of A and B.
func (f *finder) raise(p place, fact int, by pivot, next sequel) bool {
	var powers []int
	byPower := f.Collect(p.Facts[fact].Polynomial, by.v)
	for power, coefficient := range byPower {
		if len(coefficient) > 0 {
			powers = append(powers, power)
		}
	}
	signOfRoot, _ := p.signFact(by.v)
	side := func(coefficient, power int) []int {
		return append(slices.Repeat([]int{signOfRoot}, power), coefficient)
	}
	switch len(powers) {
	case 1:
		return f.cancelRoot(p, fact, byPower[powers[0]], side, powers[0], by, next)
	case 2:
	default:
		return false
	}
	i, j := powers[0], powers[1]
	a, b := byPower[i], byPower[j]
	if i > 0 && p.Facts[fact].Sign != algebra.Positive {
		return false
	}
	ifPositive := func(p place, _ int) bool {
		stop := func(p place, _ int) bool { return next(p) }
		compare := func(p place, minusA int) bool { return next(f.compareSides(p, fact, side(minusA, i), by)) }
		return f.bySign(p, a, stop, compare)
	}
	return f.bySign(p, b, ifPositive, func(p place, minusB int) bool {
		p = f.compareSides(p, fact, side(minusB, j), by)
		p = f.sum(p, times(one, fact), times(one, side(minusB, j)...))
		if i == 0 {
			return next(p)
		}
		return f.cancelRoot(p, p.last(), a, side, i, by, next)
	})
}

// cancelRoot replaces a fact about A·v^i by the same about A, or else by v = 0.
func (f *finder) cancelRoot(
	p place, fact int, a algebra.Polynomial, side func(coefficient, power int) []int, i int, by pivot, next sequel,
) bool {
	contradict := func(p place, minusA int) bool {
		total := f.sum(p, times(one, fact), times(one, side(minusA, i)...))
		if f.absurd(total, total.last()) {
			return true
		}
		return next(f.compareSides(p, fact, side(minusA, i), by))
	}
	return f.bySign(p, a, func(p place, _ int) bool { return next(p) }, contradict)
}

// compareSides takes a fact d = X − Y, where Y is a product of facts, to X^k − Y^k = Σ C(k, n)·d^n·Y^(k−n) over n > 0.
// Only powers v^k are left in that, and the pivot removes them.
func (f *finder) compareSides(p place, fact int, y []int, by pivot) place {
	var products []algebra.Product
	for n := 1; n <= by.k; n++ {
		binomial := new(big.Rat).SetInt(new(big.Int).Binomial(int64(by.k), int64(n)))
		factors := slices.Concat(slices.Repeat([]int{fact}, n), slices.Repeat(y, by.k-n))
		products = append(products, times(constant(binomial), factors...))
	}
	p = f.sum(p, products...)
	if degreeIn(p.Facts[p.last()].Polynomial, by.v) == 0 {
		return p
	}
	return f.reduce(p, p.last(), by)
}
