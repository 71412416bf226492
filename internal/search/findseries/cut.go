package findseries

import (
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/search/simplest"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// cut splits the variable that has been cut least, unless it is the others whose width matters.
func (f *finder) cut(v *view, p *path) (series.Step, bool) {
	var order []int
	for i := range v.live.All {
		if v.lo[i].Cmp(v.hi[i]) < 0 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return int(p.cuts[i]) - int(p.cuts[j]) })
	for len(order) > 1 && p.cuts[order[1]]-p.cuts[order[0]] < maxLead && !f.holdsIfNarrowed(v, p, order[:1]) && f.holdsIfNarrowed(v, p, order[1:]) {
		order = order[1:]
	}
	if n := v.live.Len(); len(order) == 0 || int(p.cuts[order[0]]) >= minCuts+maxCuts/(n*n) {
		return series.Step{}, false
	}
	best := order[0]
	var at *big.Rat
	switch {
	case v.faces.Has(best):
		// A face that resists is approached ever faster.
		if p.cuts[best] > maxLeaps {
			return series.Step{}, false
		}
		top := exponent(v.hi[best])
		at = powerOfTwo(min(top/2, top-1<<max(0, int(p.cuts[best])-4)))
	case v.octaves(best) > 2:
		at = powerOfTwo((exponent(v.lo[best]) + exponent(v.hi[best])) / 2)
		at.Mul(at, big.NewRat(int64(v.lo[best].Sign()), 1))
	default:
		at = simplest.Fraction(v.between(best, big.NewRat(7, 16)), v.between(best, big.NewRat(9, 16)))
	}
	return series.Step{Kind: series.Cut, Var: best, At: expr.Literal(at)}, true
}

// maxLead is how many cuts one variable may be ahead of another.
const maxLead = 5

// holdsIfNarrowed reports whether a cell would be a leaf if some of its sides were much narrower.
func (f *finder) holdsIfNarrowed(v *view, p *path, variables []int) bool {
	narrow := *v.Cell
	narrow.Sides = slices.Clone(narrow.Sides)
	for _, i := range variables {
		if v.faces.Has(i) {
			narrow.Sides[i].Hi = expr.Literal(v.between(i, big.NewRat(1, 64)))
		} else {
			narrow.Sides[i] = series.Side{Lo: expr.Literal(v.between(i, big.NewRat(27, 64))), Hi: expr.Literal(v.between(i, big.NewRat(28, 64)))}
		}
	}
	methods := v.seriesMethods(p)
	return f.holds(&narrow, methods[len(methods)-1])
}

// maxLeaps lets the cuts of a face go down to 2^−8192.
const maxLeaps = 16
