package findseries

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// diagonals returns the places where two variables are equal, and then those
// where several are. Variables that have changed take no part.
func (v *view) diagonals() []place {
	unchanged := v.live
	for _, change := range v.Changes {
		unchanged &^= only(change.Var)
	}
	var pairs, several []place
	for j := range unchanged.All {
		allEqual, x := place{}, v.inside(j)
		for i := range (unchanged &^ before(j+1)).All {
			canBeEqual := (v.lo[i] == nil || v.lo[i].Cmp(x) < 0) && (v.hi[i] == nil || v.hi[i].Cmp(x) > 0)
			if canBeEqual {
				allEqual[i] = series.Var(j)
				pairs = append(pairs, place{i: series.Var(j)})
			}
		}
		if len(allEqual) > 1 {
			several = append(several, allEqual)
		}
	}
	return append(pairs, several...)
}

// unsorted returns a step that compares two variables which are both measured from
// the same one, or from none. When there is no such pair, each variable is the least
// plus a sum of positive steps, and an inequality like that of the means has no negative term.
func (v *view) unsorted(variables expr.VarSet) (_ series.Step, found bool) {
	bases, among := v.bases(), variables&v.live
	for i := range among.All {
		for j := range (among & before(i)).All {
			if bases[i] == bases[j] {
				return series.Step{Kind: series.Sort, Var: i, Other: j}, true
			}
		}
	}
	return series.Step{}, false
}

// bases returns, for each variable, those from which it is measured.
func (v *view) bases() (bases [expr.MaxVariables]expr.VarSet) {
	for _, change := range v.Changes {
		if change.Value.Op != expr.Var {
			bases[change.Var] = change.Value.Vars &^ only(change.Var)
			continue
		}
		// The variable has been set equal to another, which takes its place as a base.
		for i := range bases {
			if bases[i].Has(change.Var) {
				bases[i] = change.Value.Vars
			}
		}
	}
	return bases
}
