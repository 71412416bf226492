// Package witness finds the witnesses of "exists" for a box, and decides an "exists" at a point.
//
// A witness only has to be good: whatever is chosen, the arguments of the search and then the checker
// judge it. So the choice is made in plain doubles. It depends on the box and its parent's choice alone.
package witness

import (
	"cmp"
	"context"
	"slices"

	"github.com/tricover/tricover/internal/compute/double"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/certificate"
)

// Finder chooses the witnesses of one problem. It is for one goroutine.
type Finder struct {
	problem *problem.Problem
	groups  [][]int
	groupOf []int     // by witness
	fitters []*fitter // by group, each made when it is first needed
	needed  []bool    // by group
}

// NewFinder returns a finder for a problem.
func NewFinder(p *problem.Problem) *Finder {
	f := &Finder{problem: p, groups: groupsOf(p), groupOf: make([]int, len(p.Goal.Witnesses))}
	for i, numbers := range f.groups {
		for _, number := range numbers {
			f.groupOf[number] = i
		}
	}
	f.fitters, f.needed = make([]*fitter, len(f.groups)), make([]bool, len(f.groups))
	return f
}

// Choose returns coefficients for the witnesses in the open tests of a box. It fails only if the context ends.
func (f *Finder) Choose(ctx context.Context, b *problem.Box) (chosen certificate.Coefficients, err error) {
	clear(f.needed)
	for _, test := range b.Tests {
		if witnesses := f.problem.GapOf(test).Witnesses; len(witnesses) > 0 {
			f.needed[f.groupOf[witnesses[0]]] = true
		}
	}
	for i, isNeeded := range f.needed {
		if !isNeeded {
			continue
		}
		fitter := f.fitters[i]
		if fitter == nil {
			fitter = newFitter(f.problem, newGroup(ctx, f.problem, f.groups[i]))
		}
		if err := ctx.Err(); err != nil { // which may have spoilt the constants of the group
			return nil, err
		}
		f.fitters[i] = fitter
		chosen = fitter.choose(b).appendTo(chosen, fitter.group)
	}
	slices.SortFunc(chosen, func(a, b certificate.Coefficient) int { return cmp.Compare(a.Number, b.Number) })
	return chosen, nil
}

// choice gives each member of a group a coefficient for each of its terms.
type choice [][]certificate.Fraction

func whole(x float64) certificate.Fraction { return certificate.Fraction{Numerator: x, Denominator: 1} }

func newChoice(g *group) choice {
	c := make(choice, len(g.members))
	for k, m := range g.members {
		c[k] = make([]certificate.Fraction, len(m.Terms))
	}
	c.clear()
	return c
}

func (c choice) clear() {
	for _, coefficients := range c {
		for i := range coefficients {
			coefficients[i] = whole(0)
		}
	}
}

// read takes the group's part of some coefficients.
func (c choice) read(from certificate.Coefficients, g *group) {
	for k, m := range g.members {
		for i := range c[k] {
			c[k][i] = from.At(m.First + i)
		}
	}
}

// appendTo leaves out the coefficients that are 0, and any that has overflowed.
func (c choice) appendTo(out certificate.Coefficients, g *group) certificate.Coefficients {
	for k, m := range g.members {
		for i, f := range c[k] {
			if f.Numerator != 0 && double.IsFinite(f.Numerator) {
				out = append(out, certificate.Coefficient{Number: m.First + i, Fraction: f})
			}
		}
	}
	return out
}

// follow moves a group to a point, and sets its witnesses as the choice has them there. It leaves those in values.
func (c choice) follow(g *group, point, values []float64) {
	g.moveTo(point)
	for k := range g.members {
		m := &g.members[k]
		values[k] = c.times(k, 0, 1)
		for i, v := range m.variables {
			values[k] += c.times(k, 1+i, point[v])
		}
		lo, hi := g.rangeOf(k)
		values[k] += c.times(k, m.loTerm, lo) + c.times(k, m.hiTerm, hi)
		g.set(k, values[k])
	}
}

// times multiplies the value of a term by its coefficient.
func (c choice) times(k, term int, value float64) float64 {
	if term == noTerm || c[k][term].Numerator == 0 {
		return 0
	}
	return float64(c[k][term].Numerator*value) / c[k][term].Denominator
}
