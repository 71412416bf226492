package findseries

import (
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/series"
)

// bounded returns a step toward a cell without infinite sides.
func (f *finder) bounded(v *view) series.Step {
	for i := range v.unbounded.All {
		if step, ok := f.period(v, i); ok {
			return step
		}
	}
	var i int
	for i = range v.unbounded.All {
		break
	}
	switch unit := big.NewRat(1, 1); {
	case v.hi[i] == nil && v.lo[i] != nil && v.lo[i].Cmp(unit) >= 0:
		return series.Step{Kind: series.Invert, Var: i}
	case v.hi[i] == nil:
		return series.Step{Kind: series.Cut, Var: i, At: whole(1)}
	case v.hi[i].Cmp(unit.Neg(unit)) > 0:
		return series.Step{Kind: series.Cut, Var: i, At: whole(-1)}
	}
	return series.Step{Kind: series.At, Var: i, At: whole(0)} // which turns the side round
}

// period looks for one that all gaps have in which a variable is in a sine, cosine or tangent.
func (f *finder) period(v *view, i int) (series.Step, bool) {
	var waves []int
	for j, gap := range v.Gaps {
		if gap != nil && hasWave(gap, i) {
			waves = append(waves, j)
		}
	}
	if len(waves) == 0 {
		return series.Step{}, false
	}
	for _, n := range []int64{2, 4, 6, 8, 12, 20, 24} {
		for _, period := range []*expr.Node{series.Binary(expr.Mul, whole(n), series.Pi), whole(n)} {
			step := series.Step{Kind: series.Period, Var: i, At: period}
			parts, ok := v.Apply(f.ctx, step)
			f.Work += overhead
			for _, j := range waves {
				ok = ok && parts[0].Gaps[j] != nil
			}
			// A condition on the variable may be what makes the claim true.
			if ok && f.allowsAny(parts[0]) {
				return step, true
			}
		}
	}
	return series.Step{}, false
}

// allowsAny reports whether the obligation holds at some sample points of a cell.
func (f *finder) allowsAny(cell *series.Cell) bool {
	v := f.survey(cell)
	for k := range int64(16) {
		place := place{}
		for i := range v.live.All {
			place[i] = expr.Literal(v.between(i, big.NewRat((1+k*int64(2*i+1))%17*59+7, 1009)))
		}
		if !f.holds(v.point(place), series.Symbolic(leastBits)) {
			return false
		}
	}
	return true
}

func hasWave(f *expr.Node, v int) (found bool) {
	f.Walk(func(n *expr.Node) bool {
		found = found || n.Vars.Has(v) && (n.Op == expr.Sin || n.Op == expr.Cos || n.Op == expr.Tan)
		return n.Vars.Has(v)
	})
	return found
}
