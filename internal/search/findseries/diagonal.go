package findseries

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// diagonals returns the places where two variables are equal, and then those
// where several are. Variables that have changed take no part.
func (v *view) diagonals() []place {
	plain := v.live
	for _, change := range v.Changes {
		plain &^= 1 << change.Var
	}
	var pairs, several []place
	for j := range plain.All {
		all, x := place{}, v.inside(j)
		for i := range (plain &^ (2<<j - 1)).All {
			if (v.lo[i] == nil || v.lo[i].Cmp(x) < 0) && (v.hi[i] == nil || v.hi[i].Cmp(x) > 0) {
				all[i], pairs = series.Var(j), append(pairs, place{i: series.Var(j)})
			}
		}
		if len(all) > 1 {
			several = append(several, all)
		}
	}
	return append(pairs, several...)
}

// unsorted returns a step that compares two variables which are both measured from
// the same one, or from none. When there is no such pair, each variable is the least
// plus a sum of positive steps, and an inequality like that of the means has no negative term.
func (v *view) unsorted(variables expr.VarSet) (series.Step, bool) {
	var base [expr.MaxVariables]expr.VarSet
	for _, change := range v.Changes {
		if change.Value.Op != expr.Var {
			base[change.Var] = change.Value.Vars &^ (1 << change.Var)
			continue
		}
		for i := range base {
			if base[i].Has(change.Var) {
				base[i] = change.Value.Vars
			}
		}
	}
	for i := range (variables & v.live).All {
		for j := range (variables & v.live & (1<<i - 1)).All {
			if base[i] == base[j] {
				return series.Step{Kind: series.Sort, Var: i, Other: j}, true
			}
		}
	}
	return series.Step{}, false
}
