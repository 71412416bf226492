package problem

import (
	"math"
	"slices"
	"sort"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// witnessOf returns the number of the witness that has a coefficient.
func (p *Problem) witnessOf(coefficient int) int {
	witnesses := p.Goal.Witnesses
	return sort.Search(len(witnesses), func(i int) bool { return witnesses[i].First > coefficient }) - 1
}

// witnessesIn returns the numbers of those in an expression.
func (p *Problem) witnessesIn(f *expr.Node) (numbers []int) {
	if f.Vars&expr.Coefficients == 0 {
		return nil
	}
	f.Walk(func(n *expr.Node) bool {
		if n.Op == expr.Coefficient {
			numbers = append(numbers, p.witnessOf(n.N))
		}
		return n.Vars&expr.Coefficients != 0
	})
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// TermsWithWitnesses returns the terms whose status depends on the choice of the witnesses.
func (p *Problem) TermsWithWitnesses() (terms []int32) {
	next := int32(len(p.Terms)) // the first such test from here on
	for at := int32(len(p.Terms)) - 1; at >= 0; at-- {
		if p.Terms[at].Kind == goal.Single && len(p.GapOf(at).Witnesses) > 0 {
			next = at
		}
		if next < p.Terms[at].End {
			terms = append(terms, at)
		}
	}
	return terms
}

// Coefficient encloses one of those of the witnesses on a box.
func (b *Box) Coefficient(number int) Span {
	f := b.Coefficients.At(number)
	if f.Denominator == 1 {
		return Span{f.Numerator, f.Numerator}
	}
	nearest := f.Numerator / f.Denominator
	return Span{math.Nextafter(nearest, math.Inf(-1)), math.Nextafter(nearest, math.Inf(1))}
}

// StateCoefficients gives a leaf those of its box that its gaps hold.
func (p *Problem) StateCoefficients(b *Box, leaf *certificate.Step) {
	used := make([]bool, len(p.Goal.Witnesses))
	use := func(gap int) {
		for _, number := range p.Gaps[gap].Witnesses {
			used[number] = true
		}
	}
	for _, fact := range leaf.Facts { // the gaps of forks are among these
		use(fact.Gap)
	}
	for _, implication := range leaf.Implications {
		use(implication.If.Gap)
		use(implication.Then.Gap)
	}
	for _, multiple := range leaf.Multiples {
		use(multiple.Gap)
	}
	leaf.Coefficients = leaf.Coefficients[:0]
	for _, c := range b.Coefficients {
		if leaf.Method == certificate.Series || used[p.witnessOf(c.Number)] {
			leaf.Coefficients = append(leaf.Coefficients, c)
		}
	}
}
