package findseries

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

const (
	// One of n variables is cut minCuts + maxCuts/n² times before the search gives up.
	minCuts, maxCuts = 6, 32
	// maxLead is how many cuts one variable may be ahead of another.
	maxLead = 5
	// A face is halved at least, and after patientCuts it is approached ever faster, until it is some 2^−8192.
	patientCuts, maxFaceCuts = 4, 16
)

// cut returns a step that splits a bounded cell, unless that has been done too often.
func (f *finder) cut(v *view, p *path) (_ series.Step, found bool) {
	i, found := f.variableToCut(v, p)
	n := v.live.Len()
	if !found || p.cuts[i] >= minCuts+maxCuts/(n*n) || v.faces.Has(i) && p.cuts[i] > maxFaceCuts {
		return series.Step{}, false
	}
	return series.Step{Kind: series.Cut, Var: i, At: expr.Literal(v.placeToCut(i, p.cuts[i]))}, true
}

// variableToCut returns the one that has been cut least, unless it is the others whose width matters.
func (f *finder) variableToCut(v *view, p *path) (_ int, found bool) {
	var candidates []int
	for i := range v.live.All {
		if v.lo[i].Cmp(v.hi[i]) < 0 {
			candidates = append(candidates, i)
		}
	}
	if len(candidates) == 0 {
		return 0, false
	}
	slices.SortStableFunc(candidates, func(i, j int) int { return cmp.Compare(p.cuts[i], p.cuts[j]) })
	for len(candidates) > 1 {
		first, others := candidates[:1], candidates[1:]
		isFarBehind := p.cuts[others[0]]-p.cuts[first[0]] >= maxLead
		if isFarBehind || f.holdsIfNarrowed(v, p, first) || !f.holdsIfNarrowed(v, p, others) {
			break
		}
		candidates = others
	}
	return candidates[0], true
}

// placeToCut returns a short number inside a side that has been cut so often.
func (v *view) placeToCut(i, cuts int) *big.Rat {
	switch {
	case v.faces.Has(i):
		top, leap := exponent(v.hi[i]), 1<<max(0, cuts-patientCuts)
		return powerOfTwo(min(top/2, top-leap))
	case v.sideIsWide(i):
		geometricMean := powerOfTwo((exponent(v.lo[i]) + exponent(v.hi[i])) / 2)
		if v.lo[i].Sign() < 0 {
			geometricMean.Neg(geometricMean)
		}
		return geometricMean
	}
	return simplest.Fraction(v.along(i, 7, 16), v.along(i, 9, 16))
}

// holdsIfNarrowed reports whether a cell would be a leaf if some of its sides were a 64th as wide.
func (f *finder) holdsIfNarrowed(v *view, p *path, variables []int) bool {
	narrow := v.copyOfCell()
	for _, i := range variables {
		if v.faces.Has(i) {
			narrow.Sides[i].Hi = expr.Literal(v.along(i, 1, 64))
		} else {
			narrow.Sides[i] = closedSide(v.along(i, 27, 64), v.along(i, 28, 64))
		}
	}
	methods := v.seriesMethods(p)
	return f.holds(narrow, methods[len(methods)-1])
}
