package findalgebra

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/cone"
	"github.com/tricover/tricover/internal/trusted/algebra"
)

// maxCoefficients bounds those of one fact in a cone.
const maxCoefficients = 25_000

// inCone refutes homogeneous facts in variables that are not negative, by dividing their cone.
func (f *finder) inCone(p place) bool {
	problem := cone.Problem{Variables: p.variables()}
	n := len(problem.Variables)
	if n == 0 || n > cone.MaxVariables {
		return false
	}
	at := cell{variables: problem.Variables}
	for _, v := range problem.Variables {
		sign, isSigned := p.signFact(v)
		if !isSigned {
			return false
		}
		at.signs = append(at.signs, sign)
		problem.Positive = append(problem.Positive, p.Facts[sign].Sign == algebra.Positive)
	}
	for _, i := range p.relations() {
		q := p.Facts[i].Polynomial
		degree := cone.Degree(q)
		fits := degree <= algebra.MaxExponent && cone.Size(n, degree, maxCoefficients) <= maxCoefficients
		if fits && isHomogeneous(q) {
			problem.Facts, at.facts = append(problem.Facts, p.Facts[i]), append(at.facts, i)
		}
	}
	for _, sorts := range []bool{true, false} {
		var tree *cone.Tree
		isFound := f.within(f.Left/3, func() bool {
			tree = cone.Refute(f.Ring, problem, sorts)
			return tree != nil
		})
		if isFound {
			at.place = p
			return f.follow(f.inIntegers(at, tree), tree)
		}
	}
	return false
}

// cell is a case of a cone, with the numbers that it has for what a tree names.
type cell struct {
	place
	variables, signs []int // by variable of the cone; the second are facts
	facts            []int // by fact of the cone; forgotten if no leaf needs it any more
}

const forgotten = -1

// inIntegers scales the facts that a tree uses, since the checker is much quicker without fractions.
func (f *finder) inIntegers(c cell, t *cone.Tree) cell {
	for number, i := range c.facts {
		scale := cone.Scale(c.Facts[i].Polynomial)
		if t.Kind != cone.Leaf && t.Uses(number) && scale.Num().BitLen() > 1 {
			c.place = f.sum(c.place, times(constant(scale), i))
			c.facts[number] = c.last()
		}
	}
	return c
}

// follow makes the moves of a tree.
func (f *finder) follow(c cell, t *cone.Tree) bool {
	if t.Kind == cone.Leaf {
		return f.leaf(c, t)
	}
	c = f.forgetUnused(c, t)
	first, second := c.clone(), c.clone()
	if t.Kind == cone.Face {
		first.place, second.place = f.split(c.place, c.Facts[c.signs[t.I]].Polynomial)
		first.signs[t.I] = first.last()
		second.place = f.both(second.place, second.last(), c.signs[t.I])
		second.place = f.put(second.place, c.variables[t.I], second.last())
	} else {
		weighted := func(weight *big.Int, i int) algebra.Polynomial {
			return algebra.Term(new(big.Rat).SetInt(weight), algebra.PowerOf(c.variables[i], 1))
		}
		first.place, second.place = f.split(c.place, f.Sub(weighted(t.P, t.I), weighted(t.Q, t.J)))
		first, second = f.replace(first, t.I, t.Parts[0]), f.replace(second, t.J, t.Parts[1])
	}
	return f.follow(first, t.Parts[0]) && f.follow(second, t.Parts[1])
}

func (c cell) clone() cell {
	return cell{c.place, slices.Clone(c.variables), slices.Clone(c.signs), slices.Clone(c.facts)}
}

// replace puts the polynomial of the last fact in the place of a variable of the cone.
func (f *finder) replace(c cell, i int, t *cone.Tree) cell {
	c.signs[i] = c.last()
	c = f.forgetUnused(c, t)
	old := c.variables[i]
	c.variables[i] = c.Variables
	c.place = f.rename(c.place, c.signs[i], old)
	c.signs[i] = c.last() - 1
	return c
}

// smallFacts is how many terms may be dragged along to save a move that forgets them.
const smallFacts = 30

func (f *finder) forgetUnused(c cell, t *cone.Tree) cell {
	c = c.clone()
	kept := slices.Clone(c.signs)
	for number, i := range c.facts {
		if i != forgotten && t.Uses(number) {
			kept = append(kept, i)
		}
	}
	dragged := 0
	for i, fact := range c.Facts {
		if !slices.Contains(kept, i) {
			dragged += 1 + len(fact.Polynomial)
		}
	}
	if dragged <= smallFacts {
		return c
	}
	c.place = f.must(c.place, algebra.Move{Kind: algebra.Keep, Facts: kept})[0]
	for _, numbers := range [][]int{c.signs, c.facts} {
		for k, i := range numbers {
			numbers[k] = slices.Index(kept, i)
		}
	}
	return c
}

func (f *finder) leaf(c cell, t *cone.Tree) bool {
	fact := c.facts[t.Fact]
	if !t.Negated && t.Squares == nil {
		return f.absurd(c.place, fact)
	}
	products := []algebra.Product{times(one, fact)}
	if t.Negated {
		products[0].Weight = algebra.Int(-1)
	}
	for _, square := range t.Squares {
		products = append(products, square.Product(c.Facts[fact].Polynomial, c.variables))
	}
	total := f.sum(c.place, products...)
	return f.absurd(total, total.last())
}
